import { expect, test } from 'vitest';
import {
  scalar,
  tokens,
  XMLAttribute,
  XMLDecoder,
  XMLElement,
  XMLEncoder,
  XMLRoot,
  XMLText,
  XMLType,
} from 'xml-codable';
import * as xs from 'xml-codable/xs';
import { decode, encode, expectCoding, expectError, make } from '../coding.js';

const name = (namespace, local = 'n') => ({ namespace, local });

test('a QName is resolved where it stands', async () => {
  const xml =
    '<r xmlns:p="urn:a"><q>p:n</q><q xmlns:p="urn:b"> p:n </q><q>n</q><q xmlns="urn:c">n</q><q>xml:n</q><q>p:n</q></r>';
  const names = ['urn:a', 'urn:b', '', 'urn:c', 'http://www.w3.org/XML/1998/namespace', 'urn:a'].map((uri) =>
    name(uri),
  );
  expect(decode([xs.QName], xml)).toEqual(names);
  const streamed = [];
  for await (const item of new XMLDecoder().decodeStream(xs.QName, [...xml], { path: 'r/*' })) streamed.push(item);
  expect(streamed).toEqual(names);
  expectError(() => decode(xs.QName, '<r>p:n</r>'), {
    kind: 'typeMismatch',
    message: 'its prefix "p" is not declared',
  });
});

test('writing declares prefixes, wherever the name stands', () => {
  class Code {
    @XMLAttribute(tokens(xs.QName)) kinds;
    @XMLText(xs.QName) value;
  }
  @XMLRoot('r')
  @XMLType({ namespaces: { '': 'urn:a', b: 'urn:b' } })
  class Report {
    @XMLAttribute(xs.NOTATION) format;
    @XMLElement([xs.union(xs.int, xs.QName)]) item;
    @XMLElement(Code) code;
  }
  const uris = ['', 'urn:a', 'urn:b', 'urn:c', 'urn:d'];
  for (const [first, second] of uris.flatMap((one) => uris.map((other) => [name(one), name(other)]))) {
    const code = make(Code, { kinds: [first, second], value: second });
    const report = make(Report, { format: first, item: [1, second, first], code });
    expect(decode(Report, new XMLEncoder().encode(report))).toStrictEqual(report);
    expect(decode(Report, new XMLEncoder().encodeToDocument(report))).toStrictEqual(report);
  }
});

test('an enumeration compares namespaces, not prefixes', () => {
  const type = xs.restrict(xs.QName, { enumeration: [name('urn:a'), name('', 'm')] });
  expect([decode(type, '<r xmlns:z="urn:a">z:n</r>'), decode(type, '<r>m</r>')]).toEqual([
    name('urn:a'),
    name('', 'm'),
  ]);
  expectError(() => decode(type, '<r xmlns:z="urn:b">z:n</r>'), { message: 'enumeration "{urn:a}n", "m"' });
  expectError(() => encode(type, name('urn:b')), { name: 'EncodingError', message: 'enumeration' });
});

test('a scalar of your own resolves and declares prefixes', () => {
  const Curie = scalar({
    decode: (text, { namespaceOf }) => namespaceOf(text.split(':')[0]) + text.split(':')[1],
    encode: (uri, { prefixFor }) => `${prefixFor(uri.slice(0, -1))}:${uri.at(-1)}`,
  });
  expectCoding(Curie, '<r xmlns:p="urn:a/">p:b</r>', 'urn:a/b', { namespaces: { p: 'urn:a/' } });
  expect(decode(Curie, encode(Curie, 'urn:c/d'))).toBe('urn:c/d');
});

test.each([
  ['gml:.+', name('urn:g'), 'gml:n'],
  ['(wfs|ows):[a-m]+|gml:\\c+', name('urn:g'), 'gml:n'],
  ['[A-Z]{2}\\d:n', name('urn:g'), 'AA0:n'],
  ['xml:.+', name('http://www.w3.org/XML/1998/namespace'), 'xml:n'],
])('the pattern %s dictates the prefix', (pattern, value, text) => {
  const type = xs.restrict(xs.QName, { pattern });
  for (const options of [{}, { namespaces: { g: 'urn:g' } }, { prefixes: { 'urn:g': 'g' } }]) {
    const xml = encode(type, value, options);
    expect([decode(String, xml), decode(type, xml)]).toEqual([text, value]);
  }
  expect(decode(tokens(type), encode(tokens(type), [value, value]))).toEqual([value, value]);
});

test('a name that no prefix makes fit its pattern is refused', () => {
  const type = xs.restrict(xs.QName, { pattern: 'gml:[a-m]' });
  expectError(() => encode(type, name('urn:g')), { name: 'EncodingError', message: 'pattern' });
  expectError(() => encode(type, name('', 'a')), { name: 'EncodingError', message: 'pattern' });
});

test('a list of names can have an enumeration', () => {
  const names = [name('urn:a'), name('urn:b')];
  const type = xs.restrict(tokens(xs.QName), { enumeration: [names] });
  expect(decode(type, encode(type, names))).toEqual(names);
  expectError(() => encode(type, names.toReversed()), { message: 'enumeration "{urn:a}n {urn:b}n"' });
});
