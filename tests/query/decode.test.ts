import { expect, expectTypeOf, test } from 'vitest';
import { choice, Flag, Int, nullable, XMLChoice, XMLDecoder, XMLElement, XMLInline, XMLRoot } from 'xml-codable';
import { element, query } from 'xml-codable/query';
import * as xs from 'xml-codable/xs';
import { Book, BOOKS, CATALOG, failure } from './catalog.js';

const books = query(CATALOG).get('catalog', 'book');

test('a list decodes each selected element, and any other type the one', () => {
  expect(books.decode([Book])).toEqual(BOOKS);
  expect(books.at(1).decode(Book)).toBeInstanceOf(Book);
  expect(books.get('price').decode([Number])).toEqual([5.5, 12]);
  expect(books.at(0).children.decode([XMLChoice(choice({ title: String, price: Number }))])).toEqual([
    { kind: 'title', value: 'Emma' },
    { kind: 'price', value: 5.5 },
  ]);
  expectTypeOf(books.decode([Book])).toEqualTypeOf<Book[]>();
});

test('a selected element need not have the @XMLRoot key', () => {
  expect(query('<x id="1"><title>T</title><price>2</price></x>').get('x').decode(Book)).toEqual({
    id: '1',
    title: 'T',
    price: 2,
  });
});

test('a whole document is decoded as XMLDecoder does it', () => {
  @XMLRoot('catalog')
  class Catalog {
    @XMLElement([Book], { key: 'book' }) books!: Book[];
  }
  expect(query(CATALOG).decode(Catalog)).toEqual(new XMLDecoder().decode(Catalog, CATALOG));
  expect(query('<l><n>1</n><n>2</n></l>').decode([Int])).toEqual([1, 2]);
  const expected = failure(() => new XMLDecoder({ errorContextLength: 0 }).decode(Book, CATALOG));
  expect(failure(() => query(CATALOG).decode(Book))).toEqual(expected);
});

test("the decoder's options and the outer prefixes apply", () => {
  const xml = '<r xmlns:i="http://www.w3.org/2001/XMLSchema-instance"><d>86400</d><d i:nil="true"/></r>';
  const dates = query(xml, { dateStrategy: 'secondsSince1970' }).get('r', 'd');
  expect(dates.decode([nullable(Date)])).toEqual([new Date('1970-01-02'), null]);
});

test('a mismatch has the whole path and its place', () => {
  const bad = query(CATALOG.replace('>12<', '>12,50<')).get('catalog', 'book');
  expect(failure(() => bad.decode([Book]))).toEqual({
    name: 'DecodingError',
    kind: 'typeMismatch',
    codingPath: [1, 'price'],
    path: '/catalog/book[2]/price',
    line: 10,
    column: 5,
    message: expect.stringContaining('expected a number for Book.price, found "12,50"'),
  });
  expect(failure(() => books.xpath('@id').decode([Int]))).toMatchObject({ path: '/catalog/book[1]/@id', line: 3 });
  const built = element('a', element('b', 'x'));
  expect(failure(() => query(built).get('b').decode(Int))).toMatchObject({ path: '/a/b', line: undefined });
});

test('several elements for one value follow duplicateKeys', () => {
  const prices = (duplicateKeys?: 'first' | 'last') =>
    query(CATALOG, { duplicateKeys }).descendants('price').decode(Number);
  expect([prices('first'), prices('last')]).toEqual([5.5, 12]);
  expect(failure(prices)).toMatchObject({ kind: 'dataCorrupted', path: '/catalog/book[2]/price' });
});

test.each([
  [
    books.at(0).get('prize', 'x'),
    'get("prize", "x") finds no <prize>: there are only <title>, <price>: <price> is there (see key and keyStrategy)\n  at /catalog/book[1], line 3, column 3',
  ],
  [books.at(5).get('price'), 'at(5) finds nothing in a selection of 2\n  at /catalog/book[1], line 3, column 3'],
  [
    books.where({ id: 'x' }),
    'where({ id: "x" }) finds nothing: the values of id are "bk101", "bk102"\n  at /catalog/book[1], line 3, column 3',
  ],
  [books.filter(() => false), 'filter keeps nothing of a selection of 2\n  at /catalog/book[1], line 3, column 3'],
  [query(CATALOG).byId('x'), 'byId("x") finds nothing: the values of id are "bk101", "bk102", "m1"\n  at /'],
  [query('<a><b/></a>').descendants('c'), 'descendants("c") finds no <c>: there are only <a>, <b>\n  at /'],
  [query(CATALOG).xpath('//x'), 'xpath("//x") finds nothing\n  at /'],
])('a miss names its step and what was there (%#)', (selection, message) => {
  expect(failure(() => selection.decode(Number))).toMatchObject({ kind: 'keyNotFound', message });
});

