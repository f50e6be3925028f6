// The types that a model can name, and the TypeScript types of their values.

import type { Element } from '@xmldom/xmldom';
import { describe } from '../describe.js';
import { ModelError } from '../errors.js';
import type { ScalarCoding } from '../scalars/codec.js';
import { isScalarCoding } from '../scalars/custom.js';
import type { SimpleDescriptor } from '../scalars/simple.js';

/** A type made by `choice`, `nullable`, `enumOf` and the like, whose values are `T`. */
export interface TypeDescriptor<T> {
  readonly xmlType: string;
  /** For the compiler only. */
  readonly '~value'?: [T];
}

/** A field decorator, used as a value. */
export interface FieldValue<T> {
  readonly xmlField: object;
  /** For the compiler only. */
  readonly '~value'?: [T];
}

/** A case that has a key of its own, and no payload. */
export interface EmptyCase extends FieldValue<null> {
  /** For the compiler only. */
  readonly '~empty': true;
}

/** A class. */
export type Model<T = object> = abstract new (...parameters: never) => T;

/** A class whose constructor may be private, as that of a class with `construct` often is. */
type AnyClass<T = object> = Model<T> | (NewableFunction & { readonly prototype: T });

/** What `InstanceType` gives, also where the constructor is private. */
export type InstanceOf<M> = M extends Model<infer T> ? T : M extends { readonly prototype: infer T } ? T : never;

/** Anything that can be decoded and encoded: a scalar, a class, a list, a descriptor, or a function that gives one. */
export type CodableType =
  | AnyClass<unknown>
  | { decodeXML(decoder: never): unknown }
  | BigIntConstructor
  | TypeDescriptor<unknown>
  | FieldValue<unknown>
  | readonly CodableType[]
  | (() => unknown);

/** The TypeScript type of the values of `T`. */
export type Infer<T> = T extends TypeDescriptor<infer V> | FieldValue<infer V>
  ? V
  : T extends readonly (infer Item)[]
    ? Infer<Item>[]
    : T extends StringConstructor
      ? string
      : T extends NumberConstructor
        ? number
        : T extends BooleanConstructor
          ? boolean
          : T extends BigIntConstructor
            ? bigint
            : T extends Uint8ArrayConstructor
              ? Uint8Array
              : T extends Model<infer V>
                ? V
                : T extends { decodeXML(decoder: never): infer V }
                  ? V
                  : T extends () => infer Late
                    ? Infer<Late>
                    : T extends NewableFunction
                      ? InstanceOf<T>
                      : never;

/** The cases of a choice or a union: each a type, `null` for no payload, or a field decorator. */
export type Cases = Readonly<Record<string, CodableType | null>>;

/** The value that the case `T` holds. */
export type Payload<T> = T extends { readonly '~kept'?: true; readonly xmlField: object }
  ? '~kept' extends keyof T
    ? Element
    : Infer<T>
  : Infer<T>;

/** The values of a `choice` with the cases `C`. */
export type ChoiceOf<C> = {
  [K in keyof C & string]: C[K] extends null | EmptyCase ? { kind: K } : { kind: K; value: Payload<C[K]> };
}[keyof C & string];

/** The values of a `union` with the cases `C`. */
export type UnionOf<C> = { [K in keyof C]: C[K] extends null ? null : Payload<C[K]> }[keyof C];

type EnumValue<E> = E extends readonly (infer V)[] ? V : E[keyof E & string];

/** What the functions below make. */
export type Descriptor =
  | { readonly xmlType: 'int' }
  | { readonly xmlType: 'flag' }
  | { readonly xmlType: 'nullable'; readonly type: unknown }
  | { readonly xmlType: 'dictionary'; readonly type: unknown }
  | { readonly xmlType: 'enum'; readonly values: readonly (string | number)[]; readonly open: boolean }
  | { readonly xmlType: 'tokens'; readonly type: unknown; readonly separator: string | undefined }
  | { readonly xmlType: 'scalar'; readonly coding: ScalarCoding<unknown> }
  | SimpleDescriptor
  | { readonly xmlType: 'choice'; readonly cases: Readonly<Record<string, unknown>>; readonly isTagged: boolean };

function described<T>(descriptor: Descriptor): TypeDescriptor<T> {
  return Object.freeze(descriptor);
}

/** A safe integer. */
export const Int: TypeDescriptor<number> = described({ xmlType: 'int' });

/** `true` if the element is there. Nothing is written for `false`, and text in it is read as a `Boolean`. */
export const Flag: TypeDescriptor<boolean> = described({ xmlType: 'flag' });

/** The value or `null`, which is written as `xsi:nil`. */
export function nullable<const T extends CodableType>(type: T): TypeDescriptor<Infer<T> | null> {
  return described({ xmlType: 'nullable', type });
}

/** An element's children, keyed by their names. */
export function dictionary<const T extends CodableType>(type: T): TypeDescriptor<Record<string, Infer<T>>> {
  return described({ xmlType: 'dictionary', type });
}

/** One of the values of an enum or an array. With `open`, an unknown text is kept as it is. */
export function enumOf<
  const E extends readonly (string | number)[] | Readonly<Record<string, string | number>>,
  Open extends boolean = false,
>(values: E, options?: { open?: Open }): TypeDescriptor<EnumValue<E> | (Open extends true ? string & {} : never)> {
  const members = typeof values === 'object' && values !== null ? membersOf(values) : [];
  if (members.length === 0 || members.some((value) => typeof value !== 'string' && typeof value !== 'number')) {
    throw new ModelError(`enumOf needs an enum, or an array of strings or numbers, not ${describe(values)}`);
  }
  return described({ xmlType: 'enum', values: members, open: options?.open ?? false });
}

function membersOf(values: object): (string | number)[] {
  const members = values as Record<string, string | number>;
  // A numeric enum also maps each number back to its name.
  const isReverse = (key: string): boolean => {
    const forward = members[members[key]];
    return typeof members[key] === 'string' && typeof forward === 'number' && String(forward) === key;
  };
  return Object.keys(members).flatMap((key) => (!Array.isArray(values) && isReverse(key) ? [] : [members[key]]));
}

/** An array in one text, such as `1 2 3`. The separator is whitespace by default. */
export function tokens<const T extends CodableType>(type: T, separator?: string): TypeDescriptor<Infer<T>[]> {
  return described({ xmlType: 'tokens', type, separator });
}

/** A scalar of your own: any value that is written as one text. */
export function scalar<T>(coding: ScalarCoding<T>): TypeDescriptor<T> {
  if (!isScalarCoding(coding)) throw new ModelError('scalar needs { decode, encode }, both functions');
  return described({ xmlType: 'scalar', coding });
}

/** One of several elements, selected by name. Its values are `{ kind, value }`. */
export function choice<const C extends Cases>(cases: C): TypeDescriptor<ChoiceOf<C>> {
  return described({ xmlType: 'choice', cases, isTagged: true });
}

/** A choice without the tag: its values are the payloads, told apart by `instanceof` or `typeof`. */
export function union<const C extends Cases>(cases: C): TypeDescriptor<UnionOf<C>> {
  return described({ xmlType: 'choice', cases, isTagged: false });
}
