import { type DecoderOptions, type Element, type EncoderOptions, type Init, type Limits, XMLError } from '../index.js';
import type { SoapVersion } from './envelope.js';
import type { Attachment } from './message/mime.js';
import type { AttachmentInit, Header } from './message/write.js';

type NoHeaders = Record<never, never>;

/** A SOAP header that the WSDL does not declare, or a function that makes one or several for each request. */
export type ExtraHeader = ((request: CallInfo) => Made | Promise<Made>) | Header;

type Made = Header | readonly Header[];

/** Literals for the SOAP headers that the WSDL declares. */
export type HeaderInits<Headers> = { [K in keyof Headers]?: Init<Headers[K]> | undefined };

/** The request that a header is made for. */
export interface CallInfo {
  readonly operation: string;
  readonly action: string;
  readonly url: string;
}

/** What came with a reply or a fault. */
export interface ReplyInfo<Received = NoHeaders> {
  readonly status: number;
  /** The HTTP headers. */
  readonly headers: Headers;
  /** The SOAP headers that the WSDL declares. */
  readonly soapHeaders: Partial<Received>;
  /** All other SOAP headers. */
  readonly extraSoapHeaders: readonly Element[];
  /** The parts of a multipart reply that are not the bytes of a field. */
  readonly attachments: readonly Attachment[];
}

/** What a client and a call both take. A call's headers are added to the client's, and replace those of their name. */
interface ExchangeOptions<Sent, Received> {
  /** HTTP headers, such as `Authorization`. */
  headers?: ConstructorParameters<typeof Headers>[0] | undefined;
  /** The SOAP headers that the WSDL declares. Each goes only to the operations that declare it. */
  soapHeaders?: ([keyof Sent] extends [never] ? never : HeaderInits<Sent>) | undefined;
  /** Which of `soapHeaders` to send with `mustUnderstand="1"`: their names, or `true` for all. */
  mustUnderstand?: boolean | readonly string[] | undefined;
  /** Other SOAP headers, such as a `usernameToken`. */
  extraSoapHeaders?: readonly ExtraHeader[] | undefined;
  /** Gets the headers of each reply and each fault, before the call settles. The call waits for it, past any `timeout`. */
  onReply?: ((reply: ReplyInfo<Received>) => unknown) | undefined;
  /**
   * Milliseconds from the call to the last byte of the reply. 60,000 by default. `Infinity` lifts it, but Node's own
   * `fetch` still gives up after 300 seconds of silence.
   */
  timeout?: number | undefined;
  /** Send each `base64Binary` as a MIME part of its own, with no base64. */
  mtom?: boolean | undefined;
  /** Send the WS-Addressing headers `Action`, `To` and `MessageID`. By default, if the binding requires them. */
  addressing?: boolean | undefined;
}

/** The options of one call. */
export interface CallOptions<Sent = NoHeaders, Received = NoHeaders> extends ExchangeOptions<Sent, Received> {
  signal?: AbortSignal | undefined;
  /** MIME parts to send beside the envelope. */
  attachments?: readonly AttachmentInit[] | undefined;
}

/** The options of a decoder and an encoder. `onMismatch` hears only of the messages that come in. */
export interface CoderOptions extends DecoderOptions, Omit<EncoderOptions, 'onMismatch'> {}

/** The options of a client: its own, and those of a decoder and an encoder. */
export interface ClientOptions<Sent = NoHeaders, Received = NoHeaders>
  extends ExchangeOptions<Sent, Received>, CoderOptions {
  /** A port of the WSDL, whose address, version, actions and headers to use. By default it is the first. */
  port?: string | undefined;
  /** The service's address. By default it is the port's. */
  url?: string | URL | undefined;
  /** Selects the first port of this version. */
  version?: SoapVersion | undefined;
  /** Stands in for the global `fetch`: to log, to sign, or to use a client certificate. */
  fetch?: ((url: string, init: Post) => Promise<Answer>) | undefined;
  /** A decoder's limits; the bytes in one reply, 64 MB by default; and its MIME parts, 10,000 by default. */
  limits?: Limits & { maxReplySize?: number; maxAttachments?: number };
}

/** What `fetch` is handed. */
export interface Post {
  method: 'POST';
  headers: Record<string, string>;
  /** The envelope. Under `mtom` or with `attachments`, it is the `Uint8Array` of a multipart body instead. */
  body: string;
  redirect: 'manual';
  signal: AbortSignal;
}

