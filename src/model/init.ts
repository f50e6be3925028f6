// The type of the literal that `create` takes.

type Whole = Date | URL | RegExp | ArrayBufferView | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>;

/**
 * A literal for a `T`: its fields without its methods, nested as literals too. Lists and fixed values may be left out.
 * Where a class is a text `value` with only optional attributes, `'R-1'` may stand for `{ value: 'R-1' }`.
 */
export type Init<T> = T extends Whole | { readonly nodeType: number }
  ? T
  : T extends readonly (infer Item)[]
    ? readonly Init<Item>[]
    : T extends object
      ? string extends keyof T
        ? { readonly [K in keyof T]: Init<T[K]> }
        : LiteralOf<T> | BareValue<T>
      : T;

// It has a name so that a compile error shows the class, and not all that is inside it.
type LiteralOf<T> = { [K in keyof T as Role<T, K> extends 'needed' ? K : never]: Init<T[K]> } & {
  [K in keyof T as Role<T, K> extends 'spare' ? K : never]?: Init<T[K]>;
};

/** The compiler can't see decorators, so it goes by the shape: a required `value`, and nothing else needed. */
type BareValue<T> = T extends { value: infer Value }
  ? true extends { [K in keyof T]: K extends 'value' ? false : BarsBareValue<T, K> }[keyof T]
    ? never
    : Value extends { kind: string } | { value: unknown }
      ? never
      : Value extends readonly unknown[]
        ? Readonly<Value>
        : Value
  : never;

type BarsBareValue<T, K extends keyof T> = Role<T, K> extends 'needed' ? true : false;

type Role<T, K extends keyof T> =
  IsMethod<T[K]> extends true
    ? 'method'
    : object extends Pick<T, K>
      ? 'spare'
      : CanBeEmpty<T[K]> extends true
        ? 'spare'
        : IsFixed<T[K], K> extends true
          ? 'spare'
          : MayBeGetter<T, K> extends true
            ? 'spare'
            : 'needed';

type IsMethod<V> = 0 extends 1 & V ? false : [V] extends [(...parameters: never) => unknown] ? true : false;

type CanBeEmpty<V> = undefined extends V
  ? true
  : [NonNullable<V>] extends [readonly unknown[]]
    ? true
    : string extends keyof V
      ? true
      : false;

/** Whether the type has one value, such as `'1.0'`. The `kind` of a choice has too, but it selects the case. */
type IsFixed<V, K> = K extends 'kind' ? false : [V] extends [string | number | boolean] ? IsSingle<V, V> : false;

// A record over a literal has a required key, and one over `string` or `number` has none.
type IsSingle<Member, All> = Member extends string | number | boolean
  ? [All] extends [Member]
    ? Record<never, never> extends Record<`${Member}`, 1>
      ? false
      : true
    : false
  : never;

/** The compiler can't tell a getter from a `readonly` field. In a class with nothing writable, all count as fields. */
type MayBeGetter<T, K extends keyof T> =
  IsWritable<T, K> extends true
    ? false
    : true extends { [P in keyof T]: IsMethod<T[P]> extends true ? false : IsWritable<T, P> }[keyof T]
      ? true
      : false;

type IsWritable<T, K extends keyof T> =
  (<X>() => X extends Pick<T, K> ? 1 : 2) extends <X>() => X extends { -readonly [P in K]: T[P] } ? 1 : 2
    ? true
    : false;
