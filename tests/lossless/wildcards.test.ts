import { DOMParser, type Element } from '@xmldom/xmldom';
import { expect, test } from 'vitest';
import {
  defineModel,
  Int,
  XMLAnyAttribute,
  XMLAnyElement,
  XMLAttribute,
  XMLElement,
  XMLEncoder,
  XMLRoot,
  XMLType,
} from 'xml-codable';
import { decode, encode, expectError, make, XSI } from '../coding.js';

@XMLRoot('project')
@XMLType({ namespaces: { '': 'urn:pom' } })
class Project {
  @XMLAttribute(Int) id!: number;
  @XMLElement(String, { optional: true }) name?: string;
  @XMLElement(String) version!: string;
  @XMLElement([String], { key: 'module' }) modules!: string[];
  @XMLAnyElement() rest!: Element[];
  @XMLAnyAttribute() others!: Record<string, string>;
}

const XML =
  '<project xmlns="urn:pom" xmlns:x="urn:x" x:a="1" id="2" b="3">' +
  '<module>a</module><x:tool x:on="y"> t <!-- c --><![CDATA[<]]><?pi d?><plain xmlns=""/></x:tool>' +
  '<version>1</version><build><version>9</version></build><module>b</module><end/></project>';

const parse = (xml) => new DOMParser().parseFromString(xml, 'text/xml').documentElement!;

/** The document after `change` has been made to its value. */
function edited(change, xml = XML) {
  const project = decode(Project, xml);
  return new XMLEncoder().encode(make(Project, { ...project, ...change(project) }));
}

test('what no field claims is kept', () => {
  const { rest, others } = decode(Project, XML);
  expect(rest.map(({ nodeName, namespaceURI }) => [nodeName, namespaceURI])).toEqual([
    ['x:tool', 'urn:x'],
    ['build', 'urn:pom'],
    ['end', 'urn:pom'],
  ]);
  expect(others).toStrictEqual({ xmlns: 'urn:pom', 'xmlns:x': 'urn:x', 'x:a': '1', b: '3' });
});

test('one field is changed, and all else stays in its place', () => {
  expect(edited(() => ({ version: '2' }))).toBe(XML.replace('>1<', '>2<'));
});

test('the same holds from a DOM and into one', () => {
  const document = new XMLEncoder().encodeToDocument(decode(Project, parse(XML)));
  expect(edited(() => ({}), document)).toBe(XML);
});

test('indentation leaves the inside of kept elements alone', () => {
  expect(edited(() => ({}), new XMLEncoder({ indent: 2 }).encode(decode(Project, XML)))).toBe(XML);
});

test.each([
  [
    'a new item follows the last one',
    ({ modules }) => ({ modules: [...modules, 'c'] }),
    '<end/>',
    '<module>c</module><end/>',
  ],
  ['a removed item leaves no gap', () => ({ modules: ['a'] }), '<module>b</module>', ''],
  ['a new field goes before the next field', () => ({ name: 'n' }), '<version>1', '<name>n</name><version>1'],
  ['a removed element leaves no gap', ({ rest }) => ({ rest: [rest[0], rest[2]] }), /<build>.*<\/build>/, ''],
  [
    'a new element follows the one before it',
    ({ rest }) => ({ rest: rest.toSpliced(2, 0, parse('<n xmlns="urn:n"/>')) }),
    '</build>',
    '</build><n xmlns="urn:n"/>',
  ],
])('%s', (_, change, before, after) => {
  expect(edited(change)).toBe(XML.replace(before, after));
});

test("kept names stay in their namespaces when the document's prefixes are not the model's", () => {
  const xml = '<p:project xmlns:p="urn:pom" id="1"><none/><p:version>1</p:version><p:end/></p:project>';
  expect(edited(() => ({}), xml)).toBe(
    '<project xmlns="urn:pom" xmlns:p="urn:pom" id="1"><none xmlns=""/><version>1</version><p:end/></project>',
  );
});

test('a model with no namespaces keeps those of the document', () => {
  const Loose = defineModel(class {}, { version: XMLElement(), rest: XMLAnyElement(), others: XMLAnyAttribute() });
  expect(encode(Loose, decode(Loose, XML), { rootKey: 'project' })).toBe(XML);
});

test('what is kept brings the declarations that its names and types need from further out', () => {
  const Inner = defineModel(class {}, { rest: XMLAnyElement(), others: XMLAnyAttribute() });
  const xml = `<r xmlns:a="urn:a" xmlns:t="urn:t" xmlns:unused="urn:u" ${XSI}><in a:k="1"><v xsi:type="t:int"/></in></r>`;
  const inner = decode(Inner, xml, { path: 'r/in' });
  expect(inner.others).toEqual({ 'a:k': '1', 'xmlns:a': 'urn:a' });
  expect(encode(Inner, inner)).toBe(`<r a:k="1" xmlns:a="urn:a"><v ${XSI} xmlns:t="urn:t" xsi:type="t:int"/></r>`);
});

test('nothing is unknown to a model that keeps everything', () => {
  expect(decode(Project, XML, { unknownKeys: 'throw' }).rest).toHaveLength(3);
});

test('a value that was never decoded is written in declaration order', () => {
  const project = make(Project, { id: 1, version: '1', modules: [], rest: [parse('<a/>')], others: { b: '<' } });
  expect(new XMLEncoder().encode(project)).toBe(
    '<project xmlns="urn:pom" id="1" b="&lt;"><version>1</version><a xmlns=""/></project>',
  );
});

test.each([
  ['an element that a field claims', { rest: [parse('<version xmlns="urn:pom"/>')] }],
  ['a string for an element', { rest: ['<a/>'] }],
  ['an attribute that a field claims', { others: { id: '1' } }],
  ['an attribute with an illegal name', { others: { 'a="1" b': '1' } }],
  ['an attribute with an undeclared prefix', { others: { 'q:a': '1' } }],
])('%s is refused', (_, fields) => {
  expectError(() => edited(() => fields), { name: 'EncodingError' });
});
