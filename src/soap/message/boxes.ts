// Small questions about the elements of a parsed message, and changed copies of them.

import { type Attribute, type Content, type ElementBox, isElement, KeyedBox, textOf } from '../../boxes/elements.js';
import { DecodingError, type MismatchDetails, type SourcePosition } from '../../errors.js';
import { isBlank } from '../../keys/characters.js';
import type { Name } from '../../keys/name.js';

export function childElements(box: ElementBox | undefined): ElementBox[] {
  return box ? box.load().filter(isElement) : [];
}

/** The attribute of this local name in one of these namespaces, or by default in none. */
export function attributeOf(box: ElementBox, local: string, namespaces?: readonly string[]): Attribute | undefined {
  return box.attributes.find(
    ({ name }) => name.local === local && (namespaces ? namespaces.includes(name.uri ?? '') : name.isPlain),
  );
}

/** The text that lies directly in an element, trimmed. */
export function textIn(box: ElementBox): string {
  return box
    .load()
    .map((child) => textOf(child) ?? '')
    .join('')
    .trim();
}

export function isEmpty(box: ElementBox): boolean {
  return box.load().every((child) => !isElement(child) && isBlank(textOf(child) ?? ''));
}

/** An element that stands where `box` does, for errors and for prefixes. */
export function copyOf(
  box: ElementBox,
  changes: { name?: Name; attributes?: readonly Attribute[]; children?: readonly Content[] },
): KeyedBox {
  const { name = box.name, attributes = box.attributes, children = box.load() } = changes;
  const copy = new KeyedBox(name, attributes, box.scope, box.parent, box.origin, undefined);
  for (const child of children) copy.append(child);
  return copy;
}

/** Tells the line and the column of an element. */
export type Locator = (box: ElementBox) => SourcePosition;

/** An error at an element. `advice` is for the programmer, and `problem` for the message's author. */
export function errorAt(
  box: ElementBox,
  locate: Locator,
  details: Pick<MismatchDetails, 'code' | 'problem'> & Partial<MismatchDetails>,
  advice = '',
): DecodingError {
  let path = '';
  for (let step: ElementBox = box; step.parent; step = step.parent) path = `/${step.name.qualified}${path}`;
  const kind = details.code === 'missing' || details.code === 'namespace' ? 'keyNotFound' : 'dataCorrupted';
  return new DecodingError(kind, details.problem + advice, { codingPath: [], path, position: locate(box) }, details);
}
