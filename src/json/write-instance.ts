import { blame, fail, mismatch } from '../encoder/failures.js';
import { readMember } from '../model/members.js';
import { isPlainObject, setEntry } from '../model/plain-objects.js';
import { classOf, standInProblem } from '../model/stand-in.js';
import { nearestSubtype } from '../model/subtypes.js';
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
  if (typeof value !== 'object' || value === null) {
    mismatch(`an instance of ${base.label}`, outer.label, value, outer.path);
  }
  const { name, model } = subtypeOf(base, value);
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
  const untyped = propertiesOf(model, 'toPlain', writer.options, Object.keys(value));
  return writeProperties(writer, model, untyped, value, place);
}

/** The class to write `value` as, and its name if it is a listed subtype. */
function subtypeOf({ model, subtypes }: ClassForm, value: object): { name?: string; model: Model } {
  const listed = Array.from(subtypes, ([name, subtype]) => ({ name, model: subtype }));
  return nearestSubtype(listed, value) ?? listed.find((subtype) => subtype.model === model) ?? { model };
}

/** The class of `value` if that extends the declared one, and the declared one if `value` only stands in. */
function classToWrite({ model, label }: ClassForm, value: object, place: Place): Model {
  if (Object.getPrototypeOf(value) === model.prototype || isPlainObject(value)) return model;
  const problem = standInProblem(model, label, value, place.label);
  if (problem) fail(problem, place.path);
  return value instanceof model ? classOf(value) : model;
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
