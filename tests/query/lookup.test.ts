import { inspect } from 'node:util';
import { DOMParser, type Element } from '@xmldom/xmldom';
import { expect, expectTypeOf, test } from 'vitest';
import { XMLDecoder, XMLError, XMLSyntaxError } from 'xml-codable';
import { parseDocument, query } from 'xml-codable/query';
import { CATALOG } from './catalog.js';

const books = query(CATALOG).get('catalog', 'book');

test('get goes down by name, and at, where and filter narrow', () => {
  expect(books.length).toBe(2);
  expect(books.where({ id: 'bk102' }).get('title').text).toBe('Ulysses');
  expect(books.where({ id: 'bk101', lang: 'fr' }).length).toBe(0);
  expect(books.where({ lang: undefined }).attributes).toEqual({ id: 'bk102' });
  expect(query('<a n="1" on="true"/>').get('a').where({ n: 1, on: true }).length).toBe(1);
  expect([0, -1, 2, 0.5].map((index) => books.at(index).attribute('id'))).toEqual([
    'bk101',
    'bk102',
    undefined,
    undefined,
  ]);
  expect(books.filter((book) => book.get('price').decode(Number) > 10).attribute('id')).toBe('bk102');
  expect([...books].map((book) => book.get('title').text)).toEqual(['Emma', 'Ulysses']);
});

test('a miss is an empty selection all the way down', () => {
  const none = books.get('author').at(0).where({ a: 'b' }).children.descendants().byId('x').xpath('a');
  expect([none.length, none.elements, none.attributes, [...none]]).toEqual([0, [], {}, []]);
  expect([none.text, none.name, none.innerXML, none.attribute('id')]).toEqual(Array(4).fill(undefined));
});

test('children and descendants come once each, in document order', () => {
  expect(query(CATALOG).children.children.map(({ name }) => name)).toEqual(['book', 'book', 'magazine']);
  expect(
    query(CATALOG)
      .get('*', '*', 'title')
      .map(({ text }) => text),
  ).toEqual(['Emma', 'Ulysses', 'Granta']);
  const nested = query('<a><a><b>1</b></a><b>2</b></a>').descendants('a');
  expect(nested.get('b').map(({ text }) => text)).toEqual(['1', '2']);
  expect(nested.descendants('b').map(({ text }) => text)).toEqual(['1', '2']);
});

test('byId finds id and xml:id', () => {
  expect(['bk102', 'm1', 'x'].map((id) => query(CATALOG).byId(id).name)).toEqual(['book', 'magazine', undefined]);
  expect(books.byId('bk102').get('price').text).toBe('12');
});

test.each([
  '<v>\n a \n</v>',
  '<v> <![CDATA[ a ]]> </v>',
  '<v xml:space="preserve"> a </v>',
  '<v>a<![CDATA[b]]><!-- c -->&amp;</v>',
  '<v>\u00a0a </v>',
  '<v/>',
])('text is what the decoder makes of %j', (xml) => {
  for (const options of [{}, { trim: false }]) {
    expect(query(xml, options).get('v').text).toBe(new XMLDecoder(options).decode(String, xml));
  }
});

test('text includes inner elements, and heeds an outer xml:space', () => {
  expect(query('<p> a <b>x</b> <b>y</b> </p>').text).toBe('a x y');
  expect(query('<r xml:space="preserve"><v> a </v></r>').get('r', 'v').text).toBe(' a ');
});

test('innerXML adds no declarations and no layout', () => {
  const inner = 'a &amp; <m:b c="1">x</m:b><!--c--><![CDATA[<]]>\n<br/>';
  expect(query(`<p xmlns="urn:p" xmlns:m="urn:m">${inner}</p>`).get('p').innerXML).toBe(inner);
});

