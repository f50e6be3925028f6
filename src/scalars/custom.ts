import { describe } from '../describe.js';
import type { CodingPath } from '../keys/coding-path.js';
import { type Codec, type CodingContext, Mismatch, type ScalarCoding, type Site } from './codec.js';

export function customCodec<T>(coding: ScalarCoding<T>): Codec<T> {
  return {
    expected: 'a custom scalar',
    readsEmpty: true,
    keepsSpace: true,
    bounded: false,
    isPure: false,
    decode(text: string, path: CodingPath, site: Site): T {
      return coding.decode(text, contextOf(path, site));
    },
    encode(value: unknown, path: CodingPath, site: Site): string {
      const text: unknown = coding.encode(value as T, contextOf(path, site));
      if (typeof text !== 'string') throw new Mismatch(`encode must return a string, but returned ${describe(text)}`);
      return text;
    },
  };
}

function contextOf(path: CodingPath, site: Site): CodingContext {
  return {
    codingPath: path.keys,
    userInfo: site.userInfo,
    namespaceOf: (prefix) => site.namespaceOf(prefix),
    prefixFor: (namespace) => site.prefixFor(namespace),
  };
}

export function isScalarCoding(value: unknown): value is ScalarCoding<unknown> {
  const coding = value as Partial<ScalarCoding<unknown>> | null | undefined;
  return typeof coding?.decode === 'function' && typeof coding.encode === 'function';
}
