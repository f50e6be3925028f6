import { encodingNamed } from './labels.js';

/** An encoding that documents can be written in. */
interface Charset {
  /** The name that IANA prefers, which every parser knows. */
  readonly name: string;
  /** Matches each code point that must be written as a character reference; undefined if there is none. */
  readonly unwritable: RegExp | undefined;
  /** The bytes of a whole document, in which nothing matches `unwritable`. */
  encode(text: string): Uint8Array;
}

const CHARSETS: readonly Charset[] = [
  { name: 'UTF-8', unwritable: undefined, encode: (text) => new TextEncoder().encode(text) },
  // Plain UTF-16 needs a byte-order mark (XML 1.0, 4.3.3); a name that gives the order forbids one (RFC 2781, 3.3).
  { name: 'UTF-16', unwritable: undefined, encode: (text) => twoBytesEach(`\ufeff${text}`, true) },
  { name: 'UTF-16LE', unwritable: undefined, encode: (text) => twoBytesEach(text, true) },
  { name: 'UTF-16BE', unwritable: undefined, encode: (text) => twoBytesEach(text, false) },
  // Most readers, ours too, take the bytes 0x80 to 0x9F for windows-1252.
  { name: 'ISO-8859-1', unwritable: /[\x80-\x9f\u{100}-\u{10ffff}]/gu, encode: oneByteEach },
  { name: 'US-ASCII', unwritable: /[\x80-\u{10ffff}]/gu, encode: oneByteEach },
];

/** The charset with this name or alias, if we can write it. */
export function charsetNamed(label: string): Charset | undefined {
  const name = encodingNamed(label)?.toUpperCase();
  return CHARSETS.find((charset) => charset.name === name);
}

function oneByteEach(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

function twoBytesEach(text: string, littleEndian: boolean): Uint8Array {
  const view = new DataView(new ArrayBuffer(text.length * 2));
  for (let at = 0; at < text.length; at++) view.setUint16(at * 2, text.charCodeAt(at), littleEndian);
  return new Uint8Array(view.buffer);
}
