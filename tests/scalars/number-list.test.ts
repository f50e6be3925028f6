import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Int, tokens, XMLDecoder } from 'xml-codable';
import * as xs from 'xml-codable/xs';
import { oneValue, seeded } from './one-value.js';

const Unit = xs.restrict(xs.double, { minExclusive: 0, maxInclusive: 1 });
const TYPES = { Number, Int, BigInt, double: xs.double, float: xs.float, byte: xs.byte, long: xs.long, Unit };

const decimal = fc
  .tuple(fc.integer({ min: -(10 ** 15), max: 10 ** 15 }), fc.nat(15), fc.nat(14))
  .map(([digits, cut, scale]) => Math.trunc(digits / 10 ** cut) / 10 ** scale);
const number = fc.oneof(decimal, decimal, fc.integer(), fc.double(), fc.double({ min: 0, max: 1 }), fc.nat(200));
const oddText = fc.string({ unit: fc.constantFrom(...'0019.-+Eé'), minLength: 1, maxLength: 24 });

/** The result, or undefined if it is refused. */
function outcome(action) {
  try {
    return action();
  } catch (error) {
    expect(error.name).toMatch(/^(De|En)codingError$/);
  }
}

describe.each(Object.entries(TYPES))('a list of %s is coded as its items are', (name, type) => {
  const [item, list] = [oneValue(type), oneValue(tokens(type))];
  const runs = { ...seeded, numRuns: 200 };

  test('when reading', () => {
    const texts = fc.array(fc.oneof(number.map(String), number.map(String), oddText), { minLength: 1, maxLength: 3 });
    const agrees = fc.property(texts, fc.constantFrom(' ', '\n\t '), (items, space) => {
      const values = items.map((text) => outcome(() => item.read(text)));
      expect(outcome(() => list.read(items.join(space)))).toEqual(values.includes(undefined) ? undefined : values);
    });
    fc.assert(agrees, runs);
  });

  test('when writing', () => {
    const value = name === 'BigInt' || name === 'long' ? fc.oneof(fc.bigInt(), fc.integer().map(BigInt)) : number;
    const agrees = fc.property(fc.array(value, { maxLength: 8 }), (values) => {
      const texts = values.map((one) => outcome(() => item.write(one)));
      expect(outcome(() => list.write(values))).toBe(texts.includes(undefined) ? undefined : texts.join(' '));
    });
    fc.assert(agrees, runs);
  });
});

test.each([
  ['short', (index) => (index - 9000) / 8],
  ['of 17 digits', (index) => Math.sqrt(index + 2)],
  ['of both kinds', (index) => (index % 50 === 49 ? 1 / index : index)],
])('a long list of numbers that are %s', (_, numberAt) => {
  const values = Array.from({ length: 30_000 }, (_, index) => numberAt(index));
  const list = oneValue(tokens(xs.double));
  expect(list.write(values)).toBe(values.join(' '));
  expect(list.read(values.join('\n'))).toEqual(values);
});

test('a bound holds after many lists that were within it', () => {
  const list = oneValue(tokens(Unit));
  expect([list.read('0.001 1'), list.write([0.001, 1])]).toEqual([[0.001, 1], '0.001 1']);
  list.expectUnreadable('0.5 0', 'index 1');
  list.expectUnwritable([0.5, 1.5], 'index 1');
  list.expectUnwritable([1 / 3, 1 / 7, 1 / 9, 1 / 11, 4 / 3], 'index 4');
  expect(new XMLDecoder({ facets: false }).decode(tokens(Unit), '<v>2</v>')).toEqual([2]);
});

test.each([[['1']], [[1, null]], [[1n]], [new Array(1)]])('%o is no list of numbers', (value) => {
  oneValue(tokens(Number)).expectUnwritable(value, 'the item at index');
});

test('nonFinite spells the items too', () => {
  const list = oneValue(tokens(Number), { nonFinite: { positiveInfinity: '∞', negativeInfinity: 'a b', nan: '?' } });
  expect([list.write([1, Infinity, NaN]), list.read('1 ∞ ?')]).toEqual(['1 ∞ ?', [1, Infinity, NaN]]);
  list.expectUnwritable([-Infinity], 'it would be split');
});