/** What is needed of a `Response`. Those of undici and node-fetch have types of their own. */
export interface Answer {
  readonly status: number;
  readonly headers: Iterable<[string, string]> | Headers;
  readonly body: unknown;
  arrayBuffer(): Promise<ArrayBuffer>;
}

/** The options with headers of any type. */
export type Loose<Options> = Omit<Options, 'soapHeaders' | 'onReply'> & {
  soapHeaders?: object | undefined;
  onReply?: ((reply: ReplyInfo<never>) => unknown) | undefined;
};

// Unlike a coder, a client refuses every name that it doesn't know: with `endpoint` in place of `url`, a test would
// call the real service. The compiler keeps these lists whole.

const EXCHANGE = {
  ...({ headers: 1, soapHeaders: 1, mustUnderstand: 1, extraSoapHeaders: 1 } as const),
  ...({ onReply: 1, timeout: 1, mtom: 1, addressing: 1 } as const),
};

export const CODER = {
  ...({ limits: 1, facets: 1, namespaces: 1, userInfo: 1, onMismatch: 1, strict: 1, prefixes: 1 } as const),
  ...({ keyStrategy: 1, dateStrategy: 1, dataStrategy: 1, booleanStrategy: 1, nodeStrategy: 1, timeZone: 1 } as const),
  ...({ trim: 1, ignorePrefixes: 1, caseInsensitive: 1, unknownKeys: 1, duplicateKeys: 1, lenient: 1 } as const),
  ...({ errorContextLength: 1, nonFinite: 1, indent: 1, selfClose: 1, sortKeys: 1, cdata: 1 } as const),
  illegalCharacters: 1 as const,
};

export const CALL_OPTIONS = Object.keys({ ...EXCHANGE, signal: 1, attachments: 1 } satisfies Record<
  keyof CallOptions,
  1
>);

export const CLIENT_OPTIONS = Object.keys({
  ...({ port: 1, url: 1, version: 1, fetch: 1 } as const),
  ...EXCHANGE,
  ...CODER,
} satisfies Record<keyof ClientOptions, 1>);

/** The options that go on to the coders. */
export function coderOptionsIn(options: CoderOptions): CoderOptions {
  return Object.fromEntries(Object.entries(options).filter(([name]) => Object.hasOwn(CODER, name)));
}

export function checkNames(given: unknown, known: readonly string[], what: string): void {
  if (typeof given !== 'object' || given === null || Array.isArray(given)) {
    throw new XMLError(`the ${what}s must be an object`);
  }
  const unknown = Object.keys(given).find((name) => !known.includes(name));
  if (unknown === undefined) return;
  throw new XMLError(`there is no ${what} ${JSON.stringify(unknown)}: there are ${known.join(', ') || 'none'}`);
}

/** Checks what a client and a call both take. `declared` are the names that `soapHeaders` may have. */
export function checkExchangeOptions(options: Loose<CallOptions>, declared: readonly string[]): void {
  checkNames(options.soapHeaders ?? {}, declared, 'declared SOAP header');
  if (!Array.isArray(options.extraSoapHeaders ?? [])) throw new XMLError('extraSoapHeaders must be an array');
  const { mustUnderstand = false } = options;
  if (typeof mustUnderstand !== 'boolean') {
    if (!Array.isArray(mustUnderstand)) throw new XMLError('mustUnderstand must be true, or the names of SOAP headers');
    checkNames(Object.fromEntries(mustUnderstand.map((name) => [name, true])), declared, 'declared SOAP header');
  }
  checkBoolean('mtom', options.mtom);
  checkBoolean('addressing', options.addressing);
  checkPositive('timeout', options.timeout);
  checkFunction('onReply', options.onReply);
  if (options.signal && !options.signal.addEventListener) {
    throw new XMLError("signal must be an AbortSignal, such as a controller's signal");
  }
}

export function checkFunction(option: string, value: unknown): void {
  if (value !== undefined && typeof value !== 'function') throw new XMLError(`${option} must be a function`);
}

export function checkPositive(option: string, value: unknown): void {
  if (value === undefined || (typeof value === 'number' && value > 0)) return;
  throw new XMLError(`${option} must be a number above 0, or Infinity`);
}

export function checkBoolean(option: string, value: unknown): void {
  if (value !== undefined && typeof value !== 'boolean') throw new XMLError(`${option} must be true or false`);
}
