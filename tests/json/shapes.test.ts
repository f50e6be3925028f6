import { describe, expect, test } from 'vitest';
import {
  choice,
  create,
  defineModel,
  Flag,
  Int,
  scalar,
  tokens,
  XMLAnyElement,
  XMLAttribute,
  XMLChoice,
  XMLDecoder,
  XMLElement,
  XMLEncoder,
  XMLInline,
  XMLRoot,
  XMLType,
} from 'xml-codable';
import { fromPlain, toPlain } from 'xml-codable/json';
import * as xs from 'xml-codable/xs';
import { expectBothWays, failureOf, make } from './through-json.js';

class Stop {
  @XMLElement(String) name!: string;
}

class Route {
  @XMLInline([Stop], { minItems: 1, maxItems: 2 }) stops!: Stop[];
  @XMLChoice(choice({ at: XMLInline(Stop), code: Int }), { wrapper: 'when/end' }) end!: unknown;
  @XMLElement(Flag) scenic!: boolean;
  @XMLElement(Int) get count() {
    return this.stops.length;
  }
}

describe('shapes', () => {
  const stop = { name: 'A' };
  const fields = { stops: [stop], end: { kind: 'at', value: stop } };

  test('a group is an object, a wrapper is nothing, and a getter is only written', () => {
    expectBothWays(Route, create(Route, { ...fields, scenic: true }), { ...fields, scenic: true, count: 1 });
    expect(fromPlain(Route, { ...fields, count: 'ignored' })).toStrictEqual(create(Route, fields));
  });

  test('the bounds of a list hold both ways', () => {
    const many = { ...fields, stops: [stop, stop, stop] };
    const problem = 'expected at most 2 items for Route.stops (maxItems), found 3';
    expect([failureOf(() => toPlain(create(Route, many))), failureOf(() => fromPlain(Route, many))]).toEqual([
      { codingPath: ['stops'], problem },
      { kind: 'dataCorrupted', codingPath: ['stops'], path: '/stops', problem },
    ]);
    expect(failureOf(() => fromPlain(Route, { end: fields.end }))).toMatchObject({
      kind: 'keyNotFound',
      path: '/stops',
    });
  });

  test('construct makes the instance', () => {
    @XMLType({ construct: ({ cents }) => new Money(cents) })
    class Money {
      @XMLElement(Int) readonly cents: number;
      constructor(cents: number) {
        if (!(cents >= 0)) throw new RangeError('a debt');
        this.cents = cents;
        Object.freeze(this);
      }
    }
    expectBothWays(Money, new Money(5), { cents: 5 });
    expect(failureOf(() => fromPlain([Money], [{ cents: -1 }]))).toMatchObject({
      path: '/0',
      problem: 'the construct of Money failed: a debt',
    });
  });

  test('an object stays in the version of the namespace that its kept elements are in', () => {
    @XMLRoot('doc')
    @XMLType({ namespaces: { '': ['urn:v2', 'urn:v1'] } })
    class Doc {
      @XMLElement(Int) a!: number;
      @XMLAnyElement() rest!: unknown[];
    }
    const xml = '<doc xmlns="urn:v1"><a>1</a><b/></doc>';
    expect(new XMLEncoder().encode(fromPlain(Doc, toPlain(new XMLDecoder().decode(Doc, xml))))).toBe(xml);
  });
});

