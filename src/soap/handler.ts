// Answers the requests of a service, by the same description that its client follows.

import { clip, describe } from '../describe.js';
import { DecodingError, LimitError, XMLError } from '../index.js';
import { nearMiss } from '../keys/near-miss.js';
import { addressingIn, headerText, replyHeaders, requestActionOf } from './addressing.js';
import { BodyReader, MAX_MESSAGE_SIZE, sizeOf, streamOf } from './body.js';
import { MEDIA_TYPE, type SoapVersion } from './envelope.js';
import { isAboutMessage, SoapFault } from './errors.js';
import type { Described, HandlerContext, HandlerOptions, Implementation, SoapHandler } from './handler-types.js';
import { encodedTypesOf } from './message/annotate.js';
import { codesIn, FaultElement } from './message/fault.js';
import { parameterOf } from './message/mime.js';
import { IncomingMessage, mustBeUnderstood, readOptions, type ReadOptions } from './message/read.js';
import { MessageWriter } from './message/write.js';
import { checkBoolean, checkFunction, checkNames, checkPositive, CODER, coderOptionsIn } from './options.js';
import { actionOf, headersNamed, type Operation, operationAt, portsOf, type Service } from './service.js';

const OPTIONS = Object.keys({
  ...({ wsdl: 1, onError: 1, mtom: 1, understands: 1 } as const),
  ...CODER,
} satisfies Record<keyof HandlerOptions, 1>);

/**
 * Makes a function with the signature of `fetch` that answers a service's requests. Give it to a client as `fetch` for
 * a mock with no socket, or to a web framework as a route. An operation that is left out answers with a fault.
 */
export function soapHandler<Client extends Described>(
  client: Client,
  implementation: NoInfer<Implementation<Client>>,
  options: HandlerOptions = {},
): SoapHandler {
  const server = new Server(client?.service, implementation, options);
  return async (input, init) => server.answer(requestOf(input, init));
}

function requestOf(input: Request | string | URL, init: RequestInit = {}): Request {
  const isRequest = typeof input === 'object' && 'method' in input;
  const changes = ['method', 'headers', 'body'].some((name) => Object.hasOwn(Object(init) as object, name));
  if (isRequest && !changes) return input;
  // A `Request` would copy an array.
  const streamed = init.body instanceof Uint8Array && { body: streamOf([init.body], Infinity), duplex: 'half' };
  return new Request(input, { ...init, ...streamed });
}

/** One operation, with all that any port says about it. */
interface Route {
  /** The name of its function. */
  readonly method: string;
  readonly operation: Operation;
  readonly actions: ReadonlySet<string>;
}

/** What is known so far about the request that is being answered. */
interface Exchange {
  version: SoapVersion;
  message?: IncomingMessage;
  operation?: Operation;
  reply: HandlerContext['reply'];
}

class Server {
  private readonly routes: readonly Route[];
  private readonly reading: ReadOptions;
  private readonly writers: Readonly<Record<SoapVersion, MessageWriter>>;

  constructor(
    private readonly service: Service,
    private readonly implementation: object,
    private readonly options: HandlerOptions,
  ) {
    if (!service?.operations) {
      throw new XMLError('soapHandler needs a client class that has the property service: generate the client again');
    }
    checkNames(options, OPTIONS, 'option');
    checkImplementation(implementation, Object.keys(service.operations));
    const { maxRequestSize, maxAttachments, ...limits } = options.limits ?? {};
    checkPositive('limits.maxRequestSize', maxRequestSize);
    checkPositive('limits.maxAttachments', maxAttachments);
    checkFunction('onError', options.onError);
    checkFunction('understands', options.understands);
    checkBoolean('mtom', options.mtom);
    if (typeof (options.wsdl ?? '') !== 'string') throw new XMLError('wsdl must be the text of the WSDL');
    const coding = { ...coderOptionsIn(options), limits };
    this.routes = Object.entries(service.operations).map(([method, operation]) => routeOf(service, method, operation));
    this.reading = readOptions(coding, { maxAttachments, refusesDoctype: true });
    this.writers = { '1.1': new MessageWriter(coding, '1.1'), '1.2': new MessageWriter(coding, '1.2') };
  }

