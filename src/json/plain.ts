import type { Model } from '../model/types.js';

/** Data that `JSON.stringify` and `JSON.parse` leave as it is. */
export type Plain = string | number | boolean | null | Plain[] | PlainObject;

/** What an instance, a dictionary or a choice becomes. */
export interface PlainObject {
  [key: string]: Plain;
}

/** As much as the type of a value tells about its JSON. Decorators, which the compiler can't see, decide the keys. */
export type PlainOfValue<V> = unknown extends V
  ? Plain
  : V extends string | bigint | Date | URL | Uint8Array
    ? string
    : V extends readonly (infer Item)[]
      ? PlainOfValue<Item>[]
      : V extends { encodeXML: unknown } | { nodeType: number }
        ? Plain
        : V extends object
          ? PlainObject
          : Plain;

/** The same, for a value whose type is given. */
export type PlainOfType<T> = T extends readonly (infer Item)[]
  ? PlainOfType<Item>[]
  : T extends NumberConstructor | BooleanConstructor
    ? Plain
    : T extends StringConstructor
      ? string
      : T extends Model<infer V>
        ? PlainOfValue<V>
        : Plain;

/** The key that names a subtype. */
export const TYPE_KEY = '$type';

/** The key beside it, if that subtype is coded by hand. */
export const XML_KEY = '$xml';

/** JSON from outside may lack `constructor` or `toString`, which must then not be found on `Object.prototype`. */
export function ownValue(object: object, key: string): unknown {
  return Object.hasOwn(object, key) ? (object as Record<string, unknown>)[key] : undefined;
}
