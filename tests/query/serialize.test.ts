import { DOMParser } from '@xmldom/xmldom';
import { expect, test } from 'vitest';
import { EncodingError } from 'xml-codable';
import { element, parseDocument, query, serialize, type SerializeOptions } from 'xml-codable/query';

const rewrite = (xml: string, options?: SerializeOptions) => serialize(parseDocument(xml), options);

test.each([
  '<?xml version="1.0" encoding="utf-8" standalone="yes"?>\n<!DOCTYPE a SYSTEM "a.dtd" [<!ENTITY e "x">]>\n<?p q?>\n<a z="1" b="&quot;&#10;">\n <!--c--><![CDATA[<]]>&amp;&#13;</a>\n<!--end-->',
  '<a xmlns="urn:a" xmlns:p="urn:p"><p:b xmlns:p="urn:p" p:c="1"/><d xmlns=""/></a>',
  '<rss><media:title media:x="1">forgotten</media:title></rss>',
])('a document comes back as it was (%#)', (xml) => {
  expect(rewrite(xml)).toBe(xml);
});

test('an edit is written, and the rest stays', () => {
  const document = parseDocument('<a xmlns="urn:a">\n  <b/>\n</a>');
  query(document).get('a', 'b').elements[0].appendChild(document.createElement('c'));
  expect(serialize(document)).toBe('<a xmlns="urn:a">\n  <b><c/></b>\n</a>');
});

test('element-only content is indented, anew if it was already', () => {
  const expected = '<!--top-->\n<a>\n  <b>\n    <c>x</c>\n    <!--c-->\n  </b>\n</a>';
  expect(rewrite('<!--top--><a><b>\n\t\t<c>x</c><!--c--></b>\n</a>', { indent: 2 })).toBe(expected);
  expect(rewrite(expected, { indent: 2 })).toBe(expected);
});

test.each([
  '<p><b>x</b> <b>y</b></p>',
  '<p>a<b><i/></b></p>',
  '<p>\n</p>',
  '<p><!--c--></p>',
  '<p><b/><![CDATA[]]></p>',
  '<p xml:space="preserve"><b><i/></b>\n</p>',
])('indentation leaves %j alone', (xml) => {
  expect(rewrite(`<r>${xml}</r>`, { indent: '\t' })).toBe(`<r>\n\t${xml}\n</r>`);
});

test('an outer xml:space holds for an element written alone', () => {
  const [b] = query('<a xml:space="preserve"><b><c/></b></a>').descendants('b').elements;
  expect(serialize(b, { indent: 2 })).toBe('<b><c/></b>');
});

test('there is one declaration at most, and it is true of a string', () => {
  const xml = "<?xml version='1.0' encoding='ISO-8859-1'?><a>€</a>";
  expect(rewrite(xml)).toBe("<?xml version='1.0' encoding='UTF-8'?>\n<a>€</a>");
  expect(rewrite(xml, { header: true, indent: 2 })).toBe('<?xml version="1.0" encoding="UTF-8"?>\n<a>€</a>');
  expect(rewrite(xml, { header: false })).toBe('<a>€</a>');
  expect(rewrite(xml, { header: { encoding: 'US-ASCII' } })).toBe(
    '<?xml version="1.0" encoding="US-ASCII"?>\n<a>&#8364;</a>',
  );
  expect(serialize(element('a'), { header: true })).toBe('<?xml version="1.0" encoding="UTF-8"?>\n<a/>');
});

test('an element written alone declares the prefixes of its names and values', () => {
  const xml = '<a xmlns:p="urn:p" xmlns:t="urn:t" xmlns:unused="urn:u"><b><p:c/><p:c>t:int</p:c></b></a>';
  expect(serialize(query(xml).descendants('b').elements[0])).toBe(
    '<b xmlns:p="urn:p" xmlns:t="urn:t"><p:c/><p:c>t:int</p:c></b>',
  );
});

test("xmldom's own trees and fragments are written too", () => {
  const document = new DOMParser().parseFromString('<?xml version="1.0"?>\n\n<a/>', 'text/xml');
  expect(serialize(document)).toBe('<?xml version="1.0"?>\n<a/>');
  const fragment = document.createDocumentFragment();
  for (const node of [document.createTextNode(' <'), document.createElement('b')]) fragment.appendChild(node);
  expect(serialize(fragment, { indent: 2 })).toBe(' &lt;<b/>');
});

test('what would not be well-formed is refused', () => {
  const document = parseDocument('<a/>');
  const nodes = [
    document.createComment('--'),
    document.createProcessingInstruction('xml', ''),
    document.createElement('p:b'),
  ];
  for (const node of nodes) {
    const parent = element('a');
    parent.appendChild(node);
    expect(() => serialize(parent)).toThrow(EncodingError);
  }
  expect(() => serialize(element('a', 'x\0'))).toThrow(EncodingError);
  expect(serialize(element('a', 'x\0'), { illegalCharacters: 'strip' })).toBe('<a>x</a>');
  expect(() => serialize('<a/>' as never)).toThrow('read it with parseDocument first');
});
