export { SoapClient } from './client.js';
export type { SoapVersion } from './envelope.js';
export { SoapError, SoapFault } from './errors.js';
export { soapHandler } from './handler.js';
export type { HandlerContext, HandlerOptions, Implementation, SoapHandler } from './handler-types.js';
export type { Attachment } from './message/mime.js';
export type { CallInfo, CallOptions, ClientOptions, ExtraHeader, ReplyInfo } from './options.js';
export type { Operation, Service } from './service.js';
export { usernameToken } from './username-token.js';
