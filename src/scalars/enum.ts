import { describe, listFirst } from '../describe.js';
import { hasEdgeSpace } from '../keys/characters.js';
import { type Codec, Mismatch } from './codec.js';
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
  return {
    expected: open ? `a string or ${list([...byText.values()])}` : list([...byText.values()]),
    readsEmpty: byText.has(''),
    keepsSpace,
    bounded: false,
    isPure: true,
    decode(text: string): Member {
      const value = byText.get(text);
      if (value !== undefined) return value;
      if (open) return text;
      throw new Mismatch(caseHint(text, byText) || 'enumOf(…, { open: true }) keeps unknown values');
    },
    encode(value: unknown): string {
      const known = byValue.get(value);
      if (known !== undefined) return known;
      if (typeof value !== 'string' && typeof value !== 'number') throw new Mismatch();
      const text = textOf(value);
      if (byText.has(text)) throw new Mismatch(`it would read back as ${describe(byText.get(text))}`);
      if (!open) throw new Mismatch(caseHint(text, byText));
      if (typeof value === 'number') throw new Mismatch('an unknown number would read back as a string');
      if (text === '') throw new Mismatch('an empty text would read back as no value');
      if (!keepsSpace && hasEdgeSpace(text)) throw new Mismatch('the whitespace around it would be lost');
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

function caseHint(text: string, byText: ReadonlyMap<string, Member>): string {
  const folded = text.toLowerCase();
  const match = [...byText.keys()].find((known) => known.toLowerCase() === folded);
  return match === undefined ? '' : `did you mean ${describe(match)}? The case differs`;
}
