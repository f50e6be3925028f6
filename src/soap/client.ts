import type { Init } from '../index.js';
import { addressingIn, requestActionOf, requestHeaders } from './addressing.js';
import { hideCredentials, hideRefusedValue } from './credentials.js';
import { contentHeaders, type Endpoint, endpointOf, mergeHeaders } from './endpoint.js';
import { SoapError } from './errors.js';
import { encodedTypesOf } from './message/annotate.js';
import { readOptions, type ReadOptions } from './message/read.js';
import { type Header, MessageWriter, type WrittenMessage } from './message/write.js';
import {
  CALL_OPTIONS,
  type CallInfo,
  type CallOptions,
  checkExchangeOptions,
  checkFunction,
  checkNames,
  checkPositive,
  CLIENT_OPTIONS,
  type ClientOptions,
  coderOptionsIn,
  type Loose,
} from './options.js';
import { readReply } from './reply.js';
import { actionOf, headersNamed, type Operation, operationAt, type Service } from './service.js';
import { Deadline, post } from './transport.js';

const TIMEOUT = 60_000;

/** Calls the operations of one service over `fetch`. A generated client is a typed face on one of these. */
export class SoapClient {
  readonly #service: Service;
  readonly #options: Loose<ClientOptions>;
  readonly #endpoint: Endpoint;
  readonly #writer: MessageWriter;
  readonly #reading: ReadOptions;

  constructor(service: Service, options: Loose<ClientOptions> = {}) {
    checkNames(options, CLIENT_OPTIONS, 'option');
    checkExchangeOptions(options, Object.keys(service.headers ?? {}));
    const { maxReplySize, maxAttachments, ...limits } = options.limits ?? {};
    checkPositive('limits.maxReplySize', maxReplySize);
    checkPositive('limits.maxAttachments', maxAttachments);
    checkFunction('fetch', options.fetch);
    this.#service = service;
    this.#options = options;
    this.#endpoint = endpointOf(service, options);
    const coding = { ...coderOptionsIn(options), limits };
    this.#writer = new MessageWriter(coding, this.#endpoint.version);
    this.#reading = readOptions(coding, { maxAttachments });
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
  async call(described: Operation, request?: unknown, options: Loose<CallOptions> = {}): Promise<unknown> {
    const own = this.#options;
    const { url, version, port } = this.#endpoint;
    const operation = operationAt(port, this.#service, described);
    checkNames(options, CALL_OPTIONS, 'option');
    checkExchangeOptions(options, operation.requestHeaders ?? []);
    const action = actionOf(operation, version);
    const given = mergeHeaders(this.#endpoint.headers, own.headers, options.headers);
    const expected = {
      operation,
      headers: headersNamed(this.#service, operation.replyHeaders),
      options: this.#reading,
      listeners: [own.onReply, options.onReply].filter((listener) => listener !== undefined),
    };
    const deadline = new Deadline(options.timeout ?? own.timeout ?? TIMEOUT, options.signal);
    let envelope = '';
    try {
      const extraHeaders = await this.#extraHeaders({ operation: operation.name, action, url }, options, deadline);
      const written = this.#write(operation, request, extraHeaders, options);
      const { body, contentType } = written;
      envelope = written.envelope;
      const content = contentHeaders(version, contentType, action);
      // The user's Content-Type can't know the boundary of a multipart body.
      const fixed = typeof body === 'string' ? undefined : { 'Content-Type': content['Content-Type'] };
      const reply = await post({ url, headers: mergeHeaders(content, given, fixed), body }, deadline, own);
      deadline.clear();
      return await readReply(reply, expected);
    } catch (thrown) {
      const error = thrown instanceof SoapError ? inContext(thrown, operation.name, url) : thrown;
      hideCredentials(error, { url, headers: given, envelope });
      throw error;
    } finally {
      deadline.clear();
    }
  }

  async #extraHeaders(info: CallInfo, options: Loose<CallOptions>, deadline: Deadline): Promise<Header[]> {
    const extras = [...(this.#options.extraSoapHeaders ?? []), ...(options.extraSoapHeaders ?? [])];
    const make = () => Promise.all(extras.map((extra) => (typeof extra === 'function' ? extra(info) : extra)));
    try {
      return (await deadline.wait(make)).flat();
    } catch (thrown) {
      throw deadline.isReason(thrown) ? deadline.failure(thrown) : thrown;
    }
  }

  #write(operation: Operation, value: unknown, extras: Header[], options: Loose<CallOptions>): WrittenMessage {
    const own = this.#options;
    const { url, version, port } = this.#endpoint;
    const { mtom = own.mtom ?? false, addressing = own.addressing, attachments = [] } = options;
    const { mustUnderstand: marked = own.mustUnderstand ?? false } = options;
    const inits = new Map(Object.entries({ ...own.soapHeaders, ...options.soapHeaders }));
    const headers = headersNamed(this.#service, operation.requestHeaders)
      .filter(([name]) => inits.get(name) !== undefined)
      .map(([name, model]) => {
        return {
          model,
          value: inits.get(name),
          mustUnderstand: typeof marked === 'boolean' ? marked : marked.includes(name),
        };
      });

    let extraHeaders = extras;
    if (addressing ?? port?.addressing) {
      const given = addressingIn([...headers.map(({ model }) => model), ...extras]);
      const action = requestActionOf(this.#service, operation, actionOf(operation, version));
      // A caller who gives `Action` has taken WS-Addressing in hand.
      if (addressing || !given.has('Action')) extraHeaders = [...requestHeaders(action, url, given), ...extras];
    }
    const types = encodedTypesOf(this.#service, operation);
    try {
      return this.#writer.write({ headers, extraHeaders, message: operation.request, value, types, mtom, attachments });
    } catch (thrown) {
      hideRefusedValue(thrown);
      throw thrown;
    }
  }
}

/** Names the call. Of the URL it shows only the host, since a key may stand anywhere in the rest. */
function inContext(error: SoapError, operation: string, url: string): SoapError {
  const { message, status, headers, body, cause } = error;
  const context = `${status ? `HTTP ${status} from` : 'calling'} ${operation} at ${new URL(url).host}`;
  return new SoapError(`${context}: ${message}`, { status, headers, body, ...('cause' in error && { cause }) });
}
