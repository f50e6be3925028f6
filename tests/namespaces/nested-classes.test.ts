import { expect, test } from 'vitest';
import { choice, defineModel, Int, XMLElement, XMLType } from 'xml-codable';
import { decode, expectCoding, make } from '../coding.js';

const Child = defineModel(class {}, { v: XMLElement(Int) }, XMLType({ namespaces: { '': 'urn:child' } }));
const Parent = defineModel(class {}, { c: XMLElement([Child]) }, XMLType({ namespaces: { '': 'urn:parent' } }));
const parent = make(Parent, { c: [make(Child, { v: 1 })] });

test('an element is written in the namespace of its own class', () => {
  expectCoding(Parent, '<r xmlns="urn:parent"><c xmlns="urn:child"><v>1</v></c></r>', parent);
});

test('it is read in the namespace of its parent too, and in no other', () => {
  expect(decode(Parent, '<r xmlns="urn:parent"><c><v xmlns="urn:child">1</v></c></r>')).toStrictEqual(parent);
  expect(decode(Parent, '<r xmlns="urn:parent"><c xmlns="urn:other"/></r>')).toStrictEqual(make(Parent, { c: [] }));
});

test('a key strategy leaves the prefix of a case alone', () => {
  const options = { keyStrategy: 'pascalCase', namespaces: { w: 'urn:w' } };
  expectCoding(choice({ 'w:br': null }), '<r xmlns:w="urn:w"><w:Br/></r>', { kind: 'w:br' }, options);
});
