// Where things stood in a decoded element. What was kept carries it, so it survives a copy of the object around.

import type { Slot } from './plan.js';

/** The slot that took a child, the DOM element that it was kept as, or the box of a comment or of unclaimed text. */
export type LayoutEntry = Slot['index'] | { readonly element: object } | { readonly leaf: unknown };

export interface Layout {
  /** The decoded object. Leaves are written only for it, so that moving an element never brings foreign text along. */
  readonly owner: unknown;
  readonly entries: readonly LayoutEntry[];
}

/** The names of all attributes, claimed or kept. */
export type AttributeOrder = readonly string[];

const LAYOUT = Symbol.for('xml-codable.layout');
const ATTRIBUTE_ORDER = Symbol.for('xml-codable.attributeOrder');

export function attachLayout(element: object, layout: Layout): void {
  Object.defineProperty(element, LAYOUT, { value: layout });
}

export function layoutOf(element: unknown): Layout | undefined {
  return (element as { [LAYOUT]?: Layout } | null | undefined)?.[LAYOUT];
}

export function attachAttributeOrder(attributes: object, order: AttributeOrder): void {
  Object.defineProperty(attributes, ATTRIBUTE_ORDER, { value: order });
}

export function attributeOrderOf(attributes: unknown): AttributeOrder | undefined {
  return (attributes as { [ATTRIBUTE_ORDER]?: AttributeOrder } | null | undefined)?.[ATTRIBUTE_ORDER];
}
