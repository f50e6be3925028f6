// A generated class may have a hundred optional fields, of which a document uses five.

import type { Model } from '../model/types.js';
import type { Inline, OwnFields, RecordPlan, Slot, Wide } from './plan.js';

/** Below this many, visiting them all is quicker than keeping track. */
const MANY = 16;

export function wideOf({ shape }: RecordPlan): Wide | undefined {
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

/** Below this many fields that may write nothing, asking for each is quicker than going through an object's keys. */
const SEVERAL = 6;

export function ownFieldsOf({ shape, slots }: RecordPlan): OwnFields | undefined {
  const { model } = shape!;
  const own = new Set(
    slots.filter((slot) => slot.kind !== 'wrapper' && slot.inlines.length === 0 && isOwnProperty(slot, model)),
  );
  if ([...own].filter((slot) => mayBeUndefined(slot) || slot.collects === 'list').length < SEVERAL) return undefined;
  return {
    prototype: model.prototype as object,
    properties: slots.map((slot) => (own.has(slot) ? slot.property : undefined)),
    places: new Map([...own].map(({ property, index }) => [property!, index])),
    requiredCount: [...own].filter((slot) => !mayBeUndefined(slot)).length,
    others: slots.filter((slot) => !own.has(slot)),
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

/** Adds `item` to a list that is in order, unless it is there. Most come in order, and then this costs nothing. */
export function insertInOrder<T>(list: T[], item: T, rank: (item: T) => number): void {
  let at = list.length;
  while (at > 0 && rank(list[at - 1]) > rank(item)) at--;
  if (at > 0 && list[at - 1] === item) return;
  for (let index = list.length; index > at; index--) list[index] = list[index - 1];
  list[at] = item;
}
