// A simple type as a user holds it, and the codec that a plan gets from it.

import { messageOf } from '../describe.js';
import { CodingPath } from '../keys/coding-path.js';
import type { TypeDescriptor } from '../model/types.js';
import { type Codec, Mismatch, NOWHERE, type Site } from '../scalars/codec.js';
import type { CodecSource, SimpleDescriptor } from '../scalars/simple.js';
import { atomic, type AtomicParts, type Datatype, identityOf, type Objection, readString } from './datatype.js';
import { diagnose, spell } from './spelling.js';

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

/** What a type was made from, as plain data. */
export interface Derivation extends Pick<SimpleDescriptor, 'onlyMember'> {
  /** The local name of a built-in type. */
  readonly builtIn?: string;
  /** The type that was passed to `restrict` or `readAs`. */
  readonly base?: unknown;
  readonly facets?: object;
  readonly members?: readonly unknown[];
}

export interface Definition extends SimpleDescriptor, Derivation {
  datatype(source: CodecSource): Datatype;
}

/** Does no work until a plan needs the type, since a generated module defines thousands. */
export function define<T, Narrows extends boolean = true>(
  valueTypes: readonly unknown[],
  derivation: Derivation,
  compile: (source: CodecSource) => Datatype,
): SimpleType<T, Narrows> {
  let compiled: WeakMap<CodecSource, Datatype> | undefined;
  const datatype = (source: CodecSource): Datatype => {
    let known = (compiled ??= new WeakMap()).get(source);
    if (!known) compiled.set(source, (known = compile(source)));
    return known;
  };
  const codec: Definition['codec'] = (source) => codecFor(datatype(source), source.options.facets ?? true);
  return Object.freeze({ xmlType: 'simple', valueTypes, datatype, codec, ...derivation } satisfies Definition);
}

export function defineAtomic<T, Narrows extends boolean = true>(
  name: string,
  valueType: unknown,
  parts: (source: CodecSource) => AtomicParts,
): SimpleType<T, Narrows> {
  return define([valueType], { builtIn: name }, (source) => atomic(name, parts(source)));
}

function codecFor(type: Datatype, checksFacets: boolean): Codec {
  const { expected, description, readsEmpty, preservesSpace, separation, bounded, isPure, numberKind } = type;
  const { normalize, objection, facets, read, readChecked, writeChecked, allowsBytes, idKind } = type;

  function validText(raw: string, path: CodingPath, site: Site): string {
    const text = normalize(raw, site);
    if (objection(text, site, checksFacets, true) === undefined) return text;
    throw refusal(type, objection(text, site, checksFacets)!, text, path, site);
  }
  function decodeInSteps(raw: string, path: CodingPath, site: Site): unknown {
    return read(validText(raw, path, site), path, site);
  }
  function decodeAtOnce(raw: string, path: CodingPath, site: Site): unknown {
    const value = readChecked!(raw, path, site);
    const isValid =
      value !== undefined && (!facets || facets(normalize(raw, site), site, checksFacets, true) === undefined);
    return isValid ? value : decodeInSteps(raw, path, site);
  }
  function encode(value: unknown, path: CodingPath, site: Site): string {
    const text = writeChecked?.(value, path, site);
    if (text !== undefined && facets?.(text, site, true, true) === undefined) return text;
    return spell(type, value, path, site, checksFacets);
  }
  function encodeString(value: unknown, path: CodingPath, site: Site): string {
    const isValid =
      typeof value === 'string' && normalize(value, site) === value && objection(value, site, true, true) === undefined;
    return isValid ? value : spell(type, value, path, site, checksFacets);
  }

  const isString = read === readString;
  return {
    expected,
    description,
    readsEmpty,
    keepsSpace: type.whiteSpace !== 'collapse',
    preservesSpace,
    isSchemaType: true,
    separation,
    bounded,
    isPure,
    numberKind,
    decode: isString ? validText : readChecked ? decodeAtOnce : decodeInSteps,
    encode: isString ? encodeString : encode,
    checkBytes: allowsBytes && ((bytes) => void (allowsBytes(bytes.length) || encode(bytes, CodingPath.root, NOWHERE))),
    check: (raw, site) => void validText(raw, CodingPath.root, site),
    identity: (raw, site) => identityOf(type, normalize(raw, site), site),
    idKind: idKind && ((raw, site) => idKind(normalize(raw, site), site)),
  };
}

function refusal(type: Datatype, problem: Objection, text: string, path: CodingPath, site: Site): Mismatch {
  const [message, details] = [messageOf(problem), diagnose(type, problem, text, site)];
  if (details.code !== 'facet') return new Mismatch(message, details);
  try {
    return new Mismatch(message, { ...details, value: type.read(text, path, site) });
  } catch (thrown) {
    if (!(thrown instanceof Mismatch)) throw thrown;
    // The items of a list are checked again as they are read. Any other mismatch leaves no value to keep.
    return new Mismatch(message, thrown.code === 'facet' ? { ...details, value: thrown.value } : thrown);
  }
}

const TYPE_NAMES = Symbol.for('xml-codable.typeNames');

type TypeNames = WeakMap<object, { readonly namespace: string; readonly local: string }>;

/** The names that classes and simple types have in their schemas. It is global, since the two builds can meet. */
export function typeNames(): TypeNames {
  return ((globalThis as { [TYPE_NAMES]?: TypeNames })[TYPE_NAMES] ??= new WeakMap());
}
