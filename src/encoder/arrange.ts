// The order of an element's children and attributes, where it is not simply that of the fields.

import { type Attribute, type Content, flatten, textOf } from '../boxes/elements.js';
import { isBlank } from '../keys/characters.js';
import type { CodingPath } from '../keys/coding-path.js';
import { type AttributeOrder, type Layout, type LayoutEntry, layoutOf } from '../plan/layout.js';
import type { RecordPlan, Slot } from '../plan/plan.js';
import { slotValue } from './fields.js';
import type { Session } from './session.js';
import { sortedByName } from './tags.js';

/** A child, or several, and the slot that wrote it. A comment has none. */
export interface Placed {
  readonly slot: Slot | undefined;
  readonly content: Content;
}

/** All that one slot wrote. */
export interface Part extends Placed {
  readonly slot: Slot;
  readonly value: unknown;
}

/** How `owner` was read: by its own memory, or by that of what it has kept, if it is a copy. */
export function recall(session: Session, plan: RecordPlan, owner: unknown, path: CodingPath): Layout | undefined {
  const own = layoutAs(plan, owner);
  if (!plan.keepsContent || own?.entries?.some(isObject)) return own;
  const { claims, otherElements, otherAttributes } = plan;
  let carried = own;
  for (const { slot } of claims?.others ?? (otherElements ? [otherElements] : [])) {
    const kept = slot.isKept ? slotValue(session, slot, owner, path) : undefined;
    for (let index = 0; Array.isArray(kept) && index < kept.length; index++) {
      const layout = layoutAs(plan, kept[index]);
      if (layout !== undefined) return own ? { ...layout, versions: own.versions } : layout;
    }
    carried ??= layoutAs(plan, kept);
  }
  return carried ?? (otherAttributes && layoutAs(plan, slotValue(session, otherAttributes, owner, path)));
}

const isObject = (entry: LayoutEntry): boolean => typeof entry === 'object';

function layoutAs({ shape }: RecordPlan, carrier: unknown): Layout | undefined {
  const layout = layoutOf(carrier);
  return layout?.model === shape!.model ? layout : undefined;
}

/** Each list stays whole. */
export function sortParts(parts: readonly Part[]): Part[] {
  const keyOf = ({ slot: { target, property = '' } }: Part): string =>
    (target?.kind === 'route' ? target.key?.name.qualified : undefined) ?? property;
  return sortedByName(parts, keyOf);
}

/** Attributes go back where they stood, and new ones follow. */
export function arrangeAttributes(attributes: readonly Attribute[], order: AttributeOrder): readonly Attribute[] {
  let next = 0;
  for (const { name } of attributes) {
    while (next < order.length && order[next] !== name.qualified) next++;
  }
  if (next < order.length) return attributes;
  const index = order.length > 16 ? new Map(order.map((name, place) => [name, place])) : undefined;
  const arranged = new Array<Attribute | undefined>(order.length);
  for (const attribute of attributes) {
    const { qualified } = attribute.name;
    const place = index ? (index.get(qualified) ?? -1) : order.indexOf(qualified);
    arranged[place < 0 || arranged[place] !== undefined ? arranged.length : place] = attribute;
  }
  return arranged.filter((attribute) => attribute !== undefined);
}

/** The index of the slot whose next child goes here, or what stood here and is written as it was. */
type Spot = number | Placed;

/**
 * Each place in the layout takes the next child of its slot, and a slot's last place takes all that are left. A kept
 * element that is new follows the one before it. A field that had no place goes before the next field that had one.
 */
export function restore(all: readonly Part[], layout: Layout, isOwn: boolean): readonly Placed[] {
  const entries = layout.entries!;
  // Text that other children cut in pieces stays so, for as long as its value does.
  const text = all.find(({ slot }) => slot.kind === 'text');
  const keepsPieces = isOwn && text?.value === layout.text && typeof layout.text !== 'object' && isCut(entries);
  const parts = keepsPieces ? all.filter((part) => part !== text) : all;
  const places = placesOf(entries, parts, isOwn, keepsPieces);
  const indices = places.filter((place) => typeof place === 'number');
  const isInOrder = followsModel(indices);
  const lastPlace = new Map(places.map((index, place) => [index, place]));
  const original = new Set(
    entries.flatMap((entry) => (typeof entry === 'object' && 'element' in entry ? entry.element : [])),
  );

  const queues = new Map<number, { part: Part; before: Placed[]; items: Content[]; next: number }>();
  let unplaced: Placed[] = [];
  for (const part of parts) {
    if (!lastPlace.has(part.slot.index)) {
      unplaced.push(part);
      continue;
    }
    // A new field goes before the next field that has a place. Kept elements count as such a field only if the document
    // had its children in the model's order: in `<x/><a/><y/>`, with `x` and `y` kept, neither shows where `b` belongs.
    const isAnchor = isInOrder || !part.slot.isKept;
    queues.set(part.slot.index, { part, before: isAnchor ? unplaced : [], items: flatten(part.content), next: 0 });
    if (isAnchor) unplaced = [];
  }

  const children = places.flatMap((index, place): Placed[] => {
    if (typeof index !== 'number') return [index];
    const queue = queues.get(index);
    if (!queue) return [];
    const { slot, value } = queue.part;
    const skipNew = (): void => {
      while (slot.isKept && queue.next < queue.items.length && !original.has((value as object[])[queue.next])) {
        queue.next++;
      }
    };
    const start = queue.next;
    skipNew();
    queue.next = lastPlace.get(index) === place ? queue.items.length : queue.next + 1;
    skipNew();
    const items = queue.items.slice(start, queue.next).map((content) => ({ slot, content }));
    return start === 0 ? [...queue.before, ...items] : items;
  });
  return [...children, ...unplaced];
}

/** Whether there were only elements, in the order of their fields. Then nothing need be restored. */
export function followsModel(entries: readonly LayoutEntry[]): boolean {
  let last = 0;
  for (const entry of entries) {
    const slot = typeof entry === 'number' ? entry : 'element' in entry ? entry.slot : -1;
    if (slot < last) return false;
    last = slot;
  }
  return true;
}

function isCut(entries: readonly LayoutEntry[]): boolean {
  const pieces = entries.filter((entry) => typeof entry === 'object' && 'piece' in entry).length;
  return pieces > 0 && pieces < entries.length;
}

function placesOf(
  entries: readonly LayoutEntry[],
  parts: readonly Part[],
  isOwn: boolean,
  keepsPieces: boolean,
): Spot[] {
  const present = new Set(parts.flatMap(({ slot, value }) => (slot.isKept ? (value as object[]) : [])));
  let hasText = false;
  return entries.flatMap<Spot>((entry) => {
    if (typeof entry === 'number') return entry;
    if ('leaf' in entry) return isOwn ? { slot: undefined, content: entry.leaf as Content } : [];
    if ('element' in entry) return present.has(entry.element) ? entry.slot : [];
    if (keepsPieces) return { slot: undefined, content: entry.piece as Content };
    // A changed text goes where the old one began.
    if (hasText || isBlank(textOf(entry.piece as Content)!)) return [];
    hasText = true;
    return entry.slot;
  });
}
