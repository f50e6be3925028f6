import { clip } from './describe.js';

/** One step of a coding path: a property name, a case name or a list index. */
export type CodingKey = string | number;

/** Why a well-formed document does not fit its model. */
export type DecodingErrorKind = 'keyNotFound' | 'valueNotFound' | 'typeMismatch' | 'dataCorrupted';

/** What kind of mismatch an error is about. */
export type MismatchCode =
  /** A required element, attribute or case is absent. */
  | 'missing'
  /** An element or an attribute is there, but has no value. */
  | 'empty'
  /** `xsi:nil`, or `null`, stands where it is not allowed. */
  | 'nil'
  /** The text is not of the type. */
  | 'value'
  /** The text is not one of the type's values. */
  | 'enumeration'
  /** The value breaks a length, a pattern, a bound or a number of digits. */
  | 'facet'
  /** There is a second element for a single field. */
  | 'repeated'
  /** A list has too few or too many items. */
  | 'count'
  /** The model has no place for an element, an attribute or a text. */
  | 'unknown'
  /** `xsi:type`, or a discriminator, names no type that may stand there. */
  | 'subtype'
  /** The right name is in another namespace. */
  | 'namespace'
  /** The children break the content model. */
  | 'order'
  /** A key or an ID is repeated, or a reference points to nothing. */
  | 'identity'
  /** A `validate` option, or other code of the user's, refused the value. */
  | 'custom';

/** A mismatch as data, from which a program can decide what to do, or make a message of its own. */
export interface MismatchDetails {
  readonly code: MismatchCode;
  /** The text or the name that is there, or `''`. */
  readonly found: string;
  /** What should have been there, such as `a number` or `<title>`. */
  readonly expected: string;
  /** One sentence for the document's author, in the document's own names. */
  readonly problem: string;
}

/** What `onMismatch` may return: a text to use in place of the bad one, or a value to take as it is. */
export type Repair = { readonly text: string } | { readonly value: unknown };

/** Hears of each mismatch. It returns a `Repair`, or anything else to go on without one, or throws to stop. */
export type MismatchHandler<E> = (error: E) => Repair | NonNullable<unknown> | null | void;

type ErrorDetails = Partial<MismatchDetails> & { readonly cause?: unknown };

/** A place in the source text, counted from 1, and the text around it with a caret. */
export interface SourcePosition {
  readonly line: number;
  readonly column: number;
  readonly excerpt: string;
}

/** Where a mismatch is: in the value, in the document, and in its text. */
export interface ErrorPlace {
  readonly codingPath: readonly CodingKey[];
  readonly path: string;
  readonly position?: SourcePosition | undefined;
}

const BRAND = Symbol.for('xml-codable.error');

/** The base of every error that this library throws. */
export class XMLError extends Error {
  /** Holds across the ES module and CommonJS builds, which each have their own copy of these classes. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    if (Function.prototype[Symbol.hasInstance].call(this, value)) return true;
    if (!Object.hasOwn(this.prototype, BRAND) || !(value instanceof Error) || !(BRAND in value)) return false;
    return this === XMLError || value[BRAND] === Reflect.get(this.prototype, BRAND);
  }
}

/** The input is not well-formed XML: bad markup, bytes or entities. */
export class XMLSyntaxError extends XMLError {
  readonly line: number;
  readonly column: number;

  constructor(problem: string, position: SourcePosition) {
    super(located(problem, undefined, position));
    this.line = position.line;
    this.column = position.column;
  }
}

/** What `DecodingError` and `EncodingError` share. The details are getters, so `{ ...error }` has only the place. */
export abstract class MismatchError extends XMLError implements MismatchDetails {
  readonly #details: MismatchDetails;

  constructor(message: string, path: string, position: SourcePosition | undefined, details: ErrorDetails) {
    const { code = 'custom', found = '', expected = '', problem = message, cause } = details;
    super(located(message, path, position), cause === undefined ? undefined : { cause });
    this.#details = { code, found, expected, problem };
  }

  /** What kind of mismatch it is. */
  get code(): MismatchCode {
    return this.#details.code;
  }

  /** The text or the name that is there, or `''`. */
  get found(): string {
    return this.#details.found;
  }

  /** What should have been there, such as `a number` or `<title>`. */
  get expected(): string {
    return this.#details.expected;
  }

  /** One sentence for the document's author, in the document's own names. */
  get problem(): string {
    return this.#details.problem;
  }

