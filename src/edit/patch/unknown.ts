// What the source holds that the model doesn't know, and the checks that no change loses it in silence.

import { Attribute, type Content, isElement, isNameless, isText, textOf } from '../../boxes/elements.js';
import { clip } from '../../describe.js';
import { fail } from '../../encoder/failures.js';
import { isBlank, trimSpace } from '../../keys/characters.js';
import { isPlainObject } from '../../model/plain-objects.js';
import { wrapsOneList } from '../../plan/slots.js';
import { COPY, refuseGuess } from '../compare/items.js';
import { likeliestOriginals } from '../compare/likeness.js';
import { type Branch, isBranch, type Node } from '../read/nodes.js';
import { extentOf } from '../source/extents.js';
import type { PatchSession } from './session.js';

/** The attributes and children of an old element that are not in the value, without declarations and indentation. */
function unreadIn({ document: { links } }: PatchSession, node: Branch): (Attribute | Content)[] {
  const box = links.boxOf(node);
  if (box === undefined || isNameless(box) || node.isKept) return [];
  const read = new Set<unknown>(node.children.map((child) => isBranch(child) && links.boxOf(child)));
  for (const { name } of node.attributes) read.add(links.attributeOf(box, name));
  const readsText = node.text !== undefined || node.isSequence;
  const isUnread = (child: Content): boolean =>
    isText(child) ? !readsText && !isBlank(textOf(child)!) : !read.has(child);
  return [
    ...box.attributes.filter((attribute) => attribute.name.declares === undefined && !read.has(attribute)),
    ...(node.markup === undefined ? box.load().filter(isUnread) : []),
  ];
}

/** Of those, what is data, as markup. A comment is not, and neither is what a field read as no value. */
function ownUnknownIn(session: PatchSession, node: Branch): string[] {
  const { text, document } = session;
  const { record } = node;
  return unreadIn(session, node).flatMap((part) => {
    if (part instanceof Attribute) {
      const { name, value } = part;
      const isMarker = name.isSchemaInstance('nil') || (record?.readsType && name.isSchemaInstance('type'));
      return isMarker || record?.attributes.find(name) ? [] : `${name.qualified}="${value}"`;
    }
    if (!isElement(part)) return isText(part) ? trimSpace(textOf(part)!) : [];
    const { start, end } = extentOf(text, part);
    return document.links.claims.has(part) ? [] : text.slice(start, end);
  });
}

/** All such data in an old node and below it, but for what is in an object that is still in the value. */
export function unknownIn(session: PatchSession, node: Node): string {
  if (!isBranch(node)) return '';
  const inner = node.children.map((child) => (session.survives(child) ? '' : unknownIn(session, child)));
  return [...ownUnknownIn(session, node), ...inner].filter(Boolean).join(' ');
}

/** Whether an old wrapper stays when its fields are gone, because there is more in it. */
export function outlivesFields(session: PatchSession, node: Branch): boolean {
  if (!node.isWrapper) return false;
  if (!wrapsOneList(node.record!)) {
    const inner = node.children.filter((child) => isBranch(child) && outlivesFields(session, child));
    return inner.length > 0 || unreadIn(session, node).length > 0;
  }
  // This wrapper can't stay, since it would read as an empty list.
  const unknown = ownUnknownIn(session, node).join(' ');
  if (unknown === '') return false;
  const [{ label, inlines, property }] = node.record!.slots;
  const path = [...inlines.map((inline) => inline.property), property].reduce((outer, key) => outer.to(key), node.base);
  const loss = `without ${label}, <${node.name.qualified}> would go, and with it ${clip(unknown)}`;
  fail(`${loss}, which the model doesn't know: set the list to [] to keep it`, path);
}

/** Refuses a copy that was written anew in another field, while the object that it is a copy of was removed. */
export function checkCopies(session: PatchSession, written: readonly Branch[], removed: ReadonlySet<Node>): void {
  const copies = written.filter(({ value, record }) => record?.shape && isPlainObject(value));
  if (copies.length === 0 || removed.size === 0) return;
  const modelOf = (node: Node): unknown => (node as Branch).record?.shape?.model;
  const models = new Set(copies.map(modelOf));
  const originals = [...session.document.snapshot.objects.values()].filter(
    (node): node is Branch => node !== undefined && models.has(modelOf(node)),
  );
  const isRemoved = (node: Branch | undefined): boolean =>
    node !== undefined && !session.survives(node) && (removed.has(node) || isRemoved(node.parent));
  const mayBe = (index: number, copy: Node): boolean =>
    modelOf(originals[index]) === modelOf(copy) && isRemoved(originals[index]);
  likeliestOriginals(originals, copies, mayBe).forEach((likeliest, index) => {
    const unknown = likeliest.map((original) => unknownIn(session, originals[original])).find(Boolean);
    if (unknown) refuseGuess(copies[index], unknown, COPY);
  });
}
