// Reads the values of a record's slots from an object.

import { type Fault, valueIn } from '../boxes/output-checks.js';
import type { CodingPath } from '../keys/coding-path.js';
import { type Member, readMember } from '../model/members.js';
import { isPlainObject } from '../model/plain-objects.js';
import { standInProblem } from '../model/stand-in.js';
import type { RecordPlan, Shape, Slot } from '../plan/plan.js';
import { insertInOrder } from '../plan/wide.js';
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

const indexOf = ({ index }: Slot): number => index;

/** Of a wide class, the slots that may have a value. Going through an object's own keys is quicker than asking for each. */
export function slotsToWrite({ slots, shape, wide }: RecordPlan, instance: object): readonly Slot[] {
  if (Object.getPrototypeOf(instance) !== shape!.model.prototype) return slots;
  const { optional, neededSlots } = wide!;
  const present = neededSlots.slice();
  let count = 0;
  try {
    for (const key in instance) {
      count++;
      const slot = (instance as Record<string, unknown>)[key] === undefined ? undefined : optional.get(key);
      if (slot !== undefined) insertInOrder(present, slot, indexOf);
    }
  } catch {
    // A getter failed. If it is a field's, reading that says so.
    return slots;
  }
  // A field may have been made so that it is not enumerable.
  return count === Object.getOwnPropertyNames(instance).length ? present : slots;
}

/** What a slot is to write, or `ABSENT`. A wrapper is handed the object, if anything in it is to be written. */
export function slotValue(session: Session, slot: Slot, host: unknown, hostPath: CodingPath): unknown {
  if (slot.kind === 'wrapper') {
    return wrapperOf(slot).slots.some((inner) => needsWrapper(session, inner, host, hostPath)) ? host : ABSENT;
  }
  const { inlines } = slot;
  let owner = host;
  let path = hostPath;
  for (let index = 0; index < inlines.length; index++) {
    owner =
      substituteFor(session, inlines[index], owner as object) ?? read(session, inlines[index], owner as object, path);
    if (owner === undefined || owner === ABSENT) return ABSENT;
    path = path.to(inlines[index].property);
  }
  const value = slot.property === undefined ? owner : read(session, slot, owner as object, path);
  if (value !== undefined) return value === false && slot.isFlag && slot.kind !== 'text' ? ABSENT : value;
  return slot.optional || slot.hasDefault || slot.isKept || slot.kind === 'otherAttributes' ? ABSENT : value;
}

/** A `Flag` that is its wrapper's text says `false` only where an attribute needs the element. */
function needsWrapper(session: Session, slot: Slot, host: unknown, hostPath: CodingPath): boolean {
  const value = slotValue(session, slot, host, hostPath);
  return value !== ABSENT && !(value === false && slot.isFlag);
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
