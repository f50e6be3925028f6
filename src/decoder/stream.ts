import type { ElementBox } from '../boxes/elements.js';
import { describe } from '../describe.js';
import { XMLError } from '../errors.js';
import { CodingPath } from '../keys/coding-path.js';
import { STARVED } from '../xml/scanner.js';
import { piecesOf, TextInput, type XMLData } from '../xml/text-input.js';
import { decodeTarget, type Target, targetOf } from './document.js';
import { Decoding } from './element.js';
import type { DecoderSettings, DecodeStreamOptions } from './options.js';
import { endsInAnyName, Selector } from './selector.js';

/** A web stream, such as the body of a `fetch` response. */
export interface ReadableStreamLike {
  getReader(): {
    read(): Promise<{ done: boolean; value?: XMLData | undefined }>;
    cancel(): Promise<void>;
    releaseLock(): void;
  };
}

/** Chunks of bytes or text: a Node stream, a web stream or any iterable. */
export type XMLSource = AsyncIterable<XMLData> | Iterable<XMLData> | ReadableStreamLike | XMLData;

export async function* decodeRecords(
  settings: DecoderSettings,
  type: unknown,
  source: XMLSource,
  options: DecodeStreamOptions | undefined,
): AsyncGenerator<unknown, void, undefined> {
  const chunks = chunksOf(source);
  let records: Records;
  try {
    records = new Records(settings, type, options);
  } catch (thrown) {
    await releaseUnread(source).catch(() => undefined);
    throw thrown;
  }
  const { input } = records;
  for await (const chunk of chunks) {
    for (const piece of piecesOf(chunk)) {
      if (input.append(piece, false)) while (records.load()) yield records.decode();
      input.release(records.pending);
    }
  }
  input.append('', true);
  while (records.load()) yield records.decode();
}

/** A record is read whole before it is decoded, because a decoder can't pause halfway through user code. */
class Records {
  readonly input: TextInput;
  /** The record that is being read. */
  pending: ElementBox | undefined = undefined;
  private readonly session: Decoding;
  private readonly target: Target;
  private readonly selector: Selector;
  private count = 0;

  constructor(settings: DecoderSettings, type: unknown, options: DecodeStreamOptions | undefined) {
    this.input = new TextInput(settings, options ?? {});
    this.session = new Decoding(settings, this.input);
    this.target = targetOf(this.session, type, endsInAnyName(options?.path));
    this.selector = new Selector(this.session, this.input.document, options?.path as string, {
      isFragment: options?.fragment ?? false,
      item: this.target.plan,
    });
  }

  /** Whether the input at hand holds all of another record. */
  load(): boolean {
    try {
      this.pending ??= this.selector.next();
      this.pending?.load();
    } catch (thrown) {
      if (thrown !== STARVED) throw thrown;
      return false;
    }
    return this.pending !== undefined;
  }

  decode(): unknown {
    const box = this.pending!;
    this.pending = undefined;
    this.input.checkRecordSize(box.origin as number);
    return decodeTarget(this.session, this.target, box, CodingPath.root.to(this.count++));
  }
}

function chunksOf(source: XMLSource): AsyncIterable<unknown> | Iterable<unknown> {
  if (typeof source === 'string' || source instanceof ArrayBuffer || ArrayBuffer.isView(source)) return [source];
  if (typeof source === 'object' && source !== null) {
    if ('getReader' in source) return readWebStream(source);
    if (Symbol.asyncIterator in source || Symbol.iterator in source) return source;
  }
  const isResponse = typeof source === 'object' && source !== null && 'body' in source;
  const hint = isResponse ? ': pass response.body' : (source as unknown) instanceof Promise ? ': await it first' : '';
  throw new XMLError(`expected a stream or an iterable of chunks, found ${describe(source)}${hint}`);
}

/** A loop releases what it has started to read. A Node stream's iterator does nothing on `return` before that. */
async function releaseUnread(source: XMLSource): Promise<void> {
  if (typeof source === 'string') return;
  if ('getReader' in source) cancel(source.getReader());
  else if ('destroy' in source && typeof source.destroy === 'function') source.destroy();
  else if (Symbol.asyncIterator in source) await source[Symbol.asyncIterator]().return?.();
  else if (Symbol.iterator in source) source[Symbol.iterator]().return?.();
}

/** Not every browser can iterate over a web stream. */
async function* readWebStream(stream: ReadableStreamLike): AsyncGenerator<unknown, void, undefined> {
  const reader = stream.getReader();
  try {
    for (let result = await reader.read(); !result.done; result = await reader.read()) yield result.value;
  } finally {
    cancel(reader);
  }
}

function cancel(reader: ReturnType<ReadableStreamLike['getReader']>): void {
  // Not awaited: on a branch of a tee, such as a cloned response, it settles only when the other branch ends too.
  // It does nothing to a finished stream, and a broken one has thrown its error already.
  reader.cancel().catch(() => undefined);
  reader.releaseLock();
}
