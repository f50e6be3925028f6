// Why a selection is empty. The words are put together only if a decode fails.

import { describeNoChild, noteName } from '../../decoder/mismatches/hints.js';
import { describe } from '../../describe.js';
import { type DOMElement, type DOMNode, isDOMElement } from '../../dom/nodes.js';
import type { Key } from '../../keys/key.js';
import type { Name } from '../../keys/name.js';
import { Ancestry } from '../tree/ancestry.js';

/** The first step of a chain that found nothing. */
export interface Miss {
  /** Where it looked. */
  readonly place: DOMNode;
  /** Whether it asked for one particular element, so that even a list can't be read as empty. */
  readonly isSpecific: boolean;
  /** Whether it asked for children by name. */
  readonly isByName: boolean;
  readonly explain: () => string;
}

const MAX_VALUES = 8;

export function call(method: string, ...given: unknown[]): string {
  return `${method}(${given.map(describe).join(', ')})`;
}

export function noElement(step: string, key: Key | undefined, place: DOMNode, there: readonly DOMElement[]): string {
  const ancestry = new Ancestry();
  const names: Name[] = [];
  for (const element of there) noteName(names, ancestry.nameOf(element));
  const attributes = isDOMElement(place) ? Array.from(place.attributes, (node) => ancestry.nameOf(place, node)) : [];
  return `${step} ${describeNoChild(key, names, attributes)}`;
}

export function noValue(step: string, attribute: string, there: Iterable<string | undefined>): string {
  const values = [...new Set(there)].filter((value) => value !== undefined);
  if (values.length === 0) return `${step} finds nothing: no element has the attribute ${attribute}`;
  const shown = values.slice(0, MAX_VALUES).map(describe).join(', ') + (values.length > MAX_VALUES ? ', …' : '');
  return `${step} finds nothing: the values of ${attribute} are ${shown}`;
}
