import { expect, test } from 'vitest';
import {
  choice,
  create,
  defineModel,
  dictionary,
  enumOf,
  Flag,
  type Infer,
  Int,
  nullable,
  scalar,
  union,
  XMLAnyAttribute,
  XMLAnyElement,
  XMLAttribute,
  XMLChoice,
  XMLElement,
  XMLText,
} from 'xml-codable';
import * as xs from 'xml-codable/xs';
import { expectError, make } from '../coding.js';

class Item {
  @XMLAttribute(Int, { default: 1 }) count?: number;
  @XMLElement([String]) tags!: string[];
}
const Extra = choice({ gift: Item, none: null, codes: [Int] });
class Order {
  @XMLElement([Item]) items!: Item[];
  @XMLElement(nullable(Item)) spare!: Item | null;
  @XMLElement(dictionary(Item)) byName!: Record<string, Item>;
  @XMLChoice([Extra]) extras!: Infer<typeof Extra>[];
  @XMLElement([Int], { optional: true }) later?: number[];
}
const item = (count = 1) => make(Item, { count, tags: [] });

test('nested literals become instances, a missing list is empty, and defaults apply', () => {
  const extras = [{ kind: 'gift', value: {} }, { kind: 'none' }, { kind: 'codes' }] as const;
  expect(create(Order, { items: [{}, { count: 2 }], spare: {}, byName: { a: {} }, extras })).toStrictEqual(
    make(Order, {
      items: [item(), item(2)],
      spare: item(),
      byName: { a: item() },
      extras: [{ kind: 'gift', value: item() }, { kind: 'none' }, { kind: 'codes', value: [] }],
    }),
  );
  expect(create(Order, { spare: null })).toStrictEqual(make(Order, { items: [], spare: null, byName: {}, extras: [] }));
});

test('an instance is taken as it is', () => {
  const special = new (class extends Item {})();
  expect(create(Order, { spare: special }).spare).toBe(special);
});

test('kept content and a flag start empty, and a field may have the name of a method of Object', () => {
  const Model = defineModel(class {}, {
    rest: XMLAnyElement(),
    others: XMLAnyAttribute(),
    on: XMLElement(Flag),
    valueOf: XMLElement(Int, { default: 3 }),
  });
  expect({ ...create(Model, {}) }).toStrictEqual({ rest: [], others: {}, on: false, valueOf: 3 });
});

test('a literal selects the one class of a union, and is refused if there are two', () => {
  const holder = (cases) => defineModel(class {}, { parts: XMLChoice([union(cases)]) });
  expect(create(holder({ text: XMLText(), item: Item }), { parts: ['a', {}] }).parts).toStrictEqual(['a', item()]);
  expectError(() => create(holder({ item: Item, order: Order }), { parts: [{}] }), { message: 'pass an instance' });
});

test('a misspelt field is refused without a compiler too, and __proto__ is only a name', () => {
  expectError(() => create(Item, { cuont: 1 }), { message: 'Item has no field "cuont": did you mean count?' });
  expect(create(Item, JSON.parse('{"__proto__": {"a": 1}}'))).toBeInstanceOf(Item);
  expectError(() => create(XMLChoice(choice({ item: Item })), {}), { message: 'create needs a class' });
  expectError(() => create(Item, null), { message: 'create needs an object' });
});

test.each([
  [{ idd: 1 }, 'did you mean id?'],
  [{ sk: 1 }, 'did you mean sku?'],
  [{ P_13_1: 1 }, 'did you mean net?'],
  [{ 'fa:P_13_1': 1 }, 'did you mean net?'],
  [{ gift: {} }, 'did you mean extras: [{ kind: "gift", value }]?'],
  [{ extras: [{ kind: 'codes', values: [1] }] }, 'a case has no field "values": did you mean value?'],
  [{ extras: [{ kind: 'gift', value: { tag: ['a'] } }] }, 'did you mean tags?'],
])('%o is refused, since it would not be written', (init, message) => {
  const optional = true;
  const Model = defineModel(class {}, {
    id: XMLAttribute(Int, { optional }),
    sku: XMLAttribute(Int, { optional }),
    net: XMLElement(Int, { key: 'fa:P_13_1', optional }),
    extras: XMLChoice([Extra]),
  });
  expectError(() => create(Model, init), { message });
  expect(create(Model, { id: 1, uid: 2, note: 'a' })).toMatchObject({ id: 1, uid: 2, note: 'a' });
});

const textOf = (type, attribute = { optional: true }) =>
  defineModel(class {}, { scheme: XMLAttribute(String, attribute), value: XMLText(type) });

test('a bare value stands for a text with only optional attributes, wherever its class is declared', () => {
  const Id = textOf(String);
  const Model = defineModel(class {}, {
    id: XMLElement(Id),
    all: XMLElement([Id]),
    byName: XMLElement(dictionary(Id)),
    maybe: XMLElement(nullable(Id)),
    tagged: XMLChoice(choice({ a: Id })),
    untagged: XMLChoice([union({ b: Id, c: Int })]),
  });
  const id = (value) => make(Id, { value });
  const init = { id: 'a', all: ['b', { value: 'c' }], byName: { d: 'd' }, maybe: null, untagged: ['f', 1] };
  expect(create(Model, { ...init, tagged: { kind: 'a', value: 'e' } })).toStrictEqual(
    make(Model, {
      id: id('a'),
      all: [id('b'), id('c')],
      byName: { d: id('d') },
      maybe: null,
      tagged: { kind: 'a', value: id('e') },
      untagged: [id('f'), 1],
    }),
  );
});

class Money {
  value = 1;
}

test.each([
  [String, ''],
  [Int, 0],
  [Boolean, false],
  [Date, new Date(0)],
  [Uint8Array, Uint8Array.of(1)],
  [xs.NMTOKENS, ['a']],
  [xs.QName, { namespace: 'urn:a', local: 'b' }],
  [nullable(String), null],
  [scalar({ decode: () => new Money(), encode: () => '1' }), new Money()],
])('a bare value may be of any scalar type: %#', (type, value) => {
  const Text = textOf(type);
  expect(create(Text, value)).toStrictEqual(make(Text, { value }));
});

test('a class with a required attribute takes no bare value, and an object with the field is no bare value', () => {
  expectError(() => create(textOf(String, { optional: false }), 'a'), { message: 'create needs an object' });
  const standIn = new Money();
  expect(create(defineModel(class {}, { n: XMLElement(textOf(Int)) }), { n: standIn }).n).toBe(standIn);
});

test('a required field that can have only one value is given it', () => {
  const fixed = (type, text, member = text) => xs.withDefault(xs.restrict(type, { enumeration: [member] }), text);
  const Amount = textOf(fixed(xs.decimal, '5'));
  const Model = defineModel(class {}, {
    version: XMLElement(fixed(xs.string, '1.0')),
    count: XMLElement(fixed(xs.int, '3', 3)),
    amount: XMLElement(Amount),
    unit: XMLAttribute(enumOf(['kg'])),
    spare: XMLElement(fixed(xs.string, 'x'), { optional: true }),
    open: XMLElement(xs.withDefault(xs.int, '3')),
  });
  const amount = make(Amount, { value: '5' });
  expect(create(Model, {})).toStrictEqual(make(Model, { version: '1.0', count: 3, amount, unit: 'kg' }));
});
