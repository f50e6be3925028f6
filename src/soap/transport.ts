// One HTTP exchange, bounded in time and size.

import { LimitError } from '../index.js';
import { SoapError } from './errors.js';
import type { Answer, ClientOptions } from './options.js';

/** `setTimeout` fires at once beyond this. */
const MAX_DELAY = 2 ** 31 - 1;

export interface Exchange {
  readonly url: string;
  readonly headers: Record<string, string>;
  readonly body: string;
  readonly fetch: ClientOptions['fetch'];
  readonly signal: AbortSignal | undefined;
  readonly timeout: number;
  readonly maxReplySize: number;
}

export interface HTTPReply {
  readonly status: number;
  readonly headers: Headers;
  readonly bytes: Uint8Array;
}

export async function post(exchange: Exchange): Promise<HTTPReply> {
  const { url, headers, body, fetch = globalThis.fetch, signal: given, timeout, maxReplySize } = exchange;
  const controller = new AbortController();
  const { signal } = controller;
  // Every wait is raced against this, because a caller's `fetch` may drop the signal.
  const stopped = new Promise<never>((_, reject) => signal.addEventListener('abort', () => reject(signal.reason)));
  stopped.catch(() => {});
  const abort = (): void => controller.abort(given?.reason);
  const expire = (): void => controller.abort(new DOMException(`timed out after ${timeout} ms`, 'TimeoutError'));
  const timer = timeout > MAX_DELAY ? undefined : setTimeout(expire, timeout);
  given?.addEventListener('abort', abort);

  let status: number | undefined;
  try {
    if (given?.aborted) throw given.reason;
    // A redirect would turn the POST into a GET, or take the credentials in the envelope to another host.
    const response = await Promise.race([
      fetch(url, { method: 'POST', headers, body, redirect: 'manual', signal }),
      stopped,
    ]);
    status = response.status;
    const bytes = await Promise.race([readBody(response, maxReplySize, signal), stopped]);
    return { status, headers: new Headers(response.headers as Headers), bytes };
  } catch (cause) {
    const isAborted = given?.aborted && cause === given.reason;
    const problem = isAborted ? 'the call was aborted' : explain(cause);
    // Frees the connection of a reply that was not read to its end.
    controller.abort();
    throw new SoapError(problem, { status, cause });
  } finally {
    clearTimeout(timer);
    given?.removeEventListener('abort', abort);
  }
}

/** It counts what arrives, since `Content-Length` may be absent, or be that of compressed bytes. */
async function readBody(response: Answer, maxSize: number, signal: AbortSignal): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunksOf(response, signal)) {
    size += chunk.length;
    if (size > maxSize) throw new LimitError('maxReplySize', `the reply is longer than ${maxSize} bytes`);
    chunks.push(chunk);
  }
  const bytes = new Uint8Array(size);
  for (const chunk of chunks.reverse()) bytes.set(chunk, (size -= chunk.length));
  return bytes;
}

/** Safari can't iterate over a web stream, and the body of node-fetch has no reader. */
async function* chunksOf(response: Answer, signal: AbortSignal): AsyncGenerator<Uint8Array> {
  const body = response.body as ReadableStream<Uint8Array> | null;
  if (!body) return yield new Uint8Array(await response.arrayBuffer());
  if (!body.getReader) return yield* body as unknown as AsyncIterable<Uint8Array>;
  const reader = body.getReader();
  signal.addEventListener('abort', () => void reader.cancel().catch(() => {}));
  for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
}

/** Node's `fetch` says only "fetch failed", and keeps the reason in `cause`. */
function explain(thrown: unknown): string {
  const { message = String(thrown), cause } = Object(thrown) as Partial<Error>;
  const inner = Object(cause) as { message?: string; code?: string };
  return [message, inner.message || inner.code].filter(Boolean).join(': ');
}
