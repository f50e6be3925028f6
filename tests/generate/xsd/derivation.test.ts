import { describe, expect, test } from 'vitest';
import { XMLDecoder, XMLEncoder } from 'xml-codable';
import { modelOf, schema, XSI } from './modules.js';
import * as s from './parts.js';

const { attribute, element, extension, fieldsOf, many, maybe, restriction, root, sequence, type } = s;
const [a, b, c] = [...'abc'].map((name) => element(name));
const any = '<xs:any processContents="skip"/>';

describe('xsi:type on a root', () => {
  const xml = `<shape ${XSI} xsi:type="Circle" xsi:noNamespaceSchemaLocation="main.xsd"><a>1</a><b>2</b></shape>`;
  const shapes = (base) =>
    element('shape', base) + type(base, sequence(a)) + type('Circle', extension(base, sequence(b)));

  test.each(['ShapeType', 'Shape'])('selects a subtype of %s, and is written back', async (base) => {
    const { exports, rewrite } = await modelOf(shapes(base));
    const circle = new XMLDecoder().decode(exports.Shape, xml);
    expect(circle).toBeInstanceOf(exports.Circle);
    expect([rewrite(xml), new XMLEncoder().encode(circle, { type: exports.Shape })]).toEqual([xml, xml]);
    expect(new XMLDecoder().decode(exports.Shape, '<shape><a>1</a></shape>')).toBeInstanceOf(exports.Shape);
  });

  test('is needed if the type is abstract', async () => {
    const { read, rewrite } = await modelOf(shapes('Base').replace('name="Base"', '$& abstract="true"'));
    expect(rewrite(xml)).toBe(xml);
    expect(() => read('<shape><a>1</a></shape>')).toThrow(/Circle/);
  });
});

describe('an extension', () => {
  test('may repeat a name of its base', async () => {
    const { read } = await modelOf(type('B', sequence(a, maybe(b))) + root(extension('B', sequence(a))));
    expect(read('<r><a>1</a><a>2</a></r>')).toEqual({ a: 1, a2: 2 });
  });

  test('of mixed content widens the list, but not for its siblings', async () => {
    const mixed = (name, body) => type(name, body, 'mixed="true"');
    const { source, rewrite } = await modelOf(
      mixed('B', '') + mixed('D', extension('B', sequence(a))) + mixed('E', extension('B', '')) + element('r', 'B'),
    );
    expect(['B', 'D', 'E'].map((name) => fieldsOf(source, name))).toEqual([
      ['content!: (BContent | DContent)[]'],
      ['content: DContent[]'],
      ['declare content: BContent[]'],
    ]);
    const xml = `<r ${XSI} xsi:type="D">x<a>1</a>y</r>`;
    expect(rewrite(xml)).toBe(xml);
  });
});

describe('a restriction', () => {
  const restricted = (base, own) => modelOf(type('B', base) + root(restriction('B', own)));

  test('is a subclass that narrows and removes fields', async () => {
    const { source, exports, read } = await restricted(
      sequence(maybe(a), maybe(b), many(c)) + attribute('x', 'xs:string') + attribute('y'),
      sequence(a, element('c', 'xs:byte')) +
        attribute('x', 'xs:token', 'fixed="k"') +
        attribute('y', 'xs:int', 'use="prohibited"'),
    );
    expect(fieldsOf(source, 'R')).toEqual([
      "x?: 'k'",
      'declare y?: never',
      'a: number',
      'declare b?: never',
      'c: number[]',
    ]);
    expect(read('<r><a>1</a><c>2</c></r>')).toBeInstanceOf(exports.B);
    expect(() => read('<r><a>1</a><c>200</c></r>')).toThrow(/found "200"/);
    expect(() => read('<r><c>2</c></r>')).toThrow(/missing element <a>/);
  });

  test('keeps some cases of a choice', async () => {
    const { source } = await restricted(s.choice(a, b, c), s.choice(a, c));
    expect(source).toContain('export const RChoice = choice({ a: xs.int, c: xs.int });');
  });

  test('gives a type to what its base keeps as DOM', async () => {
    const { read } = await restricted(sequence('<xs:element name="v"/>', many(any)), sequence(element('v'), a, b));
    expect(read('<r><v>0</v><a>1</a><b>2</b></r>')).toEqual({ v: 0, otherElements: [], a: 1, b: 2 });
  });

  test('keeps the order where elements replace a wildcard in the middle', async () => {
    const { read, rewrite } = await restricted(sequence(any, c), sequence(a, c));
    const xml = '<r><a>1</a><c>2</c></r>';
    expect([read(xml), rewrite(xml)]).toEqual([
      {
        items: [
          { kind: 'a', value: 1 },
          { kind: 'c', value: 2 },
        ],
      },
      xml,
    ]);
  });

  test('of text may change the type of the value, which the base then holds too', async () => {
    const integer = '<xs:simpleType><xs:restriction base="xs:int"/></xs:simpleType>';
    const { source, read } = await modelOf(
      type('B', s.textExtension('xs:decimal', '')) + root(s.textRestriction('B', integer)),
    );
    expect([fieldsOf(source, 'B'), read('<r>3</r>')]).toEqual([['value!: string | number'], { value: 3 }]);
  });

  test('warns if it orders an xs:all in another way', async () => {
    const { warnings } = await restricted(`<xs:all>${a}${b}</xs:all>`, sequence(b, a));
    expect(warnings).toEqual(["main.xsd:2: the elements are written in the base's order, which is not this one"]);
  });
});

