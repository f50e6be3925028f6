import { describe, expect, test } from 'vitest';
import {
  defineModel,
  dictionary,
  Int,
  nullable,
  union,
  XMLAttribute,
  XMLElement,
  XMLEncoder,
  XMLRoot,
} from 'xml-codable';
import { encode, expectCoding, expectError, make } from '../coding.js';

@XMLRoot('note')
class Note {
  @XMLAttribute(Int) z = 1;
  @XMLAttribute(Int) id = 2;
  @XMLElement([String]) to = ['b', 'a'];
  @XMLElement(String) body = '';
}

const NOTE = '<note z="1" id="2"><to>b</to><to>a</to><body/></note>';
const write = (value, options = {}) => new XMLEncoder(options).encode(value, options);

describe('the root', () => {
  test('is rootKey, else the @XMLRoot key', () => {
    expect([write(new Note()), write(new Note(), { rootKey: 'memo' })]).toEqual([
      NOTE,
      NOTE.replaceAll('note', 'memo'),
    ]);
  });

  test('is never the name of the class', () => {
    expectError(() => write(new (class Nameless {})()), { name: 'EncodingError', message: 'pass rootKey' });
    expectError(() => write([new Note()]), { name: 'EncodingError', message: 'pass rootKey' });
  });

  test('must have a legal name', () => {
    expectError(() => write(1, { rootKey: '1st' }), { name: 'EncodingError', message: 'not a legal XML name' });
  });

  test('takes more attributes, but none twice', () => {
    expect(write(1, { rootKey: 'r', rootAttributes: { xmlns: 'urn:a', v: '"2"' } })).toBe(
      '<r xmlns="urn:a" v="&quot;2&quot;">1</r>',
    );
    expectError(() => write(new Note(), { rootAttributes: { id: 3 } }), { name: 'EncodingError', message: 'twice' });
  });
});

test('the items of a top-level list are itemKey, else their @XMLRoot key, else item', () => {
  expect(write([new Note()], { rootKey: 'r', itemKey: 'memo' })).toBe(`<r>${NOTE.replaceAll('note', 'memo')}</r>`);
  expect(write([new Note(), 1], { rootKey: 'r' })).toBe(`<r>${NOTE}<item>1</item></r>`);
  expect(write([1], { rootKey: 'r', itemKey: 'n', type: nullable([Int]) })).toBe('<r><n>1</n></r>');
  expect(write([], { rootKey: 'r' })).toBe('<r/>');
});

test.each([
  [{ header: true }, '<?xml version="1.0" encoding="UTF-8"?>'],
  [
    { header: { version: '1.0', encoding: 'ISO-8859-1', standalone: true } },
    '<?xml version="1.0" encoding="ISO-8859-1" standalone="yes"?>',
  ],
  [{ doctype: { systemId: 'a.dtd' } }, '<!DOCTYPE note SYSTEM "a.dtd">'],
  [
    { header: true, doctype: { publicId: '-//A//EN', systemId: 'a.dtd' } },
    '<?xml version="1.0" encoding="UTF-8"?>\n<!DOCTYPE note PUBLIC "-//A//EN" "a.dtd">',
  ],
])('%j is written on lines before the root', (options, prolog) => {
  expect(write(new Note(), options)).toBe(`${prolog}\n${NOTE}`);
});

test.each([
  [2, '  '],
  ['\t', '\t'],
])('indent %j puts each child on a line', (indent, unit) => {
  expect(write([new Note()], { rootKey: 'r', indent }).replaceAll(unit, '→')).toBe(
    '<r>\n→<note z="1" id="2">\n→→<to>b</to>\n→→<to>a</to>\n→→<body/>\n→</note>\n</r>',
  );
});

test('selfClose off writes both tags', () => {
  expect(write(new Note(), { selfClose: false })).toBe(NOTE.replace('<body/>', '<body></body>'));
});

test('sortKeys sorts attributes, fields and dictionaries, but never a list', () => {
  expect(write(new Note(), { sortKeys: true })).toBe('<note id="2" z="1"><body/><to>b</to><to>a</to></note>');
  expect(encode(dictionary(Int), { b: 1, a: 2 }, { sortKeys: true })).toBe('<r><a>2</a><b>1</b></r>');
  expect(encode([union({ b: Int, a: null })], [1, null], { sortKeys: true })).toBe('<r><b>1</b><a/></r>');
});

describe('cdata', () => {
  const Page = defineModel(class {}, { a: XMLElement(), b: XMLElement({ cdata: false }), n: XMLElement(Int) });

  test('applies to strings, unless their field says otherwise', () => {
    expectCoding(Page, '<r><a><![CDATA[<]]></a><b>&lt;</b><n>1</n></r>', make(Page, { a: '<', b: '<', n: 1 }), {
      cdata: true,
    });
  });

  test('is split around its own terminator', () => {
    expectCoding(String, '<r><![CDATA[a]]]]><![CDATA[>b]]></r>', 'a]]>b', { cdata: true });
  });
});

test('illegalCharacters refuses or strips them', () => {
  expectError(() => encode(String, 'a\0'), { name: 'EncodingError', message: 'U+0000' });
  expect(encode(String, 'a\0\uD800😀', { illegalCharacters: 'strip' })).toBe('<r>a😀</r>');
});
