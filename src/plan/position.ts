import type { Name } from '../keys/name.js';
import type { RecordPlan, Route, Slot } from './plan.js';

/**
 * How far some children have come through the slots of a record. It parts repeated groups, and places the children of
 * an `ordered` class. The encoder runs it too, on what it writes, to be sure that this reads back the same.
 */
export class Position {
  private route: Route | undefined = undefined;
  /** How many items the slot of that route has. */
  private count = 0;
  /** The position inside the group that the route has open. */
  private inner: Position | undefined = undefined;
  private filled: Set<Slot> | undefined = undefined;

  constructor(private readonly plan: RecordPlan) {}

  /** The route of a child that can come next: its field is not full, and not before the last one filled. */
  advance(name: Name): Route | undefined {
    const current = this.route?.slot;
    for (const route of this.claimants(name)) {
      const { slot } = route;
      if (slot.maxItems === 0 || (current !== undefined && slot.index < current.index)) continue;
      if (route === this.route && this.inner?.advance(name)) return route;
      if (slot === current && this.count >= (slot.collects === 'one' ? 1 : slot.maxItems)) continue;
      const taken = slot === current ? this.count : 0;
      const wildcard = this.plan.claims?.others.find((other) => other.slot === slot && taken < other.leading);
      return this.begin(wildcard ?? route, name);
    }
    return undefined;
  }

  /** Like `advance`, but order is not enforced: a child that is out of place goes to a field that is still empty. */
  place(name: Name): Route | undefined {
    const route = this.advance(name) ?? this.strayRoute(name);
    if (route) (this.filled ??= new Set()).add(route.slot);
    return route;
  }

  private strayRoute(name: Name): Route | undefined {
    const claimants = this.claimants(name);
    return claimants.find(({ slot }) => !this.filled?.has(slot)) ?? claimants.at(0);
  }

  private begin(route: Route, name: Name): Route {
    this.count = route.slot === this.route?.slot ? this.count + 1 : 1;
    this.route = route;
    this.inner = route.takes === 'group' ? new Position(route.plan as RecordPlan) : undefined;
    this.inner?.advance(name);
    return route;
  }

  private claimants(name: Name): readonly Route[] {
    const { claims, elements, otherElements } = this.plan;
    const route = elements.find(name);
    if (claims) return [...(claims.named.find(name) ?? (route ? [route] : [])), ...claims.others];
    const only = route ?? otherElements;
    return only ? [only] : [];
  }
}
