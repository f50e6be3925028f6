// A generated class may have a hundred optional fields, of which a document uses five.

import type { Model } from '../model/types.js';
import type { Inline, OwnField, OwnFields, RecordPlan, Slot, SparseFields } from './plan.js';
import { wrapperOf } from './slots.js';

/** Below this many, visiting them all is quicker than keeping track. */
const MANY = 16;

export function sparseOf({ shape }: RecordPlan): SparseFields | undefined {
  const { model, members } = shape!;
  const optional = members
    .filter((member) => isOwnProperty(member, model))
    .filter((slot) => slot.optional && !slot.hasDefault);
  if (optional.length < MANY) return undefined;
  const byProperty = new Map(optional.map((slot) => [slot.property!, slot]));
  const isNeeded = (member: Slot | Inline): boolean => byProperty.get(member.property!) !== member;
  return {
    needed: members.filter(isNeeded),
    alwaysSet: undefined,
    spareValues: [],
  };
}

/** Below this many fields that may write nothing, asking for each is quicker than getting the keys of an instance. */
const SEVERAL = 4;

/** Undefined unless every field is simply a property, which is written whenever it has a value. */
export function ownFieldsOf({ shape, slots }: RecordPlan): OwnFields | undefined {
  const { model, members } = shape!;
  if (!members.every((member) => isOwnProperty(member, model) && !member.isFlag)) return undefined;
  if (slots.filter((slot) => mayBeUndefined(slot) || mayBeEmptyList(slot)).length < SEVERAL) return undefined;
  const fields = slots.map((slot): OwnField => ({
    property: slot.property!,
    next: undefined,
    index: slot.index,
    isRequired: !mayBeUndefined(slot),
    mayBeEmptyList: mayBeEmptyList(slot),
    slot,
  }));
  return {
    first: undefined,
    requiredCount: fields.filter(({ isRequired }) => isRequired).length,
    prototype: model.prototype as object,
    byProperty: new Map(fields.map((field) => [field.property, field])),
  };
}

/** Whether a field is simply a property of each instance: not private, not an accessor, and not in a wrapper. */
function isOwnProperty(member: Slot | Inline, model: Model): member is Slot {
  return (
    member.kind !== 'inline' && member.wrappers.length === 0 && !member.access && !(member.property! in model.prototype)
  );
}

/** Whether `undefined` means that the slot writes nothing, and is no fault. */
export function mayBeUndefined(slot: Slot): boolean {
  return slot.optional || slot.hasDefault || slot.isKept || slot.kind === 'otherAttributes';
}

/** The same for `[]`. */
function mayBeEmptyList(slot: Slot): boolean {
  return slot.collects === 'list' && slot.minItems === 0 && !slot.hasDefault && !slot.validate;
}

/** Adds `item` to a list that is in order, unless it is there. Most come in order, and then this costs nothing. */
export function insertInOrder<T>(list: T[], item: T, rank: (item: T) => number): void {
  let at = list.length;
  while (at > 0 && rank(list[at - 1]) > rank(item)) at--;
  if (at > 0 && list[at - 1] === item) return;
  for (let index = list.length; index > at; index--) list[index] = list[index - 1];
  list[at] = item;
}

/** Whether it is a mismatch if the slot has nothing. */
export function isRequired(slot: Slot): boolean {
  if (slot.kind === 'wrapper') return wrapperOf(slot).slots.some(isRequired);
  if (slot.collects !== 'one' || slot.isWrappedList) return slot.minItems > 0 && !slot.mayBeAbsent;
  const isOptionalKind = slot.kind === 'both' || slot.kind === 'otherAttributes' || slot.kind === 'innerXML';
  return !(slot.mayBeAbsent || slot.isFlag || slot.isComputed || isOptionalKind);
}
