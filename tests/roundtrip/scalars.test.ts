import { DOMParser, XMLSerializer } from '@xmldom/xmldom';
import { describe, expect, test } from 'vitest';
import {
  defineModel,
  enumOf,
  Int,
  scalar,
  tokens,
  XMLAttribute,
  XMLDecoder,
  XMLElement,
  XMLEncoder,
  XMLRoot,
  XMLText,
} from 'xml-codable';
import { make } from '../coding.js';

enum Level {
  Low,
  High,
}

const SCALARS = [
  ['String', String, ['', 'a', ' ', ' a ', 'a\r\nb', '\t', '<&>"\'', ']]>', ' ]]> ', '007', 'null', 'é😀\u0085\u2028']],
  ['Number', Number, [0, -0, 1.5, -1e21, 1e-7, Number.MAX_VALUE, Number.MIN_VALUE, Infinity, -Infinity, NaN]],
  ['Int', Int, [0, -1, Number.MAX_SAFE_INTEGER, Number.MIN_SAFE_INTEGER]],
  ['BigInt', BigInt, [0n, -(2n ** 100n)]],
  ['Boolean', Boolean, [true, false]],
  ['Date', Date, [new Date(0), new Date('2024-02-29T23:59:59.999Z'), new Date('0001-01-01T00:00:00Z')]],
  ['Uint8Array', Uint8Array, [new Uint8Array(), Uint8Array.of(0, 255, 62)]],
  ['URL', URL, [new URL('https://example.com/a?b=1&c=2#d')]],
  ['enumOf', enumOf(Level), [Level.Low, Level.High]],
  ['open enumOf', enumOf(['a'], { open: true }), ['a', 'b']],
  ['tokens', tokens(Int), [[], [1], [1, 2]]],
  ['tokens with a separator', tokens(String, ','), [[], ['a b', 'c']]],
  ['scalar', scalar({ decode: (text) => ({ text }), encode: ({ text }) => text }), [{ text: '' }, { text: ' a' }]],
];

const decoder = new XMLDecoder();
const encoder = new XMLEncoder();

describe.each(SCALARS)('%s', (_, type, values) => {
  describe.each([
    ['an attribute', XMLAttribute(type)],
    ['an element', XMLElement(type)],
    ['CDATA', XMLElement(type, { cdata: true })],
    ['text', XMLText(type)],
    ['optional text', XMLText(type, { optional: true })],
  ])('as %s', (_, field) => {
    const Holder = defineModel(class {}, { v: field }, XMLRoot('r'));
    const holders = values.map((v) => make(Holder, { v }));

    test('round-trips through text', () => {
      expect(holders.map((holder) => decoder.decode(Holder, encoder.encode(holder)))).toStrictEqual(holders);
    });

    test('round-trips through xmldom', () => {
      expect(holders.map((holder) => decoder.decode(Holder, encoder.encodeToDocument(holder)))).toStrictEqual(holders);
    });
  });
});

test("xmldom's own serializer and parser can stand between the two directions", () => {
  const value = ['', ' a ', '<&>', ' ]]> '];
  const text = new XMLSerializer().serializeToString(encoder.encodeToDocument(value, { rootKey: 'r' }));
  expect(decoder.decode([String], new DOMParser().parseFromString(text, 'text/xml'))).toEqual(value);
});
