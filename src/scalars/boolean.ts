import { describe } from '../describe.js';
import { ModelError } from '../errors.js';
import type { CodingPath } from '../keys/coding-path.js';
import { type Codec, type Site, unreadable, unwritable } from './codec.js';

/** How booleans are written: `true` and `false` by default, or `1` and `0`. Both are always read. */
export type BooleanStrategy = 'words' | 'digits';

const DESCRIPTION = 'true or false';

const ZERO = 0x30;
const ONE = 0x31;

const WORDS: ReadonlyMap<string, boolean> = new Map([
  ['true', true],
  ['false', false],
  ['yes', true],
  ['no', false],
  ['y', true],
  ['n', false],
]);

export const booleanCodec: Codec<boolean> = {
  expected: 'a boolean',
  description: DESCRIPTION,
  readsEmpty: false,
  keepsSpace: false,
  bounded: false,
  isPure: true,
  decode(text: string): boolean {
    // The four forms of xs:boolean come first, as they need neither a new string nor a hash.
    if (text.length === 1) {
      const code = text.charCodeAt(0);
      if (code === ZERO || code === ONE) return code === ONE;
    } else if (text.length === 4 ? text === 'true' : text === 'false') {
      return text.length === 4;
    }
    const value = WORDS.get(text.toLowerCase());
    if (value === undefined) throw unreadable(DESCRIPTION, 'a boolean is true, false, 1, 0, yes, no, y or n');
    return value;
  },
  encode(value: unknown): string {
    if (typeof value !== 'boolean') throw unwritable(DESCRIPTION, value);
    return value ? 'true' : 'false';
  },
};

const digitsCodec: Codec<boolean> = {
  ...booleanCodec,
  encode(value: unknown): string {
    if (typeof value !== 'boolean') throw unwritable(DESCRIPTION, value);
    return value ? '1' : '0';
  },
};

export function booleanCodecFor(strategy: BooleanStrategy = 'words'): Codec<boolean> {
  if (strategy === 'words') return booleanCodec;
  if (strategy === 'digits') return digitsCodec;
  throw new ModelError(`booleanStrategy must be 'words' or 'digits', found ${describe(strategy)}`);
}

/** `true` is an empty text. `false` is usually left out; where it can't be, as in a list, `boolean` writes it. */
export function flagCodec(boolean: Codec): Codec {
  return {
    ...boolean,
    readsEmpty: true,
    decode: (text: string, path: CodingPath, site: Site): unknown => text === '' || boolean.decode(text, path, site),
    encode: (value: unknown, path: CodingPath, site: Site): string =>
      value === true ? '' : boolean.encode(value, path, site),
  };
}
