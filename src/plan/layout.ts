// What is remembered of an element that keeps content, so that it can be written back as it was read.

import type { Model } from '../model/types.js';
import type { Slot } from './plan.js';

/** The slot that took a child; a kept element; a comment or unclaimed text; or a piece of a text field. */
export type LayoutEntry =
  | Slot['index']
  | { readonly slot: Slot['index']; readonly element: object }
  | { readonly leaf: unknown }
  | { readonly slot: Slot['index']; readonly piece: unknown };

/** The decoded object carries it, and so does what was kept, so that it survives a copy of the object. */
export interface Layout {
  /** The decoded object. Leaves are written only for it, so that moving an element never brings foreign text along. */
  readonly owner: unknown;
  readonly model: Model | undefined;
  /** Where everything stood. Undefined unless the class keeps elements. */
  readonly entries: readonly LayoutEntry[] | undefined;
  /** The value that the pieces of text were read as. */
  readonly text: unknown;
  /** Of the URIs that the model allows for each prefix, those that the document used. */
  readonly versions: readonly string[];
}

/** The names of all attributes, claimed or kept. */
export type AttributeOrder = readonly string[];

const MEMORY = Symbol.for('xml-codable.memory');

/** Beside the objects, since they may be frozen; and global, since one build may decode what the other encodes. */
function memory(): WeakMap<object, Layout> {
  return ((globalThis as { [MEMORY]?: WeakMap<object, Layout> })[MEMORY] ??= new WeakMap());
}

export function attachLayout(carrier: unknown, layout: Layout): void {
  if (typeof carrier === 'object' && carrier !== null) memory().set(carrier, layout);
}

export function layoutOf(carrier: unknown): Layout | undefined {
  return memory().get(carrier as object);
}

const ATTRIBUTE_ORDER = Symbol.for('xml-codable.attributeOrder');

export function attachAttributeOrder(attributes: object, order: AttributeOrder): void {
  Object.defineProperty(attributes, ATTRIBUTE_ORDER, { value: order });
}

export function attributeOrderOf(attributes: unknown): AttributeOrder | undefined {
  return (attributes as { [ATTRIBUTE_ORDER]?: AttributeOrder } | null | undefined)?.[ATTRIBUTE_ORDER];
}
