// XML Schema Part 2, section 2: a datatype is a set of texts, a set of values, and facets. Section numbers in this
// folder are those of its second edition.

import type { CodingPath } from '../keys/coding-path.js';
import type { Codec, Mismatch, Site } from '../scalars/codec.js';
import type { Pattern } from './pattern/pattern.js';
import type { WhiteSpace } from './white-space.js';

/** A type compiled for one coder. Validity is judged on text, so it is exact whatever JavaScript value is made. */
export interface Datatype extends Pick<
  Codec,
  'expected' | 'description' | 'readsEmpty' | 'preservesSpace' | 'separation' | 'bounded' | 'isPure'
> {
  readonly whiteSpace: WhiteSpace;
  readonly space: ValueSpace;
  /** One from each restriction that has any. */
  readonly patterns: readonly Pattern[];
  /** Whether a valid text from `write` may read back as another value, as in a union. */
  readonly isAmbiguous: boolean;
  /** Applies `whiteSpace`. The other methods take what it gives. */
  normalize(text: string, site: Site): string;
  /** Why a text is not valid, or undefined. Unless `isStrict`, enumerations are the only facets. */
  objection(text: string, site: Site, isStrict: boolean): Objection | undefined;
  /** The value of a valid text. Throws a `Mismatch` if JavaScript's type can't hold it. */
  read(text: string, path: CodingPath, site: Site): unknown;
  /** The usual text of a value, valid or not. Undefined, or a `Mismatch`, for a value of another type. */
  write(value: unknown, path: CodingPath, site: Site): string | undefined;
  /** More texts to try when the usual one is not valid, if they are not just those of `respell`. */
  spellings?(value: unknown, path: CodingPath, site: Site, patterns: readonly Pattern[]): Iterable<string>;
}

/** Why a text is not valid. A string stands for a `Mismatch` with that message, which expects the type as a whole. */
export type Objection = string | Mismatch;

/** The part of a type that says which JavaScript values its texts have. */
export type Conversion = Pick<Datatype, 'read' | 'write'>;

/** What facets ask about the value of a valid text. A facet applies to the types that can answer it. */
export interface ValueSpace {
  /** The primitive type. Values of two different ones are never equal. */
  readonly name: string;
  /** The same string for equal values. */
  identity(text: string, site: Site): string;
  /** Gives the sign of a value less the bound, or NaN if they have no order. Undefined if the bound is no value. */
  comparer?(bound: string): ((text: string) => number) | undefined;
  /** Undefined where any length is valid. */
  length?(text: string, site: Site): number | undefined;
  /** What `length` counts. */
  readonly unit?: 'character' | 'byte' | 'item';
  digits?(text: string): { readonly total: number; readonly fraction: number };
}

export function compare<T>(left: T, right: T): number {
  return left < right ? -1 : left > right ? 1 : left === right ? 0 : NaN;
}
