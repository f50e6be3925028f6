import { blame, fail, mismatch } from '../encoder/session.js';
import { declarationOf } from '../model/declarations.js';
import { readMember, setEntry } from '../model/plan.js';
import { isPlainObject } from '../model/resolve.js';
import type { Model } from '../model/types.js';
import type { Classes, ClassForm } from './classes.js';
import { writeByHand } from './markup.js';
import type { PlainOptions } from './options.js';
import type { Place } from './place.js';
import { type Plain, type PlainObject, TYPE_KEY, XML_KEY } from './plain.js';
import { mayBeAbsent, propertiesOf, type Property } from './properties.js';
import { transformToPlain } from './transforms.js';

/** In place of a type: the value says what it is. */
export const UNTYPED = Symbol('untyped');

export interface ValueWriter {
  readonly options: PlainOptions;
  readonly classes: Classes;
  write(type: unknown, value: unknown, place: Place): Plain;
}

export function writeInstance(writer: ValueWriter, declared: Model, value: unknown, outer: Place): Plain {
  const base = writer.classes.formOf(declared);
  if (typeof value !== 'object' || value === null)
    mismatch(`an instance of ${base.label}`, outer.label, value, outer.path);
  const [name, model] = nearestSubtype(base, value) ?? [undefined, declared];
  const form = writer.classes.formOf(model);
  const place = outer.inClass(form.namespaces);
  if (!form.properties) {
    const xml = writeByHand(model, value, outer, writer.options);
    return name === undefined ? xml : { [TYPE_KEY]: name, [XML_KEY]: xml };
  }
  // A subclass that is not listed may hide or transform a field, but never shows one that the declared class hides.
  const actual = writer.classes.formOf(classToWrite(form, value, place));
  let { properties } = form;
  if (actual !== form && actual.properties) {
    const hidden = properties.flatMap(({ key, property }) => (key === undefined ? property : []));
    properties = actual.properties.filter(({ property }) => !hidden.includes(property));
  }
  const plain = writeProperties(writer, actual.model, properties, value, place);
  return name === undefined ? plain : { [TYPE_KEY]: name, ...plain };
}

/** An instance that no field declares. If its class is no model, it is written as class-transformer or JSON would. */
export function writeUndeclared(writer: ValueWriter, model: Model, value: object, place: Place): Plain {
  const { isDecorated, properties } = writer.classes.formOf(model);
  if (isDecorated || !properties) return writeInstance(writer, model, value, place);
  if ('toJSON' in value && typeof value.toJSON === 'function') {
    let plain: unknown;
    try {
      plain = value.toJSON();
    } catch (thrown) {
      blame(thrown, `toJSON failed for ${place.label}`, place.path);
    }
    return writer.write(UNTYPED, plain, place);
  }
  return writeProperties(
    writer,
    model,
    propertiesOf(model, 'toPlain', writer.options, Object.keys(value)),
    value,
    place,
  );
}

function nearestSubtype({ model, subtypes }: ClassForm, value: object): [string, Model] | undefined {
  if (subtypes.size === 0) return undefined;
  const listed = [...subtypes];
  for (let prototype: unknown = Object.getPrototypeOf(value); prototype; prototype = Object.getPrototypeOf(prototype)) {
    const entry = listed.find(([, subtype]) => subtype.prototype === prototype);
    if (entry) return entry;
  }
  return listed.find(([, subtype]) => subtype === model);
}

/** As in XML, any object with the right fields may stand in for an instance, unless fields of its own would be lost. */
function classToWrite({ model, label }: ClassForm, value: object, place: Place): Model {
  if (Object.getPrototypeOf(value) === model.prototype || isPlainObject(value)) return model;
  const actual = (Object.getPrototypeOf(value) as object).constructor as Model;
  const { fields, isDecorated } = declarationOf(actual);
  if (!(value instanceof model)) {
    const isBuiltIn = Object.prototype.toString.call(value) !== '[object Object]';
    return isDecorated || isBuiltIn ? mismatch(`an instance of ${label}`, place.label, value, place.path) : model;
  }
  if (fields.length <= declarationOf(model).fields.length) return actual;
  fail(
    `${place.label} is a ${actual.name}, whose own fields would be lost: list it in the subtypes of ${label}`,
    place.path,
  );
}

function writeProperties(
  writer: ValueWriter,
  model: Model,
  properties: readonly Property[],
  instance: object,
  outer: Place,
): PlainObject {
  const plain: PlainObject = {};
  for (const member of properties) {
    const { property, key, label, type } = member;
    if (key === undefined) continue;
    const place = outer.to(property, key, label);
    let held: unknown;
    let value: unknown;
    try {
      held = readMember(member, instance);
      if (type === undefined && typeof held === 'function') held = held.call(instance);
      const isWanted = held !== undefined || member.isExposed;
      value = isWanted ? transformToPlain(model, instance, property, held, writer.options) : held;
    } catch (thrown) {
      blame(thrown, `${label} can't be read or transformed`, place.path);
    }
    const isTransformed = !Object.is(value, held);
    if (value === undefined && (isTransformed || mayBeAbsent(member))) continue;
    setEntry(plain, key, writer.write(type ?? UNTYPED, value, isTransformed ? place.transformed() : place));
  }
  return plain;
}
