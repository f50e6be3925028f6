// The Unkeyed and Choice boxes that the decoder takes of a Keyed box's children.

import { type ElementBox, KeyedBox } from '../../boxes/elements.js';
import { ChoiceBox, type UnkeyedBox } from '../../boxes/groups.js';
import type { Name } from '../../keys/name.js';
import type { RecordPlan, Route, Slot } from '../../plan/plan.js';
import { SlotCursor } from '../../plan/slot-cursor.js';
import type { TextRun } from '../text-run.js';
import type { Gathered, RecordState } from './state.js';

/** What one value is read from: an element, a group or a run of text, inside the cases that lead to it. */
export type Item = ElementBox | TextRun | ChoiceBox<Item>;

export function itemOf({ cases }: Route, payload: ElementBox | TextRun): Item {
  let item: Item = payload;
  for (let index = cases.length - 1; index >= 0; index--) {
    item = new ChoiceBox(cases[index].name, cases[index].index, item);
  }
  return item;
}

export function payloadOf(item: Item): ElementBox | TextRun {
  return item.kind === 'choice' ? payloadOf(item.payload) : item;
}

/** The children of one list that stand side by side, from the current one on. */
export class Repeats implements UnkeyedBox<Item> {
  readonly kind = 'unkeyed';

  constructor(
    private readonly state: RecordState,
    private readonly slot: Slot,
  ) {}

  item(index: number): Item | undefined {
    const { state, slot } = this;
    if (index > 0) state.advance();
    const { route } = state;
    if (route === undefined || route.slot !== slot) return undefined;
    const child = state.child as ElementBox;
    const isWholeList = slot.target === route && route.takes === 'key' && !state.plan.isPositional;
    child.ordinal ||= isWholeList ? state.itemCount(slot) + 1 : state.count(route, child.name);
    return itemOf(route, child);
  }
}

/** All the children of a slot that has groups. An item ends before a child that can't continue it. */
export class Groups implements UnkeyedBox<Item> {
  readonly kind = 'unkeyed';
  private next = 0;

  constructor(private readonly children: readonly Gathered[]) {}

  item(): Item | undefined {
    const { children } = this;
    if (this.next === children.length) return undefined;
    const { route, child } = children[this.next++];
    if (route.takes !== 'group') return itemOf(route, child);
    const group = new OpenGroup(route.plan as RecordPlan, child as ElementBox);
    while (children[this.next]?.route === route && group.add(children[this.next].child as ElementBox)) this.next++;
    return itemOf(route, group.box);
  }
}

/** A group, for as long as it may take more elements. They must be loaded. */
class OpenGroup {
  readonly box: KeyedBox;
  private readonly cursor: SlotCursor;

  constructor(plan: RecordPlan, first: ElementBox) {
    this.box = KeyedBox.group(first);
    this.cursor = new SlotCursor(plan);
    this.cursor.advance(first.name);
  }

  /** Adds the element, if it continues the group. */
  add(element: ElementBox): boolean {
    const continues = element.parent === this.box.parent && this.cursor.advance(element.name) !== undefined;
    if (continues) this.box.append(element);
    return continues;
  }
}

function startsGroup(choice: RecordPlan, name: Name): boolean {
  return (choice.elements.find(name) ?? choice.otherElements)?.takes === 'group';
}

/** Elements that were selected one by one, as the cases of a choice: those that are one sequence come as one box. */
export class SelectedGroups implements UnkeyedBox<ElementBox> {
  readonly kind = 'unkeyed';
  private group: OpenGroup | undefined = undefined;
  private ahead: ElementBox | undefined = undefined;
  private count = 0;

  constructor(
    private readonly elements: UnkeyedBox<ElementBox>,
    private readonly choice: RecordPlan,
  ) {}

  /** The first box that has been read and not yet given. */
  get held(): ElementBox | undefined {
    return this.group?.box ?? this.ahead;
  }

  /** If reading starves, this can simply be called again. */
  item(): ElementBox | undefined {
    for (;;) {
      const element = (this.ahead ??= this.elements.item(this.count));
      element?.load();
      const { group } = this;
      if (group && !(element && group.add(element))) {
        this.group = undefined;
        return group.box;
      }
      if (!element) return undefined;
      this.ahead = undefined;
      this.count++;
      if (group) continue;
      if (!startsGroup(this.choice, element.name)) return element;
      this.group = new OpenGroup(this.choice, element);
    }
  }
}
