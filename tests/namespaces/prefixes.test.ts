import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  defineModel,
  type Element,
  XMLAnyAttribute,
  XMLAnyElement,
  XMLAttribute,
  XMLElement,
  XMLEncoder,
  XMLInnerXML,
  XMLType,
} from 'xml-codable';
import { parseDocument } from 'xml-codable/query';
import * as xs from 'xml-codable/xs';
import { decode, encode, expectError, make } from '../coding.js';

const XSI = 'http://www.w3.org/2001/XMLSchema-instance';
const optional = true;
const element = (xml: string): Element => parseDocument(xml).documentElement!;

class Item {}
const Special = defineModel(class Special extends Item {}, {}, XMLType({ typeName: 'b:Special' }));
defineModel(
  Item,
  {
    id: XMLAttribute(String, { key: 'b:id', optional }),
    ref: XMLAttribute(xs.QName, { optional }),
    name: XMLElement(xs.QName, { key: 'a:name', optional }),
    plain: XMLElement(String, { optional }),
    other: XMLAnyAttribute(),
    rest: XMLAnyElement(),
  },
  XMLType({ namespaces: { a: 'urn:a', b: 'urn:b', '': '' }, subtypes: () => [Special] }),
);
const write = (value, prefixes, options = {}) => encode(Item, value, { rootKey: 'a:item', prefixes, ...options });

describe('prefixes', () => {
  const special = make(Special, { id: '1', name: { namespace: 'urn:b', local: 'n' } });

  test('covers names, xsi:type and QName values, and leaves no trace of the old prefixes', () => {
    expect(write(special, { 'urn:a': 'x', 'urn:b': 'y', [XSI]: 'i' })).toBe(
      `<x:item xmlns:x="urn:a" xmlns:y="urn:b" xmlns:i="${XSI}" i:type="y:Special" y:id="1"><x:name>y:n</x:name></x:item>`,
    );
  });

  test('may swap those of the model', () => {
    expect(write(special, { 'urn:a': 'b', 'urn:b': 'a' })).toBe(
      `<b:item xmlns:b="urn:a" xmlns:a="urn:b" xmlns:xsi="${XSI}" xsi:type="a:Special" a:id="1"><b:name>a:n</b:name></b:item>`,
    );
  });

  test('makes a default namespace, which an unqualified element and an attribute stay out of', () => {
    const value = { id: '1', name: { namespace: 'urn:a', local: 'n' }, plain: 'p' };
    expect(write(value, { 'urn:a': '' })).toBe(
      '<item xmlns="urn:a" xmlns:b="urn:b" b:id="1"><name>n</name><plain xmlns="">p</plain></item>',
    );
    expect(write({ id: '1' }, { 'urn:b': '' })).toBe(
      '<a:item xmlns:a="urn:a" xmlns="urn:b" xmlns:b="urn:b" b:id="1"/>',
    );
  });

  test('gives way to a QName in no namespace', () => {
    expect(write({ name: { namespace: '', local: 'n' } }, { 'urn:a': '' })).toBe(
      '<item xmlns="urn:a" xmlns:b="urn:b"><a:name xmlns="" xmlns:a="urn:a">n</a:name></item>',
    );
  });

  test('covers kept content, and keeps a prefix that a text seems to use', () => {
    const rest = [
      element(`<k:k xmlns:k="urn:a" xmlns:t="urn:t" xmlns:s="${XSI}" s:type="t:T"><k:path>/k:k</k:path></k:k>`),
    ];
    expect(write({ rest }, { 'urn:a': 'x', 'urn:t': 'type' })).toBe(
      `<x:item xmlns:x="urn:a" xmlns:b="urn:b"><x:k xmlns:type="urn:t" xmlns:s="${XSI}" s:type="type:T">` +
        '<x:path xmlns:k="urn:a">/k:k</x:path></x:k></x:item>',
    );
  });

  test('leaves inner markup as it is written, with the bindings that it needs', () => {
    const Raw = defineModel(class {}, { markup: XMLInnerXML() }, XMLType({ namespaces: { a: 'urn:a', '': 'urn:d' } }));
    expect(encode(Raw, { markup: '<a:b/><c/>' }, { prefixes: { 'urn:a': 'x', 'urn:d': 'd' } })).toBe(
      '<d:r xmlns:x="urn:a" xmlns:d="urn:d" xmlns:a="urn:a" xmlns="urn:d"><a:b/><c/></d:r>',
    );
  });

  test('gives a stream, a DOM and a DOCTYPE the same names', async () => {
    const encoder = new XMLEncoder({ prefixes: { 'urn:a': 'x' }, namespaces: { a: 'urn:a' }, indent: 1 });
    const call = { type: [String], rootKey: 'a:all', itemKey: 'a:one', doctype: { systemId: 's' } } as const;
    const xml = '<!DOCTYPE x:all SYSTEM "s">\n<x:all xmlns:x="urn:a">\n <x:one>1</x:one>\n</x:all>';
    let streamed = '';
    for await (const chunk of encoder.encodeStream(['1'], call)) streamed += chunk;
    expect([encoder.encode(['1'], call), streamed]).toEqual([xml, xml]);
    expect(String(encoder.encodeToDocument(['1'], call))).toBe(xml.replace(/\n */g, ''));
  });

  test.each([
    [{ a: 'urn:a' }, '"urn:a" in prefixes is not a prefix: write { uri: prefix }'],
    [{ 'urn:a': 'xml' }, `"xml" can't be the prefix of "urn:a"`],
    [{ '': 'a' }, `"a" can't be the prefix of ""`],
    [['a'], 'prefixes must be { uri: prefix }'],
  ])('refuses %o', (prefixes, message) => {
    expectError(() => new XMLEncoder({ prefixes: prefixes as never }), { message });
  });
});