test('names match by URI where the namespaces option binds them, and else as written', () => {
  const xml = '<feed xmlns="urn:a" xmlns:x="urn:m"><x:title x:lang="en">m</x:title><title>a</title></feed>';
  expect(query(xml).get('feed', 'title').text).toBe('a');
  expect(query(xml).get('feed', 'x:title').attribute('x:lang')).toBe('en');
  const feed = query(xml, { namespaces: { a: 'urn:a', m: ['urn:old', 'urn:m'], x: 'urn:other' } }).get('a:feed');
  expect([feed.get('m:title').attribute('m:lang'), feed.get('x:title').length]).toEqual(['en', 0]);
});

test('caseInsensitive and ignorePrefixes apply, and an exact attribute wins', () => {
  const root = query('<s:A xmlns:s="urn:s" s:id="1" id="2" s:N="3"/>', { caseInsensitive: true, ignorePrefixes: true });
  expect(['id', 'n', 's'].map((name) => root.get('a').attribute(name))).toEqual(['2', '3', undefined]);
});

test('names of Object.prototype are only data', () => {
  const a = query('<a __proto__="x"/>').get('a');
  expect([Object.entries(a.attributes), a.attribute('constructor')]).toEqual([[['__proto__', 'x']], undefined]);
});

test('the input may be bytes, a document or an element, which is not copied', () => {
  expect(query(Uint8Array.of(60, 97, 62, 233, 60, 47, 97, 62), { encoding: 'latin1' }).text).toBe('é');
  const document = parseDocument(CATALOG);
  const [book] = query(document).descendants('book').elements;
  book.setAttribute('id', 'new');
  expect([book.ownerDocument === document, query(book).attribute('id')]).toEqual([true, 'new']);
  expectTypeOf(book).toEqualTypeOf<Element>();
});

test('an HTML tree is read in any case, by lookup, XPath and decode', () => {
  const html = query(
    new DOMParser().parseFromString('<html><BODY><UL ID="p"><li>2</li><LI>3<br></LI></UL></BODY></html>', 'text/html'),
  );
  expect(html.get('html', 'body', 'ul').attribute('id')).toBe('p');
  expect(html.xpath('//ul[@id="p"]/li[2]').text).toBe('3');
  expect(html.byId('p').children.at(0).decode(Number)).toBe(2);
  expect(html.descendants('li').at(1).innerXML).toBe('3<br/>');
});

test('bad input and bad arguments are errors of ours', () => {
  expect(() => query('<a>')).toThrow(XMLSyntaxError);
  expect(() => query(undefined as never)).toThrow(XMLError);
  expect(() => books.get('a/b')).toThrow('"a/b" is not an element name: give get one name for each step, or use xpath');
  expect(() => books.where('id' as never)).toThrow(XMLError);
});

test('byId follows changes to the tree', () => {
  const root = query('<r><a id="1"/><b id="2"/><c id="3"/></r>');
  const names = () => ['1', '2', '3', '4'].map((id) => root.byId(id).name);
  expect(names()).toEqual(['a', 'b', 'c', undefined]);
  const [a, b, c] = root.get('r').children.elements;
  a.setAttribute('id', '4');
  expect(root.byId('4').name).toBe('a');
  b.parentNode!.removeChild(b);
  expect(root.byId('2').name).toBe(undefined);
  c.setAttribute('id', '1');
  expect(root.byId('3').name).toBe(undefined);
  expect(names()).toEqual(['c', undefined, undefined, 'a']);
});

test('a selection prints as its markup', () => {
  const root = query('<r xmlns:p="urn:p"><p:a k="&quot;">1 &lt; 2</p:a><b/><!--c--></r>');
  expect(
    ['*/*', '//@k | //text() | //comment()', '/r/namespace::p', '1 + 1', 'none'].map((path) => `${root.xpath(path)}`),
  ).toEqual([
    '<p:a xmlns:p="urn:p" k="&quot;">1 &lt; 2</p:a><b/>',
    'k="&quot;"\n1 &lt; 2\n<!--c-->',
    'xmlns:p="urn:p"',
    '2',
    '',
  ]);
  expect([inspect(query('<a> <b/></a>')), inspect(root.get('x'))]).toEqual(['<a> <b/></a>', '(empty selection)']);
  expect(String(query('<a>\x01</a>', { lenient: true }))).toBe('<a>\x01</a>');
});
