import { describe } from '../../describe.js';
import { isSpace } from '../../keys/characters.js';
import { unreadable } from '../codec.js';

export const HEX_DATA = 'hex data such as 0FB7';

const DIGITS = '0123456789abcdef';
const NIBBLES = Int8Array.from({ length: 128 }, (_, code) => DIGITS.indexOf(String.fromCharCode(code).toLowerCase()));

export function readHex(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length >> 1);
  let size = 0;
  let high = -1;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    const nibble = code < 128 ? NIBBLES[code] : -1;
    if (nibble < 0) {
      if (!isSpace(code)) throw unreadable(HEX_DATA, `${describe(text[index])} at offset ${index} is not a hex digit`);
    } else if (high < 0) {
      high = nibble;
    } else {
      bytes[size++] = (high << 4) | nibble;
      high = -1;
    }
  }
  if (high >= 0) throw unreadable(HEX_DATA, 'it has an odd number of digits');
  return size === bytes.length ? bytes : bytes.slice(0, size);
}

/** Gives the text as ASCII bytes. */
export function writeHex(bytes: Uint8Array): Uint8Array {
  const codes = new Uint8Array(bytes.length * 2);
  for (let index = 0; index < bytes.length; index++) {
    codes[index * 2] = DIGITS.charCodeAt(bytes[index] >> 4);
    codes[index * 2 + 1] = DIGITS.charCodeAt(bytes[index] & 15);
  }
  return codes;
}