/** The tree with every name, and every value that could be one, in terms of namespaces. */
function meaning(node: Element): unknown {
  const expand = (text: string): string => {
    const [, prefix, local] = /^(?:([\w.]+):)?(n|Special)$/.exec(text) ?? [];
    return local ? `{${lookup(node, prefix)}}${local}` : text;
  };
  const attributes = [...node.attributes]
    .filter(({ name }) => !name.startsWith('xmlns'))
    .map(({ namespaceURI, localName, value }) => [namespaceURI, localName, expand(value)]);
  const children = [...node.childNodes].map((child) =>
    child.nodeType === 1 ? meaning(child as Element) : expand(child.nodeValue!),
  );
  return [node.namespaceURI, node.localName, attributes, children];
}

function lookup(node: Element, prefix: string | undefined): string | undefined {
  const name = prefix ? `xmlns:${prefix}` : 'xmlns';
  if (node.hasAttribute(name)) return node.getAttribute(name)!;
  return node.parentNode?.nodeType === 1 ? lookup(node.parentNode as Element, prefix) : prefix ? undefined : '';
}

test('no choice of prefixes changes what a document means', () => {
  const uri = fc.constantFrom('urn:a', 'urn:b', 'urn:c', 'urn:d');
  const prefix = fc.constantFrom('a', 'b', 'c', 'ns1', 'xsi');
  const maybe = <T>(value: fc.Arbitrary<T>) => fc.option(value, { nil: undefined, freq: 2 });
  const qname = maybe(fc.record({ namespace: fc.oneof(uri, fc.constant('')), local: fc.constant('n') }));
  const kept = fc
    .tuple(prefix, uri, fc.oneof(uri, fc.constant('')), fc.array(fc.boolean(), { minLength: 5, maxLength: 5 }))
    .map(([own, namespace, fallback, isPrefixed]) => {
      const [outer, inner, type, value, text] = isPrefixed.map((is) => (is ? `${own}:` : ''));
      const attributes = `xmlns:${own}="${namespace}" xmlns="${fallback}" xmlns:i="${XSI}" i:type="${type}n" ${own}:v="${value}n"`;
      return element(`<${outer}k ${attributes}><${inner}l>${text}n</${inner}l></${outer}k>`);
    });
  const other = fc
    .tuple(fc.constantFrom('c', 'ns1'), uri)
    .map(([own, namespace]) => ({ [`${own}:o`]: `${own}:n`, [`xmlns:${own}`]: namespace }));
  const fields = {
    id: maybe(fc.constant('a:n')),
    ref: qname,
    name: qname,
    plain: maybe(fc.constant('b:n')),
    other: maybe(other),
    rest: fc.array(kept, { maxLength: 2 }),
  };
  const value = fc.tuple(fc.constantFrom(Item, Special), fc.record(fields)).map(([model, own]) => make(model, own));
  const prefixes = fc.dictionary(fc.oneof(uri, fc.constant(XSI)), fc.oneof(prefix, fc.constant('')), {
    noNullPrototype: true,
  });
  fc.assert(
    fc.property(value, prefixes, fc.constantFrom('a:item', 'item'), (item, chosen, rootKey) => {
      const xml = write(item, chosen, { rootKey });
      expect(meaning(element(xml))).toEqual(meaning(element(write(item, undefined, { rootKey }))));
      const { ref, name } = decode(Item, xml);
      expect([ref, name]).toEqual([item.ref, item.name]);
      expect(xml).not.toContain('xml-codable');
    }),
    { seed: 22, numRuns: 200 },
  );
});
