import { describe, expect, test } from 'vitest';
import { edit } from 'xml-codable/edit';
import { modelOf, XSI } from './modules.js';
import * as s from './parts.js';

const { choice, element, fieldsOf, many, maybe, root, sequence, times } = s;
const [a, b, c, d] = [...'abcd'].map((name) => element(name));
const any = '<xs:any namespace="##other" processContents="skip"/>';

describe('a content model', () => {
  test.each([
    ['a sequence', sequence(a, maybe(b), many(c)), ['a!: number', 'b?: number', 'c!: number[]']],
    ['an optional sequence', sequence(a, maybe(sequence(b, c))), ['a!: number', 'b?: number', 'c?: number']],
    ['all', `<xs:all>${a}${maybe(b)}</xs:all>`, ['a!: number', 'b?: number']],
    ['a choice', sequence(choice(a, b), c), ['choice!: RChoice', 'c!: number']],
    ['a choice that may be empty', choice(maybe(a), b), ['choice?: RChoice']],
    ['two choices', sequence(choice(a, b), choice(c, d)), ['choice!: RChoice', 'cChoice!: RCChoice']],
    ['a repeated choice', sequence(a, many(choice(b, c)), d), ['a!: number', 'items!: RItem[]', 'd!: number']],
    ['a repeated sequence', many(sequence(a, many(b))), ['aGroup!: AGroup[]']],
    ['a repeated sequence of optional parts', many(sequence(maybe(a), maybe(b))), ['items!: RItem[]']],
    ['a repeated sequence of one', many(sequence(a)), ['a!: number[]']],
    [
      'branches that keep one order',
      choice(sequence(a, c, maybe(d)), sequence(b, c), sequence(c, d)),
      ['a?: number', 'b?: number', 'c!: number', 'd?: number'],
    ],
    [
      'branches that agree but for two names',
      choice(sequence(a, b, c, d), sequence(c, b, d)),
      ['a?: number', 'items!: RItem[]', 'd!: number'],
    ],
    ['a name at two clear places', sequence(maybe(a), b, a), ['a?: number', 'b!: number', 'a2!: number']],
    ['a name twice in a row', sequence(a, maybe(a), b), ['a!: number[]', 'b!: number']],
    [
      'a name at two unclear places',
      sequence(d, maybe(sequence(c, a)), maybe(b), a, element('e')),
      ['d!: number', 'c?: number', 'items!: RItem[]', 'e!: number'],
    ],
    ['a wildcard', sequence(a, many(any)), ['a!: number', 'otherElements!: Element[]']],
    ['a part that never occurs', sequence(a, times(0, 0, b)), ['a!: number']],
  ])('%s', async (_, content, expected) => {
    const { source, warnings } = await modelOf(root(content));
    expect({ fields: fieldsOf(source, 'R'), warnings }).toEqual({ fields: expected, warnings: [] });
  });

  test('holds lists to their counts', async () => {
    const { read } = await modelOf(root(times(1, 2, sequence(times(2, 3, a)))));
    expect(read(`<r>${'<a>1</a>'.repeat(6)}</r>`)).toEqual({ a: [1, 1, 1, 1, 1, 1] });
    expect(() => read('<r><a>1</a></r>')).toThrow(/at least 2/);
    expect(() => read(`<r>${'<a>1</a>'.repeat(7)}</r>`)).toThrow(/at most 6/);
  });

  test('that is mixed is a text, or a list once it has elements', async () => {
    const { read } = await modelOf(
      s.type('Plain', '', 'mixed="true"') + root(sequence(element('p', 'Plain')), 'mixed="true"'),
    );
    expect(read('<r>x <p> y </p></r>')).toEqual({
      content: [
        { kind: 'text', value: 'x ' },
        { kind: 'p', value: { value: ' y ' } },
      ],
    });
  });
});

describe('a substitution group', () => {
  const members = (head) =>
    `${element('head', 'xs:int', head)}<xs:element name="m" substitutionGroup="head"/>
    ${element('n', 'xs:byte', 'substitutionGroup="m"')}${root(many(sequence('<xs:element ref="head"/>')))}`;

  test('is a choice of its members at any depth, without an abstract head', async () => {
    const { read, source } = await modelOf(members('abstract="true"'), { roots: ['r'] });
    expect(source).toContain('export const HeadChoice = choice({ m: xs.int, n: xs.byte });');
    expect(read('<r><n>1</n><m>2</m></r>')).toEqual({
      head: [
        { kind: 'n', value: 1 },
        { kind: 'm', value: 2 },
      ],
    });
  });

  test('is a plain field if the head blocks it', async () => {
    expect(fieldsOf((await modelOf(members('block="substitution"'))).source, 'R')).toEqual(['head!: number[]']);
  });
});

