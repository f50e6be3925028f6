import { describe, expect, test } from 'vitest';
import { Int, nullable, scalar, tokens, union, XMLAttribute, XMLChoice, XMLElement, XMLText } from 'xml-codable';
import * as xs from 'xml-codable/xs';
import { decode, encode, expectCoding, expectError, make } from '../coding.js';
import { oneValue } from '../scalars/one-value.js';

describe('values', () => {
  test.each([
    [xs.decimal, '+010.50', '+010.50'],
    [xs.dateTime, '2024-03-01T10:00:00.123456', '2024-03-01T10:00:00.123456'],
    [xs.date, '2024-03-01+01:00', '2024-03-01+01:00'],
    [xs.duration, 'PT36H', 'PT36H'],
    [xs.long, '-9007199254740993', -9007199254740993n],
    [xs.unsignedInt, '4294967295', 4294967295],
    [xs.float, '0.1', 0.1],
    [xs.double, '1.5E300', 1.5e300],
    [xs.double, '-0', -0],
    [xs.double, 'NaN', NaN],
    [xs.boolean, 'false', false],
    [xs.hexBinary, '0AFF', Uint8Array.of(10, 255)],
    [xs.base64Binary, 'Cv8=', Uint8Array.of(10, 255)],
    [xs.IDREFS, 'a b', ['a', 'b']],
    [xs.readAs(xs.integer, BigInt), '123456789012345678901', 123456789012345678901n],
    [xs.readAs(xs.date, Date), '2024-03-01', new Date('2024-03-01')],
    [xs.readAs(xs.gYearMonth, Date), '2024-03', new Date('2024-03-01')],
    [xs.readAs(xs.NMTOKENS, String), 'a b', 'a b'],
  ])('%#: %s is read and written', (type, text, value) => {
    expectCoding(type, `<v>${text}</v>`, value, { dataStrategy: 'hex', dateStrategy: 'rfc822', nonFinite: 'throw' });
  });

  test('an integer that is too large names the remedy', () => {
    oneValue(xs.integer).expectUnreadable('9007199254740992', 'xs.readAs(xs.integer, BigInt)');
    oneValue(xs.integer).expectUnwritable(2 ** 53, 'xs.readAs(xs.integer, BigInt)');
    oneValue(xs.union(xs.integer, xs.double)).expectUnreadable('9007199254740993', 'BigInt');
  });

  test.each([
    [xs.decimal, 10.5, "a decimal is a string, such as '10.50'"],
    [xs.decimal, '1e3', 'no comma or exponent'],
    [xs.date, new Date(0), 'xs.readAs(xs.date, Date)'],
    [xs.date, '2023-02-29', 'no such day'],
    [xs.long, 1, 'BigInt()'],
    [xs.int, 1.5, 'expected an xs:int'],
    [xs.byte, 128, 'maxInclusive is 127'],
    [xs.float, 1e39, 'out of range'],
    [xs.NMTOKENS, [], 'minLength'],
    [xs.token, 'a  b', 'would read back as "a b"'],
    [xs.normalizedString, 'a\n', 'would read back as "a "'],
    [xs.QName, 'p:a', '{ namespace, local }'],
    [xs.readAs(xs.decimal, Number), Infinity, 'xs:decimal'],
  ])('%#: a bad value is not written', (type, value, message) => oneValue(type).expectUnwritable(value, message));

  test('a long number is held to maxScalarLength, in a list and a union too', () => {
    const big = xs.readAs(xs.integer, BigInt);
    for (const type of [big, xs.restrict(tokens(big), {}), xs.union(big, xs.string)]) {
      expectError(() => decode(type, '<v>123456</v>', { limits: { maxScalarLength: 5 } }), { name: 'LimitError' });
    }
  });
});

describe('whitespace', () => {
  class Texts {
    @XMLAttribute(xs.token) token;
    @XMLElement(xs.string) string;
    @XMLElement(xs.normalizedString) line;
    @XMLElement(xs.string, { trim: true }) trimmed;
  }

  test.each([true, false])("is the type's to say, when the decoder's trim is %s", (trim) => {
    const xml = '<r token=" a &#10; b"><string> a\n</string><line>\ta\n</line><trimmed> a </trimmed></r>';
    expect(decode(Texts, xml, { trim })).toStrictEqual(
      make(Texts, { token: 'a b', string: ' a\n', line: ' a ', trimmed: 'a' }),
    );
  });

  test('of a string is written as it is', () => {
    const xml = '<r token=""><string>\n </string><line/><trimmed>&#32;</trimmed></r>';
    expectCoding(Texts, xml, make(Texts, { token: '', string: '\n ', line: '', trimmed: ' ' }));
  });
});

