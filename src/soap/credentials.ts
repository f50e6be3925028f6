// Keeps credentials out of messages, which end up in logs. A server's error may echo what it was sent.

import { DecodingError, EncodingError } from '../index.js';

const SENSITIVE = /auth(?!or(?!i[sz]))|cookie|credential|key$|pass(?!eng)|pwd|secret|session|sig$|signature|token/i;
const ENTITIES: Readonly<Record<string, string>> = { '&lt;': '<', '&gt;': '>', '&quot;': '"', '&amp;': '&' };
const HIDDEN = '***';

/** Anything shorter would match ordinary words. */
const MIN_LENGTH = 4;

/** Hides, in an error and its causes, each value that the request had under a name that suggests a credential. */
export function hideCredentials(
  thrown: unknown,
  { url, headers, envelope: body }: { url: string; headers: Record<string, string>; envelope: string },
): void {
  const named = [
    ...Object.entries(headers).flatMap(([name, value]) => partsOf(value).map((part) => [name, part])),
    ...new URL(url).searchParams,
    ...Array.from(url.matchAll(/[?&]([^=&]+)=([^&]+)/g), (match) => match.slice(1)),
    ...Array.from(body.matchAll(/<(?:[\w.-]+:)?([\w.-]+)[^<>]*>(?:<!\[CDATA\[)?([^<]+?)(?:]]>)?(?=<)/g), (match) =>
      match.slice(1),
    ),
    ...Array.from(body.matchAll(/\s([\w.-]+)="([^"<]+)"/g), (match) => match.slice(1)),
  ];
  const secrets = named
    .filter(([name, value]) => SENSITIVE.test(name) && value.trim().length >= MIN_LENGTH)
    .flatMap(([, value]) => [value, value.replace(/&\w+;/g, (entity) => ENTITIES[entity] ?? entity)])
    // A message quotes a value as JSON does, and only the start of a long one.
    .flatMap((value) => [value, JSON.stringify(value).slice(1, -1), value.slice(0, 80)])
    .sort((a, b) => b.length - a.length);
  rewrite(thrown, (message) => secrets.reduce((text, secret) => text.replaceAll(secret, HIDDEN), message));
}

/** Hides the value that an encoder refused, if it stands in a header or under a name that suggests a credential. */
export function hideRefusedValue(thrown: unknown): void {
  if (!(thrown instanceof EncodingError)) return;
  const { codingPath } = thrown;
  if (codingPath[0] !== 'soap:Header' && !SENSITIVE.test(String(codingPath.at(-1)))) return;
  // The error for markup that is not well-formed has an excerpt of it, in lines such as `  1 | <a>`.
  rewrite(thrown, (message) => message.replace(/\n +\d* \|.*/g, '').replace(/"(?:[^"\\]|\\.)*"/g, HIDDEN));
  if (thrown.found) maskDetails(thrown, { found: HIDDEN });
}

/** The value of an HTTP header, each word or cookie in it, and the password of Basic authentication. */
function partsOf(value: string): string[] {
  const [, scheme, token] = /^(?:(\w+) +)?(.*)$/s.exec(value)!;
  const isBasic =
    scheme?.toLowerCase() === 'basic' && /^([a-z\d+/]{4})*[a-z\d+/]{2}(==|[a-z\d+/][a-z\d+/=])$/i.test(token);
  const pair = isBasic ? new TextDecoder().decode(Uint8Array.from(atob(token), (byte) => byte.charCodeAt(0))) : '';
  return [token, ...token.split(/; */).map((part) => part.replace(/^[^=]*=/, '')), pair.replace(/^[^:]*:/, '')];
}

function rewrite(thrown: unknown, change: (message: string) => string): void {
  const seen = new Set<unknown>();
  for (let error = thrown; error instanceof Error && !seen.has(error); error = error.cause) {
    seen.add(error);
    const { message, stack } = error;
    if (error instanceof EncodingError || error instanceof DecodingError) {
      maskDetails(error, { problem: change(error.problem), found: change(error.found) });
    }
    const changed = change(message);
    if (changed === message) continue;
    replace(error, 'message', changed);
    replace(error, 'stack', stack?.split(message).join(changed));
  }
}

function maskDetails(error: EncodingError | DecodingError, details: { problem?: string; found: string }): void {
  const json = { ...error.toJSON(), ...details };
  for (const [property, value] of Object.entries({ ...details, toJSON: () => json })) replace(error, property, value);
}

function replace(error: Error, property: string, value: unknown): void {
  Reflect.defineProperty(error, property, { value, writable: true, configurable: true });
}
