import type { Slot } from './plan.js';

/**
 * The order in which the children of an element stood: for each, the slot that took it, or the child itself if it
 * was kept as a DOM element. The kept elements carry it, so it survives a copy of the object or of their array.
 */
export type Layout = readonly (Slot['index'] | object)[];

const LAYOUT = Symbol.for('xml-codable.layout');

export function attachLayout(element: object, layout: Layout): void {
  Object.defineProperty(element, LAYOUT, { value: layout });
}

export function layoutOf(element: unknown): Layout | undefined {
  return typeof element === 'object' && element !== null
    ? (Reflect.get(element, LAYOUT) as Layout | undefined)
    : undefined;
}
