import { describe } from '../describe.js';
import { LimitError, ModelError } from '../errors.js';
import { hasEdgeSpace, isCollapsed, trimSpace } from '../keys/characters.js';
import { CodingPath } from '../keys/coding-path.js';
import { type Codec, Mismatch, type Separation, type Site, unreadable, unwritable } from './codec.js';
import { NumberList } from './number-list.js';

const SPACES = /[ \t\r\n]+/;

/** An xs:list. */
const BY_WHITESPACE: Separation = {
  name: 'whitespace',
  joiner: ' ',
  keepsEmpty: false,
  split: (text) => text.split(isCollapsed(text) ? ' ' : SPACES),
  cuts: (item) => SPACES.test(item),
};

export function tokensCodec(item: Codec, separator: string | undefined, maxItemLength: number): Codec<unknown[]> {
  const separation = separator === undefined || separator === ' ' ? BY_WHITESPACE : separatedBy(separator);
  const description = listOf(item.description, separation);
  const { isPure, check, identity, idKind } = item;
  const numbers = item.numberKind && separation === BY_WHITESPACE ? new NumberList(item, maxItemLength) : undefined;
  const itemsOf = (text: string): string[] => (text === '' ? [] : separation.split(text));

  function readItems(text: string, path: CodingPath, site: Site, read: Codec['decode']): unknown[] {
    let failure: Mismatch | undefined;
    const value = itemsOf(text).map((token, index) => {
      if (failure && failure.code !== 'facet') return undefined;
      if (item.bounded && token.length > maxItemLength) {
        throw new LimitError('maxScalarLength', `an item of a list is longer than ${maxItemLength} characters`);
      }
      try {
        if (token === '' && !item.readsEmpty) throw unreadable(item.description);
        return read(token, isPure ? path : path.to(index), site);
      } catch (thrown) {
        failure = withItem(failure, thrown, index, token, separation);
        return (thrown as Mismatch).value;
      }
    });
    if (!failure) return value;
    throw failure.code === 'facet' ? new Mismatch(failure.message, { ...failure, value }) : failure;
  }

  return {
    expected: `a list separated by ${separation.name} (each item ${item.expected})`,
    description,
    readsEmpty: true,
    keepsSpace: false,
    separation,
    bounded: false,
    isPure,
    check:
      check && ((text, site) => void readItems(trimSpace(text), CodingPath.root, site, (token) => check(token, site))),
    identity:
      identity && ((text, site) => listIdentity(itemsOf(trimSpace(text)).map((token) => identity(token, site)))),
    idKind:
      idKind &&
      ((text, site) =>
        itemsOf(trimSpace(text))
          .map((token) => idKind(token, site))
          .find(Boolean)),
    decode: (text, path, site) => numbers?.read(text) ?? readItems(text, path, site, item.decode),
    encode(value: unknown, path: CodingPath, site: Site): string {
      if (!Array.isArray(value)) throw unwritable(description, value);
      const written = numbers?.write(value);
      if (written !== undefined) return written;
      let failure: Mismatch | undefined;
      const tokens: string[] = [];
      for (let index = 0; index < value.length; index++) {
        try {
          const token = item.encode(value[index], isPure ? path : path.to(index), site);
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

/** No identity of an item has the character U+0000, which XML forbids. */
export function listIdentity(items: readonly string[]): string {
  return items.join('\0');
}

export function listOf(item: string, separation = BY_WHITESPACE): string {
  return `a list${separation === BY_WHITESPACE ? '' : `, separated by ${separation.name},`} in which each item is ${item}`;
}

export function itemProblem(index: number, found: unknown, cause: string): string {
  return `the item at index ${index} is ${describe(found)}${cause && `: ${cause}`}`;
}
