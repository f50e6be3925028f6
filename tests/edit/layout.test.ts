// Over generated models and formatted documents: an edit gives exactly the lines that the laws say. Each document is
// kept as a tree of lines, to which the same edit is made by hand.

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { defineModel, XMLAttribute, XMLElement, XMLType } from 'xml-codable';
import { edit } from 'xml-codable/edit';
import { randomFrom, RUNS } from './random.js';

/** A class with an `id`, and fields that are texts or lists of further classes. */
function shapeOf(random, depth) {
  const fields = Array.from({ length: 2 + random.below(3) }, (_, index) => ({
    name: `f${index}`,
    item: depth > 0 && random.oneIn(2) ? shapeOf(random, depth - 1) : undefined,
  }));
  const decorators = fields.map(({ name, item }) => [
    name,
    item ? XMLElement([item.type]) : XMLElement(String, { optional: true }),
  ]);
  const namespaces = { '': ['urn:new', 'urn:old'] };
  const type = defineModel(
    class Model {},
    { id: XMLAttribute(String), ...Object.fromEntries(decorators) },
    XMLType({ namespaces }),
  );
  return { type, fields };
}

/** Its entries are its children, and lines that the model does not see. The first of them is an unknown element. */
function elementOf(random, shape, name, quote) {
  const { below, oneIn, pick } = random;
  const children = shape.fields.flatMap(({ name, item }) => {
    if (item) return Array.from({ length: below(4) }, () => elementOf(random, item, name, quote));
    const around = pick(['', ''], [' ', '  '], ['<![CDATA[', ']]>'], [' <![CDATA[', ']]><!--in-->']);
    return oneIn(3) ? [] : [{ name, extra: pick('', ' ', ` lang=${quote}en${quote}`), around, text: 'old' }];
  });
  const entries = children.flatMap((child) => [
    ...pick([], [], [''], ['<!-- remark -->'], ['<other>&#65;</other>']),
    child,
  ]);
  return {
    name,
    shape,
    id: `${below(1000)}`,
    quote,
    entries: [`<unknown n=${quote}${below(1000)}${quote}></unknown>`, ...entries],
  };
}

function linesOf(node, style, indent = '', declaration = '') {
  if (typeof node === 'string') return [node && indent + node];
  const name = style.prefix + node.name;
  if (!node.shape) return [`${indent}<${name}${node.extra}>${node.around[0]}${node.text}${node.around[1]}</${name}>`];
  const start = `${indent}<${name}${declaration} id=${node.quote}${node.id}${node.quote}`;
  if (node.entries.length === 0) return [`${start}/>`];
  return [
    `${start}>`,
    ...node.entries.flatMap((entry) => linesOf(entry, style, indent + style.unit)),
    `${indent}</${name}>`,
  ];
}

/** Makes one edit to the value and to the tree. Gives false if there was none of that kind to make. */
function change(law, random, node, value) {
  const { below, oneIn, pick } = random;
  const { entries, shape, quote } = node;
  const field = pick(...shape.fields);
  const { name, item } = field;
  const own = entries.filter((entry) => entry.name === name);
  const index = below(own.length);
  if (item && own.length > 0 && oneIn(2)) return change(law, random, own[index], value[name][index]);
  const place = (entry) => entries.indexOf(entry);

  if (law === 'changed') {
    if (own.length === 0) node.id = value.id = 'new';
    else if (!item) own[0].text = value[name] = 'new';
    else own.map(place).forEach((at, rank) => (entries[at] = own.at(-1 - rank)));
    if (item) value[name].reverse();
  } else if (law === 'removed') {
    if (own.length === 0) return false;
    entries.splice(place(own[index]), 1);
    if (item) value[name].splice(index, 1);
    else delete value[name];
  } else {
    if (!item && own.length > 0) return false;
    const known = entries.filter((entry) => entry.name <= name);
    const added = item
      ? { name, shape: item, id: 'n', quote, entries: [] }
      : { name, extra: '', around: ['', ''], text: 'n' };
    entries.splice(known.length > 0 ? place(known.at(-1)) + 1 : 0, 0, added);
    if (item) {
      value[name].push({ id: 'n', ...Object.fromEntries(item.fields.flatMap((f) => (f.item ? [[f.name, []]] : []))) });
    } else {
      value[name] = 'n';
    }
  }
  return true;
}

test.each([
  ['only what changed is written anew, and an item that moves takes its source along', 'changed'],
  ['a new element follows the nearest earlier field, in the manner of the document', 'added'],
  ['a removed element takes its own line, and no comment outside it', 'removed'],
])('%s', (_, law) => {
  const property = fc.property(fc.integer(), (seed) => {
    const random = randomFrom(seed);
    const { pick } = random;
    const shape = shapeOf(random, 2);
    const quote = pick('"', "'");
    const root = elementOf(random, shape, 'root', quote);
    const style = { prefix: pick('', 'm:'), unit: pick('  ', '\t', '    ', ''), lineEnd: pick('\n', '\r\n', '\r') };
    const declaration = ` ${style.prefix ? 'xmlns:m' : 'xmlns'}=${quote}${pick('urn:new', 'urn:old')}${quote}`;
    const [mark, encoding] = pick(['', 'utf8'], ['\ufeff', 'utf8'], ['\ufeff', 'utf16le']);
    const bytes = () => {
      const text = [`${mark}<!-- licence © -->`, ...linesOf(root, style, '', declaration), ''].join(style.lineEnd);
      return Buffer.from(text, encoding);
    };
    const document = edit(shape.type, bytes());
    expect(bytes().equals(document.toBytes())).toBe(true);
    fc.pre(change(law, random, root, document.value));
    expect(Buffer.from(document.toBytes()).toString(encoding)).toBe(bytes().toString(encoding));
  });
  fc.assert(property, { seed: 1, numRuns: RUNS, endOnFailure: true });
});
