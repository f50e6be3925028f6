// XML Schema Part 2, section 2: a datatype is a set of texts, a set of values, and facets. Section numbers in this
// folder are those of its second edition.

import { isCollapsed, trimSpace } from '../keys/characters.js';
import type { CodingPath } from '../keys/coding-path.js';
import type { Codec, Mismatch, Site } from '../scalars/codec.js';
import type { Pattern } from './pattern/pattern.js';

type CodecTraits = 'expected' | 'description' | 'readsEmpty' | 'preservesSpace' | 'separation' | 'bounded' | 'isPure';

/** A type compiled for one coder. Validity is judged on text, so it is exact whatever JavaScript value is made. */
export interface Datatype extends Pick<Codec, CodecTraits | 'numberKind' | 'idKind'> {
  readonly whiteSpace: WhiteSpace;
  readonly space: ValueSpace;
  /** One from each restriction that has any. */
  readonly patterns: readonly Pattern[];
  /** Whether a valid text from `write` may read back as another value, as in a union. */
  readonly isAmbiguous: boolean;
  /** For a union: 1, plus the greatest depth of a union among its members. */
  readonly unionDepth?: number;
  /** For a union that nothing restricts: its members, with those of such unions in place of them. */
  readonly alternatives?: readonly Datatype[];
  /** Applies `whiteSpace`. The other methods take its result. */
  normalize(text: string, site: Site): string;
  /** Why a text is not valid, or undefined. */
  readonly objection: Validator;
  /** The part of `objection` that restrictions have added. */
  readonly facets?: Validator;
  /** The value of a valid text. Throws a `Mismatch` if JavaScript's type can't hold it. */
  read(text: string, path: CodingPath, site: Site): unknown;
  /** The usual text of a value, valid or not. Undefined, or a `Mismatch`, for a value of another type. */
  write(value: unknown, path: CodingPath, site: Site): string | undefined;
  /**
   * For types where checking a text is the same work as converting it: `read` and `write` that also check all but
   * `facets`. They give undefined when in doubt, and the text that is read need not be normalized.
   */
  readonly readChecked?: Datatype['read'];
  readonly writeChecked?: Datatype['write'];
  /** For bytes in base64: whether any bytes are valid if there are this many. */
  readonly allowsBytes?: (count: number) => boolean;
  /** More texts to try when the usual one is not valid, if they are not just those of `otherSpellings`. */
  spellings?(value: unknown, path: CodingPath, site: Site, patterns: readonly Pattern[]): Iterable<string>;
}

/**
 * Unless `checksFacets`, enumerations are the only facets that count. With `isBrief` the caller needs no reason, so
 * `''` will do for one.
 */
export type Validator = (text: string, site: Site, checksFacets: boolean, isBrief?: boolean) => Objection | undefined;

/** Why a text is not valid. A string stands for a `Mismatch` with that message, which expects the type as a whole. */
export type Objection = string | Mismatch;

/** The part of a type that says which JavaScript values its texts have. */
export type Conversion = Pick<Datatype, 'read' | 'write'>;

/** What facets ask about the value of a valid text. A facet applies to the types that can answer it. */
export interface ValueSpace {
  /** The primitive type, or `''` for a list or a union. Values of two different primitive types are never equal. */
  readonly name: string;
  /** The same string for equal values of this space. */
  identity(text: string, site: Site): string;
  /** Compares texts with a bound: -1, 0, 1, or NaN if they have no order. Undefined if the bound is not a value. */
  comparer?(bound: string): ((text: string) => number) | undefined;
  /** Undefined where any length is valid. */
  length?(text: string, site: Site): number | undefined;
  /** What `length` counts. */
  readonly unit?: 'character' | 'byte' | 'item';
  digits?(text: string): { readonly total: number; readonly fraction: number };
}

/** The same string for equal values, whatever their types. */
export function identityOf({ space }: Datatype, text: string, site: Site): string {
  return (space.name && `${space.name} `) + space.identity(text, site);
}

export function compare<T>(left: T, right: T): number {
  return left < right ? -1 : left > right ? 1 : left === right ? 0 : NaN;
}

/** Section 4.3.6. */
export type WhiteSpace = 'preserve' | 'replace' | 'collapse';

const TAB_OR_BREAK = /[\t\n\r]/;

/** From the weakest to the strongest. */
export const NORMALIZERS: Readonly<Record<WhiteSpace, (text: string) => string>> = {
  preserve: (text) => text,
  replace: (text) => (TAB_OR_BREAK.test(text) ? text.replace(/[\t\n\r]/g, ' ') : text),
  collapse: (text) => trimSpace(isCollapsed(text) ? text : text.replace(/[ \t\n\r]{2,}|[\t\n\r]/g, ' ')),
};

export type AtomicParts = Pick<Datatype, 'description' | 'space' | 'objection'> & Partial<Datatype>;

/** A built-in type. Unless its parts say otherwise, whitespace collapses and the value is the text. */
export function atomic(name: string, parts: AtomicParts): Datatype {
  const { whiteSpace = 'collapse' } = parts;
  return {
    expected: `an xs:${name}`,
    readsEmpty: false,
    preservesSpace: whiteSpace !== 'collapse',
    bounded: false,
    isPure: true,
    whiteSpace,
    patterns: [],
    isAmbiguous: false,
    // Where a valid text holds no whitespace, as in a date, trimming is enough.
    normalize: parts.whiteSpace ? NORMALIZERS[whiteSpace] : trimSpace,
    read: readString,
    write: writeString,
    ...parts,
  };
}

/** Makes a conversion give undefined where it would throw, for `readChecked` and `writeChecked`. */
export function attempt<From, To>(
  convert: (from: From, path: CodingPath, site: Site) => To,
): (from: From, path: CodingPath, site: Site) => To | undefined {
  return (from, path, site) => {
    try {
      return convert(from, path, site);
    } catch {
      return undefined;
    }
  };
}

export function readString(text: string): string {
  return text;
}

export function writeString(value: unknown): string | undefined {
  return typeof value === 'string' ? value : undefined;
}
