// One HTTP exchange, bounded in time and size.

import { LimitError } from '../index.js';
import { SoapError } from './errors.js';
import { charsetOf, concatenate } from './message/mime.js';
import type { Answer, ClientOptions } from './options.js';

/** `setTimeout` fires at once beyond this. */
const MAX_DELAY = 2 ** 31 - 1;
const MAX_SHOWN_SIZE = 64 * 1024;

export const MAX_MESSAGE_SIZE = 64 * 1024 * 1024;

/** Ends a call at its timeout, or when the caller aborts it. */
export class Deadline {
  private readonly controller = new AbortController();
  readonly signal: AbortSignal = this.controller.signal;
  private readonly stopped: Promise<never>;
  private readonly timer: ReturnType<typeof setTimeout> | undefined;
  private readonly abort = (): void => this.controller.abort(this.given?.reason);

  constructor(
    timeout: number,
    private readonly given: AbortSignal | undefined,
  ) {
    const { controller, signal } = this;
    this.stopped = new Promise((_, reject) => signal.addEventListener('abort', () => reject(signal.reason)));
    this.stopped.catch(() => {});
    const expire = (): void => controller.abort(new DOMException(`timed out after ${timeout} ms`, 'TimeoutError'));
    this.timer = timeout > MAX_DELAY ? undefined : setTimeout(expire, timeout);
    if (given?.aborted) this.abort();
    given?.addEventListener('abort', this.abort);
  }

  /** Every wait goes through here, because the user's `fetch` or header function may ignore the signal. */
  async wait<T>(start: () => T | Promise<T>): Promise<T> {
    if (this.signal.aborted) throw this.signal.reason;
    return Promise.race([start(), this.stopped]);
  }

  isReason(thrown: unknown): boolean {
    return this.signal.aborted && thrown === this.signal.reason;
  }

  /** The error for a call that got no whole reply. It also frees the connection. */
  failure(cause: unknown, reply?: HTTPReply): SoapError {
    const isAborted = this.given?.aborted && cause === this.given.reason;
    this.controller.abort();
    return new SoapError(isAborted ? 'the call was aborted' : explain(cause), { ...(reply && shown(reply)), cause });
  }

  clear(): void {
    clearTimeout(this.timer);
    this.given?.removeEventListener('abort', this.abort);
  }
}

export interface HTTPRequest {
  readonly url: string;
  readonly headers: Record<string, string>;
  readonly body: string | Uint8Array;
}

export interface HTTPReply {
  readonly status: number;
  readonly headers: Headers;
  readonly bytes: Uint8Array;
}

export async function post(
  { url, headers, body }: HTTPRequest,
  deadline: Deadline,
  { fetch = globalThis.fetch, limits }: Pick<ClientOptions, 'fetch' | 'limits'>,
): Promise<HTTPReply> {
  const { signal } = deadline;
  const reader = new BodyReader('reply', limits?.maxReplySize ?? MAX_MESSAGE_SIZE);
  let head: Omit<HTTPReply, 'bytes'> | undefined;
  try {
    // A redirect would turn the POST into a GET, or take the credentials in the envelope to another host.
    const init = { method: 'POST', headers, body: body as string, redirect: 'manual', signal } as const;
    const response = await deadline.wait(() => fetch(url, init));
    head = { status: response.status, headers: new Headers(response.headers as Headers) };
    return { ...head, bytes: await deadline.wait(() => reader.read(response, signal)) };
  } catch (cause) {
    throw deadline.failure(cause, head && { ...head, bytes: reader.start() });
  }
}

/** What a `SoapError` keeps of a reply. */
export function shown({ status, headers, bytes }: HTTPReply): { status: number; headers: Headers; body: string } {
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(charsetOf(headers.get('Content-Type') ?? ''));
  } catch {
    decoder = new TextDecoder();
  }
  // As a stream, it holds back a character that the cut has split.
  return { status, headers, body: decoder.decode(bytes.subarray(0, MAX_SHOWN_SIZE), { stream: true }) };
}

/** Reads the body of a request or a reply. It counts what arrives, since `Content-Length` may be absent or untrue. */
export class BodyReader {
  private chunks: Uint8Array[] = [];

  constructor(
    private readonly subject: 'request' | 'reply',
    private readonly maxSize: number,
  ) {}

  async read(message: Pick<Answer, 'body' | 'arrayBuffer'>, signal?: AbortSignal): Promise<Uint8Array> {
    let size = 0;
    for await (const chunk of chunksOf(message, signal)) {
      this.chunks.push(chunk);
      this.check((size += chunk.length));
    }
    const [first] = this.chunks;
    // A Node Buffer's `slice` would not copy.
    const isWhole = this.chunks.length === 1;
    const bytes = isWhole ? new Uint8Array(first.buffer, first.byteOffset, size) : concatenate(this.chunks);
    this.chunks = [];
    return bytes;
  }

  check(size: number): void {
    if (size <= this.maxSize) return;
    const limit = this.subject === 'reply' ? 'maxReplySize' : 'maxRequestSize';
    throw new LimitError(limit, `the ${this.subject} is longer than ${this.maxSize} bytes`);
  }

  /** The first bytes of a body that was not read to its end. */
  start(): Uint8Array {
    let room = MAX_SHOWN_SIZE;
    return concatenate(
      this.chunks.map((chunk) => chunk.subarray(0, Math.max(0, (room -= chunk.length) + chunk.length))),
    );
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

/** Node's `fetch` says only "fetch failed", and keeps the reason in `cause`. */
function explain(thrown: unknown): string {
  const { message = String(thrown), cause } = Object(thrown) as Partial<Error>;
  const inner = Object(cause) as { message?: string; code?: string };
  return [message, inner.message || inner.code].filter(Boolean).join(': ');
}
