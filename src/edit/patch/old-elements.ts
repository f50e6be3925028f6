// Where in the source the nodes that were read stand.

import { appended, type ElementBox, isElement, isNameless } from '../../boxes/elements.js';
import { fieldOf } from '../read/fields.js';
import { type Branch, nameKey } from '../read/nodes.js';
import { endOf, type Extent, extentOf, isInEntity } from '../source/extents.js';
import type { Span } from '../source/splices.js';
import type { PatchSession } from './session.js';
import { refuseEntity } from './text.js';

/** Its element, or those of a group in document order. The decoder reads a group's inner groups last. */
export function elementsAt({ document: { links } }: PatchSession, node: Branch): ElementBox[] {
  const box = links.boxOf(node)!;
  if (!isNameless(box)) return [box];
  return links.claims.elementsOf(links.claims.get(box)!).sort((a, b) => (a.origin as number) - (b.origin as number));
}

/** The extent of an element that is to be changed, moved or removed. */
export function ownExtent(session: PatchSession, box: ElementBox, node: Branch): Extent {
  const extent = extentOf(session.text, box);
  return isInEntity(session.text, box) ? refuseEntity(session, extent, node.path) : extent;
}

export function ownSpan(session: PatchSession, box: ElementBox, node: Branch): Span {
  const start = box.origin as number;
  return { start, end: isInEntity(session.text, box) ? ownExtent(session, box, node).end : endOf(session.text, box) };
}

/** What moves with a node. A group takes all between its elements, but for the elements of other fields. */
export function movingSpansOf(session: PatchSession, node: Branch): Span[] {
  if (node.kind !== 'group') return [ownSpan(session, session.document.links.boxOf(node)!, node)];
  const spans: Span[] = [];
  let previous: ElementBox | undefined;
  for (const box of elementsAt(session, node)) {
    const { start, end } = ownSpan(session, box, node);
    const isJoined = previous !== undefined && nextClaimed(session, previous) === box;
    spans.push({ start: isJoined ? spans.pop()!.start : start, end });
    previous = box;
  }
  return spans;
}

const successors = new WeakMap<ElementBox, Map<ElementBox, ElementBox>>();

function nextClaimed({ document }: PatchSession, box: ElementBox): ElementBox | undefined {
  const parent = box.parent!;
  if (!successors.has(parent)) {
    const claimed = parent
      .load()
      .filter((child): child is ElementBox => document.links.claims.has(child as ElementBox));
    successors.set(parent, new Map(claimed.map((child, index) => [child, claimed[index + 1]])));
  }
  return successors.get(parent)!.get(box);
}

/** The elements that `duplicateKeys` or `onMismatch` passed over for this one, which would be read once it is gone. */
export function ignoredDuplicatesOf({ document }: PatchSession, node: Branch): ElementBox[] {
  const box = document.links.boxOf(node)!;
  const { duplicateKeys, onMismatch } = document.settings;
  if ((duplicateKeys === 'throw' && !onMismatch) || node.parent?.record?.isPositional !== false) return [];
  if (node.parent.record.role === 'group' || fieldOf(node.parent, node).isList) return [];
  return namesakesOf(box).filter((other) => other !== box);
}

const childrenByName = new WeakMap<ElementBox, Map<string, ElementBox[]>>();

function namesakesOf({ parent, name }: ElementBox): ElementBox[] {
  let children = childrenByName.get(parent!);
  if (children === undefined) {
    childrenByName.set(parent!, (children = new Map<string, ElementBox[]>()));
    for (const child of parent!.load().filter(isElement)) {
      const key = nameKey(child.name);
      children.set(key, appended(children.get(key), child));
    }
  }
  return children.get(nameKey(name))!;
}
