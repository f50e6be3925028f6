import { describe, expect, test } from 'vitest';
import { defineModel, dictionary, Int, union, XMLAttribute, XMLDecoder, XMLElement, XMLRoot } from 'xml-codable';
import { decode, expectError, make, XSI } from '../coding.js';

@XMLRoot('item')
class Item {
  @XMLAttribute(Int, { optional: true }) id?: number;
  @XMLElement(String) title!: string;
}

const item = (title, fields = {}) => make(Item, { title, ...fields });
const [A, B] = ['a', 'b'].map((title) => `<item><title>${title}</title></item>`);

test('a root other than the @XMLRoot key is an error that names both', () => {
  expectError(() => decode(Item, '<entry/>'), {
    name: 'DecodingError',
    message: 'root <item> for Item, found <entry>',
  });
});

test("a top-level list is the root's children", () => {
  expect(decode([Item], `<any>${A}${B}</any>`)).toStrictEqual([item('a'), item('b')]);
});

describe('path', () => {
  const xml = `<rss><channel><n>1</n>${A}</channel><other>${A}</other><channel>${B}</channel></rss>`;

  test('selects every element for a list', () => {
    expect(decode([Item], xml, { path: 'rss/channel/item' })).toStrictEqual([item('a'), item('b')]);
    expect(decode([Item], xml, { path: 'rss/channel/none' })).toEqual([]);
  });

  test('selects the one element for any other type', () => {
    expect(decode(Int, xml, { path: 'rss/channel/n' })).toBe(1);
    expectError(() => decode(Item, xml, { path: 'rss/channel/item' }), { kind: 'dataCorrupted' });
    expectError(() => decode(Item, xml, { path: 'rss/channel/none' }), { kind: 'keyNotFound' });
  });

  test('starts at the root', () => {
    expectError(() => decode([Item], xml, { path: 'channel/item' }), { kind: 'keyNotFound', message: 'found <rss>' });
  });
});

describe('fragment', () => {
  test('allows several top-level elements', () => {
    expect(decode([Item], A + B, { fragment: true })).toStrictEqual([item('a'), item('b')]);
    expectError(() => decode([Item], A + B), { name: 'XMLSyntaxError' });
  });

  test('may fill the fields of a class, a choice or a path', () => {
    const Pair = defineModel(class {}, { a: XMLElement(Int), b: XMLElement(Int) });
    const xml = '<a>1</a><b>2</b>';
    expect(decode(Pair, xml, { fragment: true })).toStrictEqual(make(Pair, { a: 1, b: 2 }));
    expect(decode([union({ a: Int, b: String })], xml, { fragment: true })).toEqual([1, '2']);
    expect(decode([String], A + B, { fragment: true, path: 'item/title' })).toEqual(['a', 'b']);
  });
});

describe('unknownKeys', () => {
  test.each([
    ['an element', '<item><title>a</title><x/></item>', '/item/x'],
    ['an attribute', '<item x="1"><title>a</title></item>', '/item/@x'],
    ["a scalar's attribute", '<item><title x="1">a</title></item>', '/item/title/@x'],
    ['text', '<item>x<title>a</title></item>', '/item'],
  ])('ignores or refuses %s that no field claims', (_, xml, path) => {
    expect(decode(Item, xml)).toStrictEqual(item('a'));
    expectError(() => decode(Item, xml, { unknownKeys: 'throw' }), { kind: 'dataCorrupted', path });
  });

  test('never refuses declarations, schema hints, comments or whitespace', () => {
    const xml = `<item xmlns="urn:a" ${XSI} xsi:schemaLocation="a b"> <!-- c --> <title xml:space="preserve">a</title></item>`;
    expect(decode(Item, xml, { unknownKeys: 'throw' })).toStrictEqual(item('a'));
  });
});

describe('duplicateKeys', () => {
  const xml = '<item><title>a</title><title>b</title><title>c</title></item>';

  test.each([
    ['first', 'a'],
    ['last', 'c'],
  ])('%s picks one element, for a field and for a dictionary', (duplicateKeys, title) => {
    expect(decode(Item, xml, { duplicateKeys })).toStrictEqual(item(title));
    expect(decode(dictionary(String), xml, { duplicateKeys })).toEqual({ title });
  });

  test('refuses by default', () => {
    expectError(() => decode(dictionary(String), xml), { kind: 'dataCorrupted', codingPath: ['title'] });
  });
});

test('caseInsensitive matches roots, elements and attributes in any case', () => {
  expect(decode(Item, '<ITEM Id="1"><Title>a</Title></ITEM>', { caseInsensitive: true })).toStrictEqual(
    item('a', { id: 1 }),
  );
  expectError(() => decode(Item, '<item><Title>a</Title></item>'), {
    kind: 'keyNotFound',
    message: '<Title> is there',
  });
});

test('with trim off, strings keep their whitespace and numbers are still read', () => {
  expect(decode([union({ s: String, n: Int })], '<r> <s> a </s> <n> 1 </n> </r>', { trim: false })).toEqual([' a ', 1]);
});

test('safeDecode gives the value, or every mismatch up to 100', () => {
  const decoder = new XMLDecoder();
  expect(decoder.safeDecode(Item, A)).toStrictEqual({ success: true, data: item('a') });
  const { errors } = decoder.safeDecode([Item], `<r><item id="x"/>${A}<item/></r>`);
  expect(errors?.map(({ codingPath }) => codingPath)).toEqual([
    [0, 'id'],
    [0, 'title'],
    [2, 'title'],
  ]);
  expect(decoder.safeDecode([Item], `<r>${'<item/>'.repeat(200)}</r>`).errors).toHaveLength(100);
});
