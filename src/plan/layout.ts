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
  /** Where everything stood. Undefined unless the class keeps elements, and empty if its fields alone say it. */
  readonly entries: readonly LayoutEntry[] | undefined;
  /** The value that the pieces of text were read as. */
  readonly text: unknown;
  /** Of the URIs that the model allows for each prefix, those that the document used. */
  readonly versions: readonly string[];
}

/** The names of all attributes, claimed or kept. */
export type AttributeOrder = readonly string[];

/** A value for each of some objects, which no copy, comparison or log of them shows. */
interface Notes {
  set(object: object, note: unknown): void;
  get(object: object): unknown;
}

/** A `WeakMap` would do, but filling one takes a fifth of the time of decoding. A private field costs next to nothing. */
function makeNotes(): Notes {
  // A constructor that returns an object makes that the `this` of its subclass, whose fields it then gets.
  class Existing {
    constructor(object: object) {
      return object;
    }
  }
  let onFrozen: WeakMap<object, unknown> | undefined;
  return class Noted extends Existing {
    #note: unknown;

    static set(object: object, note: unknown): void {
      if (#note in object) object.#note = note;
      else if (Object.isExtensible(object)) new Noted(object).#note = note;
      else (onFrozen ??= new WeakMap()).set(object, note);
    }

    static get(object: object): unknown {
      return #note in object ? object.#note : onFrozen?.get(object);
    }
  };
}

const MEMORY = Symbol.for('xml-codable.notes');

type Memory = Record<'layouts' | 'attributeOrders', Notes>;

let memory: Memory | undefined;

/** They are global, since one build may decode what the other encodes. */
function notes(): Memory {
  return (memory ??= (globalThis as { [MEMORY]?: Memory })[MEMORY] ??=
    { layouts: makeNotes(), attributeOrders: makeNotes() });
}

export function attachLayout(carrier: unknown, layout: Layout): void {
  if (typeof carrier === 'object' && carrier !== null) notes().layouts.set(carrier, layout);
}

export function layoutOf(carrier: unknown): Layout | undefined {
  return typeof carrier === 'object' && carrier !== null
    ? (notes().layouts.get(carrier) as Layout | undefined)
    : undefined;
}

export function attachAttributeOrder(attributes: object, order: AttributeOrder): void {
  notes().attributeOrders.set(attributes, order);
}

export function attributeOrderOf(attributes: unknown): AttributeOrder | undefined {
  const isObject = typeof attributes === 'object' && attributes !== null;
  return isObject ? (notes().attributeOrders.get(attributes) as AttributeOrder | undefined) : undefined;
}
