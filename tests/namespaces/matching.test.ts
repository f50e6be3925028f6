import { describe, expect, test } from 'vitest';
import {
  choice,
  defineModel,
  dictionary,
  Int,
  XMLAttribute,
  XMLElement,
  XMLInline,
  XMLRoot,
  XMLType,
} from 'xml-codable';
import { decode, encode, expectCoding, expectError, make } from '../coding.js';

class Thumbnail {
  @XMLAttribute(Int, { key: 'media:width' }) width!: number;
  @XMLElement(String, { key: 'media:title' }) title!: string;
}

@XMLRoot('entry')
@XMLType({ namespaces: { '': 'urn:atom', media: ['urn:media', 'urn:media/'] } })
class Entry {
  @XMLAttribute(String) id!: string;
  @XMLElement(String) title!: string;
  @XMLElement(Thumbnail, { key: 'media:thumbnail' }) thumbnail!: Thumbnail;
}

const entry = make(Entry, { id: '1', title: 'a', thumbnail: make(Thumbnail, { width: 2, title: 'b' }) });
const body = (atom, media) =>
  `<${atom}title>a</${atom}title><${media}thumbnail ${media}width="2"><${media}title>b</${media}title></${media}thumbnail>`;

test("output has the model's prefixes and first URIs, each declared once", () => {
  expectCoding(Entry, `<entry xmlns="urn:atom" xmlns:media="urn:media" id="1">${body('', 'media:')}</entry>`, entry);
});

test.each([
  ['any prefixes', `<a:entry xmlns:a="urn:atom" xmlns:m="urn:media" id="1">${body('a:', 'm:')}</a:entry>`],
  [
    'swapped prefixes',
    `<media:entry xmlns:media="urn:atom" xmlns:x="urn:media" id="1">${body('media:', 'x:')}</media:entry>`,
  ],
  ['a second URI', `<entry xmlns="urn:atom" xmlns:m="urn:media/" id="1">${body('', 'm:')}</entry>`],
  ['a prefix that it forgot to declare', `<entry xmlns="urn:atom" id="1">${body('', 'media:')}</entry>`],
  [
    'namesakes in other namespaces',
    `<entry xmlns="urn:atom" xmlns:x="urn:x" x:id="0" id="1"><x:title/><title xmlns=""/>${body('', 'media:')}</entry>`,
  ],
])('a document is read with %s', (_, xml) => {
  expect(decode(Entry, xml)).toStrictEqual(entry);
});

test('the right prefix in another namespace does not match, and the error says so', () => {
  const xml = `<entry xmlns="urn:atom" xmlns:media="urn:x" id="1">${body('', 'media:')}</entry>`;
  expectError(() => decode(Entry, xml), { kind: 'keyNotFound', codingPath: ['thumbnail'], message: '"urn:x"' });
  expectError(() => decode(Entry, '<entry/>'), { kind: 'keyNotFound', message: 'in no namespace' });
});

test('with no default bound, a key matches any unprefixed element and no prefixed one', () => {
  const Links = defineModel(class {}, { link: XMLElement([Int]) });
  const xml = '<r xmlns:atom="urn:a"><link>1</link><atom:link>2</atom:link><link xmlns="urn:a">3</link></r>';
  expect(decode(Links, xml).link).toEqual([1, 3]);
  expect(decode(Links, xml, { ignorePrefixes: true }).link).toEqual([1, 2, 3]);
});

test('a nested class may bind a prefix anew, or unbind the default', () => {
  const inner = (namespaces) => defineModel(class {}, { v: XMLElement(Int) }, XMLType({ namespaces }));
  const [Other, None, Same] = [inner({ '': 'urn:b' }), inner({ '': '' }), inner({ '': 'urn:a' })];
  const Outer = defineModel(
    class {},
    { a: XMLElement(Other), b: XMLElement(None), c: XMLElement(Same) },
    XMLType({ namespaces: { '': 'urn:a' } }),
  );
  expectCoding(
    Outer,
    '<r xmlns="urn:a"><a xmlns="urn:b"><v>1</v></a><b xmlns=""><v>2</v></b><c><v>3</v></c></r>',
    make(Outer, { a: make(Other, { v: 1 }), b: make(None, { v: 2 }), c: make(Same, { v: 3 }) }),
  );
});

test("an inline class that unbinds the default writes its fields outside its host's namespace", () => {
  const Plain = defineModel(class {}, { v: XMLElement(Int) }, XMLType({ namespaces: { '': '' } }));
  const Host = defineModel(class {}, { plain: XMLInline(Plain) }, XMLType({ namespaces: { '': 'urn:a' } }));
  expectCoding(Host, '<r xmlns="urn:a"><v xmlns="">1</v></r>', make(Host, { plain: make(Plain, { v: 1 }) }));
});

describe('a prefix that the model does not bind', () => {
  const xml = '<r xmlns:media="urn:m" media:width="2"><media:title>b</media:title></r>';

  test('is a ModelError', () => {
    expectError(() => decode(Thumbnail, xml), {
      name: 'ModelError',
      message: 'nothing binds the prefix of media:width',
    });
    expectError(() => encode(Thumbnail, entry.thumbnail), { name: 'ModelError' });
  });

  test('may be bound by the namespaces option', () => {
    expectCoding(Thumbnail, xml, entry.thumbnail, { namespaces: { media: 'urn:m' } });
  });

  test('does not matter under ignorePrefixes', () => {
    expect(decode(Thumbnail, '<r width="2"><x:title>b</x:title></r>', { ignorePrefixes: true })).toStrictEqual(
      entry.thumbnail,
    );
  });

  test('may be xml', () => {
    const Text = defineModel(class {}, { language: XMLAttribute({ key: 'xml:lang' }) });
    expectCoding(Text, '<r xml:lang="en"/>', make(Text, { language: 'en' }));
  });
});

test('ignorePrefixes takes no declaration for an attribute', () => {
  const Item = defineModel(class {}, { id: XMLAttribute() });
  expect(decode(Item, '<r xmlns:id="urn:a" id:id="1"/>', { ignorePrefixes: true }).id).toBe('1');
});

test('two prefixes for one URI cannot claim one name', () => {
  const fields = { a: XMLElement({ key: 'a:v' }), b: XMLElement({ key: 'b:v' }) };
  const Model = defineModel(class {}, fields, XMLType({ namespaces: { a: 'urn:a', b: 'urn:a' } }));
  expectError(() => decode(Model, '<r/>'), { name: 'ModelError', message: 'both claim' });
});

test('the cases of a choice are told apart by namespace', () => {
  const Title = choice({ plain: XMLElement({ key: 'title' }), media: XMLElement({ key: 'm:title' }) });
  const options = { namespaces: { m: 'urn:m' } };
  expect(decode([Title], '<r><title xmlns="urn:m">a</title><title>b</title></r>', options)).toEqual([
    { kind: 'media', value: 'a' },
    { kind: 'plain', value: 'b' },
  ]);
});

test("a dictionary's keys have the model's prefixes", () => {
  expect(decode(dictionary(Int), '<r xmlns:x="urn:m"><x:a>1</x:a></r>', { namespaces: { m: 'urn:m' } })).toEqual({
    'm:a': 1,
  });
});

test('path steps use the namespaces option, and else match as written', () => {
  const xml = '<s:a xmlns:s="urn:s"><s:b>1</s:b></s:a>';
  expect(decode(Int, xml, { path: 'x:a/x:b', namespaces: { x: 'urn:s' } })).toBe(1);
  expect(decode(Int, xml, { path: 's:a/s:b' })).toBe(1);
});
