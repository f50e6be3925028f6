import { clip } from './describe.js';

/** One step of a coding path: a property name, a case name or a list index. */
export type CodingKey = string | number;

/** Why a well-formed document does not fit its model. */
export type DecodingErrorKind = 'keyNotFound' | 'valueNotFound' | 'typeMismatch' | 'dataCorrupted';

/** A place in the source text, counted from 1, and the text around it with a caret. */
export interface Position {
  readonly line: number;
  readonly column: number;
  readonly excerpt: string;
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

  constructor(problem: string, position: Position) {
    super(located(problem, undefined, position));
    this.line = position.line;
    this.column = position.column;
  }
}

/** The document does not fit the model. */
export class DecodingError extends XMLError {
  readonly kind: DecodingErrorKind;
  /** The way to the value in the model, such as `['books', 1, 'price']`. */
  readonly codingPath: readonly CodingKey[];
  /** The way to the place in the document, such as `/catalog/book[2]/price`. */
  readonly path: string;
  /** Undefined when the input has no source text, as with a DOM that was built by hand. */
  readonly line: number | undefined;
  readonly column: number | undefined;

  constructor(
    kind: DecodingErrorKind,
    problem: string,
    place: { codingPath: readonly CodingKey[]; path: string; position?: Position | undefined },
    options?: { cause?: unknown },
  ) {
    super(located(problem, place.path || formatCodingPath(place.codingPath), place.position), options);
    this.kind = kind;
    this.codingPath = place.codingPath;
    this.path = place.path;
    this.line = place.position?.line;
    this.column = place.position?.column;
  }
}

/** The value can't be written as XML that reads back the same. */
export class EncodingError extends XMLError {
  /** The way to the value in the model, such as `['books', 1, 'price']`. */
  readonly codingPath: readonly CodingKey[];

  constructor(problem: string, codingPath: readonly CodingKey[] = [], options?: { cause?: unknown }) {
    super(located(problem, formatCodingPath(codingPath), undefined), options);
    this.codingPath = codingPath;
  }
}

/** The model contradicts itself or says too little. */
export class ModelError extends XMLError {}

/** The input passed one of the decoder's `limits`. */
export class LimitError extends XMLError {
  /** The name of the limit, such as `maxDepth`. */
  readonly limit: string;
  readonly line: number | undefined;
  readonly column: number | undefined;

  constructor(limit: string, problem: string, position?: Position) {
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

function located(problem: string, path: string | undefined, position: Position | undefined): string {
  const place = [path, position && `line ${position.line}, column ${position.column}`].filter(Boolean).join(', ');
  return [problem, place && `  at ${place}`, position?.excerpt].filter(Boolean).join('\n');
}

function formatCodingPath(keys: readonly CodingKey[]): string {
  const steps = keys.map((key, index) => (typeof key === 'number' ? `[${key}]` : `${index ? '.' : ''}${clip(key)}`));
  return (steps.length > 24 ? [...steps.slice(0, 12), '…', ...steps.slice(-12)] : steps).join('');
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
