// What both directions ask about a slot: its path, its wrapper, and how it reads xsi:nil.

import type { CodingPath } from '../keys/coding-path.js';
import type { Name } from '../keys/name.js';
import type { Plan, RecordPlan, Slot } from './plan.js';

/** The path of a slot's value, from that of the object which it belongs to. */
export function pathToSlot(outer: CodingPath, { inlines, property }: Slot, owner: unknown): CodingPath {
  let path = outer;
  for (let index = 0; index < inlines.length; index++) path = path.to(inlines[index].property);
  return property === undefined ? path : path.to(property, owner);
}

/** The path of the object that a record's slots belong to. A wrapper's own path is that of its first field. */
export function hostPath({ opener }: RecordPlan, own: CodingPath): CodingPath {
  if (opener === undefined) return own;
  let path = opener.property === undefined ? own : own.parent!;
  for (let index = 0; index < opener.inlines.length; index++) path = path.parent!;
  return path;
}

export function wrapperOf({ target }: Slot): RecordPlan {
  return (target as { plan: unknown }).plan as RecordPlan;
}

/** Whether the record is a wrapper for one list alone, so that its being there makes the list present. */
export function wrapsOneList({ role, slots }: RecordPlan): boolean {
  return role === 'wrapper' && slots.length === 1 && slots[0].collects === 'list';
}

/** Whether a nil element is an instance, though its type is nullable: it has attributes, and its class reads nil. */
export function holdsOwnNil(inner: Plan, attributes: readonly { readonly name: Name }[]): boolean {
  const own = inner.kind === 'subtypes' ? inner.base.plan : inner;
  if (own.kind !== 'record' || !own.readsNil) return false;
  return attributes.some(({ name }) => name.declares === undefined && !name.isSchemaInstance('nil'));
}

/** The plan of the values other than `null`. */
export function withoutNull(plan: Plan): Plan {
  return plan.kind === 'nullable' ? plan.plan : plan;
}
