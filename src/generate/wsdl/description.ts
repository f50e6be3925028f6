// A client's `service`: the plain data that decides all that the client and a handler do. It is printed into a module,
// or given to a class that is made at run time.

import type { Model } from '../../index.js';
import { type Service, SoapClient } from '../../soap/index.js';
import type { ElementDeclaration } from '../components.js';
import { camelCase, NamePool } from '../names/identifiers.js';
import type { MessageClasses } from '../services.js';
import type { Client, Method, Variant } from './clients.js';
import type { Payload } from './messages.js';

/** The name that callers know each header by. The usual binding has the first choice. */
export function nameHeaders({ methods }: Client, classNameOf: (element: ElementDeclaration) => string): Headers {
  const headersOf = ({ requestHeaders, replyHeaders }: Variant) => [...requestHeaders, ...replyHeaders];
  const usual = methods.flatMap(({ variants }) => headersOf(variants[0]));
  const all = new Set([...usual, ...methods.flatMap(({ variants }) => variants.flatMap(headersOf))]);
  const pool = new NamePool([]);
  return new Map(Array.from(all, (one) => [one, pool.take([camelCase(one.name.local), camelCase(classNameOf(one))])]));
}

export type Headers = ReadonlyMap<ElementDeclaration, string>;

/** It is a `Service` if `Class` is `Model`. */
export function describeService<Class>(client: Client, headers: Headers, classes: MessageClasses<Class>): object {
  const { ports, methods, actionPrefix, encoding } = client;
  const variant = ({ action, requestHeaders, replyHeaders }: Variant) => ({
    action,
    requestHeaders: requestHeaders.map((header) => headers.get(header)!),
    replyHeaders: replyHeaders.map((header) => headers.get(header)!),
  });
  const message = (payload: Payload | undefined) =>
    payload && (payload.isBody ? { body: classes.classOf(payload.element) } : classes.classOf(payload.element));

  function operation(method: Method): object {
    const { requestAction, replyAction, request, reply, faults, encoded } = method;
    const { action, ...declared } = variant(method.variants[0]);
    const given = withoutBlanks({
      name: method.operation,
      action,
      requestAction,
      replyAction,
      rpc: method.isRpc,
      oneWay: method.isOneWay,
      request: message(request),
      reply: message(reply),
      nullable: reply && classes.isNullable(reply.element),
      faults: faults.map((fault) => classes.classOf(fault)),
      ...declared,
    });
    return encoded ? { ...given, encoded } : given;
  }

  /** What a port's binding says differently from the usual one. */
  function changes({ name, variants }: Method, index: number): [string, object][] {
    const usual = new Map(Object.entries(variant(variants[0])));
    const own = Object.entries(variant(variants[index])).filter(([key, one]) => String(one) !== String(usual.get(key)));
    return own.length > 0 ? [[name, Object.fromEntries(own)]] : [];
  }

  const portEntries = ports.map(({ name, url, version, needsAddressing, variant }) => {
    const operations = tableOf(methods.flatMap((method) => changes(method, variant)));
    return [name, withoutBlanks({ url, version, addressing: needsAddressing, operations })] as const;
  });
  return withoutBlanks({
    ports: tableOf(portEntries),
    headers: tableOf(Array.from(headers, ([header, name]) => [name, classes.classOf(header)])),
    actionPrefix,
    operations: tableOf(methods.map((method) => [method.name, operation(method)])),
    encoding,
  });
}

function tableOf(entries: readonly (readonly [string, unknown])[]): object | undefined {
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

/** Leaves out what is undefined, false or empty, which is what its absence means. */
function withoutBlanks(properties: Record<string, unknown>): object {
  const isBlank = (value: unknown): boolean => !value || (Array.isArray(value) && value.length === 0);
  return Object.fromEntries(Object.entries(properties).filter(([, value]) => !isBlank(value)));
}

/** The class that `writeClient` prints. */
export function loadClient(client: Client, classes: MessageClasses<Model>): unknown {
  const headers = nameHeaders(client, (element) => classes.classOf(element).name);
  const service: Service = describeService(client, headers, classes);
  const inner = new WeakMap<object, SoapClient>();
  class LoadedClient {
    constructor(options?: ConstructorParameters<typeof SoapClient>[1]) {
      if (service.operations) inner.set(this, new SoapClient(service, options));
    }
  }
  for (const [name, operation] of Object.entries(service.operations ?? {})) {
    function value(this: object, request?: object, options?: object): Promise<unknown> {
      return inner.get(this)!.call(operation, request, options);
    }
    Object.defineProperty(LoadedClient.prototype, name, { value, writable: true, configurable: true });
  }
  Object.defineProperty(LoadedClient, 'name', { value: client.name });
  return service.operations ? Object.assign(LoadedClient, { service }) : LoadedClient;
}
