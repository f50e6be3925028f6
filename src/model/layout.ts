// Where things stood in a decoded element. What was kept carries it, so it survives a copy of the object around.

import type { Slot } from './plan.js';

/** For each child, the slot that took it, or the child itself if it was kept as a DOM element. */
export type Layout = readonly (Slot['index'] | object)[];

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
