export { SoapClient } from './client.js';
export { SoapError, SoapFault } from './errors.js';
export type { CallInfo, CallOptions, ClientOptions, ExtraHeader, ReplyInfo } from './options.js';
export type { Operation, Service } from './service.js';
export { usernameToken } from './username-token.js';
export type { SoapVersion } from './versions.js';
