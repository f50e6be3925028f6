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

test.each([
  ['number("-0.0000005")', '-0.0000005'],
  ['number("-2500000000000000000000")', '-2500000000000000000000'],
  ['sum(//n)', '-0.000000000000000027755575615628914'],
  ['concat(-0, " ", 1 div 0, " ", 0 div 0, " ", round(-1.5), " ", 1 div round(-0.2))', '0 Infinity NaN -1 -Infinity'],
  ['concat(number("1e3"), number("+1"), number("0x10"), number(""), number(" 1. "))', 'NaNNaNNaNNaN1'],
  ['concat(string-length(/r/@k), substring(/r/@k, 2, 1), translate(/r/@k, "😀a", "x"))', '3😀xb'],
  ['count(//@k/self::*)', '0'],
  ['local-name(//text())', ''],
  ['count(/r/namespace::node() | /r/namespace::*)', '2'],
  ['concat(name(/r/namespace::p), count(//namespace::p/..))', 'p5'],
  ['true() > //none', 'true'],
  ['name(child :: r)', 'r'],
  ['count(/r/@k/following::n)', '3'],
  ['//div div //div mod 3*count(*)', '1'],
  ['count(/node())', '1'],
])('%s is %j', (expression, text) => {
  const xml = '<!DOCTYPE r><r xmlns:p="urn:p" k="a😀b"><n>0.3</n><n>-0.1</n><n>-0.2</n><div>4</div></r>';
  expect(query(xml).xpath(expression).text).toBe(text);
});

test.each([
  ['//a[1', 'expected "]" at character 6, found the end'],
  ['a b', 'expected an operator at character 3, found "b"'],
  ['sibling::a', 'expected an axis at character 1, found "sibling"'],
  ['a[. = "x]', 'the string is not closed at character 7'],
  ['a ? b', '"?" is not allowed at character 3'],
  ['substring("a")', 'substring() takes 2 or 3 arguments, not 1'],
  ['$id', '$id has no value: pass { id: value } after the namespaces'],
])('the error for %j says what is wrong', (expression, problem) => {
  expect(() => catalog.xpath(expression)).toThrow(problem);
});

test("an attribute's value is the one that it has now", () => {
  const root = query('<r a="1"/>');
  root.children.elements[0].getAttributeNode('a')!.value = '2';
  expect([root.xpath('//@a').decode(Int), root.xpath('//r[@a = 2]').length]).toEqual([2, 1]);
});
