import { expect, test } from 'vitest';
import {
  choice,
  create,
  defineModel,
  type Infer,
  Int,
  union,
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
import { decode, encode, expectCoding, expectError } from '../coding.js';

class Stop {
  @XMLElement(String) name!: string;
  @XMLElement([String], { key: 'note' }) notes!: string[];
}
class Route {
  @XMLInline([Stop]) stops!: Stop[];
  @XMLElement(Int, { optional: true }) day?: number;
}
class Point {
  @XMLElement(Int) x!: number;
  @XMLElement(Int, { optional: true }) y?: number;
}
const Place = choice({ point: XMLInline(Point), name: String });
class Trip {
  @XMLChoice([Place]) places!: Infer<typeof Place>[];
}
const point = (x, y?) => ({ kind: 'point', value: create(Point, { x, y }) });

test('a new item starts at a child whose field is full, or comes before the last one filled', () => {
  const stops = [{ name: 'A', notes: ['1', '2'] }, { name: 'B' }, { name: 'C', notes: ['3'] }];
  const xml = '<r><name>A</name><note>1</note><note>2</note><name>B</name><name>C</name><note>3</note><day>3</day></r>';
  expectCoding(Route, xml, create(Route, { stops, day: 3 }));
  expectCoding(Route, '<r/>', create(Route, {}));
});

test('other children in the middle of a group do not end it', () => {
  const xml = '<r><name>A</name><!-- c --><day>3</day><other/><note>1</note></r>';
  expect(decode(Route, xml)).toStrictEqual(create(Route, { stops: [{ name: 'A', notes: ['1'] }], day: 3 }));
});

test('a list with maxItems is full at that many', () => {
  const Pair = defineModel(class {}, { v: XMLElement([Int], { maxItems: 2 }) });
  const Pairs = defineModel(class {}, { pairs: XMLInline([Pair]) });
  expectCoding(Pairs, '<r><v>1</v><v>2</v><v>3</v></r>', create(Pairs, { pairs: [{ v: [1, 2] }, { v: [3] }] }));
});

test('groups nest, and may lie in a wrapper', () => {
  const Day = defineModel(class {}, { date: XMLElement(Int), stops: XMLInline([Stop]) });
  const Tour = defineModel(class {}, { days: XMLInline([Day], { wrapper: 'days' }) });
  const days = [{ date: 1, stops: [{ name: 'A' }, { name: 'B', notes: ['n'] }] }, { date: 2 }];
  const xml = '<r><days><date>1</date><name>A</name><name>B</name><note>n</note><date>2</date></days></r>';
  expectCoding(Tour, xml, create(Tour, { days }));
});

test('a group may hold its own kind inside an element', () => {
  class Branch {}
  const Inner = choice({ branch: XMLInline(Branch) });
  defineModel(Branch, { id: XMLElement(Int), inner: XMLElement(Inner, { optional: true }) });
  const value = create(Branch, { id: 1, inner: { kind: 'branch', value: { id: 2 } } });
  expectCoding(Inner, '<r><id>1</id><inner><id>2</id></inner></r>', { kind: 'branch', value });
});

test("a group takes its host's namespaces and key strategy, and keeps its order under sortKeys", () => {
  const Pair = defineModel(class {}, { z: XMLElement(Int), a: XMLElement(Int) });
  const Host = defineModel(
    class {},
    { pairs: XMLInline([Pair]) },
    XMLType({ namespaces: { '': 'urn:a' }, keyStrategy: 'upperCase' }),
  );
  expectCoding(Host, '<r xmlns="urn:a"><Z>1</Z><A>2</A></r>', create(Host, { pairs: [{ z: 1, a: 2 }] }), {
    sortKeys: true,
  });
});

test('a group may keep other elements', () => {
  const Section = defineModel(class {}, { title: XMLElement(String), body: XMLAnyElement() });
  const Page = defineModel(class {}, { sections: XMLInline([Section]) });
  const xml = '<r><title>A</title><p/><q/><title>B</title><p/></r>';
  const page = decode(Page, xml);
  expect(page.sections.map(({ body }) => body.map(({ nodeName }) => nodeName))).toEqual([['p', 'q'], ['p']]);
  expect(encode(Page, page)).toBe(xml);
});

test('any name of a sequence selects its case, and a list of cases parts as groups do', () => {
  const xml = '<r><x>1</x><y>2</y><x>3</x><name>n</name><x>4</x></r>';
  expectCoding(Trip, xml, create(Trip, { places: [point(1, 2), point(3), { kind: 'name', value: 'n' }, point(4)] }));
  expectCoding(Place, '<r><x>1</x><y>2</y></r>', point(1, 2));
  expectError(() => decode(Place, '<r><y>2</y></r>'), { kind: 'keyNotFound', codingPath: ['point', 'x'] });
  expectError(() => decode(Place, '<r><x>1</x><x>2</x></r>'), { message: 'holds one case, but <x> is a second' });
  expectError(() => decode(Place, '<r/>'), { message: 'expected one of <x>, <y>, <name>' });
});

test('text in mixed content ends a sequence', () => {
  const Mixed = [union({ text: XMLText(), point: XMLInline(Point) })];
  expectCoding(Mixed, '<r>a<x>1</x><y>2</y>b<x>3</x></r>', ['a', point(1, 2).value, 'b', point(3).value]);
});

test('sequences at a path and in a stream are read and written whole', async () => {
  const xml = '<r><x>1</x><y>2</y><name>n</name><x>3</x><x>4</x><y>5</y></r>';
  const places = [point(1, 2), { kind: 'name', value: 'n' }, point(3), point(4, 5)];
  expect(decode([Place], xml, { path: 'r/*' })).toStrictEqual(places);
  const streamed = [];
  for await (const place of new XMLDecoder().decodeStream(Place, [...xml], { path: 'r/*' })) streamed.push(place);
  expect(streamed).toStrictEqual(places);
  let written = '';
  for await (const chunk of new XMLEncoder().encodeStream(places, { type: Place, rootKey: 'r' })) written += chunk;
  expect(written).toBe(xml);
});

test('a container that is read by hand takes a sequence as one item', () => {
  class Places {
    static decodeXML(decoder) {
      const items = decoder.unkeyedContainer();
      return [items.decode(Place), items.decode(Place), items.isAtEnd];
    }
  }
  expect(decode(Places, '<r><x>1</x><y>2</y><x>3</x></r>')).toStrictEqual([point(1, 2), point(3), true]);
});

test('each error in a group has its place', () => {
  const { errors } = new XMLDecoder().safeDecode(Trip, '<r>\n<y>1</y>\n<x>2</x>\n<x>bad</x></r>');
  expect(errors!.map(({ kind, codingPath, path, line }) => [kind, codingPath, path, line])).toEqual([
    ['keyNotFound', ['places', 0, 'point', 'x'], '/r', 2],
    ['typeMismatch', ['places', 2, 'point', 'x'], '/r/x[2]', 4],
  ]);
  expect(errors![0].message).toContain('in the group that starts with <y>');
});

const Loose = defineModel(class {}, { a: XMLElement(Int, { optional: true }), b: XMLElement([Int]) });
const Looser = defineModel(class {}, { items: XMLInline([Loose]) });

test.each([
  [[{ a: 1 }, { b: [2] }], 'would continue the item before it'],
  [[{ b: [1] }, { b: [2] }], 'would continue the item before it'],
  [[{ a: 1 }, {}], 'writes no element'],
])('items that would read back differently are refused: %j', (items, message) => {
  const expected = { name: 'EncodingError', message, codingPath: ['items', 1] };
  expectError(() => encode(Looser, create(Looser, { items })), expected);
  const cases = items.map((item) => ({ kind: 'loose', value: create(Loose, item) }));
  expectError(() => encode([choice({ loose: XMLInline(Loose) })], cases), { name: 'EncodingError', message });
});

test.each([
  ['an attribute', { a: XMLAttribute(), b: XMLElement() }, 'a sequence holds only elements'],
  ['text', { a: XMLText() }, 'a sequence holds only elements'],
  ['nothing', {}, 'at least one element'],
  ["its host's name", { day: XMLElement() }, 'both claim <day>'],
])('a group with %s is a ModelError', (_, fields, message) => {
  const Host = defineModel(class {}, { day: XMLElement(), groups: XMLInline([defineModel(class {}, fields)]) });
  expectError(() => decode(Host, '<r/>'), { name: 'ModelError', message });
});

test('a group of itself is a ModelError', () => {
  class Group {}
  defineModel(Group, { a: XMLElement(), more: XMLInline([Group]) });
  expectError(() => decode(Group, '<r/>'), { name: 'ModelError', message: 'inline in itself' });
});
