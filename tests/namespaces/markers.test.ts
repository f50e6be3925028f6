import { expect, test } from 'vitest';
import { defineModel, XMLAttribute } from 'xml-codable';
import { decode, make, XSI } from '../coding.js';

test('ignorePrefixes never takes xsi:type or a declaration for a field', () => {
  const Item = defineModel(class {}, { type: XMLAttribute(), id: XMLAttribute() });
  const xml = `<r ${XSI} xsi:type="a" xmlns:id="urn:b" p:type="c" id="d"/>`;
  expect(decode(Item, xml, { ignorePrefixes: true })).toStrictEqual(make(Item, { type: 'c', id: 'd' }));
});
