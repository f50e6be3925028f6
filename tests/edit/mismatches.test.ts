import { describe, expect, test } from 'vitest';
import {
  choice,
  create,
  Int,
  XMLAttribute,
  XMLChoice,
  XMLElement,
  XMLInline,
  XMLRoot,
  XMLText,
  XMLType,
} from 'xml-codable';
import { edit } from 'xml-codable/edit';
import * as xs from 'xml-codable/xs';
import { expectError, make, XSI } from '../coding.js';
import { changed, model } from './editing.js';

const optional = { optional: true };
const goOn = { onMismatch() {} };
const Price = model({ value: XMLText(Number), unit: XMLAttribute(String, optional) });

@XMLType({ subtypes: () => ({ Circle }) })
class Shape {
  @XMLAttribute(Int, optional) id?: number;
}
class Circle extends Shape {
  @XMLElement(Int) r!: number;
}

class ByHand {
  static decodeXML(decoder) {
    return make(ByHand, { n: decoder.keyedContainer().decode(Int, 'n') });
  }

  encodeXML(encoder) {
    encoder.keyedContainer().encode(this.n, 'n');
  }
}

const Row = model({ a: XMLElement(Int), b: XMLElement(Int) });
const Code = xs.restrict(xs.string, { enumeration: ['A', 'B'] });

/** A field, its broken markup, a good value, and the markup once that is assigned. */
const BROKEN = [
  ['a bad text', XMLElement(Int), '<f k="1"> x </f>', 5, '<f k="1"> 5 </f>'],
  ['a bad optional text', XMLElement(Int, optional), '<f>x</f>', 5, '<f>5</f>'],
  ['markup for a text', XMLElement(Int), '<f><b/></f>', 5, '<f>5</f>'],
  ['an empty element', XMLElement(Int), '<f/>', 5, '<f>5</f>'],
  ['a missing element', XMLElement(Int), '', 5, '<f>5</f>'],
  ['a missing object', XMLElement(Row), '', { a: 1, b: 2 }, '<f><a>1</a><b>2</b></f>'],
  ['a missing case', XMLChoice(choice({ a: Int, b: Int })), '', { kind: 'b', value: 1 }, '<b>1</b>'],
  ['a bad case', XMLChoice(choice({ a: Int, b: Int })), '<a>x</a>', { kind: 'b', value: 1 }, '<b>1</b>'],
  ['half an inline class', XMLInline(Row), '<b>02</b>', { a: 1, b: 2 }, '<a>1</a><b>02</b>'],
  ['a bad text in a wrapper', XMLElement(Int, { wrapper: 'w' }), '<w><f>x</f></w>', 5, '<w><f>5</f></w>'],
  ['nil', XMLElement(Int), `<f ${XSI} xsi:nil="true"/>`, 5, `<f ${XSI}>5</f>`],
  ['nil with a text', XMLElement(Int), `<f ${XSI} xsi:nil="true">3</f>`, 5, `<f ${XSI}>5</f>`],
  ['a text in place of items', XMLElement([Int], { wrapper: 'w' }), '<w>1 2</w>', [1], '<w><f>1</f></w>'],
  ['a new code', XMLElement(Code), '<f>C</f>', 'A', '<f>A</f>'],
  ['a broken facet', XMLElement(xs.restrict(xs.int, { maxInclusive: 5 })), '<f>09</f>', 5, '<f>5</f>'],
  ['a refused value', XMLElement(Int, { validate: (n) => n < 9 }), '<f>09</f>', 5, '<f>5</f>'],
  ['the bad text of a class', XMLElement(Price), '<f unit="m">x</f>', { value: 5, unit: 'm' }, '<f unit="m">5</f>'],
  ['a second element', XMLElement(Int, optional), '<f>1</f><f>2</f>', undefined, ''],
  ['too many items', XMLElement([Int], { maxItems: 1 }), '<f>1</f><f>2</f><f>3</f>', [1, 2], '<f>1</f><f>2</f>'],
  ['too few items', XMLElement([Int], { minItems: 1 }), '', [1], '<f>1</f>'],
  ['a class coded by hand', XMLElement(ByHand), '<f><n>x</n></f>', make(ByHand, { n: 1 }), '<f><n>1</n></f>'],
  [
    'an unknown subtype',
    XMLElement(Shape),
    `<f ${XSI} xsi:type="Star"><z/></f>`,
    create(Circle, { r: 1 }),
    `<f ${XSI} xsi:type="Circle"><r>1</r><z/></f>`,
  ],
];

