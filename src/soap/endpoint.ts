// Where a client's requests go, and with which HTTP headers.

import { XMLError } from '../index.js';
import type { CallOptions, ClientOptions } from './options.js';
import type { Service } from './service.js';
import { ENVELOPE, type SoapVersion } from './versions.js';

export interface Endpoint {
  readonly url: string;
  readonly version: SoapVersion;
  /** `Authorization`, if the URL came with a user name. `fetch` refuses one there. */
  readonly headers: Readonly<Record<string, string>>;
}

export function endpointOf({ urls = {} }: Service, options: Pick<ClientOptions, 'url' | 'version'>): Endpoint {
  const offered = Object.keys(urls) as SoapVersion[];
  const version =
    options.version ?? offered.find((one) => urls[one] === options.url?.toString()) ?? offered[0] ?? '1.1';
  if (typeof version !== 'string' || !Object.hasOwn(ENVELOPE, version)) {
    throw new XMLError("version must be '1.1' or '1.2', as a string");
  }
  const given = options.url ?? (urls[version] || Object.values(urls).find(Boolean));
  if (given === undefined) throw new XMLError('the WSDL gives no address for this service: pass url');

  const url = parse(given);
  if (url?.protocol !== 'http:' && url?.protocol !== 'https:') {
    const subject = options.url === undefined ? "the WSDL's address" : 'url';
    throw new XMLError(`${subject} is not an http: or https: URL: pass one as url`);
  }
  if (!url.username && !url.password) return { url: url.href, version, headers: {} };
  // What is not ASCII in a URL is percent-encoded UTF-8, and `btoa` takes one character for each byte.
  const bytes = `${url.username}:${url.password}`.replace(/%([\da-f]{2})/gi, (_, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)),
  );
  url.username = url.password = '';
  return { url: url.href, version, headers: { Authorization: `Basic ${btoa(bytes)}` } };
}

/** In a browser, a URL may be relative to the page. */
function parse(url: string | URL): URL | undefined {
  try {
    return new URL(url, globalThis.location?.href);
  } catch {
    return undefined;
  }
}

/** A later header replaces an earlier one of its name. Names keep their case, which some servers depend on. */
export function mergeHeaders(...sources: readonly CallOptions['headers'][]): Record<string, string> {
  const merged = new Map<string, [string, string]>();
  for (const source of sources) {
    const entries = Symbol.iterator in Object(source) ? (source as Iterable<string[]>) : Object.entries(source ?? {});
    for (const [name, value] of entries) {
      checkHeader(name, value);
      merged.set(name.toLowerCase(), [name, String(value)]);
    }
  }
  return Object.fromEntries(merged.values());
}

/** The platform's own error would quote the value, which may be a credential. */
function checkHeader(name: string, value: unknown): void {
  if (!/^[\w!#$%&'*+.^`|~-]+$/.test(name)) throw new XMLError('a name in headers is not one that HTTP allows');
  if (value === undefined || typeof value === 'object' || /[^\t -~\x80-\xff]/.test(String(value))) {
    throw new XMLError(`the HTTP header ${name} needs one line of Latin-1 text: a SOAP header goes in soapHeaders`);
  }
}
