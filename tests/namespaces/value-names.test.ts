import { expect, test } from 'vitest';
import { defineModel, type Encoder, tokens, XMLAnyElement, XMLInnerXML, XMLText, XMLType } from 'xml-codable';
import { parseDocument } from 'xml-codable/query';
import * as xs from 'xml-codable/xs';
import { decode, encode } from '../coding.js';

const namespaces = { '': 'urn:model' };
const Open = defineModel(class {}, { rest: XMLAnyElement() }, XMLType({ namespaces }));
const Raw = defineModel(class {}, { markup: XMLInnerXML() }, XMLType({ namespaces }));

test.each([
  ['a text', 'urn:p', '<t:q>x</t:q>'],
  ['an attribute further in', 'urn:p', '<t:p><t:q ref="x"/></t:p>'],
  ['a list', 'urn:p', '<t:q>t:w x</t:q>'],
  ['a text in no namespace', '', '<t:q>x</t:q>'],
])('kept content keeps the default namespace that %s may rely on', (_, fallback, content) => {
  const xml = `<m:r xmlns:m="urn:model" xmlns:t="urn:t" xmlns="${fallback}">${content}</m:r>`;
  for (const model of [Open, Raw]) {
    const [kept] = parseDocument(encode(model, decode(model, xml))).getElementsByTagName('t:q');
    expect(kept.lookupNamespaceURI('') ?? '').toBe(fallback);
  }
});

test('kept content whose values are no names gets no declaration for them', () => {
  const xml = '<m:r xmlns:m="urn:model" xmlns:t="urn:t" xmlns="urn:p"><t:q n="1">1 x</t:q></m:r>';
  expect(encode(Open, decode(Open, xml))).toBe('<r xmlns="urn:model"><t:q xmlns:t="urn:t" n="1">1 x</t:q></r>');
});

const names = Array.from({ length: 5000 }, (_, index) => ({ namespace: `urn:${index % 4000}`, local: 'a' }));

test('names in thousands of namespaces get one prefix for each', () => {
  const List = defineModel(class {}, { value: XMLText(tokens(xs.QName)) });
  const xml = encode(List, { value: names });
  expect(xml.match(/xmlns:/g)).toHaveLength(4000);
  expect(decode(List, xml).value).toEqual(names);
});

test('so do as many attributes of a class that is coded by hand', () => {
  class Many {
    encodeXML(encoder: Encoder) {
      names.forEach((name, index) => encoder.keyedContainer().encodeAttribute(name, `a${index}`, xs.QName));
    }
  }
  const xml = encode(Many, new Many());
  expect(xml.match(/xmlns:/g)).toHaveLength(4000);
  expect(xml).toContain(' a4999="ns1000:a"');
});
