import { expect, test } from 'vitest';
import {
  choice,
  Int,
  XMLAnyElement,
  XMLAttribute,
  XMLChoice,
  XMLDecoder,
  XMLElement,
  XMLRoot,
  XMLType,
} from 'xml-codable';
import { decode, expectError, XSI } from '../coding.js';
import { hear } from './hearing.js';

class Line {
  @XMLAttribute(Int, { key: 'b:n', optional: true }) n;
  @XMLElement(String, { key: 'b:note', optional: true }) note;
}

@XMLRoot('doc')
@XMLType({ namespaces: { '': 'urn:a:1', b: 'urn:b:1' } })
class Doc {
  @XMLElement([Line], { key: 'line' }) lines;
  @XMLElement(Int) total;
  @XMLAnyElement() rest;
}

const versioned = (a, b) =>
  `<doc xmlns="urn:a:${a}" xmlns:x="urn:b:${b}"><line x:n="1"><x:note>a</x:note></line><line><x:note>b</x:note></line><total>2</total></doc>`;
const doc = { lines: [{ n: 1, note: 'a' }, { note: 'b' }], total: 2, rest: [] };

test('a newer version is read as if it were right, with one report for each pair of URIs', () => {
  const pairs: unknown[] = [];
  const { value, heard } = hear(Doc, versioned(2, 2), ({ found, expected }) => pairs.push([found, expected]));
  expect([value, heard]).toEqual([doc, ['namespace /doc', 'namespace /doc/line[1]']]);
  expect(pairs).toEqual([
    ['urn:a:2', 'urn:a:1'],
    ['urn:b:2', 'urn:b:1'],
  ]);
});

test('so is one among several roots, and one at a path', () => {
  const Root = XMLChoice(choice({ doc: Doc }));
  expect(hear(Root, versioned(2, 1))).toEqual({ value: { kind: 'doc', value: doc }, heard: ['namespace /'] });
  const options = { path: 'doc/line', namespaces: { '': 'urn:a:1', b: 'urn:b:1' } };
  expect(hear([Line], versioned(2, 1), undefined, options)).toEqual({ value: doc.lines, heard: ['namespace /doc'] });
});

test('without a handler the error has the same code', () => {
  expectError(() => decode(Doc, versioned(2, 1)), { code: 'namespace', found: 'urn:a:2' });
  expectError(() => decode(Doc, '<doc xmlns="urn:a:1"><total xmlns="">2</total></doc>', {}), { kind: 'keyNotFound' });
});

class Item {
  @XMLElement(String) title;
  @XMLElement(String, { optional: true }) link;
}

test("an extension's namesake is no mismatch", () => {
  const xml = '<item xmlns:m="urn:m"><m:title>no</m:title><m:link>no</m:link><title>yes</title></item>';
  expect(hear(Item, xml)).toEqual({ value: { title: 'yes' }, heard: [] });
});

test('a namesake stands in for a required element only where that is absent', () => {
  const xml = '<r xmlns:m="urn:m"><i><m:title>a</m:title></i><i><m:title>no</m:title><title>b</title></i></r>';
  expect(hear([Item], xml)).toEqual({ value: [{ title: 'a' }, { title: 'b' }], heard: ['namespace /r/i[1]'] });
  expect(new XMLDecoder().safeDecode([Item], xml).errors![0].problem).toBe(
    '<m:title> is in the namespace "urn:m", but should be in no namespace',
  );
});

test('a subtype in another namespace is read as that subtype', () => {
  @XMLType({ namespaces: { t: 'urn:t:1' }, subtypes: () => ({ 't:dog': Dog }) })
  class Pet {}
  class Dog extends Pet {}
  const xml = `<r ${XSI} xmlns:t="urn:t:2"><p xsi:type="t:dog"/><p xsi:type="t:dog"/></r>`;
  expect(hear([Pet], xml)).toStrictEqual({ value: [new Dog(), new Dog()], heard: ['namespace /r/p[1]/@xsi:type'] });
});

@XMLType({ namespaces: { '': 'urn:v1' } })
class Entry {
  @XMLElement(Int, { optional: true }) before;
  @XMLElement(String) title;
  @XMLElement(String, { optional: true }) note;
}

test('an optional field is read with the required one that shows the version', () => {
  const xml = '<r xmlns="urn:v2"><before>1</before><title>a</title></r>';
  expect(hear(Entry, xml)).toEqual({ value: { before: 1, title: 'a' }, heard: ['namespace /r'] });
});

test('an extension is not taken for the field, in another version or after one stood in', () => {
  const versioned = '<r xmlns="urn:v2" xmlns:m="urn:m"><m:title>no</m:title><title>a</title><m:note>no</m:note></r>';
  expect(hear(Entry, versioned)).toEqual({ value: { title: 'a' }, heard: ['namespace /r'] });
  const feed =
    '<r xmlns="urn:v1" xmlns:m="urn:m"><e><m:title>a</m:title></e><e><title>b</title><m:note>no</m:note></e></r>';
  expect(hear([Entry], feed).value).toEqual([{ title: 'a' }, { title: 'b' }]);
});
