// The likely cause of a missing name.

import { clip, describe } from '../../describe.js';
import type { Key } from '../../keys/key.js';
import type { Name } from '../../keys/name.js';
import { nearMiss } from '../../keys/near-miss.js';

const MAX_NAMES = 32;

/** Remembers the first few distinct names that nothing claimed. */
export function noteName(names: Name[], name: Name): void {
  if (names.length < MAX_NAMES && !names.some((other) => other.qualified === name.qualified)) names.push(name);
}

export function listNames(names: readonly Name[]): string {
  return names.map(({ qualified }) => `<${clip(qualified)}>`).join(', ') + (names.length >= MAX_NAMES ? ', …' : '');
}

/** A remark to end a message with, about the elements and attributes that are there. Empty if there is none. */
export function missHint(
  key: Key,
  isAttribute: boolean,
  elements: readonly Name[],
  attributes: readonly Name[],
): string {
  const [peers, others] = isAttribute ? [attributes, elements] : [elements, attributes];
  const show = (name: string): string => (isAttribute ? `the attribute ${clip(name)}` : `<${clip(name)}>`);
  const { local } = key.name;

  const namesake = peers.find((name) => name.local === local);
  if (namesake) {
    const actual = namesake.uri ? `in the namespace ${describe(namesake.uri)}` : 'in no namespace';
    const wanted = key.uris
      ? `wants ${key.uris.map(describe).join(' or ')}`
      : `has ${key.name.prefix ? 'another' : 'no'} prefix`;
    const remark = `${show(namesake.qualified)} is there, but ${actual}, and the key ${wanted}`;
    return `: ${remark} (see namespaces and ignorePrefixes)`;
  }
  if (others.some((name) => name.local === local)) {
    return isAttribute
      ? ': it is there as an element, so use @XMLElement'
      : ': it is there as an attribute, so use @XMLAttribute';
  }
  const locals = peers.map((name) => name.local);
  const near = nearMiss(local, locals);
  if (near === undefined) return '';
  const options =
    near.toLowerCase() === local.toLowerCase() ? 'key, keyStrategy and caseInsensitive' : 'key and keyStrategy';
  return `: ${show(near)} is there (see ${options})`;
}

/** Says that a step of a path or a query found nothing, and what is there. `key` is undefined for `*`. */
export function describeNoChild(key: Key | undefined, elements: readonly Name[], attributes: readonly Name[]): string {
  const there = elements.length > 0 ? `only ${listNames(elements)}` : 'no elements';
  const hint = key ? missHint(key, false, elements, attributes) : '';
  return `finds no <${key?.name.qualified ?? '*'}>: there are ${there}${hint}`;
}
