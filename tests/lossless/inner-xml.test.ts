import { DOMParser } from '@xmldom/xmldom';
import { expect, test } from 'vitest';
import { defineModel, XMLAttribute, XMLEncoder, XMLInnerXML } from 'xml-codable';
import { decode, encode, expectCoding, expectError, make } from '../coding.js';

class Body {
  @XMLAttribute(String, { optional: true }) type?: string;
  @XMLInnerXML() markup!: string;
}

const body = (markup) => make(Body, { markup });

test.each(['', 'text', ' a <b c="1">&amp;</b><br/> ', '<!-- c --><![CDATA[<]]><?pi d?>', '<x:a xmlns:x="urn:x"/>'])(
  '%j is kept as it is',
  (markup) => {
    expectCoding(Body, markup ? `<r type="t">${markup}</r>` : '<r type="t"/>', make(Body, { type: 't', markup }));
  },
);

test('the spelling of the source is kept', () => {
  const markup = "<a  b='1'></a>&#65;";
  expect(encode(Body, decode(Body, `<r>${markup}</r>`))).toBe(`<r>${markup}</r>`);
});

test('a prefix that was declared further out is declared inside', () => {
  const xml = '<r xmlns:x="urn:x"><x:a/></r>';
  for (const input of [xml, new DOMParser().parseFromString(xml, 'text/xml')]) {
    expect(decode(Body, input)).toStrictEqual(body('<x:a xmlns:x="urn:x"/>'));
  }
});

test("the model's own prefixes need no declaration", () => {
  const namespaces = { '': 'urn:a', x: 'urn:x' };
  expectCoding(Body, '<r xmlns="urn:a" xmlns:x="urn:x"><x:a><b/></x:a></r>', body('<x:a><b/></x:a>'), { namespaces });
});

test("the document's own entities are expanded", () => {
  expect(decode(Body, '<!DOCTYPE r [<!ENTITY e "<b>x</b>">]><r>&e;</r>')).toStrictEqual(body('<b>x</b>'));
});

test('optional markup is absent from an empty element', () => {
  const Optional = defineModel(class {}, { markup: XMLInnerXML({ optional: true }) });
  expectCoding(Optional, '<r/>', new Optional());
});

test.each([
  '<a>',
  '</r><r>',
  '</innerXML><innerXML>',
  'a & b',
  '&nbsp;',
  '<x:a/>',
  '<a b="1" b="2"/>',
  '<?xml version="1.0"?>',
  '\0',
])('%j is not written', (markup) => {
  expectError(() => encode(Body, body(markup)), { name: 'EncodingError' });
  expectError(() => new XMLEncoder().encodeToDocument(body(markup), { rootKey: 'r' }), { name: 'EncodingError' });
});
