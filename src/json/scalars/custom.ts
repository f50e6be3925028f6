// A user's scalar is its text. If that uses prefixes, they go with it, since JSON has nowhere else to declare them.

import { isPlainObject } from '../../model/plain-objects.js';
import { Mismatch, type ScalarCoding, scratchSite, type Site } from '../../scalars/codec.js';
import { customCodec } from '../../scalars/custom.js';
import { ownValue } from '../plain.js';
import type { PlainPath } from '../plain-path.js';
import type { PlainCodec } from './built-in.js';

export function asCustomText(coding: ScalarCoding<unknown>): PlainCodec {
  const codec = customCodec(coding);
  return {
    expected: codec.expected,
    write(value, place, { userInfo }) {
      const namespaces: Record<string, string> = {};
      const text = codec.encode(value, place.path, siteAt(place, namespaces, userInfo));
      return Object.keys(namespaces).length > 0 ? { text, namespaces } : text;
    },
    read(plain, place, { userInfo }) {
      const [text, namespaces] = isPlainObject(plain)
        ? [ownValue(plain, 'text'), ownValue(plain, 'namespaces')]
        : [plain, {}];
      if (typeof text !== 'string' || !isPlainObject(namespaces)) throw new Mismatch('in JSON it is a string');
      return codec.decode(text, place.path, siteAt(place, { ...namespaces }, userInfo));
    },
  };
}

/** It adds to `declared` the prefixes that it makes up. */
function siteAt({ namespaces: ofModel = {} }: PlainPath, declared: Record<string, unknown>, userInfo: unknown): Site {
  const { prefixFor } = scratchSite();
  return {
    userInfo,
    namespaceOf(prefix: string): string | undefined {
      const [uri] = prefix === '' ? [''] : [ownValue(declared, prefix) ?? ownValue(ofModel, prefix)].flat();
      return typeof uri === 'string' ? uri : undefined;
    },
    prefixFor(namespace: string): string {
      const prefix = prefixFor(namespace);
      if (prefix !== '') declared[prefix] = namespace;
      return prefix;
    },
  };
}
