import type { CodingKey } from '../errors.js';
import type { CodingPath } from '../keys/coding-path.js';

/** What user code is told about the value that it is coding. */
export interface CodingContext {
  readonly codingPath: readonly CodingKey[];
  readonly userInfo: unknown;
  /** The namespace that a prefix has at this text, or undefined. The prefix `''` is the default, and `''` is none. */
  namespaceOf(prefix: string): string | undefined;
  /** When writing: a prefix that means `namespace` at this text, which is declared if need be. It may be `''`. */
  prefixFor(namespace: string): string;
}

/** A conversion that the user supplies, for `scalar`, `dateStrategy` or `dataStrategy`. */
export interface ScalarCoding<T> {
  decode(text: string, context: CodingContext): T;
  encode(value: T, context: CodingContext): string;
}

/** Where a text stands, for the codecs that are not pure. */
export type Site = Omit<CodingContext, 'codingPath'>;

/** The site of a text that stands in no document. */
export const NOWHERE: Site = {
  userInfo: undefined,
  namespaceOf: (prefix) => (prefix === '' ? '' : undefined),
  prefixFor(namespace: string): string {
    if (namespace === '') return '';
    throw new Mismatch('no prefix can be declared here');
  },
};

/** A site outside any document, which makes up a prefix for each namespace that it is asked about. */
export function scratchSite(userInfo?: unknown): Site {
  const namespaces = [''];
  const prefixOf = (index: number): string => (index === 0 ? '' : `ns${index}`);
  return {
    userInfo,
    namespaceOf: (prefix) => namespaces.find((_, index) => prefixOf(index) === prefix),
    prefixFor(namespace: string): string {
      if (!namespaces.includes(namespace)) namespaces.push(namespace);
      return prefixOf(namespaces.indexOf(namespace));
    },
  };
}

/** How one text holds several items. */
export interface Separation {
  readonly name: string;
  readonly joiner: string;
  /** Whether two separators in a row enclose an empty item, as commas do and spaces don't. */
  readonly keepsEmpty: boolean;
  split(text: string): string[];
  cuts(item: string, isLast: boolean): boolean;
}

/** One scalar type's two directions. */
export interface Codec<T = unknown> {
  /** Completes "expected …", as in "a number". */
  readonly expected: string;
  /** Whether the empty text is a value. If not, `decode` never sees it, and `encode` must not give it. */
  readonly readsEmpty: boolean;
  /** Whether whitespace can be part of a value. If not, `decode` always gets trimmed text. */
  readonly keepsSpace: boolean;
  /** Whether a schema says that whitespace counts, so that only a field's own `trim` may drop it. */
  readonly preservesSpace?: boolean;
  /** Whether it is a type of XML Schema, in whose place `xsi:type` may put one that has attributes. */
  readonly isSchemaType?: boolean;
  /** For a list in one text. */
  readonly separation?: Separation;
  /** Whether `limits.maxScalarLength` applies. */
  readonly bounded: boolean;
  /** Whether it runs no user code and asks nothing of its site, so that none need be made. */
  readonly isPure: boolean;
  /** Throws a `Mismatch` for text that is no such value. Anything else that it throws came from user code. */
  decode(text: string, path: CodingPath, site: Site): T;
  /** Takes any value, and throws a `Mismatch` for one that is of another type or would not read back. */
  encode(value: unknown, path: CodingPath, site: Site): string;
}

const MISMATCH = Symbol.for('xml-codable.mismatch');

/** A text or a value that a codec refuses. The message, if any, adds the likely cause to "expected …, found …". */
export class Mismatch extends Error {
  readonly [MISMATCH] = true;

  /** A type from the CommonJS build of `xs` may meet a coder from the ES module build. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return typeof value === 'object' && value !== null && MISMATCH in value;
  }
}
