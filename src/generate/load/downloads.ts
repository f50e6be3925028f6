// Fetches files over HTTP, within limits.

import { Unreadable } from '../report.js';

const MEGABYTE = 1_000_000;
const LIMITS = { seconds: 30, redirects: 10, files: 1000, fileSize: 50 * MEGABYTE, totalSize: 200 * MEGABYTE };
const REDIRECTS = [301, 302, 303, 307, 308];

export interface Download {
  /** Where the redirects ended. */
  readonly url: URL;
  readonly chunks: readonly Uint8Array[];
  readonly charset: string | undefined;
}

export const isRemote = (url: URL): boolean => url.protocol === 'http:' || url.protocol === 'https:';

/** The downloads of one run, which share its limits. */
export class Downloads {
  private files = 0;
  private totalSize = 0;
  /** By origin. `fetch` refuses a password in a URL, and what a WSDL imports needs the same one. */
  private readonly authorizations = new Map<string, string>();

  async get(url: URL): Promise<Download> {
    if (++this.files > LIMITS.files) throw new Unreadable(`at most ${LIMITS.files} files are fetched`);
    const signal = AbortSignal.timeout(LIMITS.seconds * 1000);
    try {
      return await this.follow(url, signal);
    } catch (cause) {
      if (cause instanceof Unreadable) throw cause;
      throw new Unreadable(signal.aborted ? `it did not arrive in ${LIMITS.seconds} s` : reasonOf(cause), { cause });
    }
  }

  private async follow(first: URL, signal: AbortSignal): Promise<Download> {
    let url = first;
    for (let redirects = 0; redirects <= LIMITS.redirects; redirects++) {
      url = this.withoutCredentials(url);
      const authorization = this.authorizations.get(url.origin);
      const headers = { accept: 'application/xml, text/xml, */*;q=0.5', ...(authorization && { authorization }) };
      const response = await fetch(url, { headers, redirect: 'manual', signal });
      if (response.ok) return { url, chunks: await this.read(response), charset: charsetOf(response) };

      await response.body?.cancel();
      if (response.type === 'opaqueredirect') throw new Unreadable('it redirects, and a browser does not say where to');
      const location = REDIRECTS.includes(response.status) && response.headers.get('location');
      if (!location) throw new Unreadable(`the server answered ${response.status} ${response.statusText}`.trimEnd());
      url = new URL(location, url);
      if (!isRemote(url)) throw new Unreadable(`it redirects to ${url.href}, and only HTTP and HTTPS are followed`);
    }
    throw new Unreadable(`it redirects more than ${LIMITS.redirects} times`);
  }

  private withoutCredentials(url: URL): URL {
    if (!url.username && !url.password) return url;
    const bytes = `${url.username}:${url.password}`.replace(/%([\da-f]{2})/gi, (_, hex: string) =>
      String.fromCharCode(parseInt(hex, 16)),
    );
    this.authorizations.set(url.origin, `Basic ${btoa(bytes)}`);
    return Object.assign(new URL(url), { username: '', password: '' });
  }

  /** Counts what arrives, since Content-Length may be absent, or be that of compressed bytes. */
  private async read({ body }: Response): Promise<Uint8Array[]> {
    const chunks: Uint8Array[] = [];
    let size = 0;
    for await (const chunk of (body ?? []) as unknown as AsyncIterable<Uint8Array>) {
      chunks.push(chunk);
      size += chunk.length;
      this.totalSize += chunk.length;
      if (size > LIMITS.fileSize) throw new Unreadable(`it is larger than ${LIMITS.fileSize / MEGABYTE} MB`);
      if (this.totalSize > LIMITS.totalSize) {
        throw new Unreadable(`at most ${LIMITS.totalSize / MEGABYTE} MB are fetched in all`);
      }
    }
    return chunks;
  }
}

function charsetOf(response: Response): string | undefined {
  return /;\s*charset\s*=\s*"?([^\s";]+)/i.exec(response.headers.get('content-type') ?? '')?.[1];
}

/** `fetch` says only "fetch failed", and keeps the reason in `cause`. */
function reasonOf(thrown: unknown): string {
  const { message, cause, code } = thrown as Error & { code?: string };
  return cause instanceof Error ? reasonOf(cause) : message || code || 'the connection failed';
}
