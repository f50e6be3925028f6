import { DOMParser } from '@xmldom/xmldom';
import { expect, test } from 'vitest';
import { Int, XMLError } from 'xml-codable';
import { element, query, type Selection } from 'xml-codable/query';
import xpath from 'xpath';
import { Book, BOOKS, CATALOG, failure } from './catalog.js';

const catalog = query(CATALOG);
const texts = (selection: Selection) => selection.map(({ text }) => text);

test('elements are a selection like any other', () => {
  expect(catalog.xpath('//book[price > 10]').decode(Book)).toEqual(BOOKS[1]);
  expect(texts(catalog.get('catalog', 'book').xpath('title | ../magazine'))).toEqual(['Emma', 'Ulysses', 'Granta']);
});

test('attributes, text and values are read with text and decode', () => {
  expect(catalog.xpath('//@id').decode([String])).toEqual(['bk101', 'bk102']);
  expect(catalog.xpath('//price/text()').decode([Number])).toEqual([5.5, 12]);
  expect(catalog.xpath('count(//book)').decode(Int)).toBe(2);
  expect(catalog.xpath('not(//x)').decode(Boolean)).toBe(true);
  expect(catalog.xpath('string(//title)').text).toBe(' Emma ');
  expect(catalog.get('*', '*').xpath('count(*)').decode([Int])).toEqual([2, 2, 1]);
  expect(catalog.xpath('//@id').elements).toEqual([]);
  expect(failure(() => catalog.xpath('1').decode(Book))).toMatchObject({ kind: 'typeMismatch' });
});

test('variables keep a value out of the expression', () => {
  expect(catalog.xpath('//book[@id = $id]/title', {}, { id: 'bk102' }).text).toBe('Ulysses');
});

test('a prefix is bound by the call, the option or the document', () => {
  const xml = '<feed xmlns="urn:a" xmlns:x="urn:m"><x:title x:n="1">m</x:title><title>a</title></feed>';
  expect(texts(query(xml).xpath('//m:title | //@m:n', { m: ['urn:old', 'urn:m'] }))).toEqual(['m', '1']);
  expect(texts(query(xml, { namespaces: { m: 'urn:m' } }).xpath('//m:*'))).toEqual(['m']);
  expect(texts(query(xml).xpath('//x:title'))).toEqual(['m']);
  expect(texts(query(xml).xpath('//title'))).toEqual([]);
  expect(texts(query(xml).xpath('/feed/title', { '': 'urn:a' }))).toEqual(['a']);
  expect(texts(query(xml, { ignorePrefixes: true, caseInsensitive: true }).xpath('//TITLE'))).toEqual(['m', 'a']);
});

test("the tree is XPath's: no declarations, and whole runs of text", () => {
  const root = query('<?xml version="1.0"?><a xmlns:p="urn:p" b="1">x<![CDATA[y]]>z</a>');
  expect([root.xpath('//@*'), root.xpath('//text()'), root.xpath('/node()')].map(texts)).toEqual([
    ['1'],
    ['xyz'],
    ['xyz'],
  ]);
  expect(root.xpath('/a/namespace::p').text).toBe('urn:p');
});

test('an element outside any document is the root element', () => {
  const built = query(element('a', element('b', { id: 'x' }, 1)));
  expect(['/a/b', '//b', 'b', 'id("x")', '//a'].map((path) => built.xpath(path).text)).toEqual(Array(5).fill('1'));
});

test.each(['//[', '', '//no:x', '//none/no:x', '//none[nope()]', '$x', '$constructor', '1/a', 'count(1)'])(
  '%j is an XMLError',
  (expression) => {
    expect(() => catalog.xpath(expression)).toThrow(XMLError);
  },
);

test.each([
  '//b[2]',
  '(//b)[last()]',
  '//c/ancestor::*[1]',
  '//c/ancestor-or-self::*',
  '//c/preceding::b[1]',
  '//b/preceding-sibling::*[1]',
  '//b/following::*[2]',
  '//b/following-sibling::*',
  '//b//b | //c | //@n',
  '//*/descendant::*',
  '//b[@n > 1][1]/..',
  '(//c | //b)[position() mod 2 = 0]/@n',
  '//*[normalize-space() = "y"]',
  '//b[. = //c]',
  'id("i j")',
  'sum(//@n)',
  'name((//c | //b)[3])',
])('%s gives what the xpath package gives by itself', (expression) => {
  const xml = '<a><b n="1" id="j"><b n="2">x</b><c n="3">y</c></b><c n="4" id="i"/><b n="5"><c n="6">x</c></b></a>';
  const document = new DOMParser().parseFromString(xml, 'text/xml');
  const expected = xpath.select(expression, document as never);
  const found = query(document).xpath(expression);
  if (!Array.isArray(expected)) return expect(found.text).toBe(String(expected));
  expect(expected.length).toBeGreaterThan(0);
  expect(found.map((item) => [item.elements[0]?.toString(), item.text])).toEqual(
    expected.map((node) => [node.nodeType === 1 ? node.toString() : undefined, node.textContent]),
  );
});
