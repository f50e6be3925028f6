import { describe, expect, test } from 'vitest';
import { Flag, Int, nullable, XMLAttribute, XMLElement, XMLElementAndAttribute, XMLText } from 'xml-codable';
import { expectError, XSI } from '../coding.js';
import { changed, model } from './editing.js';

const One = model({ a: XMLElement(String) });
const setA = (xml, text, options) => changed(One, xml, (value) => (value.a = text), options);

describe('a changed text', () => {
  test.each([
    ['<a>old</a>', 'new', '<a>new</a>'],
    ['<a  x="1" >\n  old\n</a >', 'new', '<a  x="1" >\n  new\n</a >'],
    ['<a> <![CDATA[a < b]]> </a>', 'c & d', '<a> <![CDATA[c & d]]> </a>'],
    ['<a><![CDATA[x]]></a>', 'a]]>b', '<a><![CDATA[a]]]]><![CDATA[>b]]></a>'],
    ['<a><![CDATA[x]]></a>', '', '<a><![CDATA[]]></a>'],
    ['<a> <![CDATA[]]> </a>', ' x', '<a> <![CDATA[ x]]> </a>'],
    ['<a>old</a>', '<&>\r', '<a>&lt;&amp;&gt;&#13;</a>'],
    ['<a> old </a>', ' new ', '<a> &#32;new&#32; </a>'],
    ['<a>Tom &#38; Jerry&apos;s cat</a>', "Tom & Jerry's dog", '<a>Tom &#38; Jerry&apos;s dog</a>'],
    ['<a>1.0<!-- keep --></a>', '2', '<a>2<!-- keep --></a>'],
    ['<a>o<!-- keep -->ld</a>', 'new', '<a>new<!-- keep --></a>'],
    ['<a>]] x</a>', ']]> x', '<a>]]&gt; x</a>'],
    ['<a>😀</a>', '😁', '<a>😁</a>'],
    ['<a/>', 'new', '<a>new</a>'],
    ['<a x="1" />', 'new', '<a x="1">new</a>'],
    ['<a>\n</a>', 'new', '<a>new</a>'],
    ['<a xml:space="preserve"> old</a>', 'new ', '<a xml:space="preserve">new </a>'],
  ])('%j becomes %j', (before, text, after) => {
    expect(setA(`<r>${before}</r>`, text)).toBe(`<r>${after}</r>`);
  });

  test('needs no references for its spaces where nothing is trimmed', () => {
    expect(setA('<r><a> x </a></r>', ' y ', { trim: false })).toBe('<r><a> y </a></r>');
  });

  test('gets the line ends of its line', () => {
    expect(setA('<r>\n<a>x</a>\r\n</r>', 'y\nz')).toBe('<r>\n<a>y\r\nz</a>\r\n</r>');
  });

  test('keeps what lenient read in the rest of it', () => {
    expect(setA('<r><a>R & D&nbsp;one</a></r>', 'R & D\u00a0two', { lenient: true })).toBe(
      '<r><a>R & D&nbsp;two</a></r>',
    );
  });

  test('is refused if XML has no such character', () => {
    expectError(() => setA('<r><a/></r>', 'a\0'), { name: 'EncodingError', codingPath: ['a'], message: 'U+0000' });
    expect(setA('<r><a/></r>', 'a\0', { illegalCharacters: 'strip' })).toBe('<r><a>a</a></r>');
  });

  test('escapes what XML 1.1 reads as a line end', () => {
    expect(setA('<?xml version="1.1"?><r><a/></r>', 'a\u2028b')).toBe('<?xml version="1.1"?><r><a>a&#8232;b</a></r>');
  });

  test('leaves the elements beside it', () => {
    const Note = model({ text: XMLText(String, { optional: true }), by: XMLElement(String, { optional: true }) });
    expect(changed(Note, '<n>one\n  <by>A</by>\n</n>', (note) => (note.text = 'two'))).toBe(
      '<n>two\n  <by>A</by>\n</n>',
    );
    expect(changed(Note, '<n>one\n  <by>A</by>\n</n>', (note) => delete note.by)).toBe('<n>one\n</n>');
    expect(changed(Note, '<n>\n  <by>A</by>\n</n>', (note) => (note.text = 'x'))).toBe('<n>x\n  <by>A</by>\n</n>');
    expect(changed(Note, '<n><![CDATA[x]]></n>', (note) => delete note.text)).toBe('<n></n>');
    expect(changed(Note, '<n/>', (note) => (note.text = ''))).toBe('<n><![CDATA[]]></n>');
  });
});

describe('spelling', () => {
  const Row = model({
    on: XMLAttribute(Boolean),
    price: XMLElement(Number),
    at: XMLElement(Date),
    count: XMLElement(Int),
  });
  const xml = '<r on="1"><price>10.50</price><at>2024-03-01T10:00:00+01:00</at><count> +007 </count></r>';

  test('stays where the value does', () => {
    expect(changed(Row, xml, (row) => (row.count = 8))).toBe(xml.replace('+007', '8'));
    expect(changed(Row, xml, (row) => Object.assign(row, { price: 10.5, at: new Date(row.at) }))).toBe(xml);
  });

  test('a date that is changed in place is written', () => {
    expect(changed(Row, xml, (row) => row.at.setUTCFullYear(2025))).toMatch(/<at>2025-03-01T09:00:00(\.000)?Z<\/at>/);
  });

  test('a flag that is spelt out stays so', () => {
    const Flags = model({ a: XMLElement(Flag), b: XMLElement(Flag), c: XMLElement(Flag), d: XMLElement(Flag) });
    const flip = (flags) => Object.assign(flags, { a: true, b: true, c: true, d: false });
    expect(changed(Flags, '<r><a>false</a><b>0</b><d/></r>', flip)).toBe('<r><a>true</a><b>1</b><c/></r>');
  });
});

