import { describe } from '../../describe.js';
import { ModelError } from '../../errors.js';
import { resolveType } from '../../model/resolve.js';
import type { CodableType, Infer, TypeDescriptor } from '../../model/types.js';
import { type Codec, Mismatch } from '../../scalars/codec.js';
import { iso8601 } from '../../scalars/date/iso.js';
import { dateCodec } from '../../scalars/date/strategy.js';
import { timeZoneOf } from '../../scalars/date/time-zone.js';
import { numberCodec } from '../../scalars/number.js';
import type { CodecSource } from '../../scalars/simple.js';
import { fieldsOf, formOf, layOut, LAYOUTS } from '../built-in/dates.js';
import { type Conversion, type Datatype, readString, writeString } from '../datatype.js';
import { define, type NarrowsOf, type SimpleType } from '../simple-type.js';
import { datatypeOf } from './base.js';
import { underDefault } from './with-default.js';

type Target = StringConstructor | NumberConstructor | BigIntConstructor | DateConstructor | TypeDescriptor<unknown>;

/** Read as a string, the member 1 of an enumeration may be `'01'`, so an enumeration can't narrow the type. */
type TargetNarrows<B, T> = T extends StringConstructor ? ([Infer<B>] extends [string] ? NarrowsOf<B> : false) : true;

/**
 * The texts and facets of `type`, with values of another type: `String`, `Number`, `Int`, `BigInt`, `Date`, or a
 * `scalar` of your own, which is given only valid texts.
 */
export function readAs<const B extends CodableType, T extends Target>(
  type: B,
  target: T,
): SimpleType<Infer<T>, TargetNarrows<B, T>> {
  return underDefault(type, (base) =>
    define([target], { base }, (source) => converted(datatypeOf(base, source), target, source)),
  );
}

function converted(base: Datatype, target: unknown, source: CodecSource): Datatype {
  const { xmlType } = resolveType(target, 'xs.readAs');
  const texts: Datatype = {
    ...base,
    isAmbiguous: false,
    alternatives: undefined,
    numberKind: undefined,
    readChecked: undefined,
    writeChecked: undefined,
    allowsBytes: undefined,
    spellings: undefined,
  };
  if (xmlType === 'string') return { ...texts, read: readString, write: writeString };
  if (xmlType === 'scalar' || xmlType === 'enum' || xmlType === 'simple') {
    const { decode, encode, isPure, readsEmpty } = source.codecOf(target);
    return {
      ...texts,
      isPure: isPure && base.isPure,
      readsEmpty: readsEmpty && base.readsEmpty,
      read: decode,
      write: encode,
    };
  }
  const conversion = xmlType === 'date' ? asDate(base, source) : asNumber(xmlType, target, source);
  // Any text is a string, so errors name the target.
  const { expected, description } = base.space.name === 'string' ? source.codecOf(target) : base;
  return {
    ...texts,
    ...conversion,
    expected,
    description,
    readsEmpty: false,
    bounded: true,
    whiteSpace: 'collapse',
    preservesSpace: false,
  };
}

function asNumber(xmlType: string, target: unknown, source: CodecSource): Conversion {
  if (xmlType === 'number') {
    const { decode, encode } = numberCodec();
    return { read: decode, write: encode };
  }
  if (xmlType !== 'int' && xmlType !== 'bigint') {
    throw new ModelError(
      `xs.readAs takes String, Number, Int, BigInt or Date, or a scalar of your own, found ${describe(target)}`,
    );
  }
  const { decode, encode } = source.codecOf(target);
  // The decimals 10.0 and .0 are integers.
  const whole = (text: string): string =>
    text.includes('.') ? text.replace(/^(?<sign>[+-]?)(?<digits>\d*)\.0*$/, '$<sign>0$<digits>') : text;
  return { read: (text, path, site) => decode(whole(text), path, site), write: encode };
}

/** A date type says how it is written. For any other, such as a string, `dateStrategy` does. */
function asDate(base: Datatype, source: CodecSource): Conversion {
  const layout = LAYOUTS[base.space.name];
  const hasClock = layout?.includes('C');
  const codec: Codec = layout
    ? dateCodec(hasClock ? 'iso8601' : 'isoDate', source.options.timeZone)
    : source.codecOf(Date);
  if (layout === LAYOUTS.dateTime) {
    return {
      read: codec.decode,
      write: (value, path, site) => outsideYearZero(codec.encode(value, path, site), value as Date),
    };
  }
  if (!layout || layout === LAYOUTS.date) return { read: codec.decode, write: codec.encode };
  const wholeLayout = LAYOUTS[hasClock ? 'dateTime' : 'date']!;
  const [form, wholeForm] = [formOf(layout), formOf(wholeLayout)];
  return {
    read: (text, path, site) => codec.decode(layOut(wholeLayout, fieldsOf(form, text)), path, site),
    write(value, path, site): string {
      const text = codec.encode(value, path, site);
      if (!wholeForm.test(text)) throw new Mismatch(`XML Schema has no ${text}`);
      return layOut(layout, fieldsOf(wholeForm, text));
    },
  };
}

/** XML Schema has no year 0, but .NET's least date, 0001-01-01T00:00:00+01:00, falls in it in UTC. */
function outsideYearZero(text: string, date: Date): string {
  for (let hours = 0; text.startsWith('0000') && hours <= 14; hours++) {
    const offset = `${text.startsWith('0000-12') ? '+' : '-'}${`${hours}`.padStart(2, '0')}:00`;
    const shifted = iso8601.write(date.getTime(), timeZoneOf(offset));
    if (!shifted.startsWith('0000')) return shifted;
  }
  return text;
}