describe.each(BROKEN)('%s', (_, field, broken, good, mended) => {
  const Doc = model({ before: XMLElement(Int), f: field, after: XMLElement(Int) });
  const xml = (markup, after = 1) => `<r><before>1</before>${markup}<after>${after}</after></r>`;

  test('stays while the rest is edited, and is reported once', () => {
    const heard = [];
    const document = edit(Doc, xml(broken), { onMismatch: (error) => void heard.push(error) });
    expect(document.toString()).toBe(xml(broken));
    document.value.after = 2;
    expect([document.toString(), document.toString(), heard.length]).toEqual([xml(broken, 2), xml(broken, 2), 1]);
  });

  test('moves with its item', () => {
    const items = [xml(broken), xml(mended, 2)];
    expect(changed([Doc], `<l>${items.join('')}</l>`, (list) => list.reverse(), goOn)).toBe(
      `<l>${items.reverse().join('')}</l>`,
    );
  });

  test('is mended by assigning the field', () => {
    expect(changed(Doc, xml(broken), (value) => (value.f = good), goOn)).toBe(xml(mended));
  });
});

describe('a repair', () => {
  const Item = model({ id: XMLAttribute(Int), price: XMLElement(Number), code: XMLElement(Code, optional) });

  test.each([
    ['<price>1,50</price>', { text: '1.50' }],
    ['<price>free</price>', { value: 0 }],
    ['<price>free</price>', { value: { note: 'free' } }],
    ['<price/>', { text: '0' }],
    ['', { text: '0' }],
    ['', { value: 0 }],
    [`<price ${XSI} xsi:nil="true"/>`, { text: '0' }],
  ])('of %j by %j is not written until the field is assigned', (price, repair) => {
    const set = (fields) =>
      changed(Item, `<i id="1">${price}</i>`, (item) => Object.assign(item, fields), { onMismatch: () => repair });
    expect(set({ id: 2 })).toBe(`<i id="2">${price}</i>`);
    expect(set({ price: 7 }).replace(` ${XSI}`, '')).toBe('<i id="1"><price>7</price></i>');
  });

  test('that differs for each place follows its item', () => {
    let next = 0;
    const options = { onMismatch: () => ({ value: ++next }) };
    const [a, b] = ['<i><price>1</price></i>', '<i><price>2</price></i>'];
    expect(changed([Item], `<l>${a}\r\n${b}</l>`, (list) => list.reverse(), options)).toBe(`<l>${b}\r\n${a}</l>`);
    expect(next).toBe(2);
  });

  test("that is no value of the type can't be written anew", () => {
    const xml = '<l><i id="1"><price>1</price><code>C</code></i><i id="2"><price>1</price></i></l>';
    const options = { onMismatch: ({ found }) => ({ value: found }) };
    expect(changed([Item], xml, (list) => list[0].id--, options)).toBe(xml.replace('id="1"', 'id="0"'));
    expectError(() => changed([Item], xml, (list) => (list[1].code = list[0].code), options), {
      name: 'EncodingError',
      code: 'enumeration',
    });
  });
});

test('a bad attribute stays until it is assigned', () => {
  const Pair = model({ a: XMLAttribute(Int), b: XMLAttribute(Int), c: XMLAttribute(Int) });
  const set = (fields) => changed(Pair, `<r a='x' b="1"/>`, (value) => Object.assign(value, fields), goOn);
  expect([set({ b: 2 }), set({ a: 2, c: 3 })]).toEqual([`<r a='x' b="2"/>`, `<r a='2' b="1" c="3"/>`]);
});