describe('named subtypes', () => {
  @XMLType({ abstract: true, typeName: 'Shape', subtypes: () => [Circle] })
  class Shape {}
  @XMLType({ typeName: 'Circle' })
  class Circle extends Shape {
    @XMLElement(Int) radius!: number;
  }
  const circle = make(Circle, { radius: 1 });
  const named = { $type: 'Circle', radius: 1 };

  test('$type is written unless the class is the declared one', () => {
    expectBothWays(Shape, circle, named);
    expectBothWays(Circle, circle, { radius: 1 });
    expect([toPlain([circle]), fromPlain(Circle, named)]).toStrictEqual([[named], circle]);
    expect(failureOf(() => fromPlain(Circle, { ...named, $type: 'Square' }))).toMatchObject({ path: '/$type' });
  });

  test('an abstract class is neither read nor written', () => {
    const attempts = [() => fromPlain(Shape, {}), () => fromPlain(Shape, { $type: 'Shape' }), () => toPlain({}, Shape)];
    expect(attempts.map((attempt) => failureOf(attempt).problem)).toEqual([
      'expected a subtype of Shape (Circle), found no "$type": Shape is abstract',
      'expected a subtype of Shape (Circle), found "Shape", which is abstract',
      'Shape is abstract, so Shape must be one of its subtypes (Circle)',
    ]);
  });
});

describe('xs', () => {
  const name = { namespace: 'urn:a', local: 'b' };
  const Mixed = xs.union(xs.int, xs.hexBinary, xs.string);

  test.each([
    [xs.decimal, '10.50', '10.50'],
    [xs.dateTime, '2024-03-01T00:30:00', '2024-03-01T00:30:00'],
    [xs.int, 5, 5],
    [xs.long, 5n, '5'],
    [xs.double, -Infinity, '-Infinity'],
    [xs.boolean, true, true],
    [xs.hexBinary, Uint8Array.of(255), '/w=='],
    [xs.NMTOKENS, ['a', 'b'], ['a', 'b']],
    [xs.QName, name, name],
    [tokens(xs.QName), [name], [name]],
    [xs.restrict(xs.int, { pattern: '\\d{3}' }), 7, 7],
    [Mixed, 1, 1],
    [Mixed, 'a b', 'a b'],
    [Mixed, Uint8Array.of(255), '/w=='],
    [Mixed, 'test', { member: 2, value: 'test' }],
  ])('a value has the JSON of its kind (%#)', (type, value, plain) => expectBothWays(type, value, plain));

  test('facets hold both ways, unless they are turned off', () => {
    const Code = xs.restrict(xs.token, { maxLength: 2 });
    const problem = expect.stringContaining('maxLength');
    expect(failureOf(() => toPlain(['abc'], [Code]))).toEqual({ codingPath: [0], problem });
    expect(failureOf(() => fromPlain([Code], ['abc']))).toEqual({
      kind: 'typeMismatch',
      codingPath: [0],
      path: '/0',
      problem,
    });
    expectBothWays(Code, 'abc', 'abc', { facets: false });
  });

  test.each([
    [xs.decimal, 10.5],
    [xs.date, '2023-02-29'],
    [xs.byte, 128],
    [xs.int, '5'],
    [xs.NMTOKENS, 'a b'],
    [xs.QName, 'p:a'],
    [Mixed, true],
    [Mixed, { member: 9, value: 'a' }],
    [xs.restrict(xs.token, { enumeration: ['a'] }), 'b'],
  ])('what is no value of the type is refused, with or without facets (%#)', (type, plain) => {
    expect(failureOf(() => fromPlain(type, plain, { facets: false }))).toMatchObject({ kind: 'typeMismatch' });
  });

  test("a user's scalar takes its prefixes with it", () => {
    const Reference = scalar({
      decode: (text, { namespaceOf }) => namespaceOf(text.split(':')[0]),
      encode: (namespace, { prefixFor }) => `${prefixFor(namespace)}:id`,
    });
    expectBothWays(Reference, 'urn:a', { text: 'ns1:id', namespaces: { ns1: 'urn:a' } });
  });
});

test('a copy of a subtype is refused, and not written as its base', () => {
  const Base = defineModel(class {}, { id: XMLAttribute(String) }, XMLType({ subtypes: () => ({ sub: Sub }) }));
  const Sub = defineModel(class extends Base {}, { x: XMLElement(Int) });
  expect(() => toPlain({ ...create(Sub, { id: '1', x: 5 }), id: '2' }, Base)).toThrow(/\bx\b/);
});
