// An `xs` type has the JSON of its value, such as a number or an array. Its XML codec checks that value both ways.

import { isPlainObject } from '../../model/plain-objects.js';
import { type Codec, Mismatch, scratchSite } from '../../scalars/codec.js';
import { ownValue, type Plain } from '../plain.js';
import type { PlainCodec } from './built-in.js';

type Arguments = Parameters<PlainCodec['read']>;

/** `forms` are those of the kinds of value that the type has: one, unless it is a union. */
export function asSimple(xml: Codec, forms: readonly PlainCodec[]): PlainCodec {
  const checked = (...[value, place, { userInfo }]: Arguments): unknown => {
    try {
      xml.encode(value, place.path, scratchSite(userInfo));
    } catch (thrown) {
      // A reader that goes on keeps a value that only breaks a facet.
      throw thrown instanceof Mismatch && thrown.code === 'facet'
        ? new Mismatch(thrown.message, { ...thrown, value })
        : thrown;
    }
    return value;
  };
  const readFirst = (candidates: readonly PlainCodec[], ...[plain, ...rest]: Arguments): [PlainCodec, unknown] => {
    // Why a value is refused says more than why the JSON is none of some other kind.
    let refusal: unknown;
    for (const form of candidates) {
      let isValue = false;
      try {
        const value = form.read(plain, ...rest);
        isValue = true;
        return [form, checked(value, ...rest)];
      } catch (thrown) {
        if (!(thrown instanceof Mismatch)) throw thrown;
        if (isValue || refusal === undefined) refusal = thrown;
      }
    }
    throw refusal;
  };
  return {
    expected: xml.expected,
    write(value, ...rest) {
      checked(value, ...rest);
      if (forms.length === 1) return forms[0].write(value, ...rest);
      for (const [member, form] of forms.entries()) {
        let plain: Plain;
        try {
          plain = form.write(value, ...rest);
        } catch (thrown) {
          if (thrown instanceof Mismatch) continue;
          throw thrown;
        }
        // Strings, bytes, dates and big integers are all strings in JSON.
        const [reader, readBack] = readFirst(forms, plain, ...rest);
        return reader === form || Object.is(readBack, value) ? plain : { member, value: plain };
      }
      throw new Mismatch();
    },
    read(plain, ...rest) {
      const member = forms.length > 1 && isPlainObject(plain) ? ownValue(plain, 'member') : undefined;
      const form = typeof member === 'number' ? forms[member] : undefined;
      return (
        form ? readFirst([form], ownValue(plain as object, 'value'), ...rest) : readFirst(forms, plain, ...rest)
      )[1];
    },
  };
}

export function asList(item: PlainCodec): PlainCodec {
  const each = <T>(list: unknown, convert: (one: unknown) => T): T[] => {
    if (!Array.isArray(list)) throw new Mismatch('it is an array');
    return Array.from(list, convert);
  };
  return {
    expected: 'an array',
    write: (value, ...rest) => each(value, (one) => item.write(one, ...rest)),
    read: (plain, ...rest) => each(plain, (one) => item.read(one, ...rest)),
  };
}

export const QNAME: PlainCodec = { expected: 'a QName', write: copyName, read: copyName };

function copyName(name: unknown): Plain {
  const { namespace, local } = Object(name) as Record<string, unknown>;
  if (typeof namespace !== 'string' || typeof local !== 'string') throw new Mismatch('it is { namespace, local }');
  return { namespace, local };
}
