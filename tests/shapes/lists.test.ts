import { expect, test } from 'vitest';
import {
  choice,
  create,
  defineModel,
  Flag,
  Int,
  nullable,
  tokens,
  XMLAnyElement,
  XMLAttribute,
  XMLChoice,
  XMLElement,
} from 'xml-codable';
import { decode, encode, expectCoding, expectError } from '../coding.js';

class Grid {
  @XMLElement([[Int]], { key: 'row', itemKey: 'cell', minItems: 1, maxItems: 2 }) rows!: number[][];
}

test('itemKey names the items of an inner list, and other names are unknown', () => {
  expectCoding(Grid, '<r><row><cell>1</cell><cell>2</cell></row><row/></r>', create(Grid, { rows: [[1, 2], []] }));
  const xml = '<r><row><cell>1</cell><sum>1</sum></row></r>';
  expect(decode(Grid, xml).rows).toEqual([[1]]);
  expectError(() => decode(Grid, xml, { unknownKeys: 'throw' }), { message: 'unknown element <sum>' });
});

test('the bounds of a list hold in both directions', () => {
  const few = { message: 'at least 1 item for Grid.rows (minItems), found 0', codingPath: ['rows'] };
  const many = { message: 'at most 2 items for Grid.rows (maxItems), found 3', codingPath: ['rows'] };
  expectError(() => decode(Grid, '<r><Row/></r>'), { ...few, kind: 'keyNotFound' });
  expectError(() => decode(Grid, '<r><Row/></r>'), { message: '<Row> is there' });
  expectError(() => decode(Grid, '<r><row/><row/><row/></r>'), { ...many, kind: 'dataCorrupted' });
  expectError(() => encode(Grid, { rows: [] }), { ...few, name: 'EncodingError' });
  expectError(() => encode(Grid, { rows: [[], [], []] }), { ...many, name: 'EncodingError' });
});

test.each([
  ['choices', XMLChoice([choice({ v: null })], { minItems: 2 }), '<r><v/></r>'],
  ['kept elements', XMLAnyElement({ minItems: 2 }), '<r><v/></r>'],
  ['a wrapped list', XMLElement([String], { wrapper: 'w', minItems: 2, optional: true }), '<r><w/></r>'],
  ['a nullable list', XMLElement(nullable([String]), { wrapper: 'w', minItems: 2 }), '<r><w><v/></w></r>'],
  ['a nullable list that is absent', XMLElement(nullable([String]), { wrapper: 'w', minItems: 2 }), '<r/>'],
])('bounds apply to %s', (_, v, xml) => {
  expectError(() => decode(defineModel(class {}, { v }), xml), { name: 'DecodingError', message: '(minItems)' });
});

test('an optional list may be absent whatever its bounds', () => {
  const Model = defineModel(class {}, { v: XMLElement([Int], { minItems: 2, optional: true }) });
  expectCoding(Model, '<r/>', new Model());
});

test.each([
  [XMLElement(Int, { maxItems: 2 }), 'are for a list'],
  [XMLElement([Int], { minItems: 3, maxItems: 2 }), 'the smaller first'],
  [XMLElement([Int], { itemKey: 'i' }), 'key names the items and wrapper'],
])('a misplaced list option is a ModelError (%#)', (v, message) => {
  expectError(() => decode(defineModel(class {}, { v }), '<r/>'), { name: 'ModelError', message });
});

class Switches {
  @XMLAttribute(Flag) checked!: boolean;
  @XMLElement(Flag) bold!: boolean;
  @XMLElement(Flag, { optional: true }) italic?: boolean;
}

test('a flag is true if it is there, and its text is a boolean', () => {
  expectCoding(Switches, '<r/>', create(Switches, { checked: false, bold: false }));
  expectCoding(
    Switches,
    '<r checked=""><bold/><italic/></r>',
    create(Switches, { checked: true, bold: true, italic: true }),
  );
  expect(decode(Switches, '<r checked="1"><bold>no</bold></r>')).toStrictEqual(
    create(Switches, { checked: true, bold: false }),
  );
  expectError(() => decode(Switches, '<r><bold>maybe</bold></r>'), { kind: 'typeMismatch' });
  expectError(() => encode(Switches, { checked: false, bold: 1 }), { codingPath: ['bold'] });
});

test("where absence means something else, a flag's false is written", () => {
  expectCoding(
    Switches,
    '<r><italic>false</italic></r>',
    create(Switches, { checked: false, bold: false, italic: false }),
  );
  expectCoding([Flag], '<r><item/><item>0</item></r>', [true, false], { booleanStrategy: 'digits' });
});

test('flags in one text are spelt out', () => {
  expectCoding(tokens(Flag), '<r>true false</r>', [true, false]);
});

test('a flag at a path is false if nothing is there, but another root is an error', () => {
  const documents = ['<r><a><b/></a></r>', '<r><a><b>0</b></a></r>', '<r><a/></r>', '<r/>'];
  expect(documents.map((xml) => decode(Flag, xml, { path: 'r/a/b' }))).toEqual([true, false, false, false]);
  expectError(() => decode(Flag, '<s/>', { path: 'r/a/b' }), { kind: 'keyNotFound', message: 'expected the root <r>' });
});
