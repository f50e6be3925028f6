import type { CodingKey } from '../errors.js';
import type { CodingPath } from '../keys/coding-path.js';

/** What user code is told about the value that it is coding. */
export interface CodingContext {
  readonly codingPath: readonly CodingKey[];
  readonly userInfo: unknown;
}

/** A conversion that the user supplies, for `scalar`, `dateStrategy` or `dataStrategy`. */
export interface ScalarCoding<T> {
  decode(text: string, context: CodingContext): T;
  encode(value: T, context: CodingContext): string;
}

/** Where a text stands, for the codecs that are not pure. */
export interface Site {
  readonly userInfo: unknown;
  /** The namespace that a prefix has there, or undefined. The prefix `''` is the default, and `''` is no namespace. */
  namespaceOf(prefix: string): string | undefined;
  /** When writing: a prefix that means `namespace` there, which is declared if need be. It may be `''`. */
  prefixFor(namespace: string): string;
}

/** The site of a text that stands in no document. */
export const NOWHERE: Site = {
  userInfo: undefined,
  namespaceOf: (prefix) => (prefix === '' ? '' : undefined),
  prefixFor(namespace: string): string {
    if (namespace === '') return '';
    throw new Mismatch('no prefix can be declared here');
  },
};

/** One scalar type's two directions. */
export interface Codec<T = unknown> {
  /** Completes "expected …", as in "a number". */
  readonly expected: string;
  /** Whether the empty text is a value. If not, `decode` never sees it, and `encode` must not give it. */
  readonly readsEmpty: boolean;
  /** Whether whitespace can be part of a value. If not, `decode` always gets trimmed text. */
  readonly keepsSpace: boolean;
  /** Whether `limits.maxScalarLength` applies. */
  readonly bounded: boolean;
  /** Whether it runs no user code and ignores the path, so that a call may be tried, and made again for its error. */
  readonly isPure: boolean;
  /** Throws a `Mismatch` for text that is no such value. Anything else that it throws came from user code. */
  decode(text: string, path: CodingPath, site: Site): T;
  /** Takes any value, and throws a `Mismatch` for one that is of another type or would not read back. */
  encode(value: unknown, path: CodingPath, site: Site): string;
}

/** A text or a value that a codec refuses. The message, if any, adds the likely cause to "expected …, found …". */
export class Mismatch extends Error {}
