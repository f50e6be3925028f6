import { type DecoderOptions, type Init, XMLDecoder, XMLEncoder } from '../index.js';
import { hideCredentials, hideRefusedValue } from './credentials.js';
import { type Endpoint, endpointOf, mergeHeaders } from './endpoint.js';
import { SoapError } from './errors.js';
import {
  CALL_OPTIONS,
  type CallOptions,
  checkExchangeOptions,
  checkFunction,
  checkNames,
  checkPositive,
  CLIENT_OPTIONS,
  type ClientOptions,
  type Loose,
} from './options.js';
import { readReply } from './reply/reply.js';
import { writeRequest } from './request.js';
import { headersNamed, type Operation, type Service } from './service.js';
import { post } from './transport.js';
import { contentHeaders, ENVELOPE, ENVELOPES } from './versions.js';

const TIMEOUT = 60_000;
const MAX_REPLY_SIZE = 64 * 1024 * 1024;

/** Calls the operations of one service over `fetch`. A generated client is a typed face on one of these. */
export class SoapClient {
  readonly #service: Service;
  readonly #options: Loose<ClientOptions>;
  readonly #endpoint: Endpoint;
  readonly #encoder: XMLEncoder;
  readonly #decoding: DecoderOptions;

  constructor(service: Service, options: Loose<ClientOptions> = {}) {
    checkNames(options, CLIENT_OPTIONS, 'option');
    checkExchangeOptions(options, Object.keys(service.headers ?? {}));
    const { url, version, fetch, headers, soapHeaders, extraSoapHeaders, onReply, timeout, ...coding } = options;
    const { maxReplySize, ...limits } = coding.limits ?? {};
    checkPositive('limits.maxReplySize', maxReplySize);
    checkFunction('fetch', fetch);
    this.#service = service;
    this.#options = options;
    this.#endpoint = endpointOf(service, options);

    const soap = ENVELOPE[this.#endpoint.version];
    this.#encoder = new XMLEncoder({ ...coding, namespaces: { ...coding.namespaces, soap }, onMismatch: undefined });
    // An excerpt of a reply could show a session's key, so there is none unless it is asked for.
    const { errorContextLength = 0 } = coding;
    this.#decoding = { ...coding, errorContextLength, limits, namespaces: { ...coding.namespaces, soap: ENVELOPES } };
    // A bad option must fail now, and not once a request has had its effect.
    new XMLDecoder(this.#decoding);
  }

  /** Sends one request. It gives the reply, or throws a `SoapFault` or a `SoapError`. */
  call<Request extends object = object, Reply = void>(
    operation: Operation<Request, Reply> & { readonly nullable?: false },
    request?: NoInfer<Init<Request>>,
    options?: Loose<CallOptions>,
  ): Promise<Reply>;
  call<Request extends object = object, Reply = void>(
    operation: Operation<Request, Reply>,
    request?: NoInfer<Init<Request>>,
    options?: Loose<CallOptions>,
  ): Promise<Reply | null>;
  async call(operation: Operation, request?: unknown, options: Loose<CallOptions> = {}): Promise<unknown> {
    checkNames(options, CALL_OPTIONS, 'option');
    checkExchangeOptions(options, operation.requestHeaders ?? []);
    const own = this.#options;
    const { url, version } = this.#endpoint;
    const action = actionOf(operation, this.#endpoint);
    const exchange = {
      url,
      headers: mergeHeaders(contentHeaders(version, action), this.#endpoint.headers, own.headers, options.headers),
      body: await this.#envelope(operation, action, request, options),
      fetch: own.fetch,
      signal: options.signal,
      timeout: options.timeout ?? own.timeout ?? TIMEOUT,
      maxReplySize: own.limits?.maxReplySize ?? MAX_REPLY_SIZE,
    };
    const expected = {
      operation,
      headers: headersNamed(this.#service, operation.replyHeaders),
      options: this.#decoding,
      listeners: [own.onReply, options.onReply].filter((listener) => listener !== undefined),
    };
    try {
      return await readReply(await post(exchange), expected);
    } catch (thrown) {
      const error = thrown instanceof SoapError ? inContext(thrown, operation.name, url) : thrown;
      hideCredentials(error, exchange);
      throw error;
    }
  }

  async #envelope(operation: Operation, action: string, value: unknown, options: Loose<CallOptions>): Promise<string> {
    const inits = new Map(Object.entries({ ...this.#options.soapHeaders, ...options.soapHeaders }));
    const headers = headersNamed(this.#service, operation.requestHeaders)
      .map(([name, model]) => [model, inits.get(name)] as const)
      .filter(([, init]) => init !== undefined);
    const info = { operation: operation.name, action, url: this.#endpoint.url };
    const extras = [...(this.#options.extraSoapHeaders ?? []), ...(options.extraSoapHeaders ?? [])];
    const extraHeaders = await Promise.all(extras.map((extra) => (typeof extra === 'function' ? extra(info) : extra)));
    try {
      return writeRequest(this.#encoder, { headers, extraHeaders, message: operation.request, value });
    } catch (thrown) {
      hideRefusedValue(thrown);
      throw thrown;
    }
  }
}

function actionOf({ action = '' }: Operation, { version }: Endpoint): string {
  return typeof action === 'string' ? action : (action[version] ?? '');
}

/** Names the call. Of the URL it shows only the host, since a key may stand anywhere in the rest. */
function inContext(error: SoapError, operation: string, url: string): SoapError {
  const { message, status, cause } = error;
  const context = `${status ? `HTTP ${status} from` : 'calling'} ${operation} at ${new URL(url).host}`;
  return new SoapError(`${context}: ${message}`, 'cause' in error ? { status, cause } : { status });
}
