import { describe } from '../describe.js';
import type { CodingPath } from '../keys/coding-path.js';
import { type Codec, Mismatch, type ScalarCoding, type Site } from './codec.js';

export function customCodec<T>(coding: ScalarCoding<T>): Codec<T> {
  return {
    expected: 'a custom scalar',
    readsEmpty: true,
    keepsSpace: true,
    bounded: false,
    isPure: false,
    decode(text: string, path: CodingPath, site: Site): T {
      return coding.decode(text, { codingPath: path.keys, userInfo: site.userInfo });
    },
    encode(value: unknown, path: CodingPath, site: Site): string {
      const text: unknown = coding.encode(value as T, { codingPath: path.keys, userInfo: site.userInfo });
      if (typeof text !== 'string') throw new Mismatch(`encode must return a string, but returned ${describe(text)}`);
      return text;
    },
  };
}

export function isScalarCoding(value: unknown): value is ScalarCoding<unknown> {
  const coding = value as Partial<ScalarCoding<unknown>> | null | undefined;
  return typeof coding?.decode === 'function' && typeof coding.encode === 'function';
}
