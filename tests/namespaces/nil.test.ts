import { expect, test } from 'vitest';
import { defineModel, dictionary, Int, nullable, XMLAttribute, XMLElement, XMLText } from 'xml-codable';
import { decode, expectCoding, expectError, make, XSI } from '../coding.js';

const NIL = `${XSI} xsi:nil="true"`;
const holder = (field) => defineModel(class {}, { v: field });

class Point {
  @XMLAttribute(Int) x!: number;
}

test.each([
  ['a scalar', XMLElement(nullable(Int)), `<r><v ${NIL}/></r>`, null],
  ['a class', XMLElement(nullable(Point)), `<r><v ${NIL}/></r>`, null],
  ['an optional field', XMLElement(nullable(Int), { optional: true }), `<r><v ${NIL}/></r>`, null],
  ['an item', XMLElement([nullable(String)]), `<r><v/><v ${NIL}/></r>`, ['', null]],
  ['a wrapped list', XMLElement(nullable([Int]), { wrapper: 'w' }), `<r><w ${NIL}/></r>`, null],
  ['text', XMLText(nullable(Int)), `<r ${NIL}/>`, null],
])('null is xsi:nil for %s', (_, field, xml, v) => {
  const Holder = holder(field);
  expectCoding(Holder, xml, make(Holder, { v }));
});

test.each([
  [`<r ${XSI} xsi:nil="1"/>`, null],
  ['<r xmlns:i="http://www.w3.org/2001/XMLSchema-instance" i:nil="true"> </r>', null],
  ['<r xsi:nil="true"/>', null],
  [`<r ${XSI} xsi:nil="false"/>`, ''],
  ['<r xmlns:xsi="urn:other" xsi:nil="true"/>', ''],
  ['<r nil="true"/>', ''],
])('%s is %j', (xml, expected) => {
  expect(decode(nullable(String), xml)).toBe(expected);
});

test.each([[String], [Point], [dictionary(Int)]])('for a type that is not nullable, it is no value (%#)', (type) => {
  const xml = `<r><v ${NIL}/></r>`;
  expectError(() => decode(holder(XMLElement(type)), xml), { kind: 'valueNotFound', codingPath: ['v'] });
  expect(decode(holder(XMLElement(type, { optional: true })), xml).v).toBeUndefined();
});

test('a nil element with content is refused', () => {
  expectError(() => decode(nullable(Int), `<r ${NIL}>1</r>`), { kind: 'dataCorrupted' });
});

test("the model's own prefix for the namespace is used", () => {
  const uri = 'http://www.w3.org/2001/XMLSchema-instance';
  expectCoding([nullable(Int)], `<r xmlns:i="${uri}"><item i:nil="true"/></r>`, [null], { namespaces: { i: uri } });
});
