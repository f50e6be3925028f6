import { expect, test } from 'vitest';
import {
  choice,
  create,
  defineModel,
  dictionary,
  Flag,
  type Infer,
  Int,
  nullable,
  union,
  XMLAnyAttribute,
  XMLAnyElement,
  XMLAttribute,
  XMLChoice,
  XMLElement,
  XMLText,
} from 'xml-codable';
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
