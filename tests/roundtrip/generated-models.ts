// Generators of models. Each gives a type or a field, together with a generator of its values.

import fc from 'fast-check';
import {
  choice,
  defineModel,
  dictionary,
  enumOf,
  Int,
  nullable,
  tokens,
  union,
  XMLAttribute,
  XMLChoice,
  XMLElement,
  XMLElementAndAttribute,
  XMLInline,
  XMLText,
  XMLType,
} from 'xml-codable';
import { make } from '../coding.js';

const text = fc.string({ unit: fc.constantFrom(...' \n\r\ta1<>&"\'é😀', ']]>', '&amp;'), maxLength: 5 });
const few = (values) => fc.array(values, { maxLength: 3 });
const orElse = (values, nil) => fc.option(values, { nil, freq: 3 });

const scalars = fc.constantFrom(
  { type: String, values: text },
  { type: String, values: text },
  { type: Number, values: fc.double() },
  { type: Int, values: fc.maxSafeInteger() },
  { type: BigInt, values: fc.bigInt() },
  { type: Boolean, values: fc.boolean() },
  { type: Date, values: fc.date({ min: new Date('1000-01-01'), max: new Date('9999-01-01'), noInvalidDate: true }) },
  { type: Uint8Array, values: fc.uint8Array({ maxLength: 5 }) },
  { type: URL, values: fc.constant(new URL('https://example.com/?a&b')) },
  { type: enumOf(['a', 'b c', 3]), values: fc.constantFrom('a', 'b c', 3) },
  { type: tokens(Int), values: few(fc.integer()) },
);

const listOf = ({ type, values }) => ({ type: [type], values: few(values), isList: true });
const nullableOf = ({ type, values, isList }) => ({
  type: nullable(type),
  values: orElse(values, null),
  needsWrapper: isList,
});

function dictionaryOf({ type, values, isList }) {
  const entries = isList ? values.filter((list) => list.length > 0) : values;
  const keys = fc.constantFrom('a', 'someKey', 'item', 'toString');
  return { type: dictionary(type), values: fc.dictionary(keys, entries, { maxKeys: 3, noNullPrototype: true }) };
}

/** Its case names start with `name`, so that several choices can share an element. */
function choiceOf(payloads, name = 'case') {
  const cases = payloads.map((payload, index) => [`${name}Of${index}`, payload]);
  return {
    type: choice(Object.fromEntries(cases.map(([kind, payload]) => [kind, payload?.type ?? null]))),
    values: fc.oneof(
      ...cases.map(([kind, payload]) => payload?.values.map((value) => ({ kind, value })) ?? fc.constant({ kind })),
    ),
  };
}

function mixedContentOf(model) {
  const hasAdjacentRuns = (items) =>
    items.some((item, index) => typeof item === 'string' && typeof items[index + 1] === 'string');
  return {
    type: [union({ text: XMLText(), element: model.type, br: null })],
    values: few(fc.oneof(text, model.values, fc.constant(null))).filter((items) => !hasAdjacentRuns(items)),
    isList: true,
  };
}

function fieldOf(decorator, { type, values, isList, needsWrapper }, { optional, isWrapped }, name) {
  const wrapper = isWrapped || needsWrapper ? `${name}Wrapper` : undefined;
  // An empty optional list with no wrapper can't be told from an absent one.
  const present = optional && isList && !wrapper ? values.filter((list) => list.length > 0) : values;
  return { field: decorator(type, { optional, wrapper }), values: optional ? orElse(present, undefined) : values };
}

function classOf(makers, options, prefix = 'field') {
  const fields = makers.map((maker, index) => [`${prefix}No${index}`, maker(`${prefix}No${index}`)]);
  const pick = (part) => Object.fromEntries(fields.map(([name, field]) => [name, field[part]]));
  const type = defineModel(class Model {}, pick('field'), XMLType(options));
  const withoutAbsent = (values) =>
    Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined));
  return { type, values: fc.record(pick('values')).map((values) => make(type, withoutAbsent(values))) };
}

const flags = fc.record({ optional: fc.boolean(), isWrapped: fc.boolean() });
const unwrapped = fc.record({ optional: fc.boolean() });
const fieldsOf = (decorator, types, options) =>
  fc.tuple(types, options).map(
    ([type, given]) =>
      (name) =>
        fieldOf(decorator, type, given, name),
  );

const classOptions = fc.record(
  {
    keyStrategy: fc.constantFrom('kebabCase', 'upperCase'),
    namespaces: fc.constantFrom(
      { '': 'urn:a' },
      { '': 'urn:b', p: 'urn:a' },
      { '': '' },
      { '': ['urn:c', 'urn:a'], xsi: 'urn:other' },
    ),
  },
  { requiredKeys: [] },
);

function classes(types) {
  const payloads = fc.array(orElse(types, null), { minLength: 1, maxLength: 3 });
  const choices = fc.tuple(payloads, fc.boolean(), flags).map(([cases, isList, given]) => (name) => {
    const one = choiceOf(cases, name);
    return fieldOf(XMLChoice, isList ? listOf(one) : one, given, name);
  });
  const plain = fc.oneof(
    fieldsOf(XMLElement, types, flags),
    fieldsOf(XMLAttribute, scalars, unwrapped),
    fieldsOf(XMLElementAndAttribute, scalars, unwrapped),
    choices,
  );
  const inline = fc.tuple(few(plain), classOptions).map(
    ([makers, options]) =>
      (name) =>
        fieldOf(XMLInline, classOf(makers, options, name), {}, name),
  );
  const content = fc.array(fieldsOf(XMLText, scalars, unwrapped), { maxLength: 1 });
  return fc
    .tuple(few(fc.oneof(plain, plain, inline)), content, classOptions)
    .map(([makers, own, options]) => classOf([...makers, ...own], options));
}

function typesOf(depth) {
  if (depth === 0) return scalars;
  const inner = typesOf(depth - 1);
  const models = classes(inner);
  return fc.oneof(
    scalars,
    models,
    models,
    inner.map(listOf),
    inner.filter(({ needsWrapper }) => !needsWrapper).map(nullableOf),
    inner.map(dictionaryOf),
    fc.array(orElse(inner, null), { minLength: 1, maxLength: 3 }).map((payloads) => choiceOf(payloads)),
    models.map(mixedContentOf),
  );
}

/** A type, and a generator of its values. */
export const generatedTypes = typesOf(3);

/** A type and one of its values. */
export const typedValues = generatedTypes.chain(({ type, values }) => values.map((value) => ({ type, value })));
