// The body of an HTTP message, in and out. An attachment may be large, so its bytes are copied as seldom as can be.

import { LimitError } from '../index.js';
import type { Answer } from './options.js';

export const MAX_MESSAGE_SIZE = 64 * 1024 * 1024;

const CHUNK_SIZE = 256 * 1024;

/** Reads a body. It counts what arrives, since `Content-Length` may be absent, untrue, or that of compressed bytes. */
export class BodyReader {
  private chunks: Uint8Array[] = [];

  constructor(
    private readonly subject: 'request' | 'reply',
    private readonly maxSize: number,
  ) {}

  /** What has arrived so far. It is a plain array, because the `slice` of a Node Buffer would not copy. */
  get bytes(): Uint8Array {
    if (this.chunks.length !== 1) this.chunks = [concatenate(this.chunks)];
    const [{ buffer, byteOffset, length }] = this.chunks;
    return new Uint8Array(buffer, byteOffset, length);
  }

  async read(
    message: Pick<Answer, 'body' | 'arrayBuffer'>,
    headers: Headers,
    signal?: AbortSignal,
  ): Promise<Uint8Array> {
    const declared = Number(headers.get('Content-Length')) || 0;
    if (this.subject === 'request') this.check(declared);
    let whole: Uint8Array | undefined;
    let size = 0;
    for await (const chunk of chunksOf(message, signal)) {
      size += chunk.length;
      if (whole && size <= whole.length) {
        whole.set(chunk, size - chunk.length);
        this.chunks = [whole.subarray(0, size)];
        continue;
      }
      this.chunks.push(chunk);
      this.check(size);
      // From here on each chunk can be dropped at once. A sender can't make us reserve much more than it has sent.
      if (size < declared && declared <= Math.min(size * 16, this.maxSize)) {
        whole = concatenate(this.chunks, declared);
        this.chunks = [whole.subarray(0, size)];
      }
    }
    return this.bytes;
  }

  private check(size: number): void {
    if (size <= this.maxSize) return;
    const limit = this.subject === 'reply' ? 'maxReplySize' : 'maxRequestSize';
    throw new LimitError(limit, `the ${this.subject} is longer than ${this.maxSize} bytes`);
  }
}

/** Safari can't iterate over a web stream, and the body of node-fetch has no reader. */
async function* chunksOf(
  message: Pick<Answer, 'body' | 'arrayBuffer'>,
  signal?: AbortSignal,
): AsyncGenerator<Uint8Array> {
  const body = message.body as ReadableStream<Uint8Array> | null;
  if (!body) return yield new Uint8Array(await message.arrayBuffer());
  if (!body.getReader) return yield* body as unknown as AsyncIterable<Uint8Array>;
  const reader = body.getReader();
  signal?.addEventListener('abort', () => void reader.cancel().catch(() => {}));
  for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
}

export function sizeOf(pieces: readonly Uint8Array[]): number {
  return pieces.reduce((size, { length }) => size + length, 0);
}

export function concatenate(pieces: readonly Uint8Array[], size = sizeOf(pieces)): Uint8Array {
  const bytes = new Uint8Array(size);
  let offset = 0;
  for (const piece of pieces) {
    bytes.set(piece, offset);
    offset += piece.length;
  }
  return bytes;
}

/** A stream of views on the pieces. */
export function streamOf(pieces: readonly Uint8Array[], chunkSize = CHUNK_SIZE): ReadableStream<Uint8Array> {
  return new ReadableStream({
    start(controller) {
      for (const piece of pieces) {
        for (let at = 0; at < piece.length; at += chunkSize) controller.enqueue(piece.subarray(at, at + chunkSize));
      }
      controller.close();
    },
  });
}