test('a type that only xsi:type could put in the place of a plain value is a warning', async () => {
  const { warnings } = await modelOf(root(sequence(a)) + type('Noted', s.textExtension('xs:int', attribute('note'))));
  expect(warnings).toEqual([
    'main.xsd:2: an element of a simple type that names "Noted" in xsi:type can\'t have attributes',
  ]);
});

test("so is a simple type that only xsi:type could put in the place of the schema's own", async () => {
  const types = [
    ['Code', 'xs:int'],
    ['Zip', 'Code'],
    ['Pin', 'Code'],
    ['Spare', 'xs:int'],
  ];
  const { warnings } = await modelOf(
    root(sequence(a, element('code', 'Code')) + attribute('pin', 'Pin')) +
      types.map(([name, base]) => s.simpleType(name, base)).join(''),
  );
  expect(warnings).toEqual(['main.xsd:2: an element that names "Zip" in xsi:type keeps its value, but not that']);
});

test('the attributes that xsi:type gives a plain value are refused, not dropped', async () => {
  const { read } = await modelOf(root(sequence(a)) + type('Noted', s.textExtension('xs:int', attribute('note'))));
  expect(read(`<r ${XSI}><a xsi:type="Noted">1</a></r>`)).toEqual({ a: 1 });
  expect(() => read(`<r ${XSI}><a xsi:type="Noted" note="2">1</a></r>`)).toThrow(
    'xsi:type gives R.a the attribute note, which would be lost',
  );
});

test('xsi:type may name the declared type, where that is imported and has an abstract base', async () => {
  const imported =
    type('Base', '', 'abstract="true"') + type('Mid', extension('Base', '')) + type('T', extension('Mid', sequence(a)));
  const { read } = await modelOf({
    'main.xsd': schema(
      `<xs:import namespace="urn:b" schemaLocation="b.xsd"/>${root(sequence(element('v', 'b:T')))}`,
      'xmlns:b="urn:b"',
    ),
    'b.xsd': schema(imported, 'xmlns="urn:b" targetNamespace="urn:b"'),
  });
  const xml = (name) => `<r ${XSI} xmlns:b="urn:b"><v xsi:type="b:${name}"><a>1</a></v></r>`;
  expect(read(xml('T'))).toEqual({ v: { a: 1 } });
  expect(() => read(xml('Mid'))).toThrow('found "b:Mid"');
});

describe('block="substitution"', () => {
  const members =
    a +
    element('b', 'xs:int', 'substitutionGroup="a" block="substitution"') +
    element('c', 'xs:int', 'substitutionGroup="b"');
  const listOf = (head) => modelOf(root(sequence(many(`<xs:element ref="${head}"/>`))) + members, { roots: ['r'] });

  test('on a member does not keep its substitutes from the head', async () => {
    const xml = '<r><a>1</a><b>2</b><c>3</c></r>';
    expect((await listOf('a')).rewrite(xml)).toBe(xml);
  });

  test('on the head leaves only the head', async () => {
    expect(fieldsOf((await listOf('b')).source, 'R')).toEqual(['b!: number[]']);
  });
});

test.each([
  ['xs:int', 5],
  ['xs:string', '5'],
])("an empty element of %s has its default under a subtype's xsi:type", async (base, value) => {
  const types = type('T', s.textExtension(base, '')) + type('U', s.textExtension('T', attribute('u')));
  const { exports, read } = await modelOf(types + root(sequence(element('v', 'T', 'default="5"'))));
  const { v } = read(`<r ${XSI}><v xsi:type="U" u="1"/></r>`);
  expect([v instanceof exports.U, v]).toEqual([true, { u: 1, value }]);
});
