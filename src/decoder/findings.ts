import type { ElementBox } from '../boxes/elements.js';
import type { CodingPath } from '../keys/coding-path.js';
import type { Name } from '../keys/name.js';
import type { RecordPlan, Route, Slot } from '../plan/plan.js';
import { FAILED } from './session.js';

/** What one element has given to the slots of its plan so far. Only `values` is made for every element. */
export class Findings {
  /** By slot. Undefined for a slot that has nothing. */
  readonly values: unknown[];
  /** The names of children that nothing claimed, for a hint. */
  unclaimed: Name[] | undefined = undefined;
  /** The slots whose element was there, but empty. */
  empty: Set<Slot> | undefined = undefined;
  /** The lists and dictionaries that have a failed item. */
  private spoiled: Set<Slot> | undefined = undefined;
  private routeCounts: number[] | undefined = undefined;
  private nameCounts: Map<string, number> | undefined = undefined;

  constructor(
    readonly plan: RecordPlan,
    readonly box: ElementBox,
    readonly path: CodingPath,
  ) {
    this.values = new Array<unknown>(plan.slots.length);
  }

  pathTo({ trail, property }: Slot): CodingPath {
    let { path } = this;
    for (let index = 0; index < trail.length; index++) path = path.to(trail[index]);
    return property === undefined ? path : path.to(property);
  }

  /** Counts a child that may have siblings of its name, and gives its place among them. */
  count(route: Route, { qualified }: Name): number {
    if (route.takes === 'key') {
      const counts = (this.routeCounts ??= new Array<number>(this.plan.routeCount));
      return (counts[route.index] = (counts[route.index] ?? 0) + 1);
    }
    const counts = (this.nameCounts ??= new Map<string, number>());
    return counts.set(qualified, (counts.get(qualified) ?? 0) + 1).get(qualified)!;
  }

  spoil(slot: Slot): void {
    (this.spoiled ??= new Set()).add(slot);
  }

  valueOf(slot: Slot): unknown {
    return this.spoiled?.has(slot) ? FAILED : this.values[slot.index];
  }
}
