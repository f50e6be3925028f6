// Where children are told apart by their places alone, what is written must be parted again as it was meant.

import { type Content, type ElementBox, flatten, isElement } from '../boxes/elements.js';
import { clip } from '../describe.js';
import type { CodingPath } from '../keys/coding-path.js';
import type { RecordPlan, Route, Slot } from '../plan/plan.js';
import { Position } from '../plan/position.js';
import type { Placed } from './arrange.js';
import { fail } from './failures.js';

/** The children of an `ordered` class, each of which must come back to the field that wrote it. */
export function checkPlaces(plan: RecordPlan, parts: readonly Placed[]): Content[] {
  const position = new Position(plan);
  return parts.flatMap(({ slot, content }) => {
    const children = flatten(content);
    for (const child of children.filter(isElement)) {
      const reader = position.place(child.name)?.slot;
      if (reader !== slot) {
        const problem = `${slot!.label} writes ${tagOf(child)}, which would be read as ${reader?.label ?? 'unknown'}`;
        fail(problem, child.origin as CodingPath);
      }
    }
    return children;
  });
}

/** Checks the items of a slot that has groups, one after another. */
export class GroupCheck {
  /** The position in the last item, if that was a group. */
  private open: { readonly route: Route; readonly position: Position } | undefined = undefined;

  constructor(
    private readonly host: RecordPlan,
    private readonly slot: Slot,
  ) {}

  /** Gives `item` back. */
  add(item: Content, path: CodingPath): Content {
    const { open, host } = this;
    const route = this.routeOf(item);
    this.open = undefined;
    if (route.takes !== 'group') return item;
    const what = typeof item === 'object' && item.kind === 'choice' ? `the case ${item.key} of ` : 'an item of ';
    const label = what + this.slot.label;
    const elements = flatten(item).filter(isElement);
    if (elements.length === 0) fail(`${label} writes no element, so it would be lost`, path);
    if (open?.route === route && open.position.advance(elements[0].name)) {
      const remedy = 'give the group a required first field, or join the two';
      fail(`${label} starts with ${tagOf(elements[0])}, which would continue the item before it: ${remedy}`, path);
    }
    const position = new Position(route.plan as RecordPlan);
    for (const element of elements) {
      const reader = host.isPositional ? route : (host.elements.find(element.name) ?? route);
      if (reader !== route) fail(`${label} writes ${tagOf(element)}, which would be read as ${reader.label}`, path);
      if (!position.advance(element.name)) fail(`${label} writes ${tagOf(element)} where it would start another`, path);
    }
    this.open = { route, position };
    return item;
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

function tagOf({ name }: ElementBox): string {
  return `<${clip(name.qualified)}>`;
}
