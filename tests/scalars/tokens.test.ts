import { expect, test } from 'vitest';
import { Int, LimitError, scalar, tokens } from 'xml-codable';
import { oneValue } from './one-value.js';

const integers = oneValue(tokens(Int));

test('splits at any whitespace', () => expect(integers.read(' 1\n\t2  3 ')).toEqual([1, 2, 3]));
test('an empty text is an empty list', () => expect(integers.read('')).toEqual([]));
test('writes single spaces', () => expect(integers.write([1, 2, 3])).toBe('1 2 3'));
test('names the item that does not fit', () => integers.expectUnreadable('1 x', 'index 1 is "x"'));
test('refuses an empty number', () => oneValue(tokens(Int, ',')).expectUnreadable('1,,2', 'index 1'));

test('trims items and keeps empty ones', () => {
  expect(oneValue(tokens(String, ',')).read('a b , c,,')).toEqual(['a b', 'c', '', '']);
});

test('the space in a separator is written but not required', () => {
  const list = oneValue(tokens(Int, ', '));
  expect([list.write([1, 2]), list.read('1,2')]).toEqual(['1, 2', [1, 2]]);
});

test.each([
  [undefined, ['a b']],
  [undefined, ['a', '']],
  [',', ['a,b']],
  [',', [' a']],
  [',', ['']],
  ['::', ['a:', 'b']],
])('with the separator %j, refuses to write %j', (separator, value) => {
  oneValue(tokens(String, separator)).expectUnwritable(value);
});

test('an item sees its index in the coding path', () => {
  const path = scalar({ decode: (_, { codingPath }) => codingPath, encode: String });
  expect(oneValue(tokens(path)).read('a b')).toEqual([[0], [1]]);
});

test('maxScalarLength applies to each item, not to the list', () => {
  const limited = oneValue(tokens(Int), { limits: { maxScalarLength: 3 } });
  expect(limited.read('123 456')).toEqual([123, 456]);
  expect(() => limited.read('1 2345')).toThrow(LimitError);
});