  async answer(request: Request): Promise<Response> {
    if (request.method !== 'POST') return this.describe(request);
    const isNewer = request.headers.get('Content-Type')?.toLowerCase().includes(MEDIA_TYPE['1.2']);
    const exchange: Exchange = { version: isNewer ? '1.2' : '1.1', reply: emptyReply() };
    try {
      try {
        return await this.perform(request, exchange);
      } catch (thrown) {
        if (!(thrown instanceof SoapFault)) throw thrown;
        return this.respond(exchange, thrown);
      }
    } catch (thrown) {
      const { onError = (error: unknown) => console.error(error) } = this.options;
      // A logger that fails or stalls must not cost the caller its answer.
      new Promise((resolve) => resolve(onError(thrown, request))).catch(() => {});
      const fault = new SoapFault({ code: 'Server', reason: 'The service could not answer the request' });
      return this.respond({ ...exchange, reply: emptyReply() }, fault);
    }
  }

  private describe({ method, url }: Request): Response {
    const { wsdl } = this.options;
    const isAsked = ['GET', 'HEAD'].includes(method) && /[?&]wsdl(=|&|$)/i.test(url);
    if (!isAsked) {
      return new Response('This is a SOAP service: send it a POST\n', { status: 405, headers: { Allow: 'POST' } });
    }
    if (wsdl === undefined) return new Response('This service does not serve its WSDL\n', { status: 404 });
    return new Response(method === 'GET' ? wsdl : null, { headers: { 'Content-Type': 'text/xml; charset=utf-8' } });
  }

  private async perform(request: Request, exchange: Exchange): Promise<Response> {
    const bytes = await this.readBody(request);
    const type = request.headers.get('Content-Type') ?? '';
    const message = (exchange.message = blameSender(() => new IncomingMessage(bytes, type, this.reading), true));
    const version = (exchange.version = message.version);
    const { method, operation } = this.route(message, request);
    exchange.operation = operation;

    const declared = headersNamed(this.service, operation.requestHeaders);
    const headers = blameSender(() => message.soapHeaders(declared, operation.encoded !== undefined));
    const { understands = () => false } = this.options;
    const unknown = headers.extraSoapHeaders.find((header) => mustBeUnderstood(header) && !understands(header));
    if (unknown) {
      throw new SoapFault({
        code: 'MustUnderstand',
        reason: `The header <${clip(unknown.nodeName)}> is not understood`,
      });
    }
    const perform = functionNamed(this.implementation, method);
    if (!perform) throw new SoapFault({ code: 'Server', reason: `The operation ${operation.name} is not implemented` });
    const value = blameSender(() => message.payload(operation, 'request'));
    const context = { request, version, ...headers, attachments: message.attachments, reply: exchange.reply };
    const result: unknown = await perform.call(this.implementation, value, context);
    if (operation.oneWay) return new Response(null, { status: 202, headers: exchange.reply.headers });
    return this.respond(exchange, undefined, result);
  }

  private async readBody(request: Request): Promise<Uint8Array> {
    if (request.bodyUsed) throw new XMLError('the body of the request has been read already, as by a body parser');
    const reader = new BodyReader('request', this.options.limits?.maxRequestSize ?? MAX_MESSAGE_SIZE);
    try {
      return await reader.read(request, request.headers);
    } catch (thrown) {
      if (thrown instanceof LimitError) {
        throw new SoapFault({ code: 'Client', reason: thrown.message }, { status: 413 });
      }
      throw new SoapFault({ code: 'Client', reason: 'The request was cut short' });
    }
  }

  /** The Body decides. The action only chooses among operations that have the same Body, so it can't be spoofed. */
  private route(message: IncomingMessage, { headers }: Request): Route {
    const [entry] = message.entries;
    const fitting = this.routes.filter(({ operation: { request } }) => {
      if (typeof request === 'function') return entry !== undefined && message.is(entry, request);
      return entry ? request !== undefined && message.hasField(request.body, entry) : true;
    });
    const type = headers.get('Content-Type') ?? '';
    const action =
      headerText(message.headers, 'Action') ??
      parameterOf(type, 'action') ??
      parameterOf(parameterOf(type, 'start-info') ?? '', 'action') ??
      headers.get('SOAPAction')?.replace(/^"(.*)"$/, '$1');
    const named = fitting.filter(({ actions }) => actions.has(action ?? ''));
    const candidates = named.length > 0 ? named : fitting;
    if (candidates.length === 1) return candidates[0];
    // Overloads differ in the parts of their wrappers.
    const exact = candidates.filter(({ operation }) => message.hasExactParts(operation));
    if (exact.length === 1) return exact[0];

    const what = entry ? `<${clip(entry.name.local)}> in ${describe(entry.name.uri ?? '')}` : 'an empty Body';
    const reason =
      fitting.length === 0
        ? `No operation takes ${what}`
        : `Several operations take ${what}, and the action ${describe(action ?? '')} does not tell them apart`;
    throw new SoapFault({ code: 'Client', reason });
  }

