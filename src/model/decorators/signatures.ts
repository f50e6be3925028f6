// The signatures of the field decorators. In each set of overloads the first ones accept what is right, and the last
// explains what is wrong, because that is the one whose error the compiler prints.

/* eslint-disable @typescript-eslint/no-explicit-any -- Options without a type can't see the field's. */

import type { FieldOptions } from '../options/options.js';
import type { CodableType, EmptyCase, FieldValue, Infer } from '../types.js';
import type { FirstArgument, Fits, Refused, Verdict, WhyNoText } from './mistakes.js';

type Absent<Optional> = Optional extends true ? undefined : never;

type AccessorContext<This, V> =
  ClassAccessorDecoratorContext<This, V> | ClassGetterDecoratorContext<This, V> | ClassSetterDecoratorContext<This, V>;

/**
 * A decorator for a field that holds `T`, under standard and legacy decorators alike. It is also a value, for
 * `defineModel` and the cases of a choice.
 */
export interface FieldDecorator<T, Legacy = T> extends FieldValue<T> {
  <This, V>(value: undefined, context: ClassFieldDecoratorContext<This, V> & Fits<T, V>): void;
  <This, V>(value: object, context: AccessorContext<This, V> & Fits<T, V>): void;
  <This extends object, K extends string>(
    prototype: This & (K extends keyof This ? Fits<Legacy, This[K]> : unknown),
    property: K,
    descriptor?: PropertyDescriptor,
  ): void;
  // Passing `T` through a default keeps `FieldDecorator<1>` assignable to `FieldDecorator<number>`.
  <Target, Member extends string | object, Decoded = T, Reflected = Legacy>(
    target: Target,
    member: Member,
    descriptor?: PropertyDescriptor,
  ): Verdict<Decoded, Reflected, Target, Member>;
}

interface Accepting {
  <const T extends CodableType, Optional extends boolean = false>(
    type: T,
    options?: FieldOptions<Infer<T>, Optional>,
  ): FieldDecorator<Infer<T> | Absent<NoInfer<Optional>>>;
  <Optional extends boolean = false>(
    options?: FieldOptions<any, Optional>,
  ): FieldDecorator<string | Absent<NoInfer<Optional>>, Absent<NoInfer<Optional>>>;
}

/** No call matches these. TypeScript 5 prints the last error alone only if four overloads fail, so two are filling. */
interface Explaining {
  (type: never, options?: never): never;
  (type: never, options?: never, _?: never): never;
  <const T>(
    type: FirstArgument<T>,
    options?: T extends CodableType ? FieldOptions<Infer<T>> : T extends null ? FieldOptions : never,
  ): FieldDecorator<string | undefined, undefined>;
}

interface RefusingNoText {
  <const T>(
    type: T & ([WhyNoText<T>] extends [never] ? never : unknown),
    options?: FieldOptions<any>,
  ): [WhyNoText<T>] extends [never] ? FieldDecorator<unknown> : Refused<WhyNoText<T>>;
}

/** Takes `(type?, options?)`, or `(options)` alone. */
export interface FieldDecoratorFactory extends Accepting, Explaining {}

/** As a case of a choice, `XMLElement(null, { key })` names an element without payload. */
export type EmptyCaseFactory = (type: EmptyType, options?: Pick<FieldOptions, 'key'>) => EmptyCase;

// Written out, `null` would move its overload to the front.
type EmptyType = null;

/** Takes `(type?, options?)`, or `(options)` alone; and as a case of a choice, `(null, { key })`. */
export interface ElementDecoratorFactory extends Accepting, EmptyCaseFactory, Explaining {}

/** Takes `(type?, options?)`, or `(options)` alone, where the type is a scalar. */
export interface TextDecoratorFactory extends RefusingNoText, Accepting, Explaining {}

/** For the decorators whose fields have one possible type. */
export type FixedDecoratorFactory<T, Mark = unknown> = <Optional extends boolean = false>(
  options?: Pick<
    FieldOptions<T, Optional>,
    'optional' | 'default' | 'validate' | (T extends unknown[] ? 'minItems' | 'maxItems' : never)
  >,
) => FieldDecorator<T | Absent<NoInfer<Optional>>> & Mark;
