import { expect, test } from 'vitest';
import {
  create,
  defineModel,
  Int,
  XMLAnyAttribute,
  XMLAnyElement,
  XMLAttribute,
  XMLElement,
  XMLEncoder,
  XMLInnerXML,
  XMLText,
  XMLType,
} from 'xml-codable';
import { parseDocument, serialize } from 'xml-codable/query';
import { decode, encode, make, XSI } from '../coding.js';

function expectKept(type, xml, options = {}) {
  for (const input of [xml, parseDocument(xml)]) {
    const value = decode(type, input, options);
    expect(encode(type, value, options)).toBe(xml);
    expect(serialize(new XMLEncoder(options).encodeToDocument(value, { rootKey: 'r' }))).toBe(xml);
  }
}

const fields = { s: XMLElement([Int]), t: XMLElement(Int, { optional: true }), rest: XMLAnyElement() };
const Keeper = defineModel(class {}, fields);

test.each([
  '<r><!--a--><s>1</s>text<s>2</s></r>',
  '<r><s>1</s><t>2</t><s>3</s></r>',
  '<r><?a?></r>',
  '<r><x>New</x> <y>York</y></r>',
])('comments, text and order are kept whether or not there is an unknown element: %s', (xml) => {
  expectKept(Keeper, xml);
  expectKept(defineModel(class {}, { ...fields, rest: XMLAnyElement({ optional: true }) }), xml);
  const Frozen = defineModel(class {}, fields, XMLType({ construct: (given) => Object.freeze(make(Frozen, given)) }));
  expectKept(Frozen, xml);
});

test('a blank within a line is text, so nothing is indented around it', () => {
  const xml = '<r><x>New</x> <y>York</y></r>';
  expect(encode(Keeper, decode(Keeper, xml), { indent: 2 })).toBe(xml);
});

test('a text field that other children cut in pieces stays so until it is changed', () => {
  const Label = defineModel(class {}, { text: XMLText(), rest: XMLAnyElement() });
  expectKept(Label, '<r>Hello <b>dear</b> user</r>');
  expectKept(Label, '<r><x>New</x> <y>York</y></r>');
  expect(encode(Label, Object.assign(decode(Label, '<r><b/>a<c/>b</r>'), { text: 'new' }))).toBe('<r><b/>new<c/></r>');
});

test('where a document follows the model, a new field goes before the kept elements that it is declared before', () => {
  expect(encode(Keeper, Object.assign(decode(Keeper, '<r><s>1</s><x/></r>'), { t: 2 }))).toBe(
    '<r><s>1</s><t>2</t><x/></r>',
  );
});

const namespaces = { '': ['urn:v2', 'urn:v1', ''], m: ['urn:m2', 'urn:m1'] };
const versioned = (own) => defineModel(class {}, own, XMLType({ namespaces }));
const Plain = versioned({ a: XMLElement(Int), unit: XMLAttribute(String, { key: 'm:unit', optional: true }) });
const Doc = versioned({ a: XMLElement(Int), plain: XMLElement([Plain]), rest: XMLAnyElement() });

test('an object that keeps content is written in the URIs that it was read in, with all that it holds', () => {
  expectKept(Doc, '<r xmlns="urn:v1" xmlns:m="urn:m1"><a>1</a><plain m:unit="u"><a>2</a></plain><b/><m:c/></r>');
  expectKept(Doc, '<r xmlns="urn:v2" xmlns:m="urn:m1"><a>1</a></r>');
  expectKept(Doc, '<r xmlns:m="urn:m2"><a>1</a><b/></r>');
  expectKept(versioned({ markup: XMLInnerXML() }), '<r xmlns="urn:v1" xmlns:m="urn:m1"><m:a/></r>');
  expectKept(
    versioned({ a: XMLElement(Int), others: XMLAnyAttribute() }),
    '<r xmlns="urn:v1" xmlns:m="urn:m1" k="1"><a>1</a></r>',
  );
});

test('so are the objects around it, a copy of it, and prefixes that the coder binds', () => {
  const Outer = versioned({ plain: XMLElement(Plain), doc: XMLElement(Doc) });
  expectKept(Outer, '<r xmlns="urn:v1" xmlns:m="urn:m1"><plain><a>1</a></plain><doc><a>1</a><b/></doc></r>');
  const xml = '<r xmlns="urn:v1" xmlns:m="urn:m1"><a>1</a></r>';
  expect(encode(Doc, { ...decode(Doc, xml) })).toBe(xml);
  expectKept(Keeper, '<r xmlns="urn:v1" xmlns:m="urn:m1"><s>1</s><b/></r>', { namespaces });
});

test('what keeps nothing, or was never read, is written in the first URI', () => {
  const xml = '<r xmlns="urn:v2" xmlns:m="urn:m2"><a>1</a></r>';
  expect([encode(Plain, decode(Plain, '<r xmlns="urn:v1"><a>1</a></r>')), encode(Doc, create(Doc, { a: 1 }))]).toEqual([
    xml,
    xml,
  ]);
});

test('inner markup declares the prefixes that its values use', () => {
  const Body = defineModel(class {}, { markup: XMLInnerXML() });
  const xml = `<r xmlns:t="urn:t" ${XSI}><v xsi:type="t:Code"/><w>t:Name</w></r>`;
  for (const input of [xml, parseDocument(xml)]) {
    expect(decode(Body, input).markup).toBe(
      `<v ${XSI} xmlns:t="urn:t" xsi:type="t:Code"/><w xmlns:t="urn:t">t:Name</w>`,
    );
  }
});

test('sortKeys leaves the children of an element that keeps others as they were read', () => {
  const Pair = defineModel(class {}, { b: XMLElement(String), a: XMLElement(String), rest: XMLAnyElement() });
  for (const xml of ['<r><b>1</b><a>2</a></r>', '<r><b>1</b><a>2</a><k/></r>']) {
    const value = decode(Pair, xml);
    expect([value, { ...value }].map((one) => encode(Pair, one, { sortKeys: true }))).toEqual([xml, xml]);
  }
});
