// Reads the values of a record's slots from an object.

import { type Fault, valueIn } from '../boxes/output-checks.js';
import type { CodingPath } from '../keys/coding-path.js';
import { type Member, readMember } from '../model/members.js';
import { isPlainObject } from '../model/plain-objects.js';
import { standInProblem } from '../model/stand-in.js';
import type { OwnField, RecordPlan, Shape, Slot } from '../plan/plan.js';
import { wrapperOf } from '../plan/slots.js';
import { mayBeUndefined } from '../plan/sparse.js';
import { CONTENT, nameInDocument, type Subject, userFault, wrongValue } from './failures.js';
import type { Session } from './session.js';

/** Stands for the value of a slot that writes nothing. */
export const ABSENT = Symbol('absent');

/** Why `value` can't stand for the class, if it can't. With the code `subtype`, the fields of the class can be written. */
export function instanceFault(
  { model, members }: Shape,
  value: unknown,
  label: string,
  subject: Subject,
): Fault | undefined {
  const isObject = typeof value === 'object' && value !== null;
  if (isObject && value.constructor === model && (members.length > 0 || Object.keys(value).length === 0)) {
    return undefined;
  }
  const message = isObject ? standInProblem(model, model.name, value, label) : undefined;
  if (isObject && message === undefined) return undefined;
  if (value instanceof model || isPlainObject(value)) {
    const problem = `${nameInDocument(subject)} has data for which its type has no place`;
    return { code: 'subtype', expected: 'the declared type', problem, message: message! };
  }
  const fault = wrongValue(value, { type: `an instance of ${model.name}`, description: CONTENT, label, subject });
  return message === undefined ? fault : { ...fault, message };
}

/** Checks that the inline objects of an instance can stand for their classes. Going on leaves out one that can't. */
export function checkInlines(session: Session, { inlines }: Shape, instance: object, outer: CodingPath): void {
  for (let index = 0; index < inlines.length; index++) {
    const inline = inlines[index];
    const path = outer.to(inline.property);
    let value = read(session, inline, instance, outer);
    while (value !== ABSENT && (value !== undefined || !(inline.optional || inline.hasDefault))) {
      const fault = instanceFault(inline.shape, value, inline.label, undefined);
      const repair = fault && session.reporter.repair(fault, value, path);
      const isRepaired = repair !== undefined && 'value' in repair;
      if (!isRepaired && (fault === undefined || fault.code === 'subtype')) {
        checkInlines(session, inline.shape, value as object, path);
        break;
      }
      value = substitute(session, inline, instance, isRepaired ? repair.value : undefined);
    }
  }
}

/** A slot that has something to write. They are linked, which costs less than an array that grows. */
export interface Filled {
  readonly slot: Slot;
  readonly value: unknown;
  next: Filled | undefined;
}

/**
 * The slots that have something to write, by the own keys of an instance. A generated class may have a hundred fields,
 * of which an instance uses five. Gives `false` unless the value is of just this class, and has the required fields, in
 * order, and no other key.
 */
export function filledSlots({ ownFields: fields }: RecordPlan, instance: unknown): Filled | undefined | false {
  if (fields === undefined || typeof instance !== 'object' || instance === null) return false;
  if (Object.getPrototypeOf(instance) !== fields.prototype) return false;
  let first: Filled | undefined;
  let last: Filled | undefined;
  let previous: OwnField | undefined;
  let requiredCount = 0;
  const keys = Object.getOwnPropertyNames(instance);
  try {
    for (let index = 0; index < keys.length; index++) {
      const key = keys[index];
      const guess = previous === undefined ? fields.first : previous.next;
      const field = guess?.property === key ? guess : fields.byProperty.get(key);
      if (field === undefined || (previous !== undefined && field.index < previous.index)) return false;
      if (field !== guess) {
        if (previous === undefined) fields.first = field;
        else previous.next = field;
      }
      previous = field;
      const value = (instance as Record<string, unknown>)[key];
      if (value === undefined) continue;
      if (field.isRequired) requiredCount++;
      if (field.mayBeEmptyList && Array.isArray(value) && value.length === 0) continue;
      const filled: Filled = { slot: field.slot, value, next: undefined };
      last = last === undefined ? (first = filled) : (last.next = filled);
    }
  } catch {
    // A getter failed. Reading that field by itself says so.
    return false;
  }
  return requiredCount === fields.requiredCount && first;
}

/** What a slot is to write, or `ABSENT`. A wrapper is handed the object, if anything in it is to be written. */
export function slotValue(session: Session, slot: Slot, host: unknown, hostPath: CodingPath): unknown {
  if (slot.kind === 'wrapper') return hasContent(session, wrapperOf(slot), host, hostPath) ? host : ABSENT;
  const { inlines } = slot;
  let owner = host;
  let path = hostPath;
  for (let index = 0; index < inlines.length; index++) {
    const inline = inlines[index];
    owner = substituteFor(session, inline, owner as object) ?? read(session, inline, owner as object, path);
    if (owner === undefined || owner === ABSENT) return ABSENT;
    path = path.to(inline.property);
  }
  const value = slot.property === undefined ? owner : read(session, slot, owner as object, path);
  if (value !== undefined) return value === false && slot.isFlag && slot.kind !== 'text' ? ABSENT : value;
  return mayBeUndefined(slot) ? ABSENT : value;
}

/** A `Flag` that is its wrapper's text says `false` only where an attribute needs the element. */
function hasContent(session: Session, wrapper: RecordPlan, host: unknown, hostPath: CodingPath): boolean {
  for (const slot of wrapper.slots) {
    const value = slotValue(session, slot, host, hostPath);
    if (value !== ABSENT && !(value === false && slot.isFlag)) return true;
  }
  return false;
}

/** A field may be read several times, and a getter that fails is reported only the first. */
function read(session: Session, member: Member, instance: object, path: CodingPath): unknown {
  try {
    return readMember(member, instance);
  } catch (thrown) {
    const known = substituteFor(session, member, instance);
    if (known !== undefined) return known;
    const repair = session.reporter.report(
      userFault(thrown, `${member.label} can't be read`),
      path.to(member.property),
    );
    return substitute(session, member, instance, valueIn(repair));
  }
}

function substituteFor({ reporter }: Session, { label }: Member, instance: object): unknown {
  return reporter.substitutes?.get(instance)?.get(label);
}

function substitute({ reporter }: Session, { label }: Member, instance: object, given: unknown): unknown {
  const all = (reporter.substitutes ??= new WeakMap());
  const value = given ?? ABSENT;
  all.set(instance, (all.get(instance) ?? new Map<string, unknown>()).set(label, value));
  return value;
}
