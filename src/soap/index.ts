export { SoapClient } from './client.js';
export { SoapError, SoapFault } from './errors.js';
export type { CallOptions, ClientOptions, ExtraHeader, ReplyInfo, RequestInfo } from './options.js';
export type { Operation, Service } from './service.js';
export { usernameToken } from './username-token.js';
export type { SoapVersion } from './versions.js';
