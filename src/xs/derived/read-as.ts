import { describe } from '../../describe.js';
import { ModelError } from '../../errors.js';
import { resolveType } from '../../model/resolve.js';
import type { CodableType, Infer, TypeDescriptor } from '../../model/types.js';
import { type Codec, Mismatch } from '../../scalars/codec.js';
import { dateCodec } from '../../scalars/date/strategy.js';
import { numberCodec } from '../../scalars/number.js';
import type { CodecSource } from '../../scalars/simple.js';
import { writeString } from '../built-in/atomic.js';
import { fieldsOf, formOf, layOut, LAYOUTS } from '../built-in/dates.js';
import type { Conversion, Datatype } from '../datatype.js';
import { define, type NarrowsOf, type SimpleType } from '../simple-type.js';
import { datatypeOf } from './base.js';
import { underDefault } from './with-default.js';

type Target = StringConstructor | NumberConstructor | BigIntConstructor | DateConstructor | TypeDescriptor<number>;

/** As a string, the 1 of an enumeration of numbers may be `'01'`. */
type TargetNarrows<B, T> = T extends StringConstructor ? ([Infer<B>] extends [string] ? NarrowsOf<B> : false) : true;

/** The texts and facets of `type`, with values of another type: `String`, `Number`, `Int`, `BigInt` or `Date`. */
export function readAs<const B extends CodableType, T extends Target>(
  type: B,
  target: T,
): SimpleType<Infer<T>, TargetNarrows<B, T>> {
  return underDefault(type, (base) =>
    define([target], (source) => converted(datatypeOf(base, source), target, source)),
  );
}

function converted(base: Datatype, target: unknown, source: CodecSource): Datatype {
  const { xmlType } = resolveType(target, 'xs.readAs');
  if (xmlType === 'string') {
    return { ...base, isAmbiguous: false, spellings: undefined, read: (text) => text, write: writeString };
  }
  const { read, write } = xmlType === 'date' ? asDate(base, source) : asNumber(xmlType, target, source);
  return {
    ...base,
    readsEmpty: false,
    bounded: true,
    whiteSpace: 'collapse',
    preservesSpace: false,
    isAmbiguous: false,
    spellings: undefined,
    read,
    write,
  };
}

function asNumber(xmlType: string, target: unknown, source: CodecSource): Conversion {
  if (xmlType === 'number') {
    const { decode, encode } = numberCodec();
    return { read: decode, write: encode };
  }
  if (xmlType !== 'int' && xmlType !== 'bigint') {
    throw new ModelError(`xs.readAs takes String, Number, Int, BigInt or Date, found ${describe(target)}`);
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
  if (!layout || layout.startsWith('Y-M-D')) return { read: codec.decode, write: codec.encode };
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
