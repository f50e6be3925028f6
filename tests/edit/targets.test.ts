import { describe, expect, test } from 'vitest';
import { choice, Flag, Int, scalar, XMLAttribute, XMLElement, XMLInline, XMLRoot } from 'xml-codable';
import { edit } from 'xml-codable/edit';
import { parseDocument } from 'xml-codable/query';
import * as xs from 'xml-codable/xs';
import { expectError, make } from '../coding.js';
import { changed, model } from './editing.js';

const replace = (value) => (_, document) => (document.value = value);

describe('what is edited', () => {
  test('a scalar at a path', () => {
    expect(changed(String, '<p><v> 1 </v><z/></p>', replace('2'), { path: 'p/v' })).toBe('<p><v> 2 </v><z/></p>');
  });

  test.each([
    ['<p>\n <g/>\n</p>', true, '<p>\n <g>\n  <on/>\n </g>\n</p>'],
    ['<p/>', true, '<p><g><on/></g></p>'],
    ['<p/>', false, '<p/>'],
    ['<p><g><on/><z/></g></p>', false, '<p><g><z/></g></p>'],
    ['<p><g><on>0</on></g></p>', true, '<p><g><on>1</on></g></p>'],
    ['<p><g><on>0</on></g></p>', false, '<p><g><on>0</on></g></p>'],
  ])('a flag at a path: %j set to %j', (before, value, after) => {
    expect(changed(Flag, before, replace(value), { path: 'p/g/on' })).toBe(after);
  });

  test('a flag that is the root', () => {
    expect(changed(Flag, '<on/>', replace(false), { path: 'on' })).toBe('<on>false</on>');
  });

  test('a list at a path, whose items have several parents', () => {
    const xml = '<p><g><n>02</n></g><g>\n  <n>01</n>\n</g></p>';
    expect(changed([Int], xml, (list) => list.reverse().push(3), { path: 'p/g/n' })).toBe(
      '<p><g><n>01</n></g><g>\n  <n>02</n>\n  <n>3</n>\n</g></p>',
    );
  });

  test.each([
    ['<p>\n  <g/>\n</p>', '<p>\n  <g>\n    <n>1</n>\n  </g>\n</p>'],
    ['<p>\n  <z/>\n</p>', '<p>\n  <g>\n    <n>1</n>\n  </g>\n  <z/>\n</p>'],
  ])('a list at a path that has no items yet: %j', (before, after) => {
    expect(changed([Int], before, (list) => list.push(1), { path: 'p/g/n' })).toBe(after);
  });

  test('the cases of a choice at a path', () => {
    const Step = choice({ go: Int, pair: XMLInline(model({ x: XMLElement(Int), y: XMLElement(Int) })) });
    const change = (steps) => steps.reverse()[0].value.y++;
    expect(changed([Step], '<p><go>01</go><x>01</x><y>1</y></p>', change, { path: 'p/*' })).toBe(
      '<p><x>01</x><y>2</y><go>01</go></p>',
    );
  });

  test('a list that is the root', () => {
    const Row = model({ n: XMLAttribute(Int) }, XMLRoot('row'));
    expect(changed([Int], '<l><n>01</n></l>', (list) => list.push(2))).toBe('<l><n>01</n><n>2</n></l>');
    expect(changed([Row], '<l/>', (list) => list.push({ n: 1 }))).toBe('<l><row n="1"/></l>');
  });

  test('a fragment', () => {
    const options = { fragment: true };
    expect(changed([Int], '<n>01</n>\n<n>02</n>\n', (list) => list.push(list.shift() + 5), options)).toBe(
      '<n>02</n>\n<n>6</n>\n',
    );
    expect(changed([Int], '', (list) => list.push(1, 2), options)).toBe('<item>1</item>\n<item>2</item>');
  });
});

describe('errors', () => {
  const Doc = model({
    n: XMLElement(xs.restrict(xs.int, { maxInclusive: 5 })),
    s: XMLElement(String, { optional: true }),
  });

  test('a document that does not fit is refused as by a decoder', () => {
    expectError(() => edit(Doc, '<r>\n<n>x</n></r>'), { name: 'DecodingError', path: '/r/n', line: 2 });
    expectError(() => edit(Doc, '<r><n>1</r>'), { name: 'XMLSyntaxError', line: 1 });
  });

  test('a DOM has no source, and a misspelt option no meaning', () => {
    expectError(() => edit(Doc, parseDocument('<r/>')), { name: 'XMLError', message: 'as a string or as bytes' });
    expectError(() => edit(Doc, '<r/>', { encodng: 'utf-8' }), { name: 'XMLError', message: 'did you mean encoding' });
  });

  test('a bad value is refused as by an encoder, and can be mended', () => {
    const document = edit(Doc, '<r><n>1</n></r>');
    document.value.n = 6;
    expectError(() => document.toString(), { name: 'EncodingError', codingPath: ['n'], message: 'maxInclusive' });
    document.value.n = 5;
    expect(document.toString()).toBe('<r><n>5</n></r>');
  });

  test('a value that its validator refuses is not written', () => {
    const Even = model({ n: XMLElement(Int, { validate: (n) => n % 2 === 0 }) });
    expectError(() => changed(Even, '<r><n>2</n></r>', (value) => value.n++), {
      name: 'EncodingError',
      codingPath: ['n'],
      message: 'would not read back',
    });
  });

  test('a broken facet may stay under facets: false', () => {
    expect(changed(Doc, '<r><n>9</n></r>', (doc) => (doc.s = 'x'), { facets: false })).toBe('<r><n>9</n><s>x</s></r>');
  });

  test('a value that contains itself is refused', () => {
    const Tree = model({ child: XMLElement([() => Tree]) });
    expectError(() => changed(Tree, '<t/>', (tree) => tree.child.push(tree, tree)), {
      name: 'EncodingError',
      message: 'contains itself',
    });
  });
});

describe("a value that can't be encoded", () => {
  class Stamp {
    static decodeXML(decoder) {
      return make(Stamp, { text: decoder.singleValueContainer().decode(String) });
    }
  }
  const Code = scalar({
    decode: (text) => text,
    encode() {
      throw new Error('codes are only read');
    },
  });
  const Doc = model({ code: XMLAttribute(Code), stamps: XMLElement([Stamp], { key: 's' }), n: XMLElement(Int) });
  const xml = '<r code="c"><s>1</s><s>2</s><n>1</n></r>';

  test('may stay, move or go', () => {
    expect(changed(Doc, xml, (doc) => doc.n++)).toBe(xml.replace('<n>1', '<n>2'));
    expect(changed(Doc, xml, ({ stamps }) => stamps.reverse())).toBe('<r code="c"><s>2</s><s>1</s><n>1</n></r>');
    expect(changed(Doc, xml, ({ stamps }) => stamps.shift())).toBe('<r code="c"><s>2</s><n>1</n></r>');
  });

  test("can't change", () => {
    expectError(() => changed(Doc, xml, (doc) => (doc.code = 'd')), { name: 'EncodingError', message: 'only read' });
    expectError(() => changed(Doc, xml, ({ stamps }) => (stamps[0].text = '2')), {
      name: 'ModelError',
      message: 'encodeXML',
    });
    expectError(() => changed(Doc, xml, ({ stamps }) => (stamps[0].text = '3')), {
      name: 'ModelError',
      message: 'encodeXML',
    });
  });
});