describe('attributes', () => {
  const Tag = model(Object.fromEntries([...'abc'].map((name) => [name, XMLAttribute(String, { optional: true })])));

  test.each([
    [`<r a = 'x' b="y"/>`, { a: `"it's"`, b: `"it's"` }, `<r a = '"it&apos;s"' b="&quot;it's&quot;"/>`],
    ['<r a="x &#38; y\n  z"/>', { a: 'x & y   w' }, '<r a="x &#38; y\n  w"/>'],
    [`<r z='1' />`, { a: 'x' }, `<r z='1' a='x' />`],
    ['<r\n  a="1"\n  b="2">x</r>', { c: '3' }, '<r\n  a="1"\n  b="2"\n  c="3">x</r>'],
    ['<r\n  a="1"\n  b="2"/>', { a: undefined }, '<r\n  b="2"/>'],
    ['<r\n  a="1" b="2"/>', { a: undefined }, '<r\n  b="2"/>'],
    ['<r a="1" z="2" b="3"/>', { a: undefined, b: undefined }, '<r z="2"/>'],
    ['<r a=""/>', { a: 'x' }, '<r a="x"/>'],
  ])('%j with %j', (before, fields, after) => {
    expect(changed(Tag, before, (tag) => Object.assign(tag, fields))).toBe(after);
  });

  test('an empty one that was read as no value is filled', () => {
    const Counted = model({ n: XMLAttribute(Int, { optional: true }) });
    expect(changed(Counted, `<r n=''/>`, (value) => (value.n = 1))).toBe(`<r n='1'/>`);
  });

  test('a field that may be both is changed where it stands', () => {
    const Both = model({ id: XMLElementAndAttribute(Int) });
    const bump = (xml) => changed(Both, xml, (value) => value.id++);
    expect(['<r id="1"/>', '<r><id>1</id></r>', '<r id="1"><id>1</id></r>'].map(bump)).toEqual([
      '<r id="2"/>',
      '<r><id>2</id></r>',
      '<r id="2"><id>2</id></r>',
    ]);
  });
});

describe('null', () => {
  const Maybe = model({ a: XMLElement(nullable(Int)), b: XMLElement(Int, { optional: true }) });
  const I = XSI.replace('xsi', 'i');

  test.each([
    ['<r><a>1</a></r>', { a: null }, `<r><a ${XSI} xsi:nil="true"></a></r>`],
    [`<r ${I}><a u="m">1<!--c--></a></r>`, { a: null }, `<r ${I}><a u="m" i:nil="true"><!--c--></a></r>`],
    [`<r ${I}><a i:nil="false">1</a></r>`, { a: null }, `<r ${I}><a i:nil="true"></a></r>`],
    [`<r ${I}><a i:nil="1"/></r>`, { a: 2 }, `<r ${I}><a>2</a></r>`],
    [`<r ${I}><a>1</a><b i:nil="true"/></r>`, { b: 2 }, `<r ${I}><a>1</a><b>2</b></r>`],
  ])('%j with %j', (before, fields, after) => {
    expect(changed(Maybe, before, (value) => Object.assign(value, fields))).toBe(after);
  });
});

describe('a DTD', () => {
  const dtd = '<!DOCTYPE r [<!ENTITY co "ACME"><!ENTITY part "<a>x</a>"><!ATTLIST r k CDATA "d">]>';
  const Doc = model({ k: XMLAttribute(String, { optional: true }), a: XMLElement([String]) });

  test('an entity stays while its text does', () => {
    const xml = `${dtd}<r k="&co; 1"><a>&co; 2023</a><a>&co;</a></r>`;
    const change = (doc) => Object.assign(doc, { k: 'ACME 2', a: ['ACME 2024', 'Other'] });
    expect(changed(Doc, xml, change)).toBe(`${dtd}<r k="&co; 2"><a>&co; 2024</a><a>Other</a></r>`);
  });

  test('an element in an entity can get neighbours, but no change', () => {
    const xml = `${dtd}<r>&part;</r>`;
    expect(changed(Doc, xml, (doc) => doc.a.push('y'))).toBe(`${dtd}<r>&part;<a>y</a></r>`);
    for (const change of [(doc) => (doc.a[0] = 'y'), (doc) => doc.a.pop()]) {
      expectError(() => changed(Doc, xml, change), { name: 'EncodingError', codingPath: ['a', 0], message: '&part;' });
    }
  });

  test('a default attribute can be overridden, but not removed', () => {
    expect(changed(Doc, `${dtd}<r/>`, (doc) => (doc.k = 'e'))).toBe(`${dtd}<r k="e"/>`);
    expectError(() => changed(Doc, `${dtd}<r k="e"/>`, (doc) => delete doc.k), {
      name: 'EncodingError',
      codingPath: ['k'],
      message: 'a default in the DTD',
    });
  });
});