  private respond(exchange: Exchange, fault: SoapFault | undefined, result?: unknown): Response {
    const { version, message, operation, reply } = exchange;
    const declared = new Map(headersNamed(this.service, operation?.replyHeaders));
    checkNames(reply.soapHeaders, [...declared.keys()], 'declared SOAP header');
    const headers = Object.entries(reply.soapHeaders).flatMap(([name, value]) =>
      value === undefined ? [] : [{ model: declared.get(name)!, value }],
    );
    const given = addressingIn([...headers.map(({ model }) => model), ...reply.extraSoapHeaders]);
    const addressing = replyHeaders(message?.headers ?? [], this.service, fault ? undefined : operation, given);
    const { body, contentType } = this.writers[version].write({
      headers,
      extraHeaders: [...addressing, ...reply.extraSoapHeaders],
      message: fault ? FaultElement : operation!.reply,
      value: fault ? new FaultElement(fault, version) : result,
      isNullable: operation?.nullable,
      types: operation && encodedTypesOf(this.service, operation),
      mtom: this.options.mtom ?? message?.isOptimized ?? false,
      attachments: reply.attachments,
    });
    reply.headers.set('Content-Type', contentType);
    if (typeof body !== 'string') reply.headers.set('Content-Length', String(sizeOf(body)));
    const status = fault ? statusOf(fault, version) : 200;
    return new Response(typeof body === 'string' ? body : streamOf(body), { status, headers: reply.headers });
  }
}

function routeOf(service: Service, method: string, operation: Operation): Route {
  const views = [operation, ...portsOf(service).map((port) => operationAt(port, service, operation))];
  const union = (names: (view: Operation) => readonly string[] | undefined): string[] => [
    ...new Set(views.flatMap((view) => names(view) ?? [])),
  ];
  const soapActions = union((view) => [actionOf(view, '1.1'), actionOf(view, '1.2')]);
  return {
    method,
    operation: {
      ...operation,
      requestHeaders: union((view) => view.requestHeaders),
      replyHeaders: union((view) => view.replyHeaders),
    },
    actions: new Set([...soapActions, ...soapActions.map((action) => requestActionOf(service, operation, action))]),
  };
}

function checkImplementation(implementation: object, methods: readonly string[]): void {
  if (typeof implementation !== 'object' || implementation === null) {
    throw new XMLError('soapHandler needs an object with a function for each operation that it answers');
  }
  for (const [name, value] of Object.entries(implementation)) {
    if (methods.includes(name)) checkFunction(name, value);
    const meant = typeof value === 'function' && !methods.includes(name) && nearMiss(name, methods);
    if (meant && !functionNamed(implementation, meant)) {
      throw new XMLError(`the service has no operation ${describe(name)}: did you mean ${meant}?`);
    }
  }
}

/** An operation may be named `toString`, which every object inherits. */
function functionNamed(implementation: object, name: string): ((...parameters: unknown[]) => unknown) | undefined {
  const value: unknown = Reflect.get(implementation, name);
  return typeof value === 'function' && value !== Reflect.get(Object.prototype, name) ? (value as never) : undefined;
}

function emptyReply(): HandlerContext['reply'] {
  return { headers: new Headers(), soapHeaders: {}, extraSoapHeaders: [], attachments: [] };
}

/** Turns what is wrong with a request into a fault, in the request's own names and with no advice for programmers. */
function blameSender<T>(read: () => T, isEnvelope = false): T {
  try {
    return read();
  } catch (thrown) {
    if (thrown instanceof SoapFault || !isAboutMessage(thrown)) throw thrown;
    if (!(thrown instanceof DecodingError)) throw new SoapFault({ code: 'Client', reason: thrown.message });
    const { problem, line, column, code } = thrown;
    const reason = line ? `${problem} (line ${line}, column ${column})` : problem;
    throw new SoapFault({ code: isEnvelope && code === 'namespace' ? 'VersionMismatch' : 'Client', reason });
  }
}

/** SOAP 1.1, 6.2, has 500 for every fault. SOAP 1.2 Part 2, 7.5.2.2, has 400 for the sender's. */
function statusOf(fault: SoapFault, version: SoapVersion): number {
  if (fault.status > 400 && fault.status < 600 && fault.status !== 500) return fault.status;
  return version === '1.2' && codesIn(version, fault)[0].local === 'Sender' ? 400 : 500;
}
