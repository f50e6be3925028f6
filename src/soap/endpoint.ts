// Where a client's requests go, and with which HTTP headers.

import { XMLError } from '../index.js';
import { ENVELOPE, type SoapVersion } from './envelope.js';
import type { CallOptions, ClientOptions } from './options.js';
import { type Port, portsOf, type Service } from './service.js';

export interface Endpoint {
  readonly url: string;
  readonly version: SoapVersion;
  /** Undefined if the service describes none. */
  readonly port: Port | undefined;
  /** `Authorization`, if the URL came with a user name. `fetch` refuses one there. */
  readonly headers: Readonly<Record<string, string>>;
}

type Choice = Pick<ClientOptions, 'url' | 'version' | 'port'>;

export function endpointOf(service: Service, options: Choice): Endpoint {
  const port = choosePort(service, options);
  const { version = port?.version ?? '1.1' } = options;
  const fallback = options.port === undefined ? portsOf(service).find(({ url }) => url)?.url : undefined;
  const given = options.url ?? (port?.url || fallback);
  if (given === undefined) throw new XMLError('the WSDL gives no address for this service: pass url');

  const url = parse(given);
  if (url?.protocol !== 'http:' && url?.protocol !== 'https:') {
    const subject = options.url === undefined ? "the WSDL's address" : 'url';
    throw new XMLError(`${subject} is not an http: or https: URL: pass one as url`);
  }
  if (!url.username && !url.password) return { url: url.href, version, port, headers: {} };
  // What is not ASCII in a URL is percent-encoded UTF-8, and `btoa` takes one character for each byte.
  const bytes = `${url.username}:${url.password}`.replace(/%([\da-f]{2})/gi, (_, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)),
  );
  url.username = url.password = '';
  return { url: url.href, version, port, headers: { Authorization: `Basic ${btoa(bytes)}` } };
}

/** The port that is named, or else of those that have the version, the one at `url` or the first. */
function choosePort(service: Service, { url, version, port: name }: Choice): Port | undefined {
  if (version !== undefined && (typeof version !== 'string' || !Object.hasOwn(ENVELOPE, version))) {
    throw new XMLError("version must be '1.1' or '1.2', as a string");
  }
  if (name === undefined) {
    const all = portsOf(service);
    const fitting = all.filter((port) => port.version === (version ?? port.version));
    return fitting.find((port) => url !== undefined && port.url === url.toString()) ?? fitting[0] ?? all[0];
  }
  const { ports = {} } = service;
  if (!Object.hasOwn(ports, name)) {
    const names = Object.keys(ports).join(', ');
    const remedy = names ? `there are ${names}` : 'this client knows none by name, so generate it again';
    throw new XMLError(`there is no port ${JSON.stringify(name)}: ${remedy}`);
  }
  if (version === undefined || version === ports[name].version) return ports[name];
  throw new XMLError(`the port ${name} speaks SOAP ${ports[name].version}, not ${version}: leave version out`);
}

/** The HTTP headers that say what a request is. */
export function contentHeaders(version: SoapVersion, contentType: string, action: string): Record<string, string> {
  // An action is a URI, but a WSDL may spell it with characters that a quoted string in a header can't hold.
  const quoted = `"${action.replace(/[^ -~]+|["\\]/g, encodeURIComponent)}"`;
  // Basic Profile R2744 and R2745: the action is there and quoted even if it is empty.
  if (version === '1.1') return { 'Content-Type': contentType, SOAPAction: quoted };
  // SOAP 1.2 Part 2, 6.5: the action is a parameter of the media type, and is never empty.
  return { 'Content-Type': `${contentType}${action && `; action=${quoted}`}` };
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
