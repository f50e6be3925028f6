import { type Attribute, type Content, type ElementBox, isElement } from '../boxes/elements.js';
import type { CodingPath } from '../keys/coding-path.js';
import type { Name } from '../keys/name.js';
import type { RecordPlan, Route, Slot } from '../plan/plan.js';
import { Position } from '../plan/position.js';
import { hostPath, pathToSlot } from '../plan/slot-paths.js';
import { LayoutRecorder } from './layout-recorder.js';
import { FAILED, type Session } from './session.js';
import type { TextRun } from './text-run.js';

/** A child that waits until all of its slot's have come, to be parted into groups. */
export interface Gathered {
  readonly route: Route;
  readonly child: ElementBox | TextRun;
}

/** What only few elements need. */
class Notes {
  /** The names of children that nothing claimed, for a hint. */
  unclaimed: Name[] | undefined = undefined;
  /** The slots whose element was there, but empty. */
  empty: Set<Slot> | undefined = undefined;
  /** The lists and dictionaries that have a failed item. */
  spoiled: Set<Slot> | undefined = undefined;
  gathered: Map<Slot, Gathered[]> | undefined = undefined;
  position: Position | undefined = undefined;
  nameCounts: Map<string, number> | undefined = undefined;
}

/** One element that is being decoded: the child at hand, and what the slots of its plan have been given so far. */
export class Findings {
  /** By slot. Undefined for a slot that has nothing. A wrapper has its own findings. */
  readonly values: unknown[];
  /** For a wide class: the slots that have been given something. */
  readonly filled: Slot[] | undefined;
  /** Undefined after the last. */
  child: Content | undefined = undefined;
  /** What claims the child at hand, if it is an element. */
  route: Route | undefined = undefined;
  readonly layout: LayoutRecorder | undefined;
  rare: Notes | undefined = undefined;
  private index = 0;
  private routeCounts: number[] | undefined = undefined;

  constructor(
    readonly plan: RecordPlan,
    readonly box: ElementBox,
    readonly path: CodingPath,
  ) {
    this.values = plan.wide?.spareValues.pop() ?? new Array<unknown>(plan.slots.length);
    this.filled = plan.wide === undefined ? undefined : [];
    this.layout = plan.keepsLayout ? new LayoutRecorder() : undefined;
  }

  /** Goes on to the next child. What is left of the one before is skipped. */
  advance(): void {
    const { plan } = this;
    const child = (this.child = this.box.child(this.index++, plan.readsBlanks));
    if (child === undefined || !isElement(child)) this.route = undefined;
    else if (plan.isPositional) this.route = this.place(child.name);
    else this.route = plan.elements.find(child.name) ?? plan.otherElements;
  }

  private place(name: Name): Route | undefined {
    return (this.notes().position ??= new Position(this.plan)).place(name);
  }

  set<T>(slot: Slot, value: T): T {
    if (this.filled !== undefined && this.values[slot.index] === undefined) this.filled.push(slot);
    return (this.values[slot.index] = value);
  }

  valueOf(slot: Slot): unknown {
    return this.rare?.spoiled?.has(slot) ? FAILED : this.values[slot.index];
  }

  /** Hands a wide class's array on to its next element, which is cheaper than making another. */
  release(): void {
    if (this.filled === undefined) return;
    for (const { index } of this.filled) this.values[index] = undefined;
    this.plan.wide!.spareValues.push(this.values);
  }

  pathTo(slot: Slot): CodingPath {
    return pathToSlot(hostPath(this.plan, this.path), slot, undefined);
  }

  notes(): Notes {
    return (this.rare ??= new Notes());
  }

  /** Counts a child that may have siblings of its name, and gives its place among them. */
  count(route: Route, { qualified }: Name): number {
    if (route.takes === 'key' && !this.plan.isPositional) {
      const counts = (this.routeCounts ??= new Array<number>(this.plan.routeCount));
      return (counts[route.index] = (counts[route.index] ?? 0) + 1);
    }
    const counts = (this.notes().nameCounts ??= new Map<string, number>());
    return counts.set(qualified, (counts.get(qualified) ?? 0) + 1).get(qualified)!;
  }

  noteEmpty(slot: Slot): void {
    (this.notes().empty ??= new Set()).add(slot);
  }

  spoil(slot: Slot): void {
    (this.notes().spoiled ??= new Set()).add(slot);
  }
}

/** Gives a slot its one value, once that has passed the field's `validate`. Errors point at `box`, or its `attribute`. */
export function fill(
  session: Session,
  found: Findings,
  slot: Slot,
  value: unknown,
  box?: ElementBox,
  attribute?: Attribute,
): void {
  found.set(
    slot,
    slot.validate === undefined ? value : validated(session, found, slot, value, box ?? found.box, attribute),
  );
}

function validated(
  session: Session,
  found: Findings,
  slot: Slot,
  value: unknown,
  box: ElementBox,
  attribute?: Attribute,
): unknown {
  if (value === undefined || value === FAILED) return value;
  return session.validate(slot.validate!, value, slot.label, { box, path: found.pathTo(slot), attribute });
}
