// Reads and writes multipart/related bodies: RFC 2046, 5.1, and RFC 2387. The parsers that run in a browser are made
// for forms, and lose what SOAP servers send: a folded header, a part with no headers, lines that end in LF alone.

import { clip, describe } from '../../describe.js';
import { LimitError, XMLError } from '../../errors.js';
import { readBase64 } from '../../scalars/data/base64.js';

/** A MIME part beside the envelope. */
export interface Attachment {
  /** Its `Content-ID`, without the angle brackets. A message refers to it as `cid:` and this. */
  readonly id: string;
  /** Its `Content-Type`, such as `image/png`. */
  readonly type: string;
  readonly bytes: Uint8Array;
}

export const OCTETS = 'application/octet-stream';

const [TAB, LF, CR, SPACE, DASH] = [0x09, 0x0a, 0x0d, 0x20, 0x2d];
const MAX_HEADER_SIZE = 64 * 1024;

/** A parameter of a media type, such as its `charset`. */
export function parameterOf(type: string, name: string): string | undefined {
  for (const [, key, quoted, bare] of type.matchAll(/;\s*([^\s;=]+)\s*=\s*(?:"((?:[^"\\]|\\.)*)"|([^\s;]*))/g)) {
    if (key.toLowerCase() === name) return quoted?.replace(/\\(.)/g, '$1') ?? bare;
  }
  return undefined;
}

/** The charset of a media type. Servers put it in single quotes too, and proxies join two headers with a comma. */
export function charsetOf(type: string): string | undefined {
  return /[^\s',]+/.exec(parameterOf(type, 'charset') ?? '')?.[0];
}

/** The parts of a body, with the envelope's first. A body that is not multipart is its one part. */
export function readParts(bytes: Uint8Array, type: string, maxAttachments: number): Attachment[] {
  if (!/^\s*multipart\//i.test(type)) return [{ id: '', type, bytes }];
  const boundary = parameterOf(type, 'boundary');
  if (!boundary) throw new XMLError('the body is multipart, but its Content-Type names no boundary');
  const parts: Attachment[] = [];
  for (const part of split(bytes, boundary)) {
    if (parts.length > maxAttachments) {
      throw new LimitError('maxAttachments', `more than ${maxAttachments} attachments`);
    }
    parts.push(readPart(part));
  }
  if (parts.length === 0) throw new XMLError('the multipart body has no parts');
  const start = parameterOf(type, 'start');
  const root = start ? parts.find(({ id }) => id === bareId(start)) : parts[0];
  if (!root) throw new XMLError(`the multipart body lacks the part ${describe(start)}, which should be its envelope`);
  return [root, ...parts.filter((part) => part !== root)];
}

/** The bytes between each two boundary lines. */
function* split(bytes: Uint8Array, boundary: string): Generator<Uint8Array> {
  const delimiter = new TextEncoder().encode(`\n--${boundary}`);
  let start: number | undefined;
  let usesCR = true;
  for (const at of occurrences(bytes, delimiter)) {
    let end = at + delimiter.length;
    const isLast = bytes[end] === DASH && bytes[end + 1] === DASH;
    if (isLast) end += 2;
    while (bytes[end] === SPACE || bytes[end] === TAB) end++;
    // Content may have a line that only starts like the boundary.
    if (end < bytes.length && bytes[end] !== CR && bytes[end] !== LF) continue;
    if (start === undefined) usesCR = bytes[end] === CR;
    else yield bytes.subarray(start, Math.max(start, usesCR && bytes[at - 1] === CR ? at - 1 : at));
    if (isLast) return;
    start = end + (bytes[end] === CR ? 2 : 1);
  }
  const problem = start === undefined ? 'never has its boundary' : 'is cut short: it lacks the closing boundary';
  throw new XMLError(`the multipart body ${problem} ${describe(boundary)}`);
}

/** Horspool's search. The body's first line has no line end before it, so a match there is at -1. */
function* occurrences(bytes: Uint8Array, needle: Uint8Array): Generator<number> {
  const last = needle.length - 1;
  const skips = new Int32Array(256).fill(needle.length);
  for (let index = 0; index < last; index++) skips[needle[index]] = last - index;
  for (let at = -1; at + last < bytes.length; at += at < 0 ? 1 : skips[bytes[at + last]]) {
    let index = at < 0 ? 1 : 0;
    while (index <= last && bytes[at + index] === needle[index]) index++;
    if (index > last) yield at;
  }
}

function readPart(part: Uint8Array): Attachment {
  let end = 0;
  while (end < part.length && part[end] !== LF && !(part[end] === CR && part[end + 1] === LF)) {
    end = part.indexOf(LF, end) + 1 || part.length;
    if (end > MAX_HEADER_SIZE) throw new XMLError('a part of the multipart body has no end to its headers');
  }
  const lines = new TextDecoder().decode(part.subarray(0, end)).replace(/\r?\n(?=[ \t])/g, '');
  const header = (name: string): string | undefined => new RegExp(`^${name}[ \t]*:(.*)$`, 'im').exec(lines)?.[1].trim();
  const content = part.subarray(end + (part[end] === CR ? 2 : 1));
  return {
    id: bareId(header('Content-ID') ?? ''),
    type: header('Content-Type') ?? OCTETS,
    bytes: decodeTransfer(content, header('Content-Transfer-Encoding')?.toLowerCase() || 'binary'),
  };
}

function decodeTransfer(content: Uint8Array, encoding: string): Uint8Array {
  if (['binary', '8bit', '7bit'].includes(encoding)) {
    // A view saves the copy of a large part. A small one must not keep the whole body in memory.
    return content.length * 2 > content.buffer.byteLength ? content : content.slice();
  }
  const text = new TextDecoder().decode(content);
  if (encoding === 'quoted-printable') {
    const latin1 = text.replace(/=(?:([\da-f]{2})|[ \t]*\r?\n)/gi, (_, hex?: string) =>
      hex ? String.fromCharCode(parseInt(hex, 16)) : '',
    );
    if (!/[^\0-\x7f]/.test(text)) return Uint8Array.from(latin1, (character) => character.charCodeAt(0));
  } else if (encoding === 'base64') {
    try {
      return readBase64(text);
    } catch {
      // It is reported below.
    }
  }
  throw new XMLError(`a part of the multipart body can't be read in its transfer encoding, ${clip(encoding)}`);
}

export function bareId(id: string): string {
  return id.trim().replace(/^<(.*)>$/s, '$1');
}

/** The pieces of the body that has these parts, with no copy of their bytes. `boundary` must be random, so that no content has it. */
export function writeParts(parts: readonly Attachment[], boundary: string): Uint8Array[] {
  const text = new TextEncoder();
  const pieces = parts.flatMap(({ id, type, bytes }) => {
    const headers = `Content-Type: ${type}\r\nContent-Transfer-Encoding: binary\r\nContent-ID: <${id}>\r\n`;
    return [text.encode(`--${boundary}\r\n${headers}\r\n`), bytes, text.encode('\r\n')];
  });
  return [...pieces, text.encode(`--${boundary}--\r\n`)];
}