test('a list may be empty, unless the root or one particular element was missed', () => {
  expect(books.get('tag').decode([String])).toEqual([]);
  for (const selection of [query(CATALOG).get('shelf', 'book'), books.at(9).get('tag')]) {
    expect(failure(() => selection.decode([String]))).toMatchObject({ kind: 'keyNotFound' });
  }
});

test('an attribute is read as a type, or is undefined', () => {
  const a = query('<r xmlns:p="urn:p">\n<a n=" 7 " on="86400" type="p:T"/></r>', {
    dateStrategy: 'secondsSince1970',
  }).get('r', 'a');
  expect([a.attribute('n', Int), a.attribute('on', Date), a.attribute('type', xs.QName)]).toEqual([
    7,
    new Date('1970-01-02'),
    { namespace: 'urn:p', local: 'T' },
  ]);
  expect([a.attribute('none', Int), a.get('none').attribute('n', Int)]).toEqual([undefined, undefined]);
  expect(failure(() => a.attribute('type', Int))).toMatchObject({ kind: 'typeMismatch', path: '/r/a/@type', line: 2 });
  expect(() => a.attribute('none', Book)).toThrow("an attribute holds only text, so it can't be Book");
  expectTypeOf(a.attribute('n', Int)).toEqualTypeOf<number | undefined>();
});

test('decodeIfPresent forgives a miss, and nothing else', () => {
  const misses = [books.get('author'), books.at(5), query(CATALOG).get('shelf', 'book')];
  expect(misses.flatMap((miss) => [miss.decodeIfPresent(Int), miss.decodeIfPresent([Int])])).toEqual(
    Array(6).fill(undefined),
  );
  expect(books.get('price').decodeIfPresent([Number])).toEqual([5.5, 12]);
  expect(failure(() => books.at(0).get('title').decodeIfPresent(Int))).toMatchObject({ kind: 'typeMismatch' });
});

test("an error's path follows changes to the tree", () => {
  const items = query('<l><i/><i/><i/></l>').get('l', 'i');
  const path = () =>
    Reflect.get(
      failure(() => items.at(2).decode(Int)),
      'path',
    );
  expect(path()).toBe('/l/i[3]');
  const [first, second] = items.elements;
  first.parentNode!.appendChild(first);
  expect(path()).toBe('/l/i[2]');
  for (const other of [first, second]) other.parentNode!.removeChild(other);
  expect(path()).toBe('/l/i');
});

test('a Flag tells whether the element is there', () => {
  const root = query('<r><on/></r>');
  expect([root.get('r', 'on').decode(Flag), root.get('r', 'off').decode(Flag)]).toEqual([true, false]);
  expect(failure(() => root.get('x', 'on').decode(Flag))).toMatchObject({ kind: 'keyNotFound' });
});

test('selected siblings that are one sequence of a choice are one value, as at a path', () => {
  class Point {
    @XMLElement(Int, { optional: true }) x?: number;
    @XMLElement(Int, { optional: true }) y?: number;
  }
  const Place = choice({ point: XMLInline(Point), name: String });
  const xml = '<r><a><x>1</x><y>2</y><name>n</name><x>3</x></a><a><y>4</y></a></r>';
  const places = query(xml).get('r', 'a').children.decode([Place]);
  expect(places).toEqual([
    { kind: 'point', value: { x: 1, y: 2 } },
    { kind: 'name', value: 'n' },
    { kind: 'point', value: { x: 3 } },
    { kind: 'point', value: { y: 4 } },
  ]);
  expect(places).toStrictEqual(new XMLDecoder().decode([Place], xml, { path: 'r/a/*' }));
  expect(query('<r><x>1</x><y>2</y></r>').get('r').children.decode(Place)).toStrictEqual(places[0]);
  const bad = query('<r><y>0</y><x>1</x><y>b</y></r>').get('r').children;
  expect(failure(() => bad.decode([Place]))).toMatchObject({ path: '/r/y[2]', codingPath: [1, 'point', 'y'] });
});
