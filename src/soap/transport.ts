// One HTTP exchange, bounded in time and size.

import { BodyReader, concatenate, MAX_MESSAGE_SIZE, sizeOf, streamOf } from './body.js';
import { SoapError } from './errors.js';
import { charsetOf } from './message/mime.js';
import type { ClientOptions, Post } from './options.js';

/** `setTimeout` fires at once beyond this. */
const MAX_DELAY = 2 ** 31 - 1;
const MAX_SHOWN_SIZE = 64 * 1024;
const MIN_STREAMED_SIZE = 4 * 1024 * 1024;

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
  readonly body: string | readonly Uint8Array[];
}

export interface HTTPReply {
  readonly status: number;
  readonly headers: Headers;
  readonly bytes: Uint8Array;
}

export async function post(
  request: HTTPRequest,
  deadline: Deadline,
  { fetch, limits }: Pick<ClientOptions, 'fetch' | 'limits'>,
): Promise<HTTPReply> {
  const { signal } = deadline;
  const reader = new BodyReader('reply', limits?.maxReplySize ?? MAX_MESSAGE_SIZE);
  let head: Omit<HTTPReply, 'bytes'> | undefined;
  try {
    // A redirect would turn the POST into a GET, or take the credentials in the envelope to another host.
    const init = { method: 'POST', ...contentOf(request, !fetch), redirect: 'manual', signal } as Post;
    const response = await deadline.wait(() => (fetch ?? globalThis.fetch)(request.url, init));
    const headers = new Headers(response.headers as Headers);
    head = { status: response.status, headers };
    return { ...head, bytes: await deadline.wait(() => reader.read(response, headers, signal)) };
  } catch (cause) {
    throw deadline.failure(cause, head && { ...head, bytes: reader.bytes });
  }
}

/**
 * Node's `fetch` makes two more copies of an array, so it gets a large body as a stream. A browser can't send a stream
 * over HTTP/1.1, and the user's own `fetch` may want to read the body twice.
 */
function contentOf({ headers, body }: HTTPRequest, isBuiltInFetch: boolean): object {
  if (typeof body === 'string') return { headers, body };
  const size = sizeOf(body);
  const isNode = 'process' in globalThis && !('location' in globalThis);
  if (!isBuiltInFetch || !isNode || size < MIN_STREAMED_SIZE) return { headers, body: concatenate(body) };
  return { headers: { ...headers, 'Content-Length': String(size) }, body: streamOf(body), duplex: 'half' };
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

/** Node's `fetch` says only "fetch failed", and keeps the reason in `cause`. */
function explain(thrown: unknown): string {
  const { message = String(thrown), cause } = Object(thrown) as Partial<Error>;
  const inner = Object(cause) as { message?: string; code?: string };
  return [message, inner.message || inner.code].filter(Boolean).join(': ');
}
