import { describe } from '../describe.js';
import { XMLError } from '../errors.js';
import { isData, type XMLData } from './text-input.js';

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

/** The chunks of a source. They can be had without waiting, unless it is a stream. */
export function chunksOf(source: XMLSource): AsyncIterable<unknown> | Iterable<unknown> {
  if (isData(source)) return [source];
  const isObject = typeof source === 'object' && source !== null;
  if (isObject && 'getReader' in source) return readWebStream(source);
  if (isObject && (Symbol.asyncIterator in source || Symbol.iterator in source)) return source;
  const isPromise = (source as unknown) instanceof Promise;
  const hint = isObject && 'body' in source ? ': pass response.body' : isPromise ? ': await it first' : '';
  throw new XMLError(`expected a stream or an iterable of chunks, found ${describe(source)}${hint}`);
}

/** A loop releases what it has started to read. A Node stream's iterator does nothing on `return` before that. */
export async function releaseUnread(source: XMLSource): Promise<void> {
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
