// A model that covers part of a document, and keeps the rest, writes back what it read.

import fc from 'fast-check';
import { SaxesParser } from 'saxes';
import { expect, test } from 'vitest';
import {
  choice,
  defineModel,
  Int,
  XMLAnyAttribute,
  XMLAnyElement,
  XMLAttribute,
  XMLChoice,
  XMLDecoder,
  XMLElement,
  XMLEncoder,
  XMLInline,
  XMLText,
  XMLType,
} from 'xml-codable';
import { parseDocument } from 'xml-codable/query';
import { XSI } from '../coding.js';

const one = (...values) => fc.constantFrom(...values);
const joined = (item, maxLength) => fc.array(item, { maxLength, size: 'max' }).map((parts) => parts.join(''));

/** `<s>`, `<t>` and `<p:i>` hold plain values, `<n>` is like the root, and no model knows the other names. */
function contentOf(depth) {
  const leaves = one('text', ' ', '\n  ', ' a &amp; é ', '<![CDATA[<]]>', '&#10;x', '<!--c-->', '<?pi d?>');
  const values = one('<s>a</s>', '<s>b c</s>', '<s/>', '<t>x</t>', '<p:i>1</p:i>', '<q:i xmlns:q="urn:p">2</q:i>');
  if (depth === 0) return joined(fc.oneof(leaves, values), 3);
  const inner = elementOf(one('n', 'n', 'x', 'p:x', 'o:n'), depth - 1);
  return joined(fc.oneof(leaves, values, inner, one('<x xmlns=""><s/></x>', '<x xsi:type="o:T"/>')), 7);
}

function elementOf(names, depth, declarations = fc.constant('')) {
  const attributes = fc.shuffledSubarray([' id="7"', ' k=" a&#9;"', ' p:k="&lt;"', ' o:id="1"', ' xml:lang="en"']);
  return fc
    .tuple(names, declarations, attributes, contentOf(depth))
    .map(([name, declared, own, content]) => `<${name}${declared}${own.join('')}>${content}</${name}>`);
}

const documents = elementOf(
  one('r'),
  2,
  one('urn:v1', 'urn:v2').map((uri) => ` xmlns="${uri}" xmlns:p="urn:p" xmlns:o="urn:o" ${XSI}`),
);

const PARTS = {
  id: () => XMLAttribute(Int, { optional: true }),
  k: () => XMLAttribute(String, { key: 'p:k', optional: true }),
  s: () => XMLElement([String]),
  n: (self) => XMLElement([self]),
  either: () => XMLChoice([choice({ t: String, 'p:i': Int })]),
  text: () => XMLText(String, { optional: true }),
};

/** Any of the parts and the two wildcards, in any order. Some of them may lie in an inline class. */
const models = fc
  .tuple(fc.shuffledSubarray(Object.keys(PARTS)), fc.nat(6), fc.nat(3))
  .map(([names, restAt, inlined]) => {
    class Partial {}
    const fields = names.map((name) => [name, PARTS[name](() => Partial)]);
    fields.splice(restAt, 0, ['rest', XMLAnyElement()], ['others', XMLAnyAttribute()]);
    const part = defineModel(class Part {}, Object.fromEntries(fields.splice(0, inlined)));
    const namespaces = { '': ['urn:v2', 'urn:v1'], p: 'urn:p' };
    return {
      names,
      restAt,
      inlined,
      type: defineModel(Partial, { part: XMLInline(part), ...Object.fromEntries(fields) }, XMLType({ namespaces })),
    };
  });

/** What a document says: not its prefixes, the order of attributes, its indentation, or what a text field trims. */
function meaningOf(xml, hasTextField) {
  const parser = new SaxesParser({ xmlns: true });
  const events = [];
  let text = '';
  const add = (...event) => {
    const [kind, , local] = events.at(-1) ?? [];
    if (hasTextField && kind === 'start' && 'rn'.includes(local) && event[0] === 'end') text = text.trim();
    if (text !== '' && !/^\s*\n\s*$/.test(text)) events.push(['text', text]);
    text = '';
    events.push(event);
  };
  const valueOf = ({ local, value }) =>
    local === 'type' ? value.replace(/^\w+/, (prefix) => parser.resolve(prefix)) : value;
  parser.on('opentag', ({ uri, local, attributes }) => {
    const data = Object.values(attributes).filter(({ name }) => !name.startsWith('xmlns'));
    add('start', uri, local, data.map((own) => `${own.uri} ${own.local} ${valueOf(own)}`).sort());
  });
  parser.on('closetag', () => add('end'));
  parser.on('text', (piece) => (text += piece));
  parser.on('cdata', (piece) => (text += piece));
  parser.on('comment', (comment) => add('comment', comment));
  parser.on('processinginstruction', ({ target, body }) => add('instruction', target, body));
  parser.write(xml).close();
  return events;
}

test.each(
  [{}, { indent: 2 }, { trim: false }, { cdata: true, selfClose: false }].map((options, seed) => [options, seed]),
)('under %j, the output says the same as the input, from text, a DOM and a stream', async (options, seed) => {
  const [decoder, encoder] = [new XMLDecoder(options), new XMLEncoder(options)];
  const property = fc.asyncProperty(models, documents, async ({ type, names }, xml) => {
    const meaning = (document) => meaningOf(document, names.includes('text'));
    const values = [decoder.decode(type, xml), decoder.decode(type, parseDocument(xml))];
    for await (const value of decoder.decodeStream(type, xml.match(/.{1,11}/gs), { path: '*' })) values.push(value);
    const outputs = values.map((value) => encoder.encode(value, { rootKey: 'r' }));
    expect(outputs.map(meaning), `${xml}\n${outputs[0]}`).toEqual(Array(3).fill(meaning(xml)));
  });
  await fc.assert(property, { seed, numRuns: Number(process.env.ROUNDTRIP_RUNS ?? 150) });
});
