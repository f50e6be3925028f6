import { expect, test } from 'vitest';
import { decode, encode, expectError } from '../coding.js';

const options = { dateStrategy: ['isoDate', 'rfc822', { format: 'dd.MM.yyyy' }] };
const day = new Date('2001-02-03');

test.each(['2001-02-03', '3 Feb 2001', '03.02.2001'])('a list of strategies reads %s', (text) => {
  expect(decode(Date, `<r>${text}</r>`, options)).toStrictEqual(day);
});

test('a list of strategies writes the first', () => {
  expect(encode(Date, day, options)).toBe('<r>2001-02-03</r>');
});

test('a list of strategies says why none fits', () => {
  expectError(() => decode(Date, '<r>30.02.2001</r>', options), { kind: 'typeMismatch', message: 'has no day 30' });
});

test('an empty list of strategies is a mistake in the model', () => {
  expectError(() => decode(Date, '<r>2001-02-03</r>', { dateStrategy: [] }), { name: 'ModelError' });
});
