import type { Name } from '../keys/name.js';
import type { RecordPlan, Route, Slot } from './plan.js';

/**
 * Follows the children of an element through the fields of its class. With the fields `a, b`, the children `a b a` are
 * two groups, because the second `a` can't come next. It also tells which of two fields of an `ordered` class a child
 * belongs to. The encoder runs it over what it writes, to be sure that this reads back the same.
 */
export class SlotCursor {
  private route: Route | undefined = undefined;
  /** How many items the slot of that route has. */
  private count = 0;
  /** The cursor inside the group that the route has open. */
  private inner: SlotCursor | undefined = undefined;
  /** The slots that have had a child. */
  private filled: Slot[] | undefined = undefined;

  constructor(private readonly plan: RecordPlan) {}

  /** The route of a child that can come next: its field is not full, and not before the last one filled. */
  advance(name: Name): Route | undefined {
    const { claims, elements, otherElements } = this.plan;
    const named = claims?.named.find(name);
    const only = named === undefined ? (elements.find(name) ?? (claims ? undefined : otherElements)) : undefined;
    const taken = only === undefined ? named && this.takeFirst(named, name) : this.take(only, name);
    return taken ?? (claims && this.takeFirst(claims.others, name));
  }

  /** Like `advance`, but order is not enforced: a child that is out of place goes to a field that is still empty. */
  place(name: Name): Route | undefined {
    const route = this.advance(name) ?? this.strayRoute(name);
    if (route === undefined) return undefined;
    if (this.filled === undefined) this.filled = [route.slot];
    else if (!this.filled.includes(route.slot)) this.filled.push(route.slot);
    return route;
  }

  private takeFirst(routes: readonly Route[], name: Name): Route | undefined {
    for (let index = 0; index < routes.length; index++) {
      const taken = this.take(routes[index], name);
      if (taken !== undefined) return taken;
    }
    return undefined;
  }

  /** Gives the child to the field of `route`, if that can come next. */
  private take(route: Route, name: Name): Route | undefined {
    const { slot } = route;
    const current = this.route?.slot;
    if (slot.maxItems === 0 || (current !== undefined && slot.index < current.index)) return undefined;
    if (route === this.route && this.inner?.advance(name)) return route;
    const count = slot === current ? this.count : 0;
    if (count >= (slot.collects === 'one' ? 1 : slot.maxItems)) return undefined;
    const taker = this.leadingWildcard(slot, count) ?? route;
    this.count = count + 1;
    this.route = taker;
    this.inner = taker.takes === 'group' ? new SlotCursor(taker.plan as RecordPlan) : undefined;
    this.inner?.advance(name);
    return taker;
  }

  /** A wildcard that must take the first children of a list, whatever their names. */
  private leadingWildcard(slot: Slot, count: number): Route | undefined {
    const others = this.plan.claims?.others;
    for (let index = 0; others !== undefined && index < others.length; index++) {
      if (others[index].slot === slot && count < others[index].leading) return others[index];
    }
    return undefined;
  }

  private strayRoute(name: Name): Route | undefined {
    const { claims, elements, otherElements } = this.plan;
    const route = elements.find(name);
    if (!claims) return route ?? otherElements;
    const claimants = [...(claims.named.find(name) ?? (route ? [route] : [])), ...claims.others];
    return claimants.find(({ slot }) => !this.filled?.includes(slot)) ?? claimants.at(0);
  }
}
