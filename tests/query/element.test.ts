import { XMLSerializer } from '@xmldom/xmldom';
import { expect, test } from 'vitest';
import { EncodingError, Int, XMLAttribute, XMLElement, XMLType } from 'xml-codable';
import { element, parseDocument, query, serialize } from 'xml-codable/query';

test('children may be text, numbers and arrays, and null is left out', () => {
  const list = element('l', { n: 1e21, on: true, off: undefined }, [[element('i', 1)], null], '<&]]>', undefined, 2n);
  expect(serialize(list)).toBe('<l n="1000000000000000000000" on="true"><i>1</i>&lt;&amp;]]&gt;2</l>');
  expect(serialize(element('a', null, 'x'))).toBe('<a>x</a>');
});

test('an outer xmlns gives the elements inside their namespaces', () => {
  const request = element(
    's:Envelope',
    { 'xmlns:s': 'urn:s', xmlns: 'urn:d' },
    element('s:Body', { 's:must': 1 }, element('n', 7), element('plain', { xmlns: '' }, element('x'))),
  );
  const xml =
    '<s:Envelope xmlns:s="urn:s" xmlns="urn:d"><s:Body s:must="1"><n>7</n><plain xmlns=""><x/></plain></s:Body></s:Envelope>';
  expect([serialize(request), new XMLSerializer().serializeToString(request)]).toEqual([xml, xml]);
  expect(
    query(request)
      .descendants()
      .elements.map(({ namespaceURI, localName }) => [namespaceURI, localName]),
  ).toEqual([
    ['urn:s', 'Body'],
    ['urn:d', 'n'],
    [null, 'plain'],
    [null, 'x'],
  ]);

  const namespaces = { e: 'urn:s', d: 'urn:d' };
  @XMLType({ namespaces })
  class Body {
    @XMLAttribute(Int, { key: 'e:must' }) must!: number;
    @XMLElement(Int, { key: 'd:n' }) n!: number;
  }
  expect(query(request, { namespaces }).get('e:Body').decode(Body)).toEqual({ must: 1, n: 7 });
  expect(query(request).xpath('/e:Envelope/e:Body[@e:must]/d:n', namespaces).text).toBe('7');
});

test('an inner declaration wins over an outer one', () => {
  const outer = element('p:a', { 'xmlns:p': 'urn:1' }, element('p:b', { 'xmlns:p': 'urn:2' }, element('p:c')));
  expect(
    query(outer)
      .xpath('//q:*', { q: 'urn:2' })
      .map(({ name }) => name),
  ).toEqual(['p:b', 'p:c']);
});

test('an element that is in a tree already is copied, with its namespace', () => {
  const xml = '<a xmlns:p="urn:p"><p:b>x</p:b></a>';
  const document = parseDocument(xml);
  const twice = element('i');
  const built = element('r', query(document).get('a', 'p:b').elements, twice, twice);
  expect([serialize(built), serialize(document)]).toEqual(['<r><p:b xmlns:p="urn:p">x</p:b><i/><i/></r>', xml]);
});

test('a prefix that nothing declares is an error when the tree is written', () => {
  expect(() => serialize(element('a', element('s:b')))).toThrow(
    'the prefix of s:b is not declared: give this element or an outer one the attribute xmlns:s',
  );
  expect(() => serialize(element('a', { 's:b': 1 }))).toThrow(EncodingError);
  expect(serialize(element('a', { 'xml:lang': 'en' }))).toBe('<a xml:lang="en"/>');
});

test.each([
  () => element('a b'),
  () => element('a:b:c'),
  () => element('xmlns:a'),
  () => element('a', { '1': 'x' }),
  () => element('a', { 'xmlns:p': '' }),
  () => element('a', { 'xmlns:xml': 'urn:x' }),
  () => element('a', { b: {} as never }),
  () => element('a', {}, new Date() as never),
])('an illegal name, binding or value is an error (%#)', (build) => {
  expect(build).toThrow(EncodingError);
});
