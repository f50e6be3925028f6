// The order of an element's children and attributes, where it is not simply that of the fields.

import type { Attribute, Content } from '../boxes/elements.js';
import { type AttributeOrder, type Layout, layoutOf } from '../plan/layout.js';
import type { Slot } from '../plan/plan.js';

/** What one slot wrote. */
export interface Part {
  readonly slot: Slot;
  readonly value: unknown;
  readonly content: Content;
}

/** Kept elements go back where they stood. Else fields are sorted by name if asked, and each list stays whole. */
export function arrange(parts: readonly Part[], owner: unknown, sortKeys: boolean): Content[] {
  const kept = parts.find(({ slot }) => slot.target?.kind === 'route' && slot.target.plan.kind === 'kept');
  const layouts = (kept?.value as unknown[] | undefined)?.map(layoutOf) ?? [];
  const layout = layouts.find((candidate) => candidate?.owner === owner) ?? layouts.find(Boolean);
  if (kept && layout) return restore(parts, kept, layout, layout.owner === owner);
  return (sortKeys ? [...parts].sort((a, b) => compare(sortKey(a), sortKey(b))) : parts).map(({ content }) => content);
}

export function sortAttributes(attributes: readonly Attribute[]): Attribute[] {
  return [...attributes].sort((a, b) => compare(a.name.qualified, b.name.qualified));
}

/** Attributes go back where they stood, and new ones follow. */
export function arrangeAttributes(attributes: readonly Attribute[], order: AttributeOrder): Attribute[] {
  const places = new Map(order.map((name, place) => [name, place]));
  const placeOf = ({ name }: Attribute): number => places.get(name.qualified) ?? order.length;
  return [...attributes].sort((a, b) => placeOf(a) - placeOf(b));
}

function sortKey({ slot: { target, property = '' } }: Part): string {
  return (target?.kind === 'route' ? target.key?.name.qualified : undefined) ?? property;
}

function compare(a: string, b: string): number {
  return a < b ? -1 : +(a > b);
}

/**
 * Each place in the layout takes the next child of its slot, and a slot's last place takes all that are left. A kept
 * element that is new follows the one before it. A field that had no place goes before the next field that had one.
 */
function restore(parts: readonly Part[], kept: Part, { entries }: Layout, withLeaves: boolean): Content[] {
  const elements = kept.value as object[];
  const present = new Set(elements);
  const original = new Set(
    entries.flatMap((entry) => (typeof entry === 'object' && 'element' in entry ? entry.element : [])),
  );
  const places = entries.flatMap<number | Content>((entry) => {
    if (typeof entry === 'number') return entry;
    if ('leaf' in entry) return withLeaves ? (entry.leaf as Content) : [];
    return present.has(entry.element) ? kept.slot.index : [];
  });
  const lastPlace = new Map(places.map((index, place) => [index, place]));

  const queues = new Map<number, { before: Content[]; items: Content[]; next: number }>();
  let unplaced: Content[] = [];
  for (const { slot, content } of parts) {
    if (!lastPlace.has(slot.index)) {
      unplaced.push(content);
      continue;
    }
    const isKept = slot === kept.slot;
    queues.set(slot.index, { before: isKept ? [] : unplaced, items: itemsOf(content), next: 0 });
    if (!isKept) unplaced = [];
  }

  const children = places.flatMap((index, place) => {
    if (typeof index !== 'number') return [index];
    const queue = queues.get(index);
    if (!queue) return [];
    const isNew = (position: number): boolean => position < elements.length && !original.has(elements[position]);
    const start = queue.next;
    if (index === kept.slot.index) while (isNew(queue.next)) queue.next++;
    queue.next = lastPlace.get(index) === place ? queue.items.length : queue.next + 1;
    if (index === kept.slot.index) while (isNew(queue.next)) queue.next++;
    return [...(start === 0 ? queue.before : []), ...queue.items.slice(start, queue.next)];
  });
  return [...children, ...unplaced];
}

function itemsOf(content: Content): Content[] {
  if (typeof content === 'string' || content.kind !== 'unkeyed') return [content];
  return Array.from({ length: content.length }, (_, index) => content.at(index));
}
