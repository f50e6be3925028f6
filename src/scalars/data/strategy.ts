import { describe } from '../../describe.js';
import { ModelError } from '../../errors.js';
import type { CodingPath } from '../../keys/coding-path.js';
import { type Codec, type ScalarCoding, type Site, unreadable, unwritable } from '../codec.js';
import { customCodec, isScalarCoding } from '../custom.js';
import { asciiText, isBytes } from '../platform.js';
import { BASE64_DATA, readBase64, writeBase64 } from './base64.js';
import { HEX_DATA, readHex, writeHex } from './hex.js';

/** How bytes are written as text. The default is `'base64'`. */
export type DataStrategy = 'base64' | 'hex' | ScalarCoding<Uint8Array>;

const BINARY_DATA = 'binary data';

export function dataCodec(strategy: DataStrategy = 'base64'): Codec<Uint8Array> {
  if (strategy === 'base64') {
    const checkBytes = (bytes: Uint8Array): void => void requireBytes(bytes, BASE64_DATA);
    return { ...builtInCodec(BASE64_DATA, BASE64_DATA, readBase64, writeBase64), checkBytes };
  }
  if (strategy === 'hex') return builtInCodec('hex data', HEX_DATA, readHex, writeHex);
  if (isScalarCoding(strategy)) return userCodec(customCodec(strategy));
  throw new ModelError(`dataStrategy must be 'base64', 'hex' or { decode, encode }, found ${describe(strategy)}`);
}

function builtInCodec(
  expected: string,
  description: string,
  read: (text: string) => Uint8Array,
  write: (bytes: Uint8Array) => Uint8Array,
): Codec<Uint8Array> {
  return {
    expected,
    description,
    readsEmpty: true,
    keepsSpace: false,
    bounded: false,
    isPure: true,
    decode: read,
    encode(value: unknown): string {
      return asciiText(write(requireBytes(value, description)));
    },
  };
}

function userCodec(custom: Codec): Codec<Uint8Array> {
  return {
    ...custom,
    expected: BINARY_DATA,
    description: BINARY_DATA,
    decode(text: string, path: CodingPath, site: Site): Uint8Array {
      const value = custom.decode(text, path, site);
      if (!isBytes(value)) throw unreadable(BINARY_DATA, `the dataStrategy's decode returned ${describe(value)}`);
      return value;
    },
    encode(value: unknown, path: CodingPath, site: Site): string {
      return custom.encode(requireBytes(value, BINARY_DATA), path, site);
    },
  };
}

function requireBytes(value: unknown, description: string): Uint8Array {
  if (!isBytes(value)) throw unwritable(description, value, 'the value must be a Uint8Array');
  return value;
}
