// Reads the values of a record's slots from an object.

import type { CodingPath } from '../keys/coding-path.js';
import { type Member, readMember } from '../model/members.js';
import { standInProblem } from '../model/stand-in.js';
import type { RecordPlan, Shape, Slot } from '../plan/plan.js';
import { insertInOrder } from '../plan/wide.js';
import { wrapperOf } from '../plan/wrappers.js';
import { blame, fail, mismatch } from './failures.js';

/** Stands for the value of a slot that writes nothing. */
export const ABSENT = Symbol('absent');

/** Checks that `instance` can stand for the class, and its inline objects for theirs. */
export function checkInstance(shape: Shape, instance: unknown, path: CodingPath, label: string): void {
  const { model, members, inlines } = shape;
  if (typeof instance !== 'object' || instance === null) {
    mismatch(`an instance of ${model.name}`, label, instance, path);
  }
  const holdsUnmodelled = members.length === 0 && Object.keys(instance).length > 0;
  if (instance.constructor !== model || holdsUnmodelled) {
    const problem = standInProblem(model, model.name, instance, label);
    if (problem) fail(problem, path);
  }
  for (let index = 0; index < inlines.length; index++) {
    const inline = inlines[index];
    const value = read(inline, instance, path);
    if (value === undefined && (inline.optional || inline.hasDefault)) continue;
    checkInstance(inline.shape, value, path.to(inline.property), inline.label);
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
export function slotValue(slot: Slot, host: unknown, hostPath: CodingPath): unknown {
  if (slot.kind === 'wrapper') {
    return wrapperOf(slot).slots.some((inner) => needsWrapper(inner, host, hostPath)) ? host : ABSENT;
  }
  const { inlines } = slot;
  let owner = host;
  let path = hostPath;
  for (let index = 0; index < inlines.length; index++) {
    owner = read(inlines[index], owner as object, path);
    if (owner === undefined) return ABSENT;
    path = path.to(inlines[index].property);
  }
  const value = slot.property === undefined ? owner : read(slot, owner as object, path);
  if (value !== undefined) return value === false && slot.isFlag && slot.kind !== 'text' ? ABSENT : value;
  return slot.optional || slot.hasDefault || slot.isKept || slot.kind === 'otherAttributes' ? ABSENT : value;
}

/** A `Flag` that is its wrapper's text says `false` only where an attribute needs the element. */
function needsWrapper(slot: Slot, host: unknown, hostPath: CodingPath): boolean {
  const value = slotValue(slot, host, hostPath);
  return value !== ABSENT && !(value === false && slot.isFlag);
}

function read(member: Member, instance: object, path: CodingPath): unknown {
  try {
    return readMember(member, instance);
  } catch (thrown) {
    blame(thrown, `${member.label} can't be read`, path.to(member.property));
  }
}
