import { expect, test } from 'vitest';
import { type CodableType, enumOf, Int, LimitError, nullable, scalar, tokens, XMLElement } from 'xml-codable';
import { fromPlain, toPlain } from 'xml-codable/json';
import { expectBothWays, failureOf, make } from './through-json.js';

enum Level {
  Low,
  High,
}
const Point = scalar({ decode: (text) => text.split(',').map(Number), encode: (point) => point.join() });

test.each<[string, CodableType, unknown, unknown]>([
  ['a string that XML could not hold', String, ' a\0\ud800 ', ' a\0\ud800 '],
  ['a string that looks like a number', String, 'NaN', 'NaN'],
  ['a number', Number, 1.5e300, 1.5e300],
  ['infinity', Number, Infinity, 'Infinity'],
  ['negative infinity', Number, -Infinity, '-Infinity'],
  ['NaN', Number, NaN, 'NaN'],
  ['negative zero', Number, -0, '-0'],
  ['an integer', Int, 7, 7],
  ['negative zero as an integer', Int, -0, '-0'],
  ['a boolean', Boolean, false, false],
  ['a big integer', BigInt, -(2n ** 70n), '-1180591620717411303424'],
  ['a date', Date, new Date(0), '1970-01-01T00:00:00.000Z'],
  ['the last date', Date, new Date(8.64e15), '+275760-09-13T00:00:00.000Z'],
  ['the first date', Date, new Date(-8.64e15), '-271821-04-20T00:00:00.000Z'],
  ['bytes', Uint8Array, Uint8Array.of(0, 255, 254, 1), 'AP/+AQ=='],
  ['no bytes', Uint8Array, new Uint8Array(), ''],
  ['a URL', URL, new URL('https://example.com/a b'), 'https://example.com/a%20b'],
  ['a numeric enum', enumOf(Level), Level.Low, 0],
  ['an enum that mixes numbers and strings', [enumOf([1, '1', Infinity])], [1, '1', Infinity], [1, '1', 'Infinity']],
  ['an unknown value of an open enum', enumOf(['a'], { open: true }), 'b', 'b'],
  ['tokens', tokens(BigInt, ','), [1n, 2n], ['1', '2']],
  ['a custom scalar', Point, [1, 2], '1,2'],
  ['null', [nullable(Date)], [null], [null]],
])('%s comes back', (_, type, value, plain) => expectBothWays(type, value, plain));

test('a scalar needs no type, and a Buffer is bytes', () => {
  expect(toPlain([1n, new Date(0), Buffer.from('hi'), NaN, null])).toStrictEqual([
    '1',
    '1970-01-01T00:00:00.000Z',
    'aGk=',
    'NaN',
    null,
  ]);
});

test('XML strategies leave the JSON alone', () => {
  class Scan {
    @XMLElement(Date, { key: 'taken_on', dateStrategy: 'isoDate' }) taken!: Date;
    @XMLElement(Uint8Array, { dataStrategy: 'hex' }) data!: Uint8Array;
  }
  const scan = make(Scan, { taken: new Date(1), data: Uint8Array.of(1) });
  expectBothWays(Scan, scan, { taken: '1970-01-01T00:00:00.001Z', data: 'AQ==' });
});

test('a custom scalar gets the coding path and userInfo', () => {
  const Echo = scalar<unknown>({ decode: (_, context) => context, encode: (_, context) => JSON.stringify(context) });
  expect(toPlain([1], [Echo], { userInfo: 'u' })).toEqual(['{"codingPath":[0],"userInfo":"u"}']);
  expect(fromPlain([Echo], [''], { userInfo: 'u' })).toEqual([{ codingPath: [0], userInfo: 'u' }]);
});

test.each<[CodableType, unknown]>([
  [String, 1],
  [Number, '1'],
  [Number, 'INF'],
  [Int, 1.5],
  [Int, 'NaN'],
  [Int, 2 ** 53],
  [Boolean, 'true'],
  [BigInt, 1],
  [BigInt, '0x10'],
  [BigInt, ''],
  [Date, 0],
  [Date, '2023-02-30'],
  [Date, 'soon'],
  [Uint8Array, 'A'],
  [Uint8Array, [1]],
  [URL, '/a'],
  [enumOf(Level), '0'],
  [enumOf(['a'], { open: true }), 1],
  [tokens(Int), '1 2'],
  [Point, [1, 2]],
])('nothing is coerced: %#, from %j', (type, plain) => {
  expect(failureOf(() => fromPlain([type], [plain]))).toEqual({
    kind: 'typeMismatch',
    codingPath: [0],
    path: '/0',
    problem: expect.stringMatching(/^expected .* for the list, found /),
  });
});

test.each<[CodableType, unknown]>([
  [String, 1],
  [String, null],
  [String, undefined],
  [Number, '1'],
  [Int, 0.5],
  [Date, new Date(NaN)],
  [Uint8Array, new Int8Array(1)],
  [enumOf(['a']), 'b'],
  [[String], 'a'],
])('a value of the wrong type is not written: %#', (type, value) => {
  expect(failureOf(() => toPlain([value] as never, [type]))).toEqual({
    codingPath: [0],
    problem: expect.stringContaining('expected'),
  });
});

test('a huge big integer needs a higher limit', () => {
  const digits = '1'.repeat(10_001);
  expect(() => fromPlain(BigInt, digits)).toThrow(LimitError);
  expect(fromPlain(BigInt, digits, { limits: { maxScalarLength: 20_000 } })).toBe(BigInt(digits));
});
