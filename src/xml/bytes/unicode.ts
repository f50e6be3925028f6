// Reads UTF-8, UTF-16 and ASCII. The readers of the other encodings give the same kind of result.

/** What some bytes mean in one encoding. */
export interface DecodedChunk {
  /** The text up to the first byte that could not be read. */
  readonly text: string;
  /** The bytes after the text, when no more input could make a character of them. */
  readonly invalid?: Uint8Array;
  /** The bytes after the text, when they begin a character. The caller passes them again, before the next chunk. */
  readonly unfinished?: Uint8Array;
}

/** Reads the next bytes of a document in one encoding. */
export type ChunkDecoder = (bytes: Uint8Array, final: boolean) => DecodedChunk;

/** The result for `bytes` whose whole characters stop at `end`. */
export function decodedUpTo(text: string, bytes: Uint8Array, end: number): DecodedChunk {
  return end === bytes.length ? { text } : { text, unfinished: bytes.subarray(end) };
}

// Never given `stream`, which would leave state between documents and turn off Node's fast path for good.
let decoder: TextDecoder | undefined;
let windows1252: string | undefined;

export function readUtf8(bytes: Uint8Array): DecodedChunk {
  const end = lastBoundary(bytes);
  try {
    return decodedUpTo(decode(bytes, 0, end), bytes, end);
  } catch {
    const stray = nextStray(bytes, 0);
    return { text: decode(bytes, 0, stray), invalid: bytes.subarray(stray, stray + fittingLength(bytes, stray)) };
  }
}

/** Reads each byte outside a valid sequence as windows-1252, which is what pasted text in a feed nearly always is. */
export function readMixedUtf8(bytes: Uint8Array, final: boolean): DecodedChunk {
  const end = final ? bytes.length : lastBoundary(bytes);
  try {
    return decodedUpTo(decode(bytes, 0, end), bytes, end);
  } catch {
    let text = '';
    for (let start = 0; start < end;) {
      const stray = Math.min(nextStray(bytes, start), end);
      if (stray > start) text += decode(bytes, start, stray);
      if (stray < end) text += fromWindows1252(bytes[stray]);
      start = stray + 1;
    }
    return decodedUpTo(text, bytes, end);
  }
}

export function readAscii(bytes: Uint8Array): DecodedChunk {
  let end = 0;
  while (end < bytes.length && bytes[end] < 0x80) end++;
  const text = decode(bytes, 0, end);
  return end === bytes.length ? { text } : { text, invalid: bytes.subarray(end, end + 1) };
}

function decode(bytes: Uint8Array, start: number, end: number): string {
  decoder ??= new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
  return decoder.decode(end - start === bytes.length ? bytes : bytes.subarray(start, end));
}

/** Where a last sequence starts that more input could complete; else the end. */
function lastBoundary(bytes: Uint8Array): number {
  for (let at = bytes.length - 1; at >= 0 && at >= bytes.length - 3 && bytes[at] >= 0x80; at--) {
    const present = bytes.length - at;
    if (sequenceLength(bytes[at]) > present && fittingLength(bytes, at) === present) return at;
  }
  return bytes.length;
}

/** The first byte from `start` on that is not part of a whole, valid sequence; else the end. */
function nextStray(bytes: Uint8Array, start: number): number {
  let at = start;
  while (at < bytes.length) {
    const length = sequenceLength(bytes[at]);
    if (fittingLength(bytes, at) !== length) break;
    at += length;
  }
  return at;
}

/** How many bytes `readMixedUtf8` makes one character of. */
export function mixedUtf8Width(bytes: Uint8Array, at: number): number {
  const length = sequenceLength(bytes[at]);
  return fittingLength(bytes, at) === length ? length : 1;
}

/** The length that a first byte announces, or 0 if no sequence starts so. */
function sequenceLength(lead: number): number {
  if (lead < 0x80) return 1;
  if (lead < 0xc2 || lead > 0xf4) return 0;
  return lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}

/** How many bytes at `start`, at least one, fit a sequence (Unicode 3.9, table 3-7). */
function fittingLength(bytes: Uint8Array, start: number): number {
  const lead = bytes[start];
  const limit = Math.min(sequenceLength(lead), bytes.length - start);
  // The second byte's range rules out overlong forms, surrogates and code points past U+10FFFF.
  let low = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  let high = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  let length = 1;
  while (length < limit && bytes[start + length] >= low && bytes[start + length] <= high) {
    length++;
    low = 0x80;
    high = 0xbf;
  }
  return length;
}

function fromWindows1252(byte: number): string {
  // Without `stream`, Node 20 reads windows-1252 as ISO-8859-1.
  windows1252 ??= new TextDecoder('windows-1252').decode(
    Uint8Array.from({ length: 256 }, (_, index) => index),
    { stream: true },
  );
  return windows1252[byte];
}

export const readUtf16LE: ChunkDecoder = utf16('utf-16le', 1);
export const readUtf16BE: ChunkDecoder = utf16('utf-16be', 0);

/** `high` is the place of the high byte in a code unit, which alone tells a surrogate. */
function utf16(encoding: string, high: 0 | 1): ChunkDecoder {
  let decoder: TextDecoder | undefined;
  const isLead = (bytes: Uint8Array, at: number): boolean => (bytes[at + high] & 0xfc) === 0xd8;
  const isTrail = (bytes: Uint8Array, at: number): boolean => (bytes[at + high] & 0xfc) === 0xdc;

  return (bytes) => {
    const units = bytes.length - (bytes.length % 2);
    let end = 0;
    let lone = false;
    while (end < units && !lone) {
      if (isLead(bytes, end)) {
        if (end + 2 === units) break;
        if (isTrail(bytes, end + 2)) end += 4;
        else lone = true;
      } else if (isTrail(bytes, end)) {
        lone = true;
      } else {
        end += 2;
      }
    }
    decoder ??= new TextDecoder(encoding, { ignoreBOM: true });
    const text = decoder.decode(bytes.subarray(0, end));
    return lone ? { text, invalid: bytes.subarray(end, end + 2) } : decodedUpTo(text, bytes, end);
  };
}
