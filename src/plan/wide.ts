// A generated class may have a hundred optional fields, of which a document uses five.

import type { Inline, RecordPlan, Slot, Wide } from './plan.js';

/** Below this many, visiting them all is quicker than keeping track. */
const MANY = 16;

export function wideOf({ shape, slots }: RecordPlan): Wide | undefined {
  const { model, members } = shape!;
  const isPlain = (member: Slot | Inline): member is Slot =>
    member.kind !== 'inline' &&
    member.wrappers.length === 0 &&
    !member.access &&
    !(member.property! in model.prototype);
  const optional = members.filter(isPlain).filter((slot) => slot.optional && !slot.hasDefault);
  if (optional.length < MANY) return undefined;
  const byProperty = new Map(optional.map((slot) => [slot.property!, slot]));
  const isNeeded = (member: Slot | Inline): boolean => byProperty.get(member.property!) !== member;
  return {
    needed: members.filter(isNeeded),
    neededSlots: slots.filter(isNeeded),
    optional: byProperty,
    alwaysSet: undefined,
    spareValues: [],
  };
}

/** Adds `item` to a list that is in order, unless it is there. Most come in order, and then this costs nothing. */
export function insertInOrder<T>(list: T[], item: T, rank: (item: T) => number): void {
  let at = list.length;
  while (at > 0 && rank(list[at - 1]) > rank(item)) at--;
  if (at > 0 && list[at - 1] === item) return;
  for (let index = list.length; index > at; index--) list[index] = list[index - 1];
  list[at] = item;
}
