import { expect, test } from 'vitest';
import {
  create,
  defineModel,
  Int,
  XMLAnyElement,
  XMLAttribute,
  XMLElement,
  XMLEncoder,
  XMLInline,
  XMLRoot,
  XMLType,
} from 'xml-codable';
import { decode, encode, expectCoding, expectError, XSI } from '../coding.js';

@XMLRoot('shape')
@XMLType({ typeName: 'Shape', abstract: true, subtypes: () => [Circle] })
class Shape {}

@XMLType({ typeName: 'Circle', subtypes: () => [Ring] })
class Circle extends Shape {
  @XMLAttribute(Int) radius!: number;
}

@XMLType({ typeName: 'Ring' })
class Ring extends Circle {}

test('an element must select a subtype of an abstract class, and the error lists them', () => {
  expectCoding(Shape, `<shape ${XSI} xsi:type="Ring" radius="1"/>`, create(Ring, { radius: 1 }));
  const message = 'expected a subtype of Shape (Circle, Ring), found';
  expectError(() => decode(Shape, '<shape/>'), { kind: 'typeMismatch', message: `${message} no xsi:type` });
  expectError(() => decode(Shape, `<shape ${XSI} xsi:type="Shape"/>`), {
    message: `${message} "Shape", which is abstract`,
  });
  expectError(() => encode(Shape, new Shape()), {
    name: 'EncodingError',
    message: 'one of its subtypes (Circle, Ring)',
  });
  expectError(() => create(Shape, {}), { message: 'Shape is abstract: create one of its subtypes (Circle, Ring)' });
  expectError(() => decode(defineModel(class {}, {}, XMLType({ abstract: true })), '<r/>'), {
    name: 'ModelError',
    message: 'needs subtypes',
  });
});

test('a typeName is written only where a base class is declared', () => {
  const circle = create(Circle, { radius: 1 });
  expectCoding(Circle, '<shape radius="1"/>', circle);
  expect(decode(Circle, `<shape ${XSI} xsi:type="Circle" radius="1"/>`)).toStrictEqual(circle);
  expect(new XMLEncoder().encode(circle)).toBe(`<shape ${XSI} xsi:type="Circle" radius="1"/>`);
});

test("a class that repeats its base's typeName has the same subtypes", () => {
  const Disc = defineModel(class extends Circle {}, {}, XMLRoot('disc'), XMLType({ typeName: 'Circle' }));
  expectCoding(Disc, '<disc radius="1"/>', create(Disc, { radius: 1 }));
  expectCoding(Disc, `<disc ${XSI} xsi:type="Ring" radius="1"/>`, create(Ring, { radius: 1 }));
});

@XMLType({ construct: ({ amount, unit }) => new Money(amount, unit) })
class Money {
  @XMLElement(Int) readonly amount: number;
  readonly #unit: string;

  constructor(amount: number, unit: string) {
    if (amount < 0) throw new RangeError('a debt');
    this.amount = amount;
    this.#unit = unit;
    Object.freeze(this);
  }

  @XMLAttribute(String, { default: 'EUR' }) get unit(): string {
    return this.#unit;
  }
}

test('construct makes a class that takes arguments and freezes itself', () => {
  expectCoding(Money, '<r unit="CHF"><amount>5</amount></r>', new Money(5, 'CHF'));
  expect([decode(Money, '<r><amount>5</amount></r>').unit, create(Money, { amount: 5, unit: 'CHF' }).unit]).toEqual([
    'EUR',
    'CHF',
  ]);
  const Host = defineModel(class {}, { total: XMLInline(Money) });
  expectCoding(Host, '<r unit="CHF"><amount>5</amount></r>', create(Host, { total: { amount: 5, unit: 'CHF' } }));
  expectError(() => decode(Money, '<r><amount>-1</amount></r>'), { kind: 'dataCorrupted', message: 'a debt' });
  expectError(() => decode(class Fee extends Money {}, '<r><amount>1</amount></r>'), {
    name: 'ModelError',
    message: 'give Fee a construct',
  });
});

class Line {
  @XMLElement(Int) count!: number;
  @XMLElement(Int) get double(): number {
    return this.count * 2;
  }
}

test('a getter with no setter is only written', () => {
  expectCoding(Line, '<r><count>2</count><double>4</double></r>', create(Line, { count: 2 }), { unknownKeys: 'throw' });
  expect(decode(Line, '<r><count>2</count></r>').double).toBe(4);
});

@XMLType({ ordered: true })
class Leg {
  @XMLElement(String, { key: 'stop', optional: true }) from?: string;
  @XMLElement(Int, { optional: true }) km?: number;
  @XMLElement(String, { key: 'stop' }) to!: string;
}

test('the fields of an ordered class may claim one name', () => {
  expectCoding(Leg, '<r><stop>A</stop><stop>B</stop></r>', create(Leg, { from: 'A', to: 'B' }));
  expectCoding(Leg, '<r><km>1</km><stop>B</stop></r>', create(Leg, { km: 1, to: 'B' }), { sortKeys: true });
  expectError(() => encode(Leg, { to: 'B' }), {
    message: 'Leg.to writes <stop>, which would be read as Leg.from',
    codingPath: ['to'],
  });
  expectError(() => decode(Leg, '<r><stop/><stop/><stop/></r>'), { message: '<stop> appears more than once' });
});

test('in an ordered class, each wildcard keeps what stands at its place', () => {
  const Model = defineModel(
    class {},
    { head: XMLAnyElement(), a: XMLElement(), tail: XMLAnyElement() },
    XMLType({ ordered: true }),
  );
  const xml = '<r><x/><a>1</a><y/><a>2</a></r>';
  const value = decode(Model, xml);
  expect([value.head.map(String), value.a, value.tail.map(String)]).toEqual([['<x/>'], '1', ['<y/>', '<a>2</a>']]);
  expect(encode(Model, value)).toBe(xml);
});

test('a class is compiled only when a document reaches it', () => {
  const Broken = defineModel(class Broken {}, { a: XMLElement(), b: XMLElement({ key: 'a' }) });
  const Model = defineModel(class {}, { broken: XMLElement(Broken, { optional: true }) });
  expectCoding(Model, '<r/>', new Model());
  expectError(() => decode(Model, '<r><broken/></r>'), { name: 'ModelError', message: 'Broken.a and Broken.b' });
});

test('the error for a class that freezes itself names construct', () => {
  class Frozen {
    constructor() {
      Object.freeze(this);
    }
  }
  defineModel(Frozen, { a: XMLElement(Int) });
  expectError(() => decode(Frozen, '<r><a>1</a></r>'), { message: 'needs @XMLType({ construct })' });
});
