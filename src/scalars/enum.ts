import { describe, listFirst } from '../describe.js';
import { hasEdgeSpace } from '../keys/characters.js';
import { type Codec, Mismatch, unwritable } from './codec.js';
import { writeDecimal } from './decimal.js';

type Member = string | number;

const MAX_LISTED = 20;

export function enumCodec(values: readonly Member[], open: boolean): Codec<Member> {
  const byText = new Map<string, Member>();
  const byValue = new Map<unknown, string>();
  for (const value of values) {
    const text = textOf(value);
    if (byText.has(text)) continue;
    byText.set(text, value);
    byValue.set(value, text);
  }
  const keepsSpace = [...byText.keys()].some(hasEdgeSpace);
  const members = list([...byText.values()]);
  const description = open ? 'a text' : members;
  let byLowerCase: Map<string, string> | undefined;
  const caseHint = (text: string): string => {
    byLowerCase ??= new Map([...byText.keys()].reverse().map((known) => [known.toLowerCase(), known]));
    const match = byLowerCase.get(text.toLowerCase());
    return match === undefined ? '' : `did you mean ${describe(match)}? The case differs`;
  };
  return {
    expected: open ? `a string or ${members}` : members,
    description,
    readsEmpty: byText.has(''),
    keepsSpace,
    bounded: false,
    isPure: true,
    decode(text: string): Member {
      const value = byText.get(text);
      if (value !== undefined) return value;
      if (open) return text;
      const hint = caseHint(text) || 'enumOf(…, { open: true }) keeps unknown values';
      throw new Mismatch(hint, { code: 'enumeration', expected: members });
    },
    encode(value: unknown): string {
      const known = byValue.get(value);
      if (known !== undefined) return known;
      if (typeof value !== 'string' && typeof value !== 'number') throw unwritable(description, value);
      const text = textOf(value);
      if (byText.has(text)) throw unwritable(description, text, `it would read back as ${describe(byText.get(text))}`);
      if (!open) throw new Mismatch(caseHint(text), { code: 'enumeration', expected: members, text });
      if (typeof value === 'number') {
        throw unwritable(description, text, 'an unknown number would read back as a string');
      }
      if (text === '') throw unwritable(description, text, 'an empty text would read back as no value');
      if (!keepsSpace && hasEdgeSpace(text)) {
        throw unwritable(description, text, 'the whitespace around it would be lost');
      }
      return text;
    },
  };
}

function textOf(value: Member): string {
  return typeof value === 'number' && Number.isFinite(value) ? writeDecimal(value) : String(value);
}

function list(values: readonly Member[]): string {
  return `one of ${listFirst(values, MAX_LISTED, describe) || 'no values'}`;
}
