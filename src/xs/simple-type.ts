import type { TypeDescriptor } from '../model/types.js';
import type { CodecSource, SimpleDescriptor } from '../scalars/simple.js';
import { codecFor } from './codec.js';
import type { Datatype } from './datatype.js';

/**
 * A simple type whose values are `T`. `Narrows` is false if equal values may be different strings, as `'1'` and
 * `'1.0'` are in a decimal. An enumeration then leaves `T` as it is.
 */
export interface SimpleType<T, Narrows extends boolean = true> extends TypeDescriptor<T> {
  /** For the compiler only. */
  readonly '~narrows'?: Narrows;
}

/** The `Narrows` of any type. */
export type NarrowsOf<B> = B extends unknown
  ? '~narrows' extends keyof B
    ? Extract<B['~narrows' & keyof B], boolean>
    : true
  : never;

export interface Definition extends SimpleDescriptor {
  datatype(source: CodecSource): Datatype;
}

/** Does no work until a plan needs the type, since a generated module defines thousands. */
export function define<T, Narrows extends boolean = true>(
  valueTypes: readonly unknown[],
  compile: (source: CodecSource) => Datatype,
): SimpleType<T, Narrows> {
  let compiled: WeakMap<CodecSource, Datatype> | undefined;
  const datatype = (source: CodecSource): Datatype => {
    let known = (compiled ??= new WeakMap()).get(source);
    if (!known) compiled.set(source, (known = compile(source)));
    return known;
  };
  const codec: Definition['codec'] = (source) => codecFor(datatype(source), source.options.facets ?? true);
  return Object.freeze({ xmlType: 'simple', valueTypes, datatype, codec } satisfies Definition);
}
