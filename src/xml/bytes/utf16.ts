import { type Read, readingUpTo } from './reading.js';

export const readUtf16LE: Read = utf16('utf-16le', 1);
export const readUtf16BE: Read = utf16('utf-16be', 0);

/** `high` is the place of the high byte in a code unit, which alone tells a surrogate. */
function utf16(encoding: string, high: 0 | 1): Read {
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
    return lone ? { text, invalid: bytes.subarray(end, end + 2) } : readingUpTo(text, bytes, end);
  };
}
