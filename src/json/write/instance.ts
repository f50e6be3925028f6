import { blame, fail, mismatch } from '../../encoder/failures.js';
import { countProblem, readMember } from '../../model/members.js';
import { isPlainObject, setEntry } from '../../model/plain-objects.js';
import { classOf, standInProblem } from '../../model/stand-in.js';
import { copiedSubtype } from '../../model/subtypes.js';
import type { Model } from '../../model/types.js';
import { findByTag } from '../../model/union-tags.js';
import { type ClassPlan, listSubtypes } from '../classes.js';
import { writeByHand } from '../markup.js';
import { type Plain, type PlainObject, TYPE_KEY, XML_KEY } from '../plain.js';
import type { PlainPath } from '../plain-path.js';
import { mayBeAbsent, type Property } from '../properties.js';
import { transformToPlain } from '../transformer/transforms.js';
import { Untyped, type ValueWriter } from './session.js';

export function writeInstance(writer: ValueWriter, declared: Model, value: unknown, outer: PlainPath): Plain {
  const base = writer.classes.formOf(declared);
  if (typeof value !== 'object' || value === null) {
    mismatch(`an instance of ${base.label}`, outer.label, value, outer.path);
  }
  const copy = copiedSubtype(declared, value, outer.label);
  if (copy) fail(copy.message, outer.path);
  const { name, model } = findByTag(base.subtypeNames, value) ??
    base.subtypeNames.get(declared.prototype) ?? { model: declared };
  const form = writer.classes.formOf(model);
  if (form.isAbstract) {
    fail(
      `${form.label} is abstract, so ${outer.label} must be one of its subtypes (${listSubtypes(base)})`,
      outer.path,
    );
  }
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

/** The class of `value` if that extends the declared one, and the declared one if `value` only stands in. */
function classToWrite({ model, label }: ClassPlan, value: object, place: PlainPath): Model {
  if (Object.getPrototypeOf(value) === model.prototype || isPlainObject(value)) return model;
  const problem = standInProblem(model, label, value, place.label);
  if (problem) fail(problem, place.path);
  return value instanceof model ? classOf(value) : model;
}

export function writeProperties(
  writer: ValueWriter,
  model: Model,
  properties: readonly Property[],
  instance: object,
  outer: PlainPath,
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
    checkCount(member, held, place);
    if (value === undefined && (isTransformed || mayBeAbsent(member))) continue;
    const written = type ?? new Untyped(true, { model, instance, property });
    setEntry(plain, key, writer.write(written, value, isTransformed ? place.transformed() : place));
  }
  return plain;
}

export function checkCount(bounds: Parameters<typeof countProblem>[0], value: unknown, { path }: PlainPath): void {
  const problem = Array.isArray(value) && countProblem(bounds, value.length);
  if (problem) fail(problem, path);
}
