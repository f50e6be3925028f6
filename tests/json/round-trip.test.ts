import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  choice,
  type CodableType,
  DecodingError,
  defineModel,
  dictionary,
  enumOf,
  Int,
  nullable,
  scalar,
  tokens,
  union,
  XMLElement,
  XMLType,
} from 'xml-codable';
import { fromPlain, toPlain } from 'xml-codable/json';

interface Sample {
  type: CodableType;
  values: fc.Arbitrary<unknown>;
}

const text = fc.oneof(
  fc.string({ unit: 'binary' }),
  fc.constantFrom('NaN', '-0', '__proto__', 'constructor', '$type', 'kind'),
);
const few = <T>(item: fc.Arbitrary<T>) => fc.array(item, { maxLength: 3 });

const SCALARS: Sample[] = [
  { type: String, values: text },
  { type: Number, values: fc.oneof(fc.double(), fc.constantFrom(-0, NaN, Infinity, -Infinity)) },
  { type: Int, values: fc.maxSafeInteger() },
  { type: BigInt, values: fc.bigInt() },
  { type: Boolean, values: fc.boolean() },
  { type: Date, values: fc.date({ noInvalidDate: true }) },
  { type: Uint8Array, values: fc.uint8Array() },
  { type: URL, values: fc.string().map((path) => new URL(`https://example.com/${path}`)) },
  { type: enumOf(['a', 1], { open: true }), values: fc.oneof(fc.constant(1), text) },
  { type: tokens(Number), values: few(fc.double()) },
  {
    type: scalar({ decode: (text) => [...text], encode: (letters) => letters.join('') }),
    values: text.map((text) => [...text]),
  },
];

function classOf(first: Sample, second: Sample): Sample {
  class Base {}
  class Derived extends Base {}
  defineModel(Base, { then: XMLElement(first.type) }, XMLType({ subtypes: () => ({ derived: Derived }) }));
  defineModel(Derived, { extra: XMLElement(second.type, { optional: true }) });
  const values = fc.oneof(
    fc.record({ then: first.values }).map((fields) => Object.assign(new Base(), fields)),
    fc
      .record({ then: first.values, extra: second.values }, { requiredKeys: ['then'] })
      .map((fields) => Object.assign(new Derived(), fields)),
  );
  return { type: Base, values };
}

const COMPOSITES: ((a: Sample, b: Sample) => Sample)[] = [
  classOf,
  (a) => ({ type: [a.type], values: few(a.values) }),
  (a) => ({ type: nullable(a.type), values: fc.option(a.values) }),
  (a) => ({ type: dictionary(a.type), values: few(fc.tuple(text, a.values)).map(Object.fromEntries) }),
  (a, b) => ({
    type: choice({ a: a.type, b: b.type, none: null }),
    values: fc.oneof(
      a.values.map((value) => ({ kind: 'a', value })),
      b.values.map((value) => ({ kind: 'b', value })),
      fc.constant({ kind: 'none' }),
    ),
  }),
  (a, b) => {
    const model = classOf(a, b);
    return {
      type: union({ model: model.type, list: [b.type], text: String, none: null }),
      values: fc.oneof(model.values, few(b.values), text, fc.constant(null)),
    };
  },
];

function samples(depth: number): fc.Arbitrary<Sample> {
  if (depth === 0) return fc.constantFrom(...SCALARS);
  const inner = fc.oneof(samples(0), samples(depth - 1));
  return fc.tuple(fc.constantFrom(...COMPOSITES), inner, inner).map(([compose, a, b]) => compose(a, b));
}

const typedValues = samples(3).chain(({ type, values }) => fc.tuple(fc.constant(type), values));
const settings = { seed: 20_240_229, numRuns: 500 };

/** Matchers look at `constructor`, which a dictionary may hold as data. */
function snapshot(value: unknown): unknown {
  if (typeof value !== 'object' || value === null || value instanceof Date || value instanceof URL) return value;
  return [
    Object.getPrototypeOf(value).constructor.name,
    Object.entries(value).map(([key, item]) => [key, snapshot(item)]),
  ];
}

test('any value of any model comes back through the text of its JSON', () => {
  const property = fc.property(typedValues, ([type, value]) => {
    const json = JSON.stringify(toPlain(value as never, type));
    expect(snapshot(fromPlain(type, JSON.parse(json)))).toStrictEqual(snapshot(value));
  });
  fc.assert(property, settings);
});

test('the JSON of another model gives a value or a DecodingError', () => {
  const json = fc.oneof(
    fc.jsonValue(),
    typedValues.map(([type, value]) => toPlain(value as never, type)),
  );
  const property = fc.property(samples(2), json, ({ type }, plain) => {
    let value;
    try {
      value = fromPlain(type, plain);
    } catch (error) {
      return error instanceof DecodingError;
    }
    return toPlain(value as never, type) !== undefined;
  });
  fc.assert(property, settings);
});
