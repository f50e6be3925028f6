import { hasEdgeSpace } from '../keys/characters.js';
import { type Codec, unreadable, unwritable } from './codec.js';

const DESCRIPTION = 'an absolute URL such as https://example.com/';

/** RFC 3986, 3.1. */
const SCHEME = /^[a-z][a-z\d+.-]*:/i;

export const urlCodec: Codec<URL> = {
  expected: 'a URL',
  description: DESCRIPTION,
  readsEmpty: false,
  keepsSpace: false,
  bounded: false,
  isPure: true,
  decode(text: string): URL {
    try {
      return new URL(text);
    } catch {
      throw unreadable(
        DESCRIPTION,
        SCHEME.test(text) ? '' : 'a URL must be absolute; use String as the type for a relative one',
      );
    }
  },
  encode(value: unknown): string {
    if (!isURL(value)) {
      throw unwritable(
        DESCRIPTION,
        value,
        typeof value === 'string' ? 'convert it with new URL(), or use String as the type' : '',
      );
    }
    const text = value.href;
    if (hasEdgeSpace(text)) throw unwritable(DESCRIPTION, text, 'the space at its end would be lost');
    return text;
  },
};

function isURL(value: unknown): value is URL {
  if (value instanceof URL) return true;
  return Object.prototype.toString.call(value) === '[object URL]' && typeof (value as URL).href === 'string';
}
