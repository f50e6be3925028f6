// The description of a service, which the client and the handler both follow. It is plain data, and each class in it
// names its element with `@XMLRoot`.

import { type Model, ModelError, rootKeyOf } from '../index.js';
import type { SoapVersion } from './envelope.js';

/** A service. A generated client has its own as the static property `service`. */
export interface Service {
  /** By name. The first is the default. */
  readonly ports?: Readonly<Record<string, Port>>;
  /** A short form of `ports`: the address for each version, `''` if it is not known. */
  readonly urls?: Readonly<Partial<Record<SoapVersion, string>>>;
  /** The SOAP headers that its operations declare, by the names that callers use. */
  readonly headers?: Readonly<Record<string, Model>>;
  /** By the names of their methods. */
  readonly operations?: Readonly<Record<string, Operation>>;
  /** How WS-Addressing's default actions start: the namespace and the port type, as in `urn:hotel:Hotel:`. */
  readonly actionPrefix?: string;
  /** The named structs of the rpc/encoded operations, and the prefixes that the names of types use. */
  readonly encoding?: {
    readonly namespaces: Readonly<Record<string, string>>;
    readonly types?: Readonly<Record<string, EncodedStruct>>;
  };
}

/** One address of a service, and how it is spoken to. */
export interface Port {
  readonly url?: string;
  readonly version: SoapVersion;
  /** Whether it requires WS-Addressing. */
  readonly addressing?: boolean;
  /** Where its binding differs from what the service's `operations` say. */
  readonly operations?: Readonly<Record<string, Pick<Operation, 'action' | 'requestHeaders' | 'replyHeaders'>>>;
}

/** The one element in a Body, or `{ body }` for a class whose fields lie directly in the Body. */
export type Message<T> = Model<T> | { readonly body: Model<T> };

/** One operation of a service. */
export interface Operation<Request = object, Reply = object> {
  readonly name: string;
  readonly action?: string | Readonly<Partial<Record<SoapVersion, string>>>;
  /** The WS-Addressing action of the request, if it is not `action`, or without one the default. */
  readonly requestAction?: string;
  /** The WS-Addressing action of the reply, if it is not the default. */
  readonly replyAction?: string;
  /** Whether the messages are rpc wrappers around their parts. */
  readonly rpc?: boolean;
  /** For rpc/encoded: the type of each wrapper, header and fault detail, by its local name. */
  readonly encoded?: EncodedStruct;
  /** Without it the Body is empty. */
  readonly request?: Message<Request>;
  /** Without it the operation is one-way, or its reply has an empty Body. */
  readonly reply?: Message<Reply>;
  /** Whether a request is only acknowledged, with no envelope. */
  readonly oneWay?: boolean;
  /** Whether the reply's element may be nil, which gives `null`. */
  readonly nullable?: boolean;
  /** What the detail of a fault may hold. */
  readonly faults?: readonly Model[];
  /** Names from the service's `headers`. */
  readonly requestHeaders?: readonly string[];
  readonly replyHeaders?: readonly string[];
}

/** What goes in `xsi:type`: a name such as `xsd:int`, an array such as `xsd:int[]`, or a struct that has no name. */
export type EncodedType = string | EncodedStruct;

/** The types of an element's children, by their local names. */
export interface EncodedStruct {
  readonly [child: string]: EncodedType;
}

/** The name of the element that a class stands for. */
export function keyOf(model: Model): string {
  const key = rootKeyOf(model);
  if (key === undefined) throw new ModelError(`${model.name} is part of a SOAP message, so it needs @XMLRoot`);
  return key;
}

/** The classes of the headers with these names. */
export function headersNamed({ headers = {} }: Service, names: readonly string[] = []): [string, Model][] {
  return names.map((name) => {
    if (!Object.hasOwn(headers, name)) throw new ModelError(`the service has no SOAP header named ${name}`);
    return [name, headers[name]];
  });
}

export function portsOf({ ports, urls = {} }: Service): Port[] {
  if (ports) return Object.values(ports);
  return Object.entries(urls).map(([version, url]) => ({ version: version as SoapVersion, url }));
}

/** An operation as one port offers it. */
export function operationAt(port: Port | undefined, service: Service, operation: Operation): Operation {
  const changes = Object.entries(port?.operations ?? {}).find(([name]) => service.operations?.[name] === operation);
  return changes ? { ...operation, ...changes[1] } : operation;
}

export function actionOf({ action = '' }: Operation, version: SoapVersion): string {
  return typeof action === 'string' ? action : (action[version] ?? '');
}