describe('nillable', () => {
  const types =
    s.type('Bare', sequence(a)) +
    s.type('Depth', s.textExtension('xs:int', s.attribute('unit', 'xs:token'))) +
    s.type('Keyed', sequence(a) + s.attribute('id', 'xs:int', 'use="required"')) +
    s.type('Excused', sequence(a) + s.attribute('nilReason', 'xs:token')) +
    s.type('Tagged', sequence(a) + s.attribute('tag'));

  test.each([
    ['xs:int', '', null],
    ['Bare', '', null],
    ['Depth', 'unit="m"', { unit: 'm', value: null }],
    ['Depth', '', null],
    ['Excused', '', null],
    ['Keyed', 'id="7"', { id: 7, nil: true }],
    ['Excused', 'nilReason="unknown"', { nilReason: 'unknown', nil: true }],
    ['xs:anyType', 'k="v"', { nil: true, otherAttributes: expect.objectContaining({ k: 'v' }), content: [] }],
  ])('%s keeps its attributes', async (type, attributes, expected) => {
    const { read, rewrite, warnings } = await modelOf(types + root(sequence(element('v', type, 'nillable="true"'))), {
      roots: ['r'],
    });
    const xml = `<r><v ${XSI} ${attributes} xsi:nil="true"/></r>`;
    expect([read(xml), read(rewrite(xml)), warnings]).toEqual([{ v: expected }, { v: expected }, []]);
  });

  test.each(['Depth', 'Excused'])('a nil %s can be edited, to null and back', async (type) => {
    const { exports, read } = await modelOf(types + root(sequence(element('v', type, 'nillable="true"'))));
    const name = type === 'Depth' ? 'unit' : 'nilReason';
    const xml = (attribute) => `<r ${XSI}><v xsi:nil="true"${attribute}/></r>`;
    const rewritten = (before, change) => {
      const file = edit(exports.R, xml(before));
      change(file.value);
      return file.toString();
    };
    const { v } = read(xml(` ${name}="b"`));
    expect([
      rewritten(` ${name}="a"`, (r) => (r.v[name] = 'b')),
      rewritten(` ${name}="a"`, (r) => (r.v = null)),
      rewritten('', (r) => (r.v = v)),
    ]).toEqual([xml(` ${name}="b"`), xml(''), xml(` ${name}="b"`)]);
  });

  test('warns where null must drop optional attributes', async () => {
    const { warnings } = await modelOf(types + element('r', 'Tagged', 'nillable="true"'), { roots: ['r'] });
    expect(warnings).toEqual(['main.xsd:2: a nil "r" is read as null, which keeps none of its attributes']);
  });
});

test('an enumeration may hold integers that no number can', async () => {
  const members = ['1', '9'.repeat(18)].map((value) => `<xs:enumeration value="${value}"/>`);
  const { read, warnings } = await modelOf(s.simpleType('T', 'xs:integer', members.join('')) + element('r', 'T'));
  expect([read('<r>1</r>'), warnings]).toEqual([{ value: 1 }, []]);
});

describe('default and fixed', () => {
  test('are a warning on content that is no simple text', async () => {
    const mixed = '<xs:element name="m" fixed="b"><xs:complexType mixed="true"/></xs:element>';
    const { warnings } = await modelOf(`<xs:element name="v" default="a"/>${mixed}`);
    expect(warnings).toEqual([
      'main.xsd:2: "v" has no simple type, so its default is only in its doc comment',
      'main.xsd:2: "m" has no simple type, so its fixed value is only in its doc comment',
    ]);
  });

  test('a round trip adds no attribute, and an empty element reads as its default', async () => {
    const { read, rewrite } = await modelOf(
      s.type('Length', s.textExtension('xs:int', s.attribute('unit', 'xs:token', 'default="m"'))) +
        root(sequence(element('n', 'xs:int', 'default="5"'), element('size', 'Length', 'fixed="2"'))),
    );
    expect(read('<r><n/><size/></r>')).toEqual({ n: 5, size: { value: 2 } });
    expect(rewrite('<r><n/><size/></r>')).toBe('<r><n>5</n><size>2</size></r>');
    expect(() => read('<r><n/><size>3</size></r>')).toThrow(/found "3"/);
  });

  test('a fixed value is written as the schema spells it', async () => {
    const { rewrite } = await modelOf(element('r', 'xs:hexBinary', 'fixed="ab"'));
    expect(rewrite('<r>AB</r>')).toBe('<r>ab</r>');
  });

  test('a new instance has its fixed attributes, of any type', async () => {
    const fixed = (name, type, value) => s.attribute(name, type, `use="required" fixed="${value}"`);
    const { exports } = await modelOf(
      root(fixed('n', 'xs:long', '07') + fixed('q', 'xs:QName', 'xs:int') + fixed('l', 'xs:NMTOKENS', 'a  b')),
    );
    const q = { namespace: 'http://www.w3.org/2001/XMLSchema', local: 'int' };
    expect(new exports.R()).toEqual({ n: 7n, q, l: ['a', 'b'] });
  });
});

test('a list of QNames may have an enumeration and a default', async () => {
  const list = '<xs:simpleType name="Names"><xs:list itemType="xs:QName"/></xs:simpleType>';
  const prefixes = 'xmlns:p="urn:p" xmlns:q="urn:q"';
  const pair = s.simpleType('Pair', 'Names', `<xs:enumeration value="p:x q:y" ${prefixes}/>`);
  const { warnings, read } = await modelOf(list + pair + s.element('r', 'Pair', `default="p:x q:y" ${prefixes}`));
  const value = [
    { namespace: 'urn:p', local: 'x' },
    { namespace: 'urn:q', local: 'y' },
  ];
  const holding = (text) => `<r xmlns:u="urn:p" xmlns:v="urn:q">${text}</r>`;
  expect([warnings, read(holding('u:x v:y')), read('<r/>')]).toEqual([[], { value }, { value }]);
  expect(() => read(holding('v:x u:y'))).toThrow('found "v:x u:y"');
});
