// Types that exist to be printed: each words a mistake in a model as a compile error that a person can read.

import type { FieldOptions } from '../options/options.js';
import type { CodableType, FieldValue, Model } from '../types.js';

/** Nothing if the field can hold what is decoded; else a demand that no field meets. */
export type Fits<Decoded, Field> = [Decoded] extends [Field] ? unknown : Misfit<Decoded, Field>;

type Misfit<Decoded, Field> = [Decoded] extends [Field | undefined]
  ? { error: 'the field may be absent, so declare it with ?' }
  : { error: 'the field cannot hold the decoded type'; decoded: Decoded; field: Field };

/** What a decorator of `Decoded` returns where it can't stand. A decorator must return nothing, so this is printed. */
export type Verdict<Decoded, Legacy, Target, Member> = unknown extends Decoded
  ? void // The decorator's arguments were refused already.
  : Member extends {
        kind: string;
        access: { get(target: never): infer V } | { set(target: never, value: infer V): void };
      }
    ? Member['kind'] extends 'method'
      ? { error: 'only a field or an accessor can have this decorator' }
      : Judged<Decoded, V>
    : Member extends keyof Target
      ? Judged<Legacy, Target[Member]>
      : void;

type Judged<Decoded, Field> = [Decoded] extends [Field] ? void : Misfit<Decoded, Field>;

/** What a decorator's first argument should have been, given what it is. */
export type FirstArgument<T> = T extends string
  ? `a type, such as String. A name goes in the options: { key: '${T}' }`
  : T extends CodableType
    ? T
    : T extends object
      ? // eslint-disable-next-line @typescript-eslint/no-explicit-any
        FieldOptions<any>
      : CodableType | FieldOptions;

type BuiltIn = StringConstructor | NumberConstructor | BooleanConstructor | Model<Date | URL | Uint8Array>;

/** Why `T` can't be the type of one text, or `never` if it may be. */
export type WhyNoText<T> = 0 extends 1 & T
  ? never
  : CodableType extends T
    ? never
    : T extends BuiltIn
      ? never
      : T extends readonly unknown[]
        ? 'an attribute or a text holds one value: for a list, use tokens(type)'
        : T extends Model<unknown>
          ? 'prototype' extends keyof T
            ? 'an attribute or a text holds a scalar, not a class: use XMLElement, or scalar()'
            : never
          : T extends () => infer Late
            ? WhyNoText<Late>
            : never;

/** Stands where a decorator should, and says why it is none. */
export type Refused<Why> = (target: unknown, member: unknown) => { error: Why };

/** Holds each of the `Fields` given to `defineModel` against the property of that name, if the class declares one. */
export type FieldsFit<Fields, Instance> = {
  [K in keyof Fields & keyof Instance]?: string extends keyof Fields ? object : FieldFits<Fields[K], Instance[K]>;
};

// `undefined` always fits, because an absent field keeps what the constructor gave it.
type FieldFits<Field, Property> =
  Field extends FieldValue<infer Decoded>
    ? unknown extends Decoded
      ? object
      : Fits<Decoded, Property | undefined>
    : FieldValue<unknown>;
