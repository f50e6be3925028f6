import { expect, test } from 'vitest';
import {
  choice,
  create,
  defineModel,
  Flag,
  Int,
  nullable,
  XMLAttribute,
  XMLDecoder,
  XMLElement,
  XMLInline,
  XMLType,
} from 'xml-codable';
import { decode, encode, expectCoding, expectError, make, XSI } from '../coding.js';

class Route {
  @XMLElement(Int, { wrapper: 'when/start' }) day!: number;
  @XMLElement(String) name!: string;
  @XMLAttribute(String, { wrapper: 'when' }) zone!: string;
  @XMLElement([Int], { wrapper: 'when/start', key: 'hour' }) hours!: number[];
  @XMLElement(Int, { wrapper: 'when/end', key: 'day', optional: true }) end?: number;
}

test('fields share any part of a path, which stands where its first field does', () => {
  const start = '<start><day>3</day><hour>1</hour><hour>2</hour></start>';
  const init = { day: 3, name: 'n', zone: 'CET', hours: [1, 2] };
  expectCoding(Route, `<r><when zone="CET">${start}</when><name>n</name></r>`, create(Route, init));
  const xml = `<r><when zone="CET">${start}<end><day>4</day></end></when><name>n</name></r>`;
  expectCoding(Route, xml, create(Route, { ...init, end: 4 }), { unknownKeys: 'throw' });
});

test('each field names the step that is missing, or its own bad value', () => {
  const errorsOf = (xml) =>
    new XMLDecoder()
      .safeDecode(Route, xml)
      .errors!.map(({ message, codingPath, path }) => [message.split('\n')[0], codingPath, path]);
  expect(errorsOf('<r><name/></r>')).toEqual([
    ['missing element <when> for Route.day in <r>', ['day'], '/r'],
    ['missing element <when> for Route.zone in <r>', ['zone'], '/r'],
  ]);
  expect(errorsOf('<r><name/><when><start><day>1</day><hour>x</hour></start></when></r>')).toEqual([
    ['expected an integer for Route.hours, found "x"', ['hours', 0], '/r/when/start/hour[1]'],
    ['missing attribute zone for Route.zone in <when>', ['zone'], '/r/when'],
  ]);
  expectError(() => encode(Route, { day: 1, name: '', zone: 'z', hours: ['x'] }), { codingPath: ['hours', 0] });
});

test('a wrapper is written only if something is in it, and an optional list that shares one may be absent', () => {
  const Model = defineModel(class {}, {
    a: XMLElement(Int, { wrapper: 'w', optional: true }),
    b: XMLElement([Int], { wrapper: 'w', optional: true }),
    on: XMLElement(Flag, { wrapper: 'w' }),
  });
  expectCoding(Model, '<r/>', create(Model, {}));
  expectCoding(Model, '<r><w><a>1</a></w></r>', create(Model, { a: 1 }));
  expectCoding(Model, '<r><w><on/></w></r>', create(Model, { on: true }));
});

test('a scalar shares its element with attributes', () => {
  const Item = defineModel(class {}, {
    price: XMLElement(Number),
    currency: XMLAttribute(String, { wrapper: 'price' }),
  });
  expectCoding(Item, '<r><price currency="EUR">5</price></r>', create(Item, { price: 5, currency: 'EUR' }));
  expectError(() => decode(Item, '<r/>'), { message: 'missing element <price>' });
});

test('an inline class shares the wrappers of its host', () => {
  const Size = defineModel(class {}, { width: XMLElement(Int, { wrapper: 'w' }) });
  const Model = defineModel(class {}, {
    a: XMLElement(Int, { wrapper: 'w' }),
    size: XMLInline(Size, { optional: true }),
  });
  expectCoding(Model, '<r><w><a>1</a><width>2</width></w></r>', create(Model, { a: 1, size: { width: 2 } }));
  expectCoding(Model, '<r><w><a>1</a></w></r>', create(Model, { a: 1 }));
  expectError(() => decode(Model, '<r><w><a>1</a><width>x</width></w></r>'), { codingPath: ['size', 'width'] });
});

test('a path serves a nullable list, a case and prefixed names', () => {
  const Model = defineModel(
    class {},
    { v: XMLElement(nullable([Int]), { wrapper: 'p:a/b' }) },
    XMLType({ namespaces: { p: 'urn:p' } }),
  );
  expectCoding(Model, '<r xmlns:p="urn:p"><p:a><b><v>1</v></b></p:a></r>', create(Model, { v: [1] }));
  expectCoding(Model, `<r xmlns:p="urn:p"><p:a><b ${XSI} xsi:nil="true"/></p:a></r>`, create(Model, { v: null }));
  expectCoding(choice({ v: XMLElement([Int], { wrapper: 'a/b' }) }), '<r><a><b><v>1</v></b></a></r>', {
    kind: 'v',
    value: [1],
  });
});

test.each([
  [{ a: XMLElement({ wrapper: 'w//x' }) }, 'a path such as'],
  [{ w: XMLElement(), a: XMLElement({ wrapper: 'w' }) }, 'both claim <w>'],
  [{ a: XMLElement({ wrapper: 'w' }), b: XMLElement({ wrapper: 'w', key: 'a' }) }, 'both claim <a>'],
])('a contradictory path is a ModelError (%#)', (fields, message) => {
  expectError(() => decode(defineModel(class {}, fields), '<r/>'), { name: 'ModelError', message });
});

test("a Flag whose element is an attribute's wrapper is there only if it is true or the attribute needs it", () => {
  const Switch = defineModel(class Switch {}, {
    on: XMLElement(Flag),
    by: XMLAttribute(String, { wrapper: 'on', optional: true }),
  });
  expectCoding(Switch, '<r/>', make(Switch, { on: false }));
  expectCoding(Switch, '<r><on/></r>', make(Switch, { on: true }));
  expectCoding(Switch, '<r><on by="a"/></r>', make(Switch, { on: true, by: 'a' }));
  expectCoding(Switch, '<r><on by="a">false</on></r>', make(Switch, { on: false, by: 'a' }));
});
