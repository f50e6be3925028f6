// The type of the literal that `create` takes.

type Whole = Date | URL | RegExp | ArrayBufferView | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>;

/** A literal for a `T`: its fields without its methods, nested as literals too. Lists may be left out. */
export type Init<T> = T extends Whole | { readonly nodeType: number }
  ? T
  : T extends readonly (infer Item)[]
    ? readonly Init<Item>[]
    : T extends object
      ? string extends keyof T
        ? { readonly [K in keyof T]: Init<T[K]> }
        : LiteralOf<T>
      : T;

// It has a name so that a compile error shows the class, and not all that is inside it.
type LiteralOf<T> = { [K in keyof T as Role<T, K> extends 'needed' ? K : never]: Init<T[K]> } & {
  [K in keyof T as Role<T, K> extends 'spare' ? K : never]?: Init<T[K]>;
};

type Role<T, K extends keyof T> =
  IsMethod<T[K]> extends true
    ? 'method'
    : object extends Pick<T, K>
      ? 'spare'
      : CanBeEmpty<T[K]> extends true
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
