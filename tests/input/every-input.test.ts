import { DOMParser } from '@xmldom/xmldom';
import { describe, expect, test } from 'vitest';
import { XMLAttribute, XMLDecoder, XMLText } from 'xml-codable';
import { parseDocument } from 'xml-codable/query';
import { chunksOf, collect } from '../streams/chunks.js';

class Value {
  @XMLAttribute(String, { optional: true }) a?: string;
  @XMLText(String) text!: string;
}

const decoder = new XMLDecoder();
const path = 'r/v';
const whole = (input) => decoder.decode([Value], input, { path });
const streamed = (data) => collect(decoder.decodeStream(Value, chunksOf(data, 1), { path }));
const utf8 = (text) => new TextEncoder().encode(text);

describe.each([
  ['a string', whole],
  ['a string with a byte-order mark', (xml) => whole(`\ufeff${xml}`)],
  ['a string between blank lines', (xml) => whole(`\n\n<?xml version="1.0"?>${xml}\n\n`)],
  ['UTF-8', (xml) => whole(utf8(xml))],
  ['a view into other bytes', (xml) => whole(utf8(`<<${xml}>>`).subarray(2, -2))],
  ['an ArrayBuffer', (xml) => whole(utf8(xml).buffer)],
  ['UTF-16', (xml) => whole(Buffer.from(`\ufeff${xml}`, 'utf16le'))],
  ['a stream of code units', streamed],
  ['a stream of bytes', (xml) => streamed(utf8(xml))],
  ['our document', (xml) => whole(parseDocument(xml))],
  ['our element', (xml) => whole(parseDocument(xml).documentElement)],
  ["xmldom's document", (xml) => whole(new DOMParser().parseFromString(xml, 'text/xml'))],
])('%s', (_, read) => {
  test.each([
    ['an empty element', '<v/>', { text: '' }],
    ['characters of every width', '<v a="é€😀">é€😀</v>', { a: 'é€😀', text: 'é€😀' }],
    ['references', '<v a="&lt;&quot;&apos;">&amp;&gt;&#65;&#x1F600;</v>', { a: '<"\'', text: '&>A😀' }],
    ['text in pieces', '<v>a<![CDATA[<b>]]]><!-- c --><?d e?>f</v>', { text: 'a<b>]f' }],
    ['literal whitespace', '<v a=" a ">\n a  b\t</v>', { a: ' a ', text: 'a  b' }],
    ['whitespace in CDATA', '<v> <![CDATA[ a ]]> </v>', { text: ' a ' }],
    ['preserved whitespace', '<v xml:space="preserve"> a </v>', { text: ' a ' }],
    ['line ends', '<v>a\r\nb\rc\n\r\r\nd<![CDATA[\r\n]]>e&#13;f</v>', { text: 'a\nb\nc\n\n\nd\ne\rf' }],
    ['whitespace in an attribute', '<v a="a\tb\r\nc&#9;&#10;&#13;"/>', { a: 'a b c\t\n\r', text: '' }],
    ['a record among other elements', '<x><v>no</v></x><v>yes</v><x/>', { text: 'yes' }],
  ])('reads %s', async (_, content, value) => {
    expect(await read(`<r>${content}</r>`)).toEqual([value]);
  });
});
