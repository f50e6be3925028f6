// Finds elements and attributes by name, as the decoder's options have it.

import { describe } from '../../describe.js';
import { type DOMAttribute, type DOMElement, type DOMNode, isDOMElement } from '../../dom/nodes.js';
import { XMLError } from '../../errors.js';
import { isName } from '../../keys/characters.js';
import { EXACT, type Key } from '../../keys/key.js';
import type { Context } from '../../plan/plan.js';
import { Ancestry } from '../tree/ancestry.js';

/** Undefined for `*`. */
export function elementKey({ scope }: Context, name: string): Key | undefined {
  if (name === '*') return undefined;
  if (typeof name === 'string' && isName(name)) return scope.key(name);
  throw new XMLError(`${describe(name)} is not an element name: give get one name for each step, or use xpath`);
}

export function named({ matching }: Context, key: Key | undefined, elements: DOMElement[]): DOMElement[] {
  const ancestry = new Ancestry();
  return key ? elements.filter((element) => ancestry.matches(key, matching, element)) : elements;
}

/** Finds one attribute of any number of nodes. An exact match wins over a loose one. */
export function attributeFinder(
  { scope, matching }: Context,
  name: string,
): (node: DOMNode) => DOMAttribute | undefined {
  if (typeof name !== 'string') throw new XMLError(`expected the name of an attribute, found ${describe(name)}`);
  const key = scope.key(name, true);
  const ancestry = new Ancestry();
  return (node) => {
    if (!isDOMElement(node)) return undefined;
    const found = Array.from(node.attributes).filter((attribute) => ancestry.matches(key, matching, node, attribute));
    return found.find((attribute) => ancestry.matches(key, EXACT, node, attribute)) ?? found[0];
  };
}