test.each([{}, { path: 'l/n' }])('bad items stay between the good ones, under %j', (options) => {
  const xml = '<l><n>x</n><n k="a">1</n><n>y</n><n k="b">2</n><n>z</n></l>';
  const after = (change) => changed([Int], xml, change, { ...goOn, ...options });
  expect(after((list) => (list[1] = 7))).toBe(xml.replace('>2<', '>7<'));
  expect(after((list) => list.reverse())).toBe('<l><n>x</n><n k="b">2</n><n>y</n><n k="a">1</n><n>z</n></l>');
  expect(after((list) => list.splice(0))).toBe('<l><n>x</n><n>y</n><n>z</n></l>');
});

test.each([
  ['<p><v k="1">x</v></p>', '<p><v k="1">5</v></p>'],
  ['<p><z/></p>', '<p><v>5</v><z/></p>'],
])('a value at a path that was bad or missing can be set: %s', (before, after) => {
  const document = edit(Int, before, { ...goOn, path: 'p/v' });
  expect([document.value, document.toString()]).toEqual([undefined, before]);
  document.value = 5;
  expect(document.toString()).toBe(after);
});

test.each([
  ['<r xmlns="urn:v2"><a>1</a></r>', '<r xmlns="urn:v2"><a>2</a><c><a>3</a><b>4</b></c></r>'],
  [
    '<v:r xmlns:v="urn:v2"><v:a>1</v:a></v:r>',
    '<v:r xmlns:v="urn:v2"><v:a>2</v:a><v:c><v:a>3</v:a><v:b>4</v:b></v:c></v:r>',
  ],
  ['<r><a>1</a></r>', '<r><a>2</a><c><a>3</a><b>4</b></c></r>'],
])('new elements are in the namespace that the document uses in place of the right one: %s', (before, after) => {
  const fields = { a: XMLElement(Int), c: XMLElement(Row, optional) };
  const Doc = model(fields, XMLRoot('r'), XMLType({ namespaces: { '': 'urn:v1' } }));
  expect(changed(Doc, before, (value) => Object.assign(value, { a: 2, c: { a: 3, b: 4 } }), goOn)).toBe(after);
});

test.each([
  ['missing', (rows) => delete rows[1].a],
  ['missing', (rows) => rows.push({ b: 1 })],
  ['missing', (rows) => rows.push(undefined)],
  ['value', (rows) => (rows[1].b = 'x')],
  ['value', (rows) => rows.push(5)],
])('a change may bring no new mismatch: %s, %s', (code, change) => {
  const xml = '<l><i><b>1</b></i><i><a>1</a><b>2</b></i></l>';
  expectError(() => changed([Row], xml, change, goOn), { name: 'EncodingError', code });
});

test('a handler that throws stops the opening', () => {
  const onMismatch = (error) => {
    throw error;
  };
  expectError(() => edit(Row, '<r/>', { onMismatch }), { name: 'DecodingError', code: 'missing' });
});

describe('under strict', () => {
  const fields = { id: XMLElement(Int), net: XMLElement(Int, optional), vat: XMLElement(Int, optional) };
  const Line = model(fields, XMLType({ content: 'id, (net, vat)?' }));
  const strict = { strict: true };
  const [valid, invalid] = ['<l><id>1</id></l>', '<l><id>2</id><net>5</net></l>'];

  test('an invalid document is refused', () => {
    expectError(() => edit(Line, invalid, strict), { name: 'DecodingError' });
    expectError(() => edit(Row, '<r><b>1</b><a>1</a></r>', strict), { name: 'DecodingError', code: 'order' });
  });

  test('a change must leave the document valid', () => {
    const set = (values) => changed(Line, valid, (line) => Object.assign(line, values), strict);
    expect(set({ net: 5, vat: 1 })).toBe('<l><id>1</id><net>5</net><vat>1</vat></l>');
    expectError(() => set({ net: 5 }), { name: 'EncodingError', expected: '<vat>' });
  });

  test('with onMismatch, a violation may stay but not spread', () => {
    const after = (change) => changed([Line], `<r>${valid}${invalid}</r>`, change, { ...strict, ...goOn });
    expect(after((lines) => lines.reverse())).toBe(`<r>${invalid}${valid}</r>`);
    expectError(() => after((lines) => (lines[0].net = 5)), { name: 'EncodingError', expected: '<vat>' });
  });
});
