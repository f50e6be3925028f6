import { type Attribute, type Content, type ElementBox, isElement } from '../../boxes/elements.js';
import type { CodingPath } from '../../keys/coding-path.js';
import type { Name } from '../../keys/name.js';
import type { RecordPlan, Route, Slot } from '../../plan/plan.js';
import { SlotCursor } from '../../plan/slot-cursor.js';
import { hostPath, pathToSlot } from '../../plan/slots.js';
import { OMITTED } from '../mismatches/recovery.js';
import { decodeRepair } from '../scalar.js';
import type { ErrorLocation, Session } from '../session.js';
import type { TextRun } from '../text-run.js';
import { LayoutRecorder } from './layout.js';
import { adoptChild, type Siblings } from './other-namespaces.js';

/** A child that waits until all of its slot's have come, to be split into groups. */
export interface Gathered {
  readonly route: Route;
  readonly child: ElementBox | TextRun;
}

/** What only few elements need. */
class RareState {
  /** The names of children that nothing claimed, for a hint. */
  unclaimed: Name[] | undefined = undefined;
  /** The slots whose element was there, but empty. */
  empty: Set<Slot> | undefined = undefined;
  /** The slots whose value lacks a part, each with the number of its own items that were left out. */
  gaps: Map<Slot, number> | undefined = undefined;
  /** Known once a child in another namespace has made the decoder look ahead. */
  siblings: Siblings | undefined = undefined;
  /** The keys of a dictionary whose values were left out. */
  omittedKeys: Set<string> | undefined = undefined;
  /** The first child that stands in the middle of a text. */
  markup: ElementBox | undefined = undefined;
  gathered: Map<Slot, Gathered[]> | undefined = undefined;
  cursor: SlotCursor | undefined = undefined;
  nameCounts: Map<string, number> | undefined = undefined;
}

/** One element that is being decoded: its current child, and the values that the slots of its plan have so far. */
export class RecordState {
  /** By slot. Undefined for a slot that has nothing. A wrapper's value is its own state. */
  readonly values: unknown[];
  /** For a class with many optional fields: the slots that have been given something. */
  readonly filled: Slot[] | undefined;
  /** Undefined after the last. */
  child: Content | undefined = undefined;
  /** What claims the current child, if it is an element. */
  route: Route | undefined = undefined;
  readonly layout: LayoutRecorder | undefined;
  rare: RareState | undefined = undefined;
  private index = 0;
  private routeCounts: number[] | undefined = undefined;

  constructor(
    readonly session: Session,
    readonly plan: RecordPlan,
    readonly box: ElementBox,
    readonly path: CodingPath,
  ) {
    this.values = plan.sparse?.spareValues.pop() ?? new Array<unknown>(plan.slots.length);
    this.filled = plan.sparse === undefined ? undefined : [];
    this.layout = plan.keepsLayout ? new LayoutRecorder(plan) : undefined;
  }

  /** Goes on to the next child. What is left of the one before is skipped. */
  advance(): void {
    const { plan } = this;
    const child = (this.child = this.box.child(this.index++, plan.readsBlanks));
    if (child === undefined || !isElement(child)) {
      this.route = undefined;
      return;
    }
    let route = plan.elements.find(child.name);
    if (route === undefined && this.session.listener !== undefined) route = adoptChild(this, child);
    if (plan.isPositional) this.route = (this.ensureRare().cursor ??= new SlotCursor(plan)).place(child.name);
    else this.route = route ?? plan.otherElements;
  }

  set<T>(slot: Slot, value: T): T {
    if (this.filled !== undefined && this.values[slot.index] === undefined) this.filled.push(slot);
    return (this.values[slot.index] = value);
  }

  /** Hands the array of values on to the next element of its class, which is cheaper than making another. */
  release(): void {
    if (this.filled === undefined) return;
    for (const { index } of this.filled) this.values[index] = undefined;
    this.plan.sparse!.spareValues.push(this.values);
  }

  pathTo(slot: Slot): CodingPath {
    return pathToSlot(hostPath(this.plan, this.path), slot, undefined);
  }

  ensureRare(): RareState {
    return (this.rare ??= new RareState());
  }

  /** Counts a child that may have siblings of its name, and gives its place among them. */
  count(route: Route, { qualified }: Name): number {
    if (route.takes === 'key' && !this.plan.isPositional) {
      const counts = (this.routeCounts ??= new Array<number>(this.plan.routeCount));
      return (counts[route.index] = (counts[route.index] ?? 0) + 1);
    }
    const counts = (this.ensureRare().nameCounts ??= new Map<string, number>());
    return counts.set(qualified, (counts.get(qualified) ?? 0) + 1).get(qualified)!;
  }

  /** How many items of a list the document has had so far, with those that were left out. */
  itemCount(slot: Slot): number {
    return ((this.values[slot.index] as unknown[] | undefined)?.length ?? 0) + (this.rare?.gaps?.get(slot) ?? 0);
  }

  /** Notes that a part of the slot's value was left out: a whole item, or something inside one. */
  noteGap(slot: Slot, isItem = false): void {
    const gaps = (this.ensureRare().gaps ??= new Map<Slot, number>());
    gaps.set(slot, (gaps.get(slot) ?? 0) + Number(isItem));
  }

  /** Reads the rest of the element, once. */
  lookAhead(): Siblings {
    const { box, plan, rare } = this;
    if (rare?.siblings) return rare.siblings;
    // Loading keeps only the children that are still to come.
    if (box.kind === 'keyed' && box.source !== undefined) this.index = 0;
    const names = [
      ...new Set(
        box
          .load()
          .slice(this.index)
          .filter(isElement)
          .map(({ name }) => name),
      ),
    ];
    const filled = plan.slots.filter(
      (slot) => this.values[slot.index] !== undefined || rare?.empty?.has(slot) || rare?.gathered?.has(slot),
    );
    const matched = new Set([...filled, ...names.map((name) => plan.elements.find(name)?.slot)]);
    const unclaimed = names.filter((name) => !plan.elements.find(name) && plan.elements.namesakes(name).length > 0);
    return (this.ensureRare().siblings = { matched, unclaimed });
  }
}

/** Gives a slot its one value, once the field's `validate` has seen it. Errors point at `box`, or its `attribute`. */
export function fill(state: RecordState, slot: Slot, value: unknown, box?: ElementBox, attribute?: Attribute): void {
  state.set(slot, slot.validate === undefined ? value : checked(state, slot, value, box ?? state.box, attribute));
}

function checked(state: RecordState, slot: Slot, value: unknown, box: ElementBox, attribute?: Attribute): unknown {
  if (state.rare?.gaps?.has(slot)) return value;
  return validated(state.session, slot, value, { box, path: state.pathTo(slot), attribute });
}

export function validated(session: Session, slot: Slot, value: unknown, at: ErrorLocation): unknown {
  const { validate, scalar, label } = slot;
  if (validate === undefined || value === undefined || value === OMITTED) return value;
  const reread = (text: string): unknown =>
    validated(session, slot, decodeRepair(session, scalar!, text, at, slot), at);
  return session.validate(validate, value, label, at, scalar && reread);
}
