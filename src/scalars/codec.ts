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

/** What a codec that is not pure may ask about the element that holds its text: prefixes and `userInfo`. */
export interface Site extends Omit<CodingContext, 'codingPath'> {
  /** Like `prefixFor`, but gives the prefix `wanted` unless that means something else here. */
  declare?(namespace: string, wanted: string): string;
}

/** The site of a text outside any document. It has no prefixes. */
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
  const namespaces = new Map([['', '']]);
  const prefixes = new Map([['', '']]);
  const declare = (namespace: string, wanted: string): string => {
    const prefix = (namespaces.get(wanted) ?? namespace) === namespace ? wanted : `${wanted}_${namespaces.size}`;
    namespaces.set(prefix, namespace);
    prefixes.set(namespace, prefix);
    return prefix;
  };
  return {
    userInfo,
    namespaceOf: (prefix) => namespaces.get(prefix),
    prefixFor: (namespace) => prefixes.get(namespace) ?? declare(namespace, `ns${namespaces.size}`),
    declare,
  };
}

/** How one text holds several items. */
export interface Separation {
  readonly name: string;
  readonly joiner: string;
  /** Whether two separators in a row enclose an empty item, as commas do and spaces don't. */
  readonly keepsEmpty: boolean;
  split(text: string): string[];
  /** Whether `split` would cut this item in two. */
  cuts(item: string, isLast: boolean): boolean;
}

/** One scalar type's two directions. */
export interface Codec<T = unknown> {
  /** Completes "expected …", as in "a number". */
  readonly expected: string;
  /** The type in words for a document's author. It completes "which is not …", as in "a date such as 2026-12-24". */
  readonly description: string;
  /** Whether the empty text is a value. If not, `decode` never sees it, and `encode` must not give it. */
  readonly readsEmpty: boolean;
  /** Whether whitespace can be part of a value. If not, `decode` always gets trimmed text. */
  readonly keepsSpace: boolean;
  /** Whether a schema says that whitespace counts, so that only a field's own `trim` may drop it. */
  readonly preservesSpace?: boolean;
  /** Whether it is a type of XML Schema, in whose place `xsi:type` may put one that has attributes. */
  readonly isSchemaType?: boolean;
  /** The text that an empty element stands for, if its schema gives it a `default` or `fixed`. */
  readonly defaultText?: string;
  /** For a list in one text. */
  readonly separation?: Separation;
  /** Whether `limits.maxScalarLength` applies. */
  readonly bounded: boolean;
  /** Whether it runs no user code and ignores its path and site, so that callers need not make them. */
  readonly isPure: boolean;
  /** Set if its values are all the numbers of this kind between two bounds, in their usual notation. */
  readonly numberKind?: NumberKind;
  /** Throws a `Mismatch` for text that is no such value. Anything else that it throws came from user code. */
  decode(text: string, path: CodingPath, site: Site): T;
  /** Takes any value, and throws a `Mismatch` for one that is of another type or would not read back. */
  encode(value: unknown, path: CodingPath, site: Site): string;
  /** For bytes in base64: throws what `encode` would. It makes no text unless a facet needs one. */
  readonly checkBytes?: (bytes: Uint8Array) => void;
  /** For a type of XML Schema: throws what `decode` would for an invalid text, but makes no value. */
  readonly check?: (text: string, site: Site) => void;
  /** For a type of XML Schema: a string that is the same for two valid texts exactly if their values are equal. */
  readonly identity?: (text: string, site: Site) => string;
  /** For a type that can hold an ID or a reference to one: which of them a valid text is. */
  readonly idKind?: (text: string, site: Site) => 'ID' | 'IDREF' | undefined;
}

export type NumberKind = 'float' | 'integer' | 'bigint';

const MISMATCH = Symbol.for('xml-codable.mismatch');

/** What a `Mismatch` says besides its message. */
export interface Diagnosis {
  /** The text is not of the type (the default), is not one of its values, or breaks another facet of a restriction. */
  readonly code?: 'value' | 'enumeration' | 'facet';
  /** What was wanted, in words for a document's author. It completes "which is not …". */
  readonly expected?: string;
  /** When decoding, and the code is `facet`: the value of the text. */
  readonly value?: unknown;
  /** When encoding: the value as it would be written, if it has a text at all. */
  readonly text?: string;
}

/**
 * A text or a value that a codec refuses. The message, if any, adds the likely cause to "expected …, found …".
 * It does not call `Error`, because a document may cause a great many, and a stack trace is slow to capture.
 */
export class Mismatch implements Diagnosis {
  readonly code: NonNullable<Diagnosis['code']>;
  readonly expected: string | undefined;
  readonly value: unknown;
  readonly text: string | undefined;

  constructor(
    readonly message = '',
    details: Diagnosis = {},
  ) {
    this.code = details.code ?? 'value';
    this.expected = details.expected;
    this.value = details.value;
    this.text = details.text;
  }

  static {
    // A custom scalar can catch one, from `prefixFor`.
    Object.setPrototypeOf(this.prototype, Object.create(Error.prototype, { [MISMATCH]: { value: true } }) as object);
  }

  /** A type from the CommonJS build of `xs` may meet a coder from the ES module build. */
  static [Symbol.hasInstance](value: unknown): value is Mismatch {
    return typeof value === 'object' && value !== null && MISMATCH in value;
  }
}

/** For a text that is not of the type. */
export function unreadable(expected: string, message = ''): Mismatch {
  return new Mismatch(message, { expected });
}

/** For a value that is not of the type. A string, a number and the like still have a text. */
export function unwritable(expected: string, value: unknown, message = ''): Mismatch {
  const hasText = ['string', 'number', 'bigint', 'boolean'].includes(typeof value);
  return new Mismatch(message, { expected, text: hasText ? String(value) : undefined });
}
