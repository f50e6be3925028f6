import type { Content, ElementBox, KeyedBox } from '../boxes/elements.js';
import { describe } from '../describe.js';
import { LimitError, XMLError } from '../errors.js';
import type { NamespaceScope } from '../keys/namespace-scope.js';
import { Intake } from './intake.js';
import type { ReadSettings } from './read-options.js';
import { Reader } from './reader.js';
import { Scanner } from './scanner.js';
import type { SourceText } from './source-text.js';

/** A document, or a piece of one, as text or as bytes. */
export type XMLData = string | Uint8Array | ArrayBuffer;

export interface InputOptions {
  /** The charset of bytes, as from an HTTP header. A byte-order mark overrides it. */
  encoding?: string;
  /** Allows any number of top-level elements. */
  fragment?: boolean;
}

const PIECE_LENGTH = 65_536;
/** V8's limit, the lowest among the engines. */
const LONGEST_STRING = 2 ** 29 - 24;

const START_TAG = /^(?:[^"'>]+|"[^"]*"|'[^']*')*>/;

/** One document that arrives as text or bytes, whole or in chunks. */
export class TextInput {
  readonly document: KeyedBox;
  readonly source: SourceText;
  private readonly intake: Intake;
  private readonly scanner: Scanner;
  private readonly reader: Reader;
  private tail = '';
  private isWorthRetry = false;
  private reread = 0;
  private heldFrom = 0;

  constructor(settings: ReadSettings, { encoding, fragment = false }: InputOptions, scope?: NamespaceScope) {
    this.intake = new Intake(encoding, settings.lenient);
    this.scanner = new Scanner(settings);
    this.reader = new Reader(this.scanner, fragment, scope);
    if (fragment && !encoding) this.reader.encodingProblem = (label) => this.intake.encodingProblem(label);
    this.document = this.reader.document;
    this.source = this.scanner.source;
  }

  static whole(data: unknown, settings: ReadSettings, options: InputOptions, scope?: NamespaceScope): TextInput {
    const input = new TextInput(settings, options, scope);
    const chunk = asChunk(data);
    try {
      input.append(chunk, true);
    } catch (cause) {
      if (chunk.length <= LONGEST_STRING) throw cause;
      throw new XMLError(`${chunk.length} bytes are more than one string can hold: use decodeStream`, { cause });
    }
    return input;
  }

  /** Takes a chunk, and tells whether reading can get further now. */
  append(chunk: string | Uint8Array, final: boolean): boolean {
    const { scanner, source } = this;
    const text = this.intake.take(chunk, final);
    source.append(text);
    scanner.isEnded = final;
    scanner.fault = this.intake.fault;
    if (!final && scanner.fault === undefined && !this.shouldRetry(text)) return false;
    scanner.refill();
    return true;
  }

  /**
   * An unfinished token is read again from its start, which for a huge one in small chunks would take quadratic
   * time. So wait for what ends it, and keep all rereading in proportion to the input.
   */
  private shouldRetry(text: string): boolean {
    const { scanner, source } = this;
    const before = this.tail;
    this.tail = (text.length < 2 ? before + text : text).slice(-2);
    this.isWorthRetry ||= text.includes(scanner.wanted) || (before + text.slice(0, 2)).includes(scanner.wanted);
    const unfinished = source.length - text.length - this.offset;
    const isAffordable = this.reread + unfinished <= 8 * source.length + 1_000_000;
    // Text that only waits to be read must not count as an oversized record.
    const isDue = source.length - this.heldFrom > scanner.settings.limits.maxRecordSize;
    if (!isDue && !(this.isWorthRetry && isAffordable)) return false;
    this.reread += unfinished;
    this.isWorthRetry = false;
    return true;
  }

  /** Where the unfinished token starts. */
  private get offset(): number {
    return this.scanner.base + this.scanner.mark;
  }

  /** Forgets the text before `record`, or if none is being read, before the unfinished token. */
  release(record: ElementBox | undefined): void {
    this.heldFrom = record ? (record.origin as number) : this.offset;
    this.checkRecordSize(this.heldFrom, this.source.length);
    this.source.release(this.heldFrom);
  }

  checkRecordSize(start: number, end: number = this.scanner.offsetOf(this.scanner.pos)): void {
    const { maxRecordSize } = this.scanner.settings.limits;
    if (end - start <= maxRecordSize) return;
    throw new LimitError(
      'maxRecordSize',
      `more than ${maxRecordSize} characters in one record`,
      this.source.position(start),
    );
  }

  /** Checks the rest of the document. */
  finish(): void {
    let rest: Content | undefined;
    do rest = this.reader.nextChild(this.document, false);
    while (rest !== undefined);
  }

  /** Reads with the entities that another document has declared. */
  adoptDtd(other: TextInput): void {
    this.reader.dtd = other.reader.dtd;
  }

  /** The source between a loaded element's tags, unless it would mean something else outside this document. */
  innerSource(box: ElementBox): string | undefined {
    const { dtd } = this.reader;
    if (dtd?.entities.size || dtd?.attributeLists.size || this.scanner.settings.lenient) return undefined;
    if (box.kind === 'single') return typeof box.value === 'string' ? box.value : '';
    if (box.end === 0) return undefined;
    return this.source.slice(box.origin as number, box.end).replace(START_TAG, '');
  }
}

/** A chunk in pieces, so that a giant one is never in memory as text, nor kept alive by a string cut from it. */
export function* piecesOf(data: unknown): Generator<string | Uint8Array, void, undefined> {
  const chunk = asChunk(data);
  for (let start = 0; start < chunk.length; start += PIECE_LENGTH) {
    const end = start + PIECE_LENGTH;
    yield typeof chunk === 'string' ? chunk.slice(start, end) : chunk.subarray(start, end);
  }
}

/** Bytes may come from another realm, where `instanceof` fails. */
export function isData(value: unknown): value is XMLData {
  if (typeof value === 'string' || ArrayBuffer.isView(value)) return true;
  return /ArrayBuffer]$/.test(Object.prototype.toString.call(value));
}

export function asChunk(data: unknown): string | Uint8Array {
  if (typeof data === 'string' || data instanceof Uint8Array) return data;
  if (ArrayBuffer.isView(data)) return new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
  if (isData(data)) return new Uint8Array(data as ArrayBuffer);
  let hint = data instanceof Promise ? ': await it first' : '';
  if (data === undefined || data === null) {
    hint = ': pass the document after its type, and see that a request body has been read as text or bytes';
  } else if (typeof data === 'object' && 'arrayBuffer' in data) {
    hint = ': pass await response.arrayBuffer(), or its body to decodeStream';
  }
  throw new XMLError(`expected XML as a string or as bytes, found ${describe(data)}${hint}`);
}
