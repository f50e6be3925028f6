import type { CodingPath } from '../keys/coding-path.js';
import type { RecordPlan, Slot } from './plan.js';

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
