import { expect, test } from 'vitest';
import { defineModel, Int, XMLAnyElement, XMLElement, XMLText } from 'xml-codable';
import { parseDocument, serialize } from 'xml-codable/query';
import { decode, encode } from '../coding.js';

const Project = defineModel(class {}, { version: XMLElement(Int), others: XMLAnyElement() });

test.each([
  '<r><!-- a --><x/><?b c?><version>1</version><!-- d --></r>',
  '<r>Hello <x>big</x> <version>1</version> world<![CDATA[!]]></r>',
])('what stands between kept elements comes back: %s', (xml) => {
  expect(encode(Project, decode(Project, xml))).toBe(xml);
});

test('indentation is made anew, and never added to text', () => {
  const again = (xml) => encode(Project, decode(Project, xml), { indent: 1 });
  expect(again('<r>\n\t<x/>\n\t<version>1</version>\n</r>')).toBe('<r>\n <x/>\n <version>1</version>\n</r>');
  expect(again('<r>a<x/><version>1</version></r>')).toBe('<r>a<x/><version>1</version></r>');
});

test('an element that is moved brings no text from its old parent', () => {
  const target = decode(Project, '<r><version>2</version></r>');
  target.others = decode(Project, '<r>secret<x/><version>1</version></r>').others;
  expect(encode(Project, target)).toBe('<r><x/><version>2</version></r>');
});

test('a text field goes back where its text began', () => {
  const Label = defineModel(class {}, { others: XMLAnyElement(), text: XMLText() });
  expect(encode(Label, decode(Label, '<r>a<x/></r>'))).toBe('<r>a<x/></r>');
});

test('an element kept from a DOM writes back a prefix that its document forgot', () => {
  const { others } = decode(Project, parseDocument('<r><p:x/><version>1</version></r>'));
  expect(others.map((element) => serialize(element))).toEqual(['<p:x/>']);
});
