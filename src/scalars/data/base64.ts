import { describe } from '../../describe.js';
import { isSpace } from '../../keys/characters.js';
import { unreadable } from '../codec.js';
import { asciiCodes } from '../platform.js';

export const BASE64_DATA = 'base64 data';

/** RFC 4648, section 4. */
const ALPHABET = Uint8Array.from('ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/', (character) =>
  character.charCodeAt(0),
);
const PAD = 0x3d;
const SEXTETS = Int8Array.from({ length: 128 }, (_, code) => ALPHABET.indexOf(code));

export function readBase64(text: string): Uint8Array {
  let end = text.length;
  let padding = 0;
  for (; end > 0; end--) {
    const code = text.charCodeAt(end - 1);
    if (code === PAD) padding++;
    else if (!isSpace(code)) break;
  }
  const bytes = new Uint8Array(Math.floor((end * 3) / 4));
  const codes = asciiCodes(text);
  let size = 0;
  let group = 0;
  let count = 0;
  for (let index = 0; index < end; index++) {
    // Most of the text is whole groups. A character that is not in the alphabet makes its group negative.
    for (; codes && count === 0 && index + 4 < end; index += 4) {
      const whole =
        (SEXTETS[codes[index]] << 18) |
        (SEXTETS[codes[index + 1]] << 12) |
        (SEXTETS[codes[index + 2]] << 6) |
        SEXTETS[codes[index + 3]];
      if (whole < 0) break;
      bytes[size++] = whole >> 16;
      bytes[size++] = whole >> 8;
      bytes[size++] = whole;
    }
    const code = text.charCodeAt(index);
    const sextet = code < 128 ? SEXTETS[code] : -1;
    if (sextet < 0) {
      if (isSpace(code)) continue;
      throw unreadable(BASE64_DATA, `${describe(text[index])} at offset ${index} does not belong in base64`);
    }
    group = (group << 6) | sextet;
    if (++count === 4) {
      bytes[size++] = group >> 16;
      bytes[size++] = group >> 8;
      bytes[size++] = group;
      group = count = 0;
    }
  }
  // xs:base64Binary requires the padding, and without it most truncated data would pass.
  if (count === 1 || padding !== (4 - count) % 4) {
    throw unreadable(BASE64_DATA, 'it is cut short, or its "=" padding is wrong');
  }
  if (count > 1) bytes[size++] = group >> (count * 6 - 8);
  if (count > 2) bytes[size++] = group >> 2;
  return size === bytes.length ? bytes : bytes.slice(0, size);
}

/** Gives the text as ASCII bytes. */
export function writeBase64(bytes: Uint8Array): Uint8Array {
  const length = bytes.length;
  const codes = new Uint8Array(Math.ceil(length / 3) * 4);
  for (let index = 0, size = 0; index < length; index += 3) {
    const second = index + 1 < length ? bytes[index + 1] : 0;
    const third = index + 2 < length ? bytes[index + 2] : 0;
    const group = (bytes[index] << 16) | (second << 8) | third;
    codes[size++] = ALPHABET[group >> 18];
    codes[size++] = ALPHABET[(group >> 12) & 63];
    codes[size++] = ALPHABET[(group >> 6) & 63];
    codes[size++] = ALPHABET[group & 63];
  }
  return codes.fill(PAD, codes.length - ((3 - (length % 3)) % 3));
}
