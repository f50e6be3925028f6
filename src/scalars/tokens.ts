import { describe } from '../describe.js';
import { LimitError, ModelError } from '../errors.js';
import { hasEdgeSpace, trimSpace } from '../keys/characters.js';
import type { CodingPath } from '../keys/coding-path.js';
import { type Codec, Mismatch, type Separation, type Site } from './codec.js';

const SPACES = /[ \t\r\n]+/;

/** An xs:list. */
const BY_WHITESPACE: Separation = {
  name: 'whitespace',
  joiner: ' ',
  keepsEmpty: false,
  split: (text) => text.split(SPACES),
  cuts: (item) => SPACES.test(item),
};

export function tokensCodec(item: Codec, separator: string | undefined, maxItemLength: number): Codec<unknown[]> {
  const separation = separator === undefined || separator === ' ' ? BY_WHITESPACE : separatedBy(separator);
  return {
    expected: `a list separated by ${separation.name} (each item ${item.expected})`,
    readsEmpty: true,
    keepsSpace: false,
    separation,
    bounded: false,
    isPure: false,
    decode(text: string, path: CodingPath, site: Site): unknown[] {
      if (text === '') return [];
      return separation.split(text).map((token, index) => {
        if (item.bounded && token.length > maxItemLength) {
          throw new LimitError('maxScalarLength', `an item of a list is longer than ${maxItemLength} characters`);
        }
        try {
          if (token === '' && !item.readsEmpty) throw new Mismatch();
          return item.decode(token, path.to(index), site);
        } catch (thrown) {
          throw naming(thrown, index, token);
        }
      });
    },
    encode(value: unknown, path: CodingPath, site: Site): string {
      if (!Array.isArray(value)) throw new Mismatch();
      const tokens: string[] = [];
      for (let index = 0; index < value.length; index++) {
        try {
          const token = item.encode(value[index], path.to(index), site);
          checkReadsBack(token, index, value.length, separation);
          tokens.push(token);
        } catch (thrown) {
          throw naming(thrown, index, value[index]);
        }
      }
      return trimSpace(tokens.join(separation.joiner));
    },
  };
}

function separatedBy(separator: string): Separation {
  if (typeof separator !== 'string' || separator === '') {
    throw new ModelError(`the separator of tokens must be a string that is not empty, found ${describe(separator)}`);
  }
  // Items are trimmed, so the space in ', ' is only layout: it is written, but not required.
  const visible = trimSpace(separator);
  const mark = visible || separator;
  return {
    name: describe(mark),
    joiner: separator,
    keepsEmpty: visible !== '',
    split(text: string): string[] {
      const tokens = text.split(mark).map(trimSpace);
      return visible ? tokens : tokens.filter((token) => token !== '');
    },
    // The end of an item can also form a separator with the start of the real one: 'a:' before '::'.
    cuts: (item, isLast) => (isLast ? item.includes(mark) : (item + separator).indexOf(mark) < item.length),
  };
}

function checkReadsBack(token: string, index: number, count: number, separation: Separation): void {
  if (token === '' && (count === 1 || !separation.keepsEmpty)) throw new Mismatch('an empty item would be lost');
  if (separation.cuts(token, index === count - 1)) throw new Mismatch(`it would be split at ${separation.name}`);
  if (hasEdgeSpace(token)) throw new Mismatch('the whitespace around it would be lost');
}

function naming(thrown: unknown, index: number, found: unknown): unknown {
  if (!(thrown instanceof Mismatch)) return thrown;
  return new Mismatch(itemProblem(index, found, thrown.message));
}

export function itemProblem(index: number, found: unknown, cause: string): string {
  return `the item at index ${index} is ${describe(found)}${cause && `: ${cause}`}`;
}
