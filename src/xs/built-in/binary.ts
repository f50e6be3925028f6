// Truth values and bytes.

import { contentEnd } from '../../keys/characters.js';
import { dataCodec } from '../../scalars/data/strategy.js';
import { isBytes } from '../../scalars/platform.js';
import { attempt, type Datatype } from '../datatype.js';
import { defineAtomic } from '../simple-type.js';

/** Section 3.2.16: the bits that the padding leaves over are zero. */
const BASE64_END = /^(?:[^=]{4}|[^=]{2}[AEIMQUYcgkosw048]=|[^=][AQgw]==)$/;

const compact = (text: string): string => text.replaceAll(' ', '');

function base64Objection(spaced: string): string | undefined {
  if (/[^A-Za-z0-9+/= ]/.test(spaced)) return 'it has a character that does not belong in base64';
  const text = compact(spaced);
  const isWhole =
    text.length % 4 === 0 && text.lastIndexOf('=', text.length - 3) < 0 && BASE64_END.test(text.slice(-4));
  return isWhole || text === '' ? undefined : 'it is cut short, or its "=" padding is wrong';
}

function base64Length(spaced: string): number {
  const text = compact(spaced);
  return (text.length / 4) * 3 - (text.endsWith('==') ? 2 : text.endsWith('=') ? 1 : 0);
}

/** Bytes in base64, whatever the `dataStrategy`. */
export const base64Binary = defineAtomic<Uint8Array>('base64Binary', Uint8Array, () => {
  const { description, decode, encode } = dataCodec('base64');
  const write: Datatype['write'] = (value, path, site) => (isBytes(value) ? encode(value, path, site) : undefined);
  const tryRead = attempt(decode);
  return {
    description,
    space: { name: 'base64Binary', identity: compact, length: base64Length, unit: 'byte' },
    whiteSpace: 'collapse',
    readsEmpty: true,
    objection: base64Objection,
    read: decode,
    write,
    readChecked(text, path, site): unknown {
      const end = contentEnd(text);
      return BASE64_END.test(text.slice(end - 4, end)) && !/\s/.test(text.slice(end - 4, end))
        ? tryRead(text, path, site)
        : undefined;
    },
    writeChecked: write,
    allowsBytes: () => true,
  };
});

/** Bytes in hex, whatever the `dataStrategy`. It is written in upper case. */
export const hexBinary = defineAtomic<Uint8Array>('hexBinary', Uint8Array, () => {
  const { description, decode, encode } = dataCodec('hex');
  const write: Datatype['write'] = (value, path, site) =>
    isBytes(value) ? encode(value, path, site).toUpperCase() : undefined;
  return {
    description,
    space: {
      name: 'hexBinary',
      identity: (text) => text.toUpperCase(),
      length: (text) => text.length / 2,
      unit: 'byte',
    },
    readsEmpty: true,
    objection: (text) =>
      text.length % 2 === 0 && !/[^\da-f]/i.test(text) ? undefined : 'it must be pairs of hex digits',
    read: decode,
    write,
    writeChecked: write,
  };
});

const isTrue = (text: string): boolean => text === 'true' || text === '1';

/** `true`, `false`, `1` or `0`. It is written as `booleanStrategy` says. */
export const boolean = defineAtomic<boolean>('boolean', Boolean, (source) => {
  const { description, encode } = source.codecOf(Boolean);
  const write: Datatype['write'] = (value, path, site) =>
    typeof value === 'boolean' ? encode(value, path, site) : undefined;
  return {
    description,
    space: { name: 'boolean', identity: (text) => `${isTrue(text)}` },
    objection: (text) => (isTrue(text) || text === 'false' || text === '0' ? undefined : 'it is true, false, 1 or 0'),
    read: isTrue,
    write,
    writeChecked: write,
  };
});