describe('an empty element', () => {
  test('is no value of a type that has no empty text', () => {
    class Item {
      @XMLElement(xs.int, { optional: true }) count;
    }
    expect(decode(Item, '<r><count/></r>').count).toBeUndefined();
    expectError(() => decode(xs.int, '<r/>'), { kind: 'valueNotFound' });
  });

  test('reads as its default', () => {
    class Size {
      @XMLAttribute(xs.token) unit;
      @XMLText(xs.withDefault(xs.decimal, '1.0')) value;
    }
    expect(decode(Size, '<r unit="m"/>')).toStrictEqual(make(Size, { unit: 'm', value: '1.0' }));
    expect(decode([nullable(xs.withDefault(xs.int, ' 07 '))], '<r><a/><a>1</a><a> </a></r>')).toEqual([7, 1, 7]);
    expect(decode(xs.withDefault(Date, '2024-03-01'), '<r/>')).toEqual(new Date('2024-03-01'));
    const name = { namespace: 'urn:a', local: 'b' };
    expect(decode(xs.withDefault(xs.QName, name), '<r/>')).toEqual(name);
  });

  test('keeps its default when the type is restricted, or read as another', () => {
    const Small = xs.restrict(xs.withDefault(xs.int, 5), { maxInclusive: 9 });
    expect(decode([Small], '<r><a/><a>3</a></r>')).toEqual([5, 3]);
    expectError(() => decode(Small, '<r>10</r>'), { message: 'maxInclusive is 9' });
    expectError(() => encode(Small, 10), { message: 'maxInclusive is 9' });
    expect(decode([xs.readAs(Small, BigInt)], '<r><a/><a>3</a></r>')).toEqual([5n, 3n]);
    const Listed = xs.restrict(xs.withDefault(xs.decimal, '5'), { enumeration: ['5.0', '1'] });
    expect(decode([Listed], '<r><a/><a>1.0</a></r>')).toEqual(['5', '1.0']);
  });

  test('lends its spelling to a value that equals its default', () => {
    expectCoding([xs.withDefault(xs.double, '4.0')], '<r><item>4.0</item><item>5</item></r>', [4, 5]);
  });

  test('is not written for an empty value that has a default', () => {
    expectCoding(xs.withDefault(xs.token, 'a'), '<r> </r>', '');
    expectCoding(xs.withDefault(tokens(xs.int), '1'), '<r> </r>', []);
    expectCoding(xs.withDefault(xs.string, ''), '<r/>', '');
    oneValue(xs.withDefault(xs.string, 'a')).expectUnwritable('', 'would read back as the default');
  });
});

describe('xs.union', () => {
  test('takes the first member that fits', () => {
    const { read } = oneValue(xs.union(xs.boolean, xs.int, xs.date, xs.string));
    expect(['1', ' 01 ', '2024-03-01\n', ' a ', ''].map(read)).toEqual([true, 1, '2024-03-01', ' a ', '']);
  });

  test('writes a value so that no earlier member takes it', () => {
    expectCoding(xs.union(xs.boolean, xs.int), '<v>+1</v>', 1);
    expectCoding(xs.union(xs.int, xs.boolean), '<v>true</v>', true, { booleanStrategy: 'digits' });
    expectCoding(xs.union(xs.long, xs.double), '<v>5.0</v>', 5);
  });

  test('refuses a value that would read back as another', () => {
    oneValue(xs.union(xs.int, xs.string)).expectUnwritable('5', 'would read back as 5');
    oneValue(xs.union(xs.date, xs.string)).expectUnwritable(' 2024-03-01', 'would read back as "2024-03-01"');
    oneValue(xs.union(xs.int, xs.date)).expectUnwritable(true, 'an xs:int or an xs:date');
  });

  test("takes the main entry's scalars", () => {
    const Percent = scalar({
      decode: (text) => ({ percent: Number(/^(\d+)%$/.exec(text)![1]) }),
      encode: ({ percent }) => `${percent}%`,
    });
    const type = [xs.union(Int, URL, Percent, String)];
    const xml = '<r><item>5</item><item>urn:a</item><item>5%</item><item>a</item></r>';
    expectCoding(type, xml, [5, new URL('urn:a'), { percent: 5 }, 'a']);
  });
});

test("xs types are cases of the main entry's union", () => {
  class Values {
    @XMLChoice([union({ n: xs.union(xs.int, xs.long), s: xs.token, l: xs.IDREFS, b: xs.hexBinary, q: xs.QName })]) all;
  }
  const all = [1, 2n ** 40n, 'a', ['a'], Uint8Array.of(1), { namespace: '', local: 'a' }];
  expectCoding(Values, '<r><n>1</n><n>1099511627776</n><s>a</s><l>a</l><b>01</b><q>a</q></r>', make(Values, { all }));
  expectError(() => encode(union({ a: xs.decimal, b: xs.date }), '1'), { name: 'ModelError', message: 'use choice' });
});

test.each([
  ['directly', (type) => xs.union(type, type)],
  ['through restrictions', (type) => xs.union(xs.restrict(type, { pattern: '.*' }), xs.restrict(type, {}), xs.date)],
])('40 unions that each name the one before twice, %s', (_, double) => {
  let type = xs.union(xs.boolean, xs.int, xs.restrict(xs.string, { length: 3 }));
  for (let count = 0; count < 40; count++) type = double(type);
  const { read, write, expectUnreadable, expectUnwritable } = oneValue(type);
  expect([read(' 12 '), read(' a '), write(1), write('abc')]).toEqual([12, ' a ', '+1', 'abc']);
  expectUnreadable('ab cd', 'no member of the union fits');
  expectUnwritable('ab', 'no member of the union fits');
  expectUnwritable({}, 'an xs:boolean or an xs:int');
});

test("readAs gives a scalar of the user's own the type's valid texts", () => {
  const Cents = scalar({
    decode: (text) => ({ cents: Math.round(100 * Number(text)) }),
    encode: ({ cents }) => `${cents / 100}`,
  });
  const Price = xs.restrict(xs.readAs(xs.decimal, Cents), { minInclusive: '0' });
  expectCoding(Price, '<v>19.9</v>', { cents: 1990 });
  expect(decode(xs.withDefault(Price, '1'), '<v/>')).toEqual({ cents: 100 });
  oneValue(Price).expectUnreadable('1e3', 'no comma or exponent');
  oneValue(Price).expectUnwritable({ cents: -1 }, 'minInclusive is 0');
});

test.each([
  [Number, 'a number'],
  [Int, 'an integer'],
  [Date, 'an ISO 8601 date'],
])('a string that is read as %o names that type in its errors', (target, expected) => {
  oneValue(xs.readAs(xs.string, target)).expectUnreadable('x', `expected ${expected}`);
});
