import { expect, test } from 'vitest';
import { choice, type Infer, Int, union, XMLAnyElement, XMLChoice, XMLText } from 'xml-codable';
import { decode, encode, expectCoding, make } from '../coding.js';

const Inline = choice({ text: XMLText(), b: String, i: () => Span, br: null });

class Span {
  @XMLChoice([Inline]) content!: Infer<typeof Inline>[];
}

const span = (...content) => make(Span, { content });
const text = (value) => ({ kind: 'text', value });
const bold = (value) => ({ kind: 'b', value });

test('runs of text are entries, even a single space', () => {
  expectCoding(Span, '<p>a <b>x</b> <b>y</b></p>', span(text('a '), bold('x'), text(' '), bold('y')));
});

test('nothing inside is trimmed', () => {
  expectCoding(
    Span,
    '<p>\n <b> x </b><i> </i><br/>\n</p>',
    span(text('\n '), bold(' x '), { kind: 'i', value: span(text(' ')) }, { kind: 'br' }, text('\n')),
  );
});

test('nothing inside is indented, even where there is no text', () => {
  expect(encode([Span], [span(bold('x'), { kind: 'br' })], { indent: 1, itemKey: 'p' })).toBe(
    '<r>\n <p><b>x</b><br/></p>\n</r>',
  );
});

test('a run goes on through CDATA, references and comments', () => {
  expect(decode(Span, '<p>a<![CDATA[<]]><!-- c -->&amp;</p>')).toStrictEqual(span(text('a<&')));
});

test('an empty run is kept', () => {
  expectCoding(Span, '<p><![CDATA[]]><br/></p>', span(text(''), { kind: 'br' }));
});

test('a union gives the runs as strings, also at the top level', () => {
  expectCoding([union({ text: XMLText(), n: Int })], '<r> a <n>1</n> </r>', [' a ', 1, ' ']);
});

test('a single choice is either text or an element', () => {
  const Value = choice({ text: XMLText(), n: Int });
  expectCoding(Value, '<r>a</r>', text('a'));
  expect(decode(Value, '<r>\n  <n>1</n>\n</r>')).toEqual({ kind: 'n', value: 1 });
});

test('whitespace alone is the text of a single choice where it is kept', () => {
  const Value = union({ text: XMLText(), n: Int });
  expectCoding([union({ text: XMLText(), v: choice({ text: XMLText() }) })], '<r><v> </v></r>', [text(' ')]);
  expect(decode(Value, '<r> <n>1</n> </r>', { trim: false })).toBe(1);
});

test('any other child is kept as a DOM element, in its place', () => {
  const Content = [choice({ text: XMLText(), b: String, other: XMLAnyElement() })];
  const xml = '<r>a<u k="1">x<v/></u><b>y</b></r>';
  const entries = decode(Content, xml);
  expect(entries.map(({ kind, value }) => [kind, String(value)])).toEqual([
    ['text', 'a'],
    ['other', '<u k="1">x<v/></u>'],
    ['b', 'y'],
  ]);
  expect(encode(Content, entries)).toBe(xml);
});
