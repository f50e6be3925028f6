// Reads the values of a record's slots from an object.

import { type Fault, valueIn } from '../boxes/output-checks.js';
import type { CodingPath } from '../keys/coding-path.js';
import { type Member, readMember } from '../model/members.js';
import { isPlainObject } from '../model/plain-objects.js';
import { standInProblem } from '../model/stand-in.js';
import type { RecordPlan, Shape, Slot } from '../plan/plan.js';
import { insertInOrder, mayBeUndefined } from '../plan/wide.js';
import { wrapperOf } from '../plan/wrappers.js';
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

/**
 * The slots that may have something to write. A generated class may have a hundred fields, of which an instance uses
 * five, and going through its own keys is quicker than asking for each field.
 */
export function slotsToWrite(plan: RecordPlan, instance: object): readonly Slot[] {
  const { slots, ownFields } = plan;
  if (ownFields === undefined || Object.getPrototypeOf(instance) !== ownFields.prototype) return slots;
  const { properties, places, others } = ownFields;
  const present = others.slice();
  let [keyCount, requiredCount, next] = [0, 0, 0];
  try {
    for (const key in instance) {
      keyCount++;
      const value = (instance as Record<string, unknown>)[key];
      // The keys mostly come in the order of the fields.
      const place = next < properties.length && properties[next] === key ? next : places.get(key);
      if (place === undefined) continue;
      next = place + 1;
      if (value === undefined) continue;
      const slot = slots[place];
      if (!mayBeUndefined(slot)) requiredCount++;
      if (!writesNothing(slot, value)) insertInOrder(present, slot, indexOf);
    }
  } catch {
    // A getter failed. If it is a field's, reading that says so.
    return slots;
  }
  // A required field may be missing, or a field may have been made so that it is not enumerable.
  const isWhole = requiredCount === ownFields.requiredCount && keyCount === Object.getOwnPropertyNames(instance).length;
  return isWhole ? present : slots;
}

const indexOf = ({ index }: Slot): number => index;

/** Whether the value is an empty list that is allowed to be. */
export function writesNothing(slot: Slot, value: unknown): boolean {
  return (
    slot.collects === 'list' && Array.isArray(value) && value.length === 0 && slot.minItems === 0 && !slot.hasDefault
  );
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
