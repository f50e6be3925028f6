// Generators of models. Each gives a type or a field, together with a generator of its values.

import fc from 'fast-check';
import {
  choice,
  defineModel,
  dictionary,
  nullable,
  union,
  XMLAttribute,
  XMLChoice,
  XMLElement,
  XMLElementAndAttribute,
  XMLInline,
  XMLText,
  XMLType,
} from 'xml-codable';
import * as xs from 'xml-codable/xs';
import { make } from '../coding.js';
import { few, orElse, scalars, text } from './generated-scalars.js';

const listOf = ({ type, values, isList }) => ({ type: [type], values: few(values), isList: true, isNested: isList });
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

function fieldOf(decorator, { type, values, isList, isNested, needsWrapper }, given, name) {
  const { optional, isWrapped, shared, isBounded, hasItemKey, ...strategies } = given;
  const own = isWrapped || needsWrapper ? `${name}Wrapper` : undefined;
  // The fields of one class share the start of a path.
  const wrapper = [shared?.replaceAll('_', name.replace(/\d+$/, '')), own].filter(Boolean).join('/') || undefined;
  const options = { optional, wrapper, ...strategies };
  if (isList && isBounded) Object.assign(options, { minItems: 1, maxItems: 3 });
  if (isNested && hasItemKey) options.itemKey = 'cell';
  // An empty optional list with no wrapper of its own can't be told from an absent one.
  const present = isList && (isBounded || (optional && !own)) ? values.filter((list) => list.length > 0) : values;
  return { field: decorator(type, options), values: optional ? orElse(present, undefined) : present };
}

const withoutAbsent = (values) => Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined));

function classOf(makers, { isFrozen, hasGetter, ...options } = {}, prefix = 'field', base = undefined) {
  const fields = makers.map((maker, index) => [`${prefix}No${index}`, maker(`${prefix}No${index}`)]);
  const pick = (part) => Object.fromEntries(fields.map(([name, field]) => [name, field[part]]));
  const type = base ? class Model extends base.type {} : class Model {};
  const declared = pick('field');
  if (hasGetter && !isFrozen) {
    Object.defineProperty(type.prototype, `${prefix}Total`, { get: () => 3 });
    declared[`${prefix}Total`] = XMLElement(Number);
  }
  const construct = (values) => (isFrozen ? Object.freeze(make(type, values)) : make(type, values));
  defineModel(type, declared, XMLType({ ...options, ...(isFrozen && { construct }) }));
  const parts = { ...base?.parts, ...pick('values') };
  return { type, parts, values: fc.record(parts).map((values) => construct(withoutAbsent(values))) };
}

/** A base, its subclass, and a subclass of that. Each lists the next, by a key or by its `typeName`. */
function hierarchyOf(levels, { abstract, isKeyed, namespaces }) {
  const line = [];
  for (const [index, makers] of levels.entries()) {
    const subtypes = () => (isKeyed ? { [`T${index + 1}`]: line[index + 1].type } : [line[index + 1].type]);
    const options = {
      ...(index === 0 && { abstract, namespaces }),
      ...(index < levels.length - 1 && { subtypes }),
      ...(!isKeyed && { typeName: `T${index}` }),
    };
    line.push(classOf(makers, options, `level${index}`, line.at(-1)));
  }
  return { type: line[0].type, values: fc.oneof(...line.slice(abstract ? 1 : 0).map(({ values }) => values)) };
}

/** Its first field is a single element, which starts each item. */
function groupOf(makers, name) {
  const first = () => ({ field: XMLElement(String), values: text });
  return classOf([first, ...makers], {}, name);
}

const rarely = (...values) =>
  fc.oneof({ weight: 2, arbitrary: fc.constant(undefined) }, { weight: 1, arbitrary: fc.constantFrom(...values) });
const unwrapped = { optional: fc.boolean(), booleanStrategy: rarely('digits'), timeZone: rarely('-03:30') };
const shared = { ...unwrapped, shared: rarely('_Box', '_Box/_Left', '_Box/_Right') };
const flags = { ...shared, isWrapped: fc.boolean(), isBounded: rarely(true) };
const fieldsOf = (decorator, types, options) =>
  fc.tuple(types, fc.record(options)).map(
    ([type, given]) =>
      (name) =>
        fieldOf(decorator, type, given, name),
  );

const classOptions = fc.record(
  {
    keyStrategy: fc.constantFrom('kebabCase', 'upperCase'),
    isFrozen: fc.boolean(),
    hasGetter: rarely(true),
    ordered: rarely(true),
    namespaces: fc.constantFrom(
      { '': 'urn:a' },
      { '': 'urn:b', p: 'urn:a' },
      { '': '' },
      { '': ['urn:c', 'urn:a'], xsi: 'urn:other' },
    ),
  },
  { requiredKeys: [] },
);

/** Fields that are written as children: elements and choices, also of sequences, and repeated groups. */
function children(types, groupDepth = 1) {
  const elements = fieldsOf(XMLElement, types, { ...flags, hasItemKey: fc.boolean() });
  const members = groupDepth > 0 && fc.array(children(types, groupDepth - 1), { maxLength: 2 });
  const sequences = members ? fc.array(members, { maxLength: 2 }) : fc.constant([]);
  const payloads = fc.array(orElse(types, null), { minLength: 1, maxLength: 3 });
  const choices = fc
    .tuple(payloads, sequences, fc.boolean(), fc.record(flags))
    .map(([cases, groups, isList, given]) => (name) => {
      const inlined = groups.map((makers, index) => groupOf(makers, `${name}Case${index}`));
      const one = choiceOf([...cases, ...inlined.map(({ type, values }) => ({ type: XMLInline(type), values }))], name);
      return fieldOf(XMLChoice, isList ? listOf(one) : one, given, name);
    });
  if (!members) return fc.oneof(elements, elements, choices);
  const groups = fc.tuple(members, rarely(true)).map(
    ([makers, isBounded]) =>
      (name) =>
        fieldOf(XMLInline, listOf(groupOf(makers, name)), { isBounded }, name),
  );
  return fc.oneof(elements, elements, choices, groups);
}

function classes(types) {
  const defaulted = fc.constant({ type: xs.withDefault(xs.int, '7'), values: fc.nat(9) });
  const plain = fc.oneof(
    { weight: 4, arbitrary: children(types) },
    { weight: 2, arbitrary: fieldsOf(XMLAttribute, scalars, shared) },
    {
      weight: 1,
      arbitrary: fc.oneof(
        fieldsOf(XMLElementAndAttribute, scalars, unwrapped),
        fieldsOf(XMLElement, defaulted, shared),
      ),
    },
  );
  const inline = fc.tuple(few(plain), classOptions).map(
    ([makers, options]) =>
      (name) =>
        fieldOf(XMLInline, classOf(makers, options, name), {}, name),
  );
  const content = fc.array(fieldsOf(XMLText, scalars, unwrapped), { maxLength: 1 });
  const single = fc
    .tuple(few(fc.oneof(plain, plain, inline)), content, classOptions)
    .map(([makers, own, options]) => classOf([...makers, ...own], options));
  const levels = fc.array(fc.array(plain, { maxLength: 2 }), { minLength: 2, maxLength: 3 });
  const lineOptions = fc.record({ abstract: fc.boolean(), isKeyed: fc.boolean(), namespaces: rarely({ '': 'urn:a' }) });
  return fc.oneof(
    single,
    single,
    fc.tuple(levels, lineOptions).map(([makers, options]) => hierarchyOf(makers, options)),
  );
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
