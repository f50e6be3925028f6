// The encoder writes a default that the decoder filled in, so both trees have it, but the source does not.

import type { Attribute } from '../../boxes/elements.js';
import type { CodingPath } from '../../keys/coding-path.js';
import { childKey, fieldAt, fieldOf, keysIn, type OwningField } from '../read/fields.js';
import type { Links } from '../read/links.js';
import { type Branch, isBranch, nameKey, type Node } from '../read/nodes.js';
import type { BeforeAndAfter } from './steps.js';

/** An attribute or a child. */
interface AttributeOrChild {
  readonly item: Attribute | Branch;
  /** Its place in the value. An attribute and an element have the same one if a field is written as both. */
  readonly place: string;
  readonly key: string;
  readonly content: string;
  /** What a default fills in as a whole: the field, or the optional inline class that the field is in. */
  readonly unit: string;
}

/** Leaves out what is not in the source and need not be. Once a default is changed, all of it is written. */
export function withoutDefaults(links: Links, was: Branch, now: Branch): BeforeAndAfter {
  const box = links.boxOf(was);
  const isInSource = (item: Attribute | Node): boolean => {
    if (!('kind' in item)) return box !== undefined && links.attributeOf(box, item.name) !== undefined;
    return !isBranch(item) || links.boxOf(item) !== undefined;
  };
  const old = [...was.children.filter(isInSource), ...links.valuelessIn(was)];
  if (was.children.every(isInSource) && was.attributes.every(isInSource)) return { was, now, old };

  const [before, after] = [partsOf(was), partsOf(now)];
  const present = before.filter(({ item }) => isInSource(item));
  const presentPlaces = new Set(present.map(({ place }) => place));
  const absent = new Map(before.flatMap((part) => (isInSource(part.item) ? [] : [[part.key, part] as const])));
  const presentUnits = new Set(after.flatMap(({ place, unit }) => (presentPlaces.has(place) ? unit : [])));
  const [unitsBefore, unitsAfter] = [contentByUnit(before), contentByUnit(after)];
  const replacements = new Map<Attribute | Node, Branch | undefined>();
  for (const { item, place, key, content, unit } of after) {
    const filled = absent.get(key);
    if (filled === undefined) continue;
    const isWhole = presentUnits.has(unit) || unitsBefore.get(unit) === unitsAfter.get(unit);
    if (presentPlaces.has(place) || (filled.content === content && isWhole && was.plan === now.plan)) {
      replacements.set(item, undefined);
    } else if ('kind' in item && item.isWrapper) {
      replacements.set(item, withoutDefaults(links, filled.item as Branch, item).now);
    }
  }
  const attributes = now.attributes.filter((attribute) => !replacements.has(attribute));
  const children = now.children.flatMap((child) => (replacements.has(child) ? (replacements.get(child) ?? []) : child));
  return { was, now: now.with(attributes, children), old };
}

function partsOf(host: Branch): AttributeOrChild[] {
  const attributes = host.attributes.map((item): AttributeOrChild => {
    const path = item.origin as CodingPath;
    const key = `@${nameKey(item.name)}`;
    // A marker such as `xsi:type` has the path of its element.
    const place = keysIn(host, path).join('/') || key;
    return { item, place, key, content: item.value, unit: place === key ? key : unitOf(fieldAt(host, path)) };
  });
  const children = host.children.filter(isBranch).map((item): AttributeOrChild => {
    const place = childKey(host, item);
    return { item, place, key: place, content: String(item.digest), unit: unitOf(fieldOf(host, item)) };
  });
  return [...attributes, ...children];
}

function unitOf({ key, slot }: OwningField): string {
  const depth = slot?.inlines.findIndex(({ hasDefault, optional }) => hasDefault || optional) ?? -1;
  const members =
    depth >= 0 ? slot!.inlines.slice(0, depth + 1) : slot?.hasDefault ? [...slot.inlines, slot] : undefined;
  return members?.map(({ property }) => property).join('/') ?? key;
}

function contentByUnit(parts: readonly AttributeOrChild[]): Map<string, string> {
  const contents = new Map<string, string>();
  for (const { unit, key, content } of parts) contents.set(unit, `${contents.get(unit) ?? ''}\0${key}\0${content}`);
  return contents;
}
