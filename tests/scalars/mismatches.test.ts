import { describe, expect, test } from 'vitest';
import { enumOf, Int, tokens, XMLDecoder, XMLEncoder } from 'xml-codable';
import * as xs from 'xml-codable/xs';

const Digit = xs.restrict(xs.int, { maxInclusive: 9 });
const Currency = xs.restrict(xs.restrict(xs.token, { length: 3 }), { enumeration: ['EUR', 'USD'] });
const Auto = xs.restrict(xs.token, { enumeration: ['auto'] });
const INT = 'an integer from -2147483648 to 2147483647';

/** What the handler hears of one item, and the list that going on gives. */
function read(type, text) {
  const heard: unknown[] = [];
  const onMismatch = ({ code, expected }) => void heard.push({ code, expected });
  return { values: new XMLDecoder({ onMismatch }).decode([type], `<r><v>${text}</v></r>`), heard };
}

function write(type, value) {
  const codes: unknown[] = [];
  const encoder = new XMLEncoder({ onMismatch: ({ code }) => void codes.push(code) });
  return { xml: encoder.encode([value], { type: [type], rootKey: 'r' }), codes };
}

describe('a text that has no value is left out', () => {
  test.each([
    [Number, '1,5', 'value', 'a number such as 1234.5'],
    [Int, '1.5', 'value', 'an integer'],
    [Boolean, 'ja', 'value', 'true or false'],
    [Date, '2026-02-30', 'value', 'a date such as 2026-12-24T18:30:00Z'],
    [Uint8Array, '?', 'value', 'base64 data'],
    [URL, 'a', 'value', 'an absolute URL such as https://example.com/'],
    [enumOf(['a', 'b']), 'c', 'enumeration', 'one of "a", "b"'],
    [xs.date, '24.12.2026', 'value', 'a date such as 2026-12-24'],
    [xs.byte, '300', 'value', 'an integer from -128 to 127'],
    [Currency, 'EURO', 'enumeration', 'one of "EUR", "USD"'],
    [tokens(Currency), 'CHF', 'enumeration', 'a list in which each item is one of "EUR", "USD"'],
    [xs.union(Digit, Auto), 'x', 'value', `${INT} or "auto"`],
    [xs.union(Currency, Auto), 'x', 'enumeration', 'one of "EUR", "USD" or "auto"'],
    [xs.readAs(xs.restrict(xs.decimal, { maxInclusive: 1 }), Int), '1.5', 'value', 'an integer'],
  ])('%#', (type, text, code, expected) => {
    expect(read(type, text)).toEqual({ values: [], heard: [{ code, expected }] });
  });

  test.each([tokens(Digit), xs.restrict(tokens(Digit), { length: 3 })])('and only that item of a list: %#', (type) => {
    const { values, heard } = read(type, '10 x 1');
    expect([values, heard.map(({ code }) => code)]).toEqual([[[10, 1]], ['facet', 'value']]);
  });
});

describe('a value that breaks a facet is kept, and is written back', () => {
  test.each([
    [xs.restrict(xs.string, { maxLength: 1 }), 'ab', 'ab', 'a text of at most 1 character'],
    [xs.restrict(xs.string, { pattern: '\\d' }), 'a', 'a', 'a text that matches the pattern \\d'],
    [xs.restrict(xs.hexBinary, { length: 2 }), '0A', Uint8Array.of(10), 'binary data of exactly 2 bytes'],
    [xs.restrict(xs.decimal, { fractionDigits: 1 }), '1.25', '1.25', 'a number with at most 1 digit after the point'],
    [xs.restrict(xs.double, { minExclusive: 0 }), '-1.5', -1.5, 'a number above 0'],
    [xs.restrict(Int, { minInclusive: 1 }), '0', 0, 'a number of at least 1'],
    [xs.withDefault(xs.readAs(Digit, BigInt), 1), '10', 10n, 'a number of at most 9'],
    [
      xs.readAs(xs.restrict(xs.date, { minInclusive: '2000-01-01' }), Date),
      '1970-01-01',
      new Date(0),
      'a date no earlier than 2000-01-01',
    ],
    [tokens(Digit), '1 10 11', [1, 10, 11], 'a list in which each item is a number of at most 9'],
    [xs.restrict(tokens(Digit), { length: 1 }), '1 2', [1, 2], 'a list of exactly 1 item'],
    [xs.restrict(tokens(Digit), { length: 1 }), '10 2', [10, 2], 'a list in which each item is a number of at most 9'],
    [xs.union(Digit, Auto), '10', 10, 'a number of at most 9 or "auto"'],
  ])('%#', (type, text, value, expected) => {
    expect(read(type, text)).toEqual({ values: [value], heard: [{ code: 'facet', expected }] });
    expect(write(type, value)).toEqual({ xml: `<r><item>${text}</item></r>`, codes: ['facet'] });
  });
});

test.each([
  [enumOf(['a']), 'c', 'c', 'enumeration'],
  [Currency, 'CHF', 'CHF', 'enumeration'],
  [xs.int, 'many', 'many', 'value'],
  [xs.byte, 300, '300', 'value'],
  [Date, 'soon', 'soon', 'value'],
  [tokens(xs.int), [1, 1.5], '1 1.5', 'value'],
])('%#: a value that is not of its type is written as it is', (type, value, text, code) => {
  expect(write(type, value)).toEqual({ xml: `<r><item>${text}</item></r>`, codes: [code] });
});

test('a value that has no text is left out', () => {
  expect(write(tokens(xs.int), [1, {}])).toEqual({ xml: '<r/>', codes: ['value'] });
});
