import { describe, expect, test } from 'vitest';
import { create, Int, tokens, XMLAnyAttribute, XMLAttribute, XMLElement, XMLText, XMLType } from 'xml-codable';
import * as xs from 'xml-codable/xs';
import { decode, expectError, XSI } from '../coding.js';
import { changed, model } from './editing.js';

describe('a text whose element has an xsi:type', () => {
  const xml = (type, text) =>
    `<r ${XSI} xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:v="urn:v"><d${type && ` xsi:type="${type}"`}>${text}</d></r>`;
  const set = (field, type, value) => changed(model({ d: XMLElement(field) }), xml(type, 1), (r) => (r.d = value));

  test.each([
    [xs.decimal, 'xs:int', '2', 'xs:int', '2'],
    [xs.decimal, 'xs:int', '1.5', '', '1.5'],
    [xs.int, 'xs:byte', 300, '', '300'],
    [xs.string, 'xs:NMTOKEN', 'a b', '', 'a b'],
    [model({ value: XMLText(xs.decimal) }), 'xs:int', { value: '1.5' }, '', '1.5'],
    [Number, 'xs:int', 2, 'xs:int', '2'],
    [String, 'v:Code', 'a', 'v:Code', 'a'],
  ])('%#: keeps it only if the new text fits', (field, before, value, after, text) => {
    expect(set(field, before, value)).toBe(xml(after, text));
  });

  test.each([
    [Number, 'xs:int', 1.5, 'give the model a field for xsi:type'],
    [xs.anySimpleType, 'xs:int', 'a', 'give the model a field for xsi:type'],
    [xs.decimal, 'v:Small', '1.5', 'set strict'],
  ])('%#: is refused if nothing says that it is valid without it', (field, type, value, message) => {
    expectError(() => set(field, type, value), { name: 'EncodingError', codingPath: ['d'], message });
  });
});

describe('a copy of a subtype', () => {
  @XMLType({ subtypes: () => ({ S }) })
  class A {
    @XMLAttribute(Int) id!: number;
  }
  class S extends A {
    @XMLElement(Int, { optional: true }) x?: number;
  }
  const Doc = model({ a: XMLElement(A), list: XMLElement([A], { key: 'i' }) });
  const xml = (content, id = 1) => `<r ${XSI}><a id="${id}" xsi:type="S">${content}</a></r>`;

  test.each([
    ['<x>5</x>', {}],
    ['', {}],
    ['<x>5</x>', { onMismatch() {} }],
  ])('is refused, and never loses its type: %j, %j', (content, options) => {
    expectError(() => changed(Doc, xml(content), (r) => (r.a = { ...r.a, id: 2 }), options), {
      name: 'EncodingError',
      codingPath: ['a'],
      message: 'create(S, …)',
    });
    expect(changed(Doc, xml(content), (r) => (r.a = create(S, { ...r.a, id: 2 })), options)).toBe(xml(content, 2));
  });

  test('is not an object that was written for the base class', () => {
    expect(changed(Doc, xml('<x>5</x>'), (r) => (r.a = { id: 2 }))).toBe(`<r ${XSI}><a id="2"></a></r>`);
  });
});

describe('prefixes', () => {
  const Doc = model(
    { a: XMLElement(Int, { key: 'p:a', optional: true }), q: XMLElement(xs.QName, { optional: true }) },
    XMLType({ namespaces: { p: 'urn:p' } }),
  );
  const q = { namespace: 'urn:q', local: 'n' };

  test.each([
    ['<r/>', { a: 1 }, { 'urn:p': 'x' }, '<r><x:a xmlns:x="urn:p">1</x:a></r>'],
    ['<r/>', { a: 1 }, { 'urn:p': '' }, '<r><a xmlns="urn:p">1</a></r>'],
    ['<r/>', { q }, { 'urn:q': 'x' }, '<r><q xmlns:x="urn:q">x:n</q></r>'],
    ['<r xmlns:d="urn:p"/>', { a: 1 }, { 'urn:p': 'x' }, '<r xmlns:d="urn:p"><d:a>1</d:a></r>'],
    ['<r xmlns:x="urn:z"/>', { a: 1 }, { 'urn:p': 'x' }, '<r xmlns:x="urn:z"><p:a xmlns:p="urn:p">1</p:a></r>'],
  ])('name the namespaces that must be declared: %s with %j and %j', (before, fields, prefixes, after) => {
    expect(changed(Doc, before, (value) => Object.assign(value, fields), { prefixes })).toBe(after);
  });

  test('a pattern may dictate one', () => {
    const Typed = model({ q: XMLElement(xs.restrict(xs.QName, { pattern: 'gml:.+' }), { optional: true }) });
    expect(changed(Typed, '<r xmlns:g="urn:q"/>', (value) => (value.q = q))).toBe(
      '<r xmlns:g="urn:q"><q xmlns:gml="urn:q">gml:n</q></r>',
    );
    expect(changed(Typed, '<r xmlns:gml="urn:q"><q>gml:m</q></r>', (value) => (value.q = q))).toBe(
      '<r xmlns:gml="urn:q"><q>gml:n</q></r>',
    );
  });

  test('many new ones pass over those that are taken', () => {
    const Names = model({ q: XMLElement(tokens(xs.QName)) });
    const names = Array.from({ length: 50 }, (_, index) => ({ namespace: `urn:${index}`, local: 'n' }));
    const output = changed(Names, '<r xmlns:ns1="urn:7" xmlns:ns3="urn:z"><q>a</q></r>', (value) => (value.q = names));
    expect(decode(Names, output).q).toEqual(names);
    expect(output).toContain('>ns2:n ns4:n ns5:n');
  });
});

test('among many attributes, each is found by its namespace', () => {
  const each = (text) => Array.from({ length: 30 }, (_, index) => text(index)).join(' ');
  const xml = (value) => `<r ${each((n) => `xmlns:p${n}="urn:${n}" p${n}:a='${value(n)}'`)}/>`;
  const set = ({ all }) => Object.assign(all, { 'p7:a': 'new' });
  expect(changed(model({ all: XMLAnyAttribute() }), xml(String), set)).toBe(xml((n) => (n === 7 ? 'new' : n)));
});
