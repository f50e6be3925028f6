import { expect, test } from 'vitest';
import { Int, XMLDecoder, XMLEncoder } from 'xml-codable';
import { serialize } from 'xml-codable/query';
import { decode, encode, expectError } from '../coding.js';

test('the prolog is written after the header, to text, a DOM and a stream', async () => {
  const options = {
    rootKey: 'r',
    header: true,
    prolog: [{ comment: ' a & b ' }, { target: 'style', text: 'href="a"' }],
  };
  const xml = '<?xml version="1.0" encoding="UTF-8"?>\n<!-- a & b -->\n<?style href="a"?>\n<r/>';
  const encoder = new XMLEncoder();
  let streamed = '';
  for await (const chunk of encoder.encodeStream([], options)) streamed += chunk;
  expect([encoder.encode([], options), serialize(encoder.encodeToDocument([], options)), streamed]).toEqual([
    xml,
    xml,
    xml,
  ]);
});

test.each([
  [{ comment: 'a-->' }],
  [{ comment: 1 }],
  [{ target: 'xml' }],
  [{ target: 'a b' }],
  [{ target: 'a', text: '?>' }],
  ['a'],
  [{ comment: '\0' }],
])('a prolog of %j is refused', (entry) => {
  expectError(() => encode(Int, 1, { prolog: [entry] }), { name: 'EncodingError' });
  expectError(() => new XMLEncoder().encodeToDocument(1, { rootKey: 'r', prolog: [entry] }), { name: 'EncodingError' });
});

const ROW =
  '<?xml version="1.0"?><!DOCTYPE a [<!ENTITY e "1">]><a>&e;</a>\n\uFEFF<?xml version="1.0"?><!DOCTYPE a [<!ENTITY e "2">]><a>&e;</a>';

test('a fragment may be documents in a row, each with its own declaration and DTD', async () => {
  const bytes = new TextEncoder().encode(ROW);
  expect([decode([Int], ROW, { fragment: true }), decode([Int], bytes, { fragment: true })]).toEqual([
    [1, 2],
    [1, 2],
  ]);
  const streamed = [];
  const chunks = [...bytes].map((byte) => Uint8Array.of(byte));
  for await (const value of new XMLDecoder().decodeStream(Int, chunks, { path: 'a', fragment: true })) {
    streamed.push(value);
  }
  expect(streamed).toEqual([1, 2]);
  expectError(() => decode(Int, '<a>1</a><?xml version="1.0"?>'), { name: 'XMLSyntaxError' });
});

test('documents in a row share one limit, and as bytes one encoding', () => {
  expectError(() => decode([Int], ROW, { fragment: true, limits: { maxEntityExpansion: 1 } }), { name: 'LimitError' });
  const mixed = new TextEncoder().encode('<a>1</a><?xml version="1.0" encoding="ISO-8859-1"?><a>2</a>');
  expectError(() => decode([Int], mixed, { fragment: true }), { message: 'this document is in ISO-8859-1' });
});
