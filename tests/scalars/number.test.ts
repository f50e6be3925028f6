import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Int, ModelError } from 'xml-codable';
import { oneValue, seeded } from './one-value.js';

describe('Number', () => {
  const number = oneValue(Number);

  test.each([
    ['+1.5', 1.5],
    ['.5', 0.5],
    ['5.', 5],
    ['-1E3', -1000],
    ['-0', -0],
    ['0.30000000000000004', 0.1 + 0.2],
    ['INF', Infinity],
    ['+INF', Infinity],
    ['-INF', -Infinity],
    ['NaN', NaN],
  ])('reads %s', (text, value) => expect(number.read(text)).toBe(value));

  test.each(['1,5', '12abc', '0x10', '.', '-', '1e', '1.2.3', '1 2', 'Infinity', '1e999'])('refuses %s', (text) => {
    number.expectUnreadable(text, `found "${text}"`);
  });

  test('points out a decimal comma', () => number.expectUnreadable('12,50', 'decimal point'));
  test('refuses to write a string', () => number.expectUnwritable('1'));

  test('writes no exponent', () => {
    expect([1e21, -1.5e-7].map(number.write)).toEqual(['1000000000000000000000', '-0.00000015']);
  });

  test('round-trips every double', () => {
    fc.assert(
      fc.property(fc.double(), (value) => Object.is(number.roundTrip(value), value)),
      seeded,
    );
  });

  test('rounds decimals as the language does', () => {
    const decimal = fc.stringMatching(/^-?\d{1,9}\.\d{1,9}$/);
    fc.assert(
      fc.property(decimal, (text) => Object.is(number.read(text), Number(text))),
      seeded,
    );
  });
});

describe('nonFinite', () => {
  test("'throw' refuses both directions", () => {
    const finite = oneValue(Number, { nonFinite: 'throw' });
    finite.expectUnreadable('INF');
    finite.expectUnwritable(NaN, 'nonFinite');
  });

  test('a sentinel takes its text from the finite number', () => {
    const number = oneValue(Number, { nonFinite: { positiveInfinity: 'up', negativeInfinity: 'down', nan: '-999' } });
    expect([Infinity, -Infinity, NaN].map(number.write)).toEqual(['up', 'down', '-999']);
    expect(['up', 'down', '-999'].map(number.read)).toEqual([Infinity, -Infinity, NaN]);
    number.expectUnwritable(-999);
  });

  test('an unknown strategy is a ModelError', () => {
    expect(() => oneValue(Number, { nonFinite: 'ignore' }).read('1')).toThrow(ModelError);
  });
});

describe('Int', () => {
  const int = oneValue(Int);

  test('reads signs and leading zeros', () => {
    expect(['007', '+7', '-7', '9007199254740991'].map(int.read)).toEqual([7, 7, -7, 2 ** 53 - 1]);
  });

  test('points to Number for a fraction', () => int.expectUnreadable('1.5', 'Number'));
  test('points to BigInt beyond the safe range', () => int.expectUnreadable('9007199254740993', 'BigInt'));
  test.each([1.5, 2 ** 53, NaN, '1', 1n])('refuses to write %s', (value) => int.expectUnwritable(value));

  test('round-trips every safe integer', () => {
    fc.assert(
      fc.property(fc.maxSafeInteger(), (value) => int.roundTrip(value) === value),
      seeded,
    );
  });
});

describe('BigInt', () => {
  const big = oneValue(BigInt);

  test.each(['0x10', '1.0', '1n', '+'])('refuses %s', (text) => big.expectUnreadable(text));

  test('round-trips integers of any size', () => {
    fc.assert(
      fc.property(fc.bigInt(), (value) => big.roundTrip(value) === value),
      seeded,
    );
  });
});
