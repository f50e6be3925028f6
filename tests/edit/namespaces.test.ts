import { expect, test } from 'vitest';
import { dictionary, Int, XMLAttribute, XMLElement, XMLType } from 'xml-codable';
import * as xs from 'xml-codable/xs';
import { expectError } from '../coding.js';
import { changed, model } from './editing.js';

const optional = { optional: true };
const Pair = model({ x: XMLElement(Int, { key: 'p:x' }), y: XMLElement(Int, { key: 'p:y' }) });
const Doc = model(
  {
    id: XMLAttribute(Int, { key: 'p:id', ...optional }),
    a: XMLElement(Int, optional),
    b: XMLElement([Int], { key: 'p:b' }),
    pair: XMLElement(Pair, optional),
    name: XMLElement(xs.QName, optional),
  },
  XMLType({ namespaces: { '': ['urn:v2', 'urn:v1', ''], p: ['urn:p2', 'urn:p1'] } }),
);
const V1 = 'xmlns="urn:v1"';

test.each([
  [`<r ${V1}/>`, { a: 1 }, `<r ${V1}><a>1</a></r>`],
  ['<r/>', { a: 1 }, '<r><a>1</a></r>'],
  ['<v:r xmlns:v="urn:v1"/>', { a: 1 }, '<v:r xmlns:v="urn:v1"><v:a>1</v:a></v:r>'],
  ['<r xmlns:q="urn:p1"/>', { id: 1, b: [2] }, '<r xmlns:q="urn:p1" q:id="1"><q:b>2</q:b></r>'],
  ['<r/>', { b: [2] }, '<r><p:b xmlns:p="urn:p2">2</p:b></r>'],
  ['<r/>', { id: 1, b: [2] }, '<r xmlns:p="urn:p2" p:id="1"><p:b>2</p:b></r>'],
  ['<r xmlns:p="urn:other"/>', { id: 1 }, '<r xmlns:p="urn:other" xmlns:ns1="urn:p2" ns1:id="1"/>'],
  ['<r><b xmlns="urn:p1">1</b></r>', { b: [1, 2] }, '<r><b xmlns="urn:p1">1</b><b xmlns="urn:p1">2</b></r>'],
  ['<r><o xmlns="urn:p1"/></r>', { b: [2] }, '<r><p:b xmlns:p="urn:p1">2</p:b><o xmlns="urn:p1"/></r>'],
  ['<r><o xmlns:q="urn:p1" q:k=""/></r>', { id: 1 }, '<r xmlns:p="urn:p1" p:id="1"><o xmlns:q="urn:p1" q:k=""/></r>'],
  ['<r xmlns:q="urn:p1" q:id="1"/>', { id: 2 }, '<r xmlns:q="urn:p1" q:id="2"/>'],
  ['<r/>', { pair: { x: 1, y: 2 } }, '<r><pair xmlns:p="urn:p2"><p:x>1</p:x><p:y>2</p:y></pair></r>'],
  [
    '<r xmlns:s="urn:s" xmlns:t="urn:t"><name>s:a</name></r>',
    { name: { namespace: 'urn:t', local: 'a' } },
    '<r xmlns:s="urn:s" xmlns:t="urn:t"><name>t:a</name></r>',
  ],
  [
    '<r><name>a</name></r>',
    { name: { namespace: 'urn:t', local: 'a' } },
    '<r><name xmlns:ns1="urn:t">ns1:a</name></r>',
  ],
  [`<r ${V1}/>`, { name: { namespace: 'urn:v1', local: 'a' } }, `<r ${V1}><name>a</name></r>`],
  [`<r ${V1}/>`, { name: { namespace: 'urn:v2', local: 'a' } }, `<r ${V1}><name xmlns:ns1="urn:v2">ns1:a</name></r>`],
  [
    `<r ${V1}/>`,
    { name: { namespace: '', local: 'a' } },
    `<r ${V1}><ns1:name xmlns="" xmlns:ns1="urn:v1">a</ns1:name></r>`,
  ],
])('%s with %j', (before, fields, after) => {
  expect(changed(Doc, before, (doc) => Object.assign(doc, fields))).toBe(after);
});

const Plain = model({ a: XMLElement([Int]) });

test("a model without namespaces writes in the document's default", () => {
  expect(changed(Plain, `<r ${V1}/>`, ({ a }) => a.push(1))).toBe(`<r ${V1}><a>1</a></r>`);
});

test('names that were matched loosely are followed', () => {
  expect(changed(Plain, '<v:r xmlns:v="urn:v"/>', ({ a }) => a.push(1), { ignorePrefixes: true })).toBe(
    '<v:r xmlns:v="urn:v"><v:a>1</v:a></v:r>',
  );
  expect(changed(Plain, '<r><A>1</A></r>', ({ a }) => a.push(2), { caseInsensitive: true })).toBe(
    '<r><A>1</A><A>2</A></r>',
  );
});

test('a prefix that nothing binds is refused', () => {
  const add = (xml) => changed(dictionary(Int), xml, (entries) => (entries['q:b'] = 1));
  expect(add('<r xmlns:q="urn:q"/>')).toBe('<r xmlns:q="urn:q"><q:b>1</q:b></r>');
  expectError(() => add('<r/>'), {
    name: 'EncodingError',
    codingPath: ['q:b'],
    message: 'the prefix of q:b is not declared',
  });
});

test('a name in no namespace is refused in an element that has a default namespace', () => {
  expectError(() => changed(Doc, `<r ${V1}><name>a</name></r>`, (value) => (value.name.namespace = '')), {
    name: 'EncodingError',
    message: 'a qualified name in no namespace',
    codingPath: ['name'],
  });
  const Named = model({ by: XMLAttribute(xs.QName) });
  expectError(() => changed(Named, `<r ${V1} by="a"/>`, (value) => (value.by.namespace = '')), { codingPath: ['by'] });
});
