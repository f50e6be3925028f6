// Each scalar's two directions. The XML strategies have no say here: a type has one JSON form.

import type { CodingPath } from '../keys/coding-path.js';
import type { ScalarType } from '../model/resolve.js';
import { standaloneCodec } from '../plan/root-context.js';
import { booleanCodec } from '../scalars/boolean.js';
import { type Codec, Mismatch, NOWHERE } from '../scalars/codec.js';
import { customCodec } from '../scalars/custom.js';
import { dataCodec } from '../scalars/data/strategy.js';
import { dateCodec } from '../scalars/date/strategy.js';
import { enumCodec } from '../scalars/enum.js';
import { bigIntCodec, intCodec } from '../scalars/integer.js';
import { numberCodec } from '../scalars/number.js';
import { stringCodec } from '../scalars/string.js';
import { urlCodec } from '../scalars/url.js';

type PlainScalar = string | number | boolean;

/** Both directions throw a `Mismatch` for what they refuse. Anything else came from user code. */
interface PlainCodec extends Pick<Codec, 'expected' | 'bounded'> {
  write(value: unknown, path: CodingPath, userInfo: unknown): PlainScalar;
  read(plain: unknown, path: CodingPath, userInfo: unknown): unknown;
}

/** The numbers that JSON has no literal for, or that `JSON.stringify` loses. */
const SPELLED: ReadonlyMap<unknown, number> = new Map([
  ['Infinity', Infinity],
  ['-Infinity', -Infinity],
  ['NaN', NaN],
  ['-0', -0],
]);

const isoCodec = asText(dateCodec());

const BUILT_IN = {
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
    write(value: unknown, path: CodingPath): string {
      isoCodec.write(value, path, undefined);
      // Unlike xs:dateTime, this form is read by `new Date()` in every year.
      return Date.prototype.toISOString.call(value);
    },
  },
} satisfies Record<string, PlainCodec>;

const described = new WeakMap<ScalarType, PlainCodec>();

export function plainCodec(type: ScalarType): PlainCodec {
  if (type.xmlType === 'simple') return asText(standaloneCodec(type));
  if (type.xmlType !== 'enum' && type.xmlType !== 'scalar') return BUILT_IN[type.xmlType];
  let codec = described.get(type);
  if (!codec) {
    codec = type.xmlType === 'enum' ? asMember(type.values, type.open) : asText(customCodec(type.coding));
    described.set(type, codec);
  }
  return codec;
}

function asText(codec: Codec): PlainCodec {
  return {
    expected: codec.expected,
    bounded: codec.bounded,
    write: (value, path, userInfo) => codec.encode(value, path, { ...NOWHERE, userInfo }),
    read(plain: unknown, path: CodingPath, userInfo: unknown): unknown {
      if (typeof plain !== 'string') throw new Mismatch(codec === stringCodec ? '' : 'in JSON it is a string');
      if (plain === '' && !codec.readsEmpty) throw new Mismatch();
      return codec.decode(plain, path, { ...NOWHERE, userInfo });
    },
  };
}

/** For what JSON has a literal for. The XML codec only checks the value. */
function asItself(codec: Codec): PlainCodec {
  return {
    expected: codec.expected,
    bounded: false,
    write(value: unknown, path: CodingPath): PlainScalar {
      codec.encode(value, path, NOWHERE);
      return spell(value as PlainScalar);
    },
    read(plain: unknown, path: CodingPath): unknown {
      const value = SPELLED.get(plain) ?? plain;
      codec.encode(value, path, NOWHERE);
      return value;
    },
  };
}

function asMember(members: readonly (string | number)[], isOpen: boolean): PlainCodec {
  const byPlain = new Map<unknown, string | number>(members.map((member) => [spell(member), member]));
  return {
    expected: enumCodec(members, isOpen).expected,
    bounded: false,
    write(value: unknown): PlainScalar {
      if (members.includes(value as string) || (isOpen && typeof value === 'string')) return spell(value as string);
      throw new Mismatch();
    },
    read(plain: unknown): unknown {
      const member = byPlain.get(plain) ?? (plain === '-0' ? byPlain.get(0) : undefined);
      if (member !== undefined || (isOpen && typeof plain === 'string')) return member ?? plain;
      throw new Mismatch();
    },
  };
}

function spell(value: PlainScalar): PlainScalar {
  if (Object.is(value, -0)) return '-0';
  return typeof value === 'number' && !Number.isFinite(value) ? String(value) : value;
}

/** Whether `value` is one of the type's own values, as opposed to its JSON or to something else. */
export function isValueOf(type: ScalarType, value: unknown, path: CodingPath): boolean {
  // Only the user's code knows the values of a custom scalar, and its JSON is a string.
  if (type.xmlType === 'scalar') return typeof value !== 'string';
  try {
    plainCodec(type).write(value, path, undefined);
    return true;
  } catch (thrown) {
    if (thrown instanceof Mismatch) return false;
    throw thrown;
  }
}
