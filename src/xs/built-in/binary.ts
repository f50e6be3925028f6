import { dataCodec } from '../../scalars/data/strategy.js';
import { isBytes } from '../../scalars/platform.js';
import { define } from '../simple-type.js';
import { atomic } from './atomic.js';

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
export const base64Binary = define<Uint8Array>([Uint8Array], () => {
  const codec = dataCodec('base64');
  return atomic('base64Binary', {
    space: { name: 'base64Binary', identity: compact, length: base64Length, unit: 'byte' },
    description: codec.description,
    readsEmpty: true,
    objection: base64Objection,
    read: codec.decode,
    write: (value, path, site) => (isBytes(value) ? codec.encode(value, path, site) : undefined),
  });
});

/** Bytes in hex, whatever the `dataStrategy`. It is written in upper case. */
export const hexBinary = define<Uint8Array>([Uint8Array], () => {
  const codec = dataCodec('hex');
  return atomic('hexBinary', {
    space: {
      name: 'hexBinary',
      identity: (text) => text.toUpperCase(),
      length: (text) => text.length / 2,
      unit: 'byte',
    },
    description: codec.description,
    readsEmpty: true,
    objection: (text) =>
      text.length % 2 === 0 && !/[^\da-f]/i.test(text) ? undefined : 'it must be pairs of hex digits',
    read: codec.decode,
    write: (value, path, site) => (isBytes(value) ? codec.encode(value, path, site).toUpperCase() : undefined),
  });
});
