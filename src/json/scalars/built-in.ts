import { LimitError } from '../../errors.js';
import { booleanCodec } from '../../scalars/boolean.js';
import { type Codec, Mismatch, NOWHERE } from '../../scalars/codec.js';
import { dataCodec } from '../../scalars/data/strategy.js';
import { dateCodec } from '../../scalars/date/strategy.js';
import { enumCodec } from '../../scalars/enum.js';
import { bigIntCodec, intCodec } from '../../scalars/integer.js';
import { numberCodec } from '../../scalars/number.js';
import { stringCodec } from '../../scalars/string.js';
import { urlCodec } from '../../scalars/url.js';
import type { Plain } from '../plain.js';
import type { PlainPath } from '../plain-path.js';

type PlainScalar = string | number | boolean;

/** The numbers that JSON has no literal for, or that `JSON.stringify` loses. */
const SPELLED: ReadonlyMap<unknown, number> = new Map([
  ['Infinity', Infinity],
  ['-Infinity', -Infinity],
  ['NaN', NaN],
  ['-0', -0],
]);

const isoCodec = asText(dateCodec());

export const BUILT_IN = {
  string: asText(stringCodec),
  bigint: asText(bigIntCodec),
  data: asText(dataCodec()),
  url: asText(urlCodec),
  boolean: asItself(booleanCodec),
  flag: asItself(booleanCodec),
  number: asItself(numberCodec()),
  int: asItself(intCodec),
  date: {
    ...isoCodec,
    write(value, place, settings) {
      isoCodec.write(value, place, settings);
      // Unlike xs:dateTime, this form is read by `new Date()` in every year.
      return Date.prototype.toISOString.call(value);
    },
  },
} satisfies Record<string, PlainCodec>;

function asText(codec: Codec): PlainCodec {
  return {
    expected: codec.expected,
    write: (value, { path }) => codec.encode(value, path, NOWHERE),
    read(plain, { path, label }, { maxScalarLength }) {
      if (typeof plain !== 'string') throw new Mismatch(codec === stringCodec ? '' : 'in JSON it is a string');
      if (plain === '' && !codec.readsEmpty) throw new Mismatch();
      if (codec.bounded && plain.length > maxScalarLength) {
        throw new LimitError('maxScalarLength', `${label} is longer than ${maxScalarLength} characters`);
      }
      return codec.decode(plain, path, NOWHERE);
    },
  };
}

/** For what JSON has a literal for. The XML codec only checks the value. */
function asItself(codec: Codec): PlainCodec {
  return {
    expected: codec.expected,
    write(value, { path }) {
      codec.encode(value, path, NOWHERE);
      return spell(value as PlainScalar);
    },
    read(plain, { path }) {
      const value = SPELLED.get(plain) ?? plain;
      codec.encode(value, path, NOWHERE);
      return value;
    },
  };
}

export function asMember(members: readonly (string | number)[], isOpen: boolean): PlainCodec {
  const byPlain = new Map<unknown, string | number>(members.map((member) => [spell(member), member]));
  return {
    expected: enumCodec(members, isOpen).expected,
    write(value: unknown): PlainScalar {
      if (members.includes(value as string) || (isOpen && typeof value === 'string')) return spell(value as string);
      throw new Mismatch();
    },
    read(plain: unknown): unknown {
      const member = byPlain.get(plain) ?? (plain === '-0' ? byPlain.get(0) : undefined);
      if (member !== undefined || (isOpen && typeof plain === 'string')) return member ?? plain;
      throw new Mismatch('', { code: 'enumeration' });
    },
  };
}

function spell(value: PlainScalar): PlainScalar {
  if (Object.is(value, -0)) return '-0';
  return typeof value === 'number' && !Number.isFinite(value) ? String(value) : value;
}

/** One scalar's two directions. Both throw a `Mismatch` for what they refuse. Anything else came from user code. */
export interface PlainCodec extends Pick<Codec, 'expected'> {
  write(value: unknown, place: PlainPath, settings: ScalarSettings): Plain;
  read(plain: unknown, place: PlainPath, settings: ScalarSettings): unknown;
}

export interface ScalarSettings {
  readonly userInfo: unknown;
  readonly maxScalarLength: number;
}
