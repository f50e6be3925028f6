import type { CodingPath } from '../keys/coding-path.js';
import type { Codec, Site } from './codec.js';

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
