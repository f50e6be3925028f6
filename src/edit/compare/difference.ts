// The check that the output reads as the value: the tree of what it reads as must say what the value's tree says.

import { isText, textOf } from '../../boxes/elements.js';
import { isBlank } from '../../keys/characters.js';
import type { CodingPath } from '../../keys/coding-path.js';
import { byField, fieldAt, type OwningField } from '../read/fields.js';
import type { Links } from '../read/links.js';
import { type Branch, isBranch, nameKey, type Node } from '../read/nodes.js';

/** The first place where they differ. A default that `read` has in place of nothing is no difference. */
export function firstDifference(links: Links, wanted: Branch, read: Branch): CodingPath | undefined {
  if (wanted.digest === read.digest) return undefined;
  if (nameKey(wanted.name) !== nameKey(read.name) && !isAsWritten(wanted, read)) return wanted.path;
  return inAttributes(links, wanted, read) ?? inText(links, wanted, read) ?? inChildren(links, wanted, read);
}

/** In inner markup, a prefix that the model does not bind means whatever it means in the document. */
function isAsWritten({ name }: Branch, read: Branch): boolean {
  return name.uri === undefined && name.qualified === read.name.qualified;
}

/** Declarations are left out, because the reader adds those that kept content needs. */
function inAttributes(links: Links, wanted: Branch, read: Branch): CodingPath | undefined {
  const rest = new Map(read.attributes.map((attribute) => [nameKey(attribute.name), attribute]));
  const box = links.boxOf(read);
  const spelt = new Map(read.attributes.map((attribute) => [attribute.name.qualified, attribute]));
  for (const { name, value, origin } of wanted.attributes) {
    if (name.declares !== undefined) continue;
    const other = name.uri === undefined ? spelt.get(name.qualified) : rest.get(nameKey(name));
    const isDefault = (): boolean =>
      !!box && !links.attributeOf(box, name) && hasOwnDefault(fieldAt(read, origin as CodingPath));
    if (!other || (other.value !== value && !isDefault())) return origin as CodingPath;
    rest.delete(nameKey(other.name));
  }
  const extra = [...rest.values()].find(
    ({ name }) => name.declares === undefined && box && links.attributeOf(box, name),
  );
  return extra?.origin as CodingPath | undefined;
}

function inText(links: Links, wanted: Branch, read: Branch): CodingPath | undefined {
  if (textOf(wanted.text ?? '') === textOf(read.text ?? '')) return undefined;
  const isEmpty = links
    .boxOf(read)
    ?.load()
    .every((child) => isBlank(textOf(child) ?? ''));
  return wanted.text === undefined && isEmpty && read.record?.content?.hasDefault ? undefined : wanted.path;
}

function inChildren(links: Links, wanted: Branch, read: Branch): CodingPath | undefined {
  const isSequence = wanted.isSequence || read.isSequence;
  const rest = byField(read, read.children, isSequence);
  for (const [key, { field, nodes }] of byField(wanted, wanted.children, isSequence)) {
    const others = rest.get(key)?.nodes ?? [];
    rest.delete(key);
    if (hasOwnDefault(field) && others.length > 0 && !links.boxOf(others[0] as Branch)) continue;
    const [ours, theirs] = [joinTexts(nodes), joinTexts(others)];
    for (let index = 0; index < Math.max(ours.length, theirs.length); index++) {
      const [node, other] = [ours.at(index), theirs.at(index)];
      if (typeof node !== 'object' || typeof other !== 'object') {
        if (node !== other) return typeof node === 'object' ? node.path : wanted.path;
      } else {
        const path = firstDifference(links, node, other);
        if (path) return path;
      }
    }
  }
  for (const { nodes } of rest.values()) {
    const extra = nodes.find((node) => !isBranch(node) || !isFilledIn(links, node));
    if (extra) return isBranch(extra) ? extra.path : wanted.path;
  }
  return undefined;
}

/** An unchanged default is not written, and may differ on each reading, as `() => new Date()` does. */
function hasOwnDefault({ slot }: OwningField): boolean {
  return slot !== undefined && slot.hasDefault && !slot.inlines.some(({ hasDefault }) => hasDefault);
}

function isFilledIn(links: Links, node: Branch): boolean {
  const box = links.boxOf(node);
  if (box === undefined) return true;
  const isAbsent = (child: Node): boolean => isBranch(child) && isFilledIn(links, child);
  return (
    node.isWrapper && node.children.every(isAbsent) && !node.attributes.some(({ name }) => links.attributeOf(box, name))
  );
}

/** Texts that touch read as one. A comment is its digest. */
function joinTexts(nodes: readonly Node[]): (Branch | string | number)[] {
  const joined: (Branch | string | number)[] = [];
  for (const node of nodes) {
    if (isBranch(node)) joined.push(node);
    else if (!isText(node.leaf)) joined.push(node.digest);
    else joined.push((typeof joined.at(-1) === 'string' ? (joined.pop() as string) : '') + textOf(node.leaf)!);
  }
  return joined;
}
