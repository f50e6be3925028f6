// Where only their places tell children apart, the decoder must split what is written in the way that it was meant.

import { type Content, type ElementBox, flatten, isElement } from '../boxes/elements.js';
import type { Fault } from '../boxes/output-checks.js';
import type { CodingPath } from '../keys/coding-path.js';
import type { Name } from '../keys/name.js';
import type { RecordPlan, Route, Slot } from '../plan/plan.js';
import { SlotCursor } from '../plan/slot-cursor.js';
import type { Placed } from './arrange.js';
import { nameInDocument } from './failures.js';
import type { Session } from './session.js';

/** An element that another field would take. `writer` is the start of the message, as in `Order.note writes`. */
export function misread(writer: string, name: Name, reader: string): Fault {
  return misplaced(name, `${writer} ${nameInDocument(name)}, which would be read as ${reader}`);
}

function misplaced(name: Name, message: string): Fault {
  const problem = `${nameInDocument(name)} would be read as something else in this place`;
  return { code: 'order', found: name.qualified, expected: 'an element that fits its place', problem, message };
}

/** The children of an `ordered` class, each of which must come back to the field that wrote it. */
export function checkPlaces(session: Session, plan: RecordPlan, parts: readonly Placed[]): Content[] {
  const cursor = new SlotCursor(plan);
  const children: Content[] = [];
  // Once a child is misplaced, the faults of those after it would only follow from that.
  let isSound = true;
  for (const { slot, content } of parts) {
    let index = children.length;
    flatten(content, children);
    for (; isSound && index < children.length; index++) {
      const child = children[index];
      if (!isElement(child)) continue;
      const reader = cursor.place(child.name)?.slot;
      if (reader === slot) continue;
      session.reporter.report(misread(`${slot!.label} writes`, child.name, reader?.label ?? 'unknown'), child.origin);
      isSound = false;
    }
  }
  return children;
}

/** Checks the items of a slot that has groups, one after another. */
export class GroupCheck {
  /** The cursor in the last item, if that was a group. */
  private open: { readonly route: Route; readonly cursor: SlotCursor } | undefined = undefined;

  constructor(
    private readonly session: Session,
    private readonly host: RecordPlan,
    private readonly slot: Slot,
  ) {}

  /** Gives `item` back. */
  add(item: Content, path: CodingPath): Content {
    const route = this.routeOf(item);
    const children = route.takes === 'group' ? flatten(item) : undefined;
    const elements = children?.filter(isElement);
    // What has been left out whole was reported for that, and the groups around it become neighbours.
    if (item === '' || (elements?.length === 0 && children!.includes(''))) return item;
    if (elements === undefined) this.open = undefined;
    const fault = elements && this.faultIn(item, route, elements);
    if (fault !== undefined) this.session.reporter.report(fault, path);
    return item;
  }

  private faultIn(item: Content, route: Route, elements: readonly ElementBox[]): Fault | undefined {
    const { open, host } = this;
    this.open = undefined;
    if (elements.length === 0) {
      const message = `${this.labelOf(item)} writes no element, so it would be lost`;
      return { code: 'empty', expected: 'an element', problem: 'a group of elements is empty', message };
    }
    const first = elements[0].name;
    if (open?.route === route && open.cursor.advance(first)) {
      const remedy = 'give the group a required first field, or join the two';
      const problem = `starts with ${nameInDocument(first)}, which would continue the item before it`;
      return misplaced(first, `${this.labelOf(item)} ${problem}: ${remedy}`);
    }
    const cursor = new SlotCursor(route.plan as RecordPlan);
    for (const { name } of elements) {
      const reader = host.isPositional ? route : (host.elements.find(name) ?? route);
      if (reader !== route) return misread(`${this.labelOf(item)} writes`, name, reader.label);
      if (cursor.advance(name)) continue;
      return misplaced(name, `${this.labelOf(item)} writes ${nameInDocument(name)} where it would start another`);
    }
    this.open = { route, cursor };
    return undefined;
  }

  private labelOf(item: Content): string {
    return `${typeof item === 'object' && item.kind === 'choice' ? `the case ${item.key}` : 'an item'} of ${this.slot.label}`;
  }

  private routeOf(item: Content): Route {
    let target = this.slot.target!;
    for (let inner = item; target.kind === 'choice' && typeof inner === 'object' && inner.kind === 'choice';) {
      target = target.cases[inner.index].target;
      inner = inner.payload;
    }
    return target as Route;
  }
}