  /** The mismatch and its place, as plain data. It leaves out `message`, which names classes and options. */
  toJSON(): MismatchDetails & Omit<this, keyof MismatchError> {
    return { ...this, ...this.#details };
  }
}

/** The document does not fit the model. */
export class DecodingError extends MismatchError {
  /** The broad cause, in the terms of Swift's `DecodingError`. `code` is more exact. */
  readonly kind: DecodingErrorKind;
  /** The way to the value in the model, such as `['books', 1, 'price']`. */
  readonly codingPath: readonly CodingKey[];
  /** The way to the place in the document, such as `/catalog/book[2]/price`. */
  readonly path: string;
  /** Undefined when the input has no source text, as with a DOM that was built by hand. */
  readonly line: number | undefined;
  readonly column: number | undefined;

  constructor(kind: DecodingErrorKind, message: string, place: ErrorPlace, details: ErrorDetails = {}) {
    super(message, place.path || formatCodingPath(place.codingPath), place.position, details);
    this.kind = kind;
    this.codingPath = place.codingPath;
    this.path = place.path;
    this.line = place.position?.line;
    this.column = place.position?.column;
  }
}

/** The value can't be written as XML that reads back the same. */
export class EncodingError extends MismatchError {
  /** The way to the value in the model, such as `['books', 1, 'price']`. */
  readonly codingPath: readonly CodingKey[];

  constructor(message: string, codingPath: readonly CodingKey[] = [], details: ErrorDetails = {}) {
    super(message, formatCodingPath(codingPath), undefined, details);
    this.codingPath = codingPath;
  }
}

/** The model contradicts itself or says too little. */
export class ModelError extends XMLError {}

/** The input exceeded one of the decoder's `limits`. */
export class LimitError extends XMLError {
  /** The name of the limit, such as `maxDepth`. */
  readonly limit: string;
  readonly line: number | undefined;
  readonly column: number | undefined;

  constructor(limit: string, problem: string, position?: SourcePosition) {
    super(located(`${problem} (limits.${limit})`, undefined, position));
    this.limit = limit;
    this.line = position?.line;
    this.column = position?.column;
  }
}

// The names are spelled out because a minifier renames classes.
for (const [name, type] of Object.entries({
  XMLError,
  XMLSyntaxError,
  DecodingError,
  EncodingError,
  ModelError,
  LimitError,
})) {
  Object.defineProperty(type.prototype, 'name', { value: name, writable: true, configurable: true });
  Object.defineProperty(type.prototype, BRAND, { value: name });
}

function located(message: string, path: string | undefined, position: SourcePosition | undefined): string {
  if (!position) return path ? `${message}\n  at ${path}` : message;
  const { line, column, excerpt } = position;
  return `${message}\n  at ${path ? `${path}, ` : ''}line ${line}, column ${column}${excerpt && `\n${excerpt}`}`;
}

function formatCodingPath(keys: readonly CodingKey[]): string {
  const steps = keys.map((key, index) => (typeof key === 'number' ? `[${key}]` : `${index ? '.' : ''}${clip(key)}`));
  return (steps.length > 24 ? [...steps.slice(0, 12), '…', ...steps.slice(-12)] : steps).join('');
}

/** Makes an error with no stack trace, which would cost more than all the rest of a mismatch that is not thrown. */
export function withoutStack<E>(make: () => E): E {
  const engine = Error as { stackTraceLimit?: number };
  const limit = engine.stackTraceLimit;
  // The property is missing in some engines, and frozen in hardened ones.
  if (limit === undefined || !Reflect.set(engine, 'stackTraceLimit', 0)) return make();
  try {
    return make();
  } finally {
    engine.stackTraceLimit = limit;
  }
}

/** The repair in what `onMismatch` returned, if there is one. */
export function repairIn(answer: unknown): Repair | undefined {
  if (typeof answer !== 'object' || answer === null) return undefined;
  if ('text' in answer && typeof answer.text === 'string') return { text: answer.text };
  return 'value' in answer ? { value: answer.value } : undefined;
}

/** Runs code that recurses as deep as the input nests, which a raised `maxDepth` lets pass the end of the stack. */
export function withinStack<T>(run: () => T, subject = 'the document'): T {
  try {
    return run();
  } catch (thrown) {
    if (!isStackOverflow(thrown)) throw thrown;
    throw new LimitError('maxDepth', `${subject} nests too deeply for the call stack`);
  }
}

/** Whether an error that passed through user code while decoding is about the model or a limit, and not the value. */
export function isBeyondValue(thrown: unknown): boolean {
  return thrown instanceof ModelError || thrown instanceof LimitError || isStackOverflow(thrown);
}

/** Whether the engine ran out of stack: V8 and JavaScriptCore throw a RangeError, SpiderMonkey an InternalError. */
export function isStackOverflow(thrown: unknown): boolean {
  return thrown instanceof Error && /^(Maximum call stack|too much recursion)/.test(thrown.message);
}
