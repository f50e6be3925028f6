import type { ElementBox } from '../boxes/elements.js';
import { describe, XMLError } from '../errors.js';
import { CodingPath } from '../keys/coding-path.js';
import { STARVED } from '../xml/scanner.js';
import { TextInput, type XMLData } from '../xml/text-input.js';
import { decodeTarget, targetOf } from './document.js';
import { Decoding } from './element.js';
import type { DecoderSettings, DecodeStreamOptions } from './options.js';
import { Selector } from './selector.js';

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

/** A record is read whole before it is decoded, because a decoder can't pause halfway through user code. */
export async function* decodeRecords(
  settings: DecoderSettings,
  type: unknown,
  source: XMLSource,
  options: DecodeStreamOptions | undefined,
): AsyncGenerator<unknown, void, undefined> {
  const input = new TextInput(settings, options ?? {});
  const session = new Decoding(settings, input);
  const target = targetOf(session, type);
  const selector = new Selector(session, input.document, options?.path as string, {
    isFragment: options?.fragment ?? false,
    isList: true,
  });
  let pending: ElementBox | undefined;
  let count = 0;

  const nextRecord = (): ElementBox | undefined => {
    try {
      const record = (pending ??= selector.next());
      record?.load();
      if (record) input.checkRecordSize(record.origin as number);
      pending = undefined;
      return record;
    } catch (thrown) {
      if (thrown !== STARVED) throw thrown;
      return undefined;
    }
  };

  for await (const chunk of chunksOf(source)) {
    if (input.append(chunk, false)) {
      for (let box = nextRecord(); box; box = nextRecord())
        yield decodeTarget(session, target, box, CodingPath.root.to(count++));
    }
    input.release(pending);
  }
  input.append('', true);
  for (let box = nextRecord(); box; box = nextRecord())
    yield decodeTarget(session, target, box, CodingPath.root.to(count++));
}

function chunksOf(source: XMLSource): AsyncIterable<unknown> | Iterable<unknown> {
  if (typeof source === 'string' || source instanceof ArrayBuffer || ArrayBuffer.isView(source)) return [source];
  if (typeof source === 'object' && source !== null) {
    if ('getReader' in source) return readWebStream(source);
    if (Symbol.asyncIterator in source || Symbol.iterator in source) return source;
  }
  const hint = typeof source === 'object' && source !== null && 'body' in source ? ': pass response.body' : '';
  throw new XMLError(`expected a stream or an iterable of chunks, found ${describe(source)}${hint}`);
}

/** Not every browser can iterate over a web stream. */
async function* readWebStream(stream: ReadableStreamLike): AsyncGenerator<unknown, void, undefined> {
  const reader = stream.getReader();
  try {
    for (let result = await reader.read(); !result.done; result = await reader.read()) yield result.value;
  } finally {
    // Cancelling does nothing to a finished stream, and a broken one has thrown its error already.
    await reader.cancel().catch(() => undefined);
    reader.releaseLock();
  }
}
