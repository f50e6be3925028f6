import { describe, expect, test } from 'vitest';
import { Int, tokens, XMLAttribute, XMLElement } from 'xml-codable';
import * as xs from 'xml-codable/xs';
import { decode, encode, expectCoding, expectError, make } from '../coding.js';
import { oneValue } from '../scalars/one-value.js';

test.each([
  [xs.string, { pattern: '[A-Z]{3}' }, 'eur', 'eur', 'does not match the pattern [A-Z]{3}'],
  [xs.string, { length: 2 }, 'a', 'a', 'it has 1 character, and length is 2'],
  [xs.hexBinary, { minLength: 3 }, '0102', Uint8Array.of(1, 2), 'it has 2 bytes, and minLength is 3'],
  [tokens(xs.int), { maxLength: 1 }, '1 2', [1, 2], 'it has 2 items, and maxLength is 1'],
  [xs.token, { enumeration: ['a', 'b'] }, 'c', 'c', 'not in the enumeration "a", "b"'],
  [xs.decimal, { minExclusive: 0 }, '0.0', '0.0', 'minExclusive is 0'],
  [xs.date, { maxInclusive: '2024-03-01Z' }, '2024-03-01', '2024-03-01', 'no certain order'],
  [xs.decimal, { totalDigits: 2 }, '100', '100', 'totalDigits is 2'],
  [String, { maxLength: 1 }, 'ab', 'ab', 'maxLength'],
  [Number, { fractionDigits: 2, minInclusive: '0' }, '1e-3', 0.001, 'fractionDigits'],
  [Number, { enumeration: ['1.0'] }, '2', 2, 'enumeration'],
  [Int, { maxExclusive: '99999999999999999999', minInclusive: 1 }, '0', 0, 'minInclusive'],
  [BigInt, { maxInclusive: '9007199254740992' }, '9007199254740993', 9007199254740993n, 'maxInclusive'],
  [Date, { minInclusive: new Date(1) }, '1970-01-01', new Date(0), 'minInclusive'],
  [Uint8Array, { length: 2 }, 'AQ==', Uint8Array.of(1), 'length'],
  [tokens(Int, ','), { length: 1 }, '1,2', [1, 2], 'length'],
])('%#: the error names the facet in both directions', (base, facets, text, value, message) => {
  const coder = oneValue(xs.restrict(base, facets));
  coder.expectUnreadable(text, message);
  coder.expectUnwritable(value, message);
});

test('the error has its place', () => {
  class Payment {
    @XMLAttribute(xs.restrict(xs.string, { length: 3 })) currency;
  }
  expectError(() => decode([Payment], '<r>\n<p currency="EURO"/></r>'), {
    name: 'DecodingError',
    path: '/r/p[1]/@currency',
    line: 2,
    message: 'expected an xs:string for Payment.currency, found "EURO": it has 4 characters, and length is 3',
  });
  expectError(() => encode([Payment], [make(Payment, { currency: '' })]), {
    name: 'EncodingError',
    codingPath: [0, 'currency'],
  });
});

describe('facets: false', () => {
  const lax = (type) => oneValue(type, { facets: false });

  test('leaves facets unchecked in both directions', () => {
    const code = xs.restrict(xs.token, { pattern: '\\d', maxLength: 1 });
    expectCoding(xs.restrict(tokens(code), { length: 1 }), '<v>ab c</v>', ['ab', 'c'], { facets: false });
    expectCoding(xs.union(xs.restrict(xs.int, { maxInclusive: 1 }), xs.date), '<v>2</v>', 2, { facets: false });
  });

  test('still checks enumerations and the built-in type', () => {
    lax(xs.restrict(xs.token, { enumeration: ['a'] })).expectUnreadable('b', 'enumeration');
    lax(xs.restrict(xs.token, { enumeration: ['a'] })).expectUnwritable('b', 'enumeration');
    lax(xs.byte).expectUnreadable('128');
  });

  test('changes nothing in a valid document', () => {
    expect(lax(xs.union(xs.restrict(xs.int, { maxInclusive: 1 }), xs.token)).read('2')).toBe('2');
    expect([42, 123456].map(lax(xs.restrict(xs.int, { pattern: '\\d{5}' })).write)).toEqual(['00042', '123456']);
  });
});

test.each([
  [xs.restrict(xs.string, { maxlength: 1 }), 'did you mean maxLength?'],
  [xs.restrict(xs.int, { length: 1 }), 'length does not apply to an xs:int'],
  [xs.restrict(xs.string, { minInclusive: 'a' }), 'minInclusive does not apply'],
  [xs.restrict(xs.double, { totalDigits: 1 }), 'totalDigits does not apply'],
  [xs.restrict(xs.string, { length: -1 }), 'length must be a whole number'],
  [xs.restrict(xs.date, { maxInclusive: '2024' }), 'expected an xs:date for maxInclusive, found "2024"'],
  [xs.restrict(xs.int, { enumeration: ['a'] }), 'expected an xs:int for enumeration'],
  [xs.restrict(xs.int, { enumeration: [] }), 'one or more values'],
  [xs.restrict(xs.int, { minInclusive: 2, maxInclusive: 1 }), 'swap them'],
  [xs.restrict(xs.string, { minLength: 2, maxLength: 1 }), 'contradict'],
  [xs.restrict(xs.token, { whiteSpace: 'preserve' }), 'whiteSpace must be collapse'],
  [xs.restrict([String], { length: 1 }), 'tokens'],
  [xs.restrict(xs.QName, { enumeration: ['p:a'] }), 'give { namespace, local }'],
  [xs.union(), 'one or more types'],
  [xs.readAs(xs.int, Boolean), 'String, Number, Int, BigInt or Date'],
  [xs.withDefault(xs.int, 'a'), 'for the default'],
])('%#: a contradictory type is a ModelError that names its field', (type, message) => {
  class Item {
    @XMLElement(type) field;
  }
  expectError(() => decode(Item, '<r><field>1</field></r>'), { name: 'ModelError', message });
  expectError(() => decode(Item, '<r><field>1</field></r>'), { message: 'Item.field: ' });
});
