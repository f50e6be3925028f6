import { describe } from '../describe.js';
import type { CodingKey } from '../errors.js';
import type { CodingPath } from '../keys/coding-path.js';
import { type Codec, type CodingContext, type ScalarCoding, type Site, unwritable } from './codec.js';

const DESCRIPTION = 'a valid value';

/** The functions are getters, so that a user can destructure them, and still copy or compare the context as data. */
class SiteContext implements CodingContext {
  readonly codingPath: readonly CodingKey[];
  readonly userInfo: unknown;
  readonly #site: Site;

  constructor(path: CodingPath, site: Site) {
    this.codingPath = path.keys;
    this.userInfo = site.userInfo;
    this.#site = site;
  }

  get namespaceOf(): Site['namespaceOf'] {
    return (prefix) => this.#site.namespaceOf(prefix);
  }

  get prefixFor(): Site['prefixFor'] {
    return (namespace) => this.#site.prefixFor(namespace);
  }
}

export function customCodec<T>(coding: ScalarCoding<T>): Codec<T> {
  return {
    expected: 'a custom scalar',
    description: DESCRIPTION,
    readsEmpty: true,
    keepsSpace: true,
    bounded: false,
    isPure: false,
    decode(text: string, path: CodingPath, site: Site): T {
      return coding.decode(text, new SiteContext(path, site));
    },
    encode(value: unknown, path: CodingPath, site: Site): string {
      const text: unknown = coding.encode(value as T, new SiteContext(path, site));
      if (typeof text !== 'string') {
        throw unwritable(DESCRIPTION, text, `encode must return a string, but returned ${describe(text)}`);
      }
      return text;
    },
  };
}

export function isScalarCoding(value: unknown): value is ScalarCoding<unknown> {
  const coding = value as Partial<ScalarCoding<unknown>> | null | undefined;
  return typeof coding?.decode === 'function' && typeof coding.encode === 'function';
}
