import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Int, scalar, tokens, union, XMLAttribute, XMLElement } from 'xml-codable';
import { edit } from 'xml-codable/edit';
import * as xs from 'xml-codable/xs';
import { decode } from '../coding.js';
import { changed, model } from './editing.js';

describe('an item that is moved and changed keeps its source', () => {
  test.each([
    ['an inner list', [Int], '<i>1</i>', '<i>2</i>', (list) => (list[0] = 3), '<i>3</i>'],
    ['tokens', tokens(Int), '1', '2', (list) => list.push(3), '2 3'],
    ['a date', Date, '2020-01-01', '2021-01-01', (date) => date.setUTCMonth(3), '2021-04-01T00:00:00Z'],
    ['a URL', URL, 'http://a/', 'http://b/', (url) => (url.protocol = 'https'), 'https://b/'],
    ['bytes', xs.hexBinary, '01', '02', (bytes) => bytes.fill(3), '03'],
    ['a qualified name', xs.QName, 'a', 'b', (name) => (name.local = 'c'), 'c'],
  ])('%s', (_, type, first, second, change, expected) => {
    const xml = `<r><a id="1">${first}</a><a id="2">${second}</a></r>`;
    const dropAndChange = (list) => (list.shift(), change(list[0]));
    for (const list of [[type], [union({ a: type, b: Boolean })]]) {
      expect(changed(list, xml, dropAndChange)).toBe(`<r><a id="2">${expected}</a></r>`);
    }
  });

  test('but a value that several items share stays in its place', () => {
    const units = { g: { name: 'g' }, kg: { name: 'kg' } };
    const Unit = scalar({ decode: (name) => units[name], encode: ({ name }) => name });
    expect(changed([Unit], '<r><a id="1">g</a><a id="2">kg</a></r>', (list) => (list[0] = units.kg))).toBe(
      '<r><a id="1">kg</a><a id="2">kg</a></r>',
    );
  });
});

describe('in a list in one text, the other items keep their spelling and their lines', () => {
  const Numbers = tokens(Number);

  test.each([
    [Numbers, '1.50 2.0\n 3e0', (list) => (list[1] = 7), '1.50 7\n 3e0'],
    [Numbers, '12345678901234567890.10 1', (list) => (list[1] = 2), '12345678901234567890.10 2'],
    [Numbers, '\n 1.0\n 2.0\n', (list) => list.push(3), '\n 1.0\n 2.0\n 3\n'],
    [Numbers, '1.0  2.0', (list) => list.unshift(0), '0  1.0  2.0'],
    [Numbers, '1.0 2.0\n3.0', (list) => list.shift(), '2.0\n3.0'],
    [Numbers, '1.0 <!-- b -->2.0 3.0', (list) => list.reverse(), '3.0 <!-- b -->2.0 1.0'],
    [Numbers, '<![CDATA[1.0 2.0]]>', (list) => list.pop(), '<![CDATA[1.0]]>'],
    [tokens(String, ';'), '\n A;\n B;\n', (list) => list.splice(1, 0, '<'), '\n A;\n &lt;;\n B;\n'],
    [tokens(Int, ','), '\n', (list) => list.push(1, 2), '1,2'],
    [xs.NMTOKENS, 'a\n b\n c', (list) => list.splice(1, 1), 'a\n c'],
    [xs.restrict(tokens(xs.int), { length: 2 }), '+1\t02', (list) => (list[0] = 3), '3\t02'],
  ])('%#: %o %j', (type, text, change, expected) => {
    expect(changed(type, `<r>${text}</r>`, change)).toBe(`<r>${expected}</r>`);
  });

  test('in an attribute', () => {
    const Located = model({ at: XMLAttribute(tokens(String)) });
    const bump = (value) => (value.at = value.at.map((uri) => uri.replace('1', '2')));
    expect(changed(Located, '<r at="a a1\n       b b1"/>', bump)).toBe('<r at="a a2\n       b b2"/>');
  });

  test('whatever is spliced in or out, the output reads as the value', () => {
    const items = fc.array(fc.constantFrom('a', 'b', '&', ']]', '>', '😀'), { maxLength: 5 });
    const splice = fc.tuple(fc.nat(5), fc.nat(3), items);
    const parting = fc.constantFrom([undefined, '\n '], [undefined, ' <!---->'], [',', ' , '], ['::', '::']);
    fc.assert(
      fc.property(items, fc.array(splice, { maxLength: 3 }), parting, (before, splices, [separator, gap]) => {
        const List = model({ a: XMLElement(tokens(String, separator)) });
        const text = before.map((item) => item.replace('&', '&amp;').replace('>', '&gt;')).join(gap);
        const document = edit(List, `<r><a> ${text} </a></r>`);
        const value = document.value;
        for (const [start, count, added] of splices) value.a.splice(start, count, ...added);
        expect(decode(List, document.toString())).toEqual(value);
      }),
      { seed: 1, numRuns: 500 },
    );
  });
});

test('new lines are indented by the step between the root and its children, if the root is indented too', () => {
  const Wrapped = model({ a: XMLElement([Int], { wrapper: 'w' }) });
  expect(changed(Wrapped, '  <r>\n    <u/>\n  </r>', (value) => value.a.push(1))).toBe(
    '  <r>\n    <w>\n      <a>1</a>\n    </w>\n    <u/>\n  </r>',
  );
});
