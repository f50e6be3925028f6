import { describe } from '../describe.js';
import { LimitError, ModelError } from '../errors.js';
import { hasEdgeSpace, trimSpace } from '../keys/characters.js';
import type { CodingPath } from '../keys/coding-path.js';
import { type Codec, Mismatch, type Separation, type Site, unreadable, unwritable } from './codec.js';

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
  const description = listOf(item.description, separation);
  return {
    expected: `a list separated by ${separation.name} (each item ${item.expected})`,
    description,
    readsEmpty: true,
    keepsSpace: false,
    separation,
    bounded: false,
    isPure: false,
    decode(text: string, path: CodingPath, site: Site): unknown[] {
      if (text === '') return [];
      let failure: Mismatch | undefined;
      const value = separation.split(text).map((token, index) => {
        if (failure && failure.code !== 'facet') return undefined;
        if (item.bounded && token.length > maxItemLength) {
          throw new LimitError('maxScalarLength', `an item of a list is longer than ${maxItemLength} characters`);
        }
        try {
          if (token === '' && !item.readsEmpty) throw unreadable(item.description);
          return item.decode(token, path.to(index), site);
        } catch (thrown) {
          failure = withItem(failure, thrown, index, token, separation);
          return (thrown as Mismatch).value;
        }
      });
      if (!failure) return value;
      throw failure.code === 'facet' ? new Mismatch(failure.message, { ...failure, value }) : failure;
    },
    encode(value: unknown, path: CodingPath, site: Site): string {
      if (!Array.isArray(value)) throw unwritable(description, value);
      let failure: Mismatch | undefined;
      const tokens: string[] = [];
      for (let index = 0; index < value.length; index++) {
        try {
          const token = item.encode(value[index], path.to(index), site);
          const loss = lossOf(token, index, value.length, separation);
          if (loss) throw unwritable('a text that is neither empty nor holds the separator', token, loss);
          tokens.push(token);
        } catch (thrown) {
          failure = withItem(failure, thrown, index, value[index], separation);
          const { text } = thrown as Mismatch;
          if (text === undefined) throw failure;
          tokens.push(text);
        }
      }
      const text = trimSpace(tokens.join(separation.joiner));
      if (failure) throw new Mismatch(failure.message, { ...failure, text });
      return text;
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

/** Why an item would not read back, if it would not. */
function lossOf(token: string, index: number, count: number, separation: Separation): string | undefined {
  if (token === '' && (count === 1 || !separation.keepsEmpty)) return 'an empty item would be lost';
  if (separation.cuts(token, index === count - 1)) return `it would be split at ${separation.name}`;
  return hasEdgeSpace(token) ? 'the whitespace around it would be lost' : undefined;
}

/** The mismatch of a list names its first bad item. Its code is `facet` only if that is the code of every bad item. */
function withItem(
  earlier: Mismatch | undefined,
  thrown: unknown,
  index: number,
  found: unknown,
  separation: Separation,
): Mismatch {
  if (!(thrown instanceof Mismatch)) throw thrown;
  if (earlier && (earlier.code !== 'facet' || thrown.code === 'facet')) return earlier;
  const { message, code, expected } = thrown;
  const details = { code, expected: expected && listOf(expected, separation) };
  return new Mismatch(earlier?.message ?? itemProblem(index, found, message), details);
}

export function listOf(item: string, separation = BY_WHITESPACE): string {
  return `a list${separation === BY_WHITESPACE ? '' : `, separated by ${separation.name},`} in which each item is ${item}`;
}

export function itemProblem(index: number, found: unknown, cause: string): string {
  return `the item at index ${index} is ${describe(found)}${cause && `: ${cause}`}`;
}
