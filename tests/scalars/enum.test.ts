import { expect, test } from 'vitest';
import { enumOf } from 'xml-codable';
import { oneValue } from './one-value.js';

const closed = oneValue(enumOf(['red', 'green', 3]));
const open = oneValue(enumOf(['red', 3], { open: true }));

test('reads strings and numbers', () => expect(['red', '3'].map(closed.read)).toEqual(['red', 3]));
test('lists the values', () => closed.expectUnreadable('blue', 'one of "red", "green", 3'));
test('points out a difference in case', () => closed.expectUnreadable('Red', 'did you mean "red"'));
test('refuses to write an unknown value', () => closed.expectUnwritable('blue'));
test('an open enum keeps unknown text', () => expect(['blue', '4'].map(open.roundTrip)).toEqual(['blue', '4']));

test.each(['3', 4, '', ' blue'])('an open enum refuses to write %j, which would not read back', (value) => {
  open.expectUnwritable(value);
});

test('values may be empty or have whitespace around them', () => {
  const values = ['', ' a', 'a'];
  expect(values.map(oneValue(enumOf(values)).roundTrip)).toEqual(values);
});
