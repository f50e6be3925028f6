// What a generated client says about its service. Each class here names its element with `@XMLRoot`.

import { type Model, ModelError, rootKeyOf } from '../index.js';
import type { SoapVersion } from './versions.js';

/** What all operations of a service share. */
export interface Service {
  /** The address for each version that the service speaks, `''` if it is not known. The first version is the default. */
  readonly urls?: Readonly<Partial<Record<SoapVersion, string>>>;
  /** The SOAP headers that its operations declare, by the names that callers use. */
  readonly headers?: Readonly<Record<string, Model>>;
}

/** The one element in a Body, or `{ body }` for a class whose fields lie directly in the Body. */
export type Message<T> = Model<T> | { readonly body: Model<T> };

/** One operation of a service. */
export interface Operation<Request = object, Reply = object> {
  readonly name: string;
  readonly action?: string | Readonly<Partial<Record<SoapVersion, string>>>;
  /** Whether the messages are rpc wrappers around their parts. */
  readonly rpc?: boolean;
  /** Without it the Body is empty. */
  readonly request?: Message<Request>;
  /** Without it the operation is one-way, or its reply has an empty Body. */
  readonly reply?: Message<Reply>;
  /** Whether the reply's element may be nil, which gives `null`. */
  readonly nullable?: boolean;
  /** What the detail of a fault may hold. */
  readonly faults?: readonly Model[];
  /** Names from the service's `headers`. */
  readonly requestHeaders?: readonly string[];
  readonly replyHeaders?: readonly string[];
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
