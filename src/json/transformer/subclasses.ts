import type { Model } from '../../model/types.js';

type Decorate = (subclass: Model) => void;

/** A private subclass of each model, so that decorators can be added without changing the user's class. */
export class Subclasses {
  private readonly made = new WeakMap<Model, { readonly subclass: Model; readonly properties: Set<string> }>();

  constructor(private readonly decorateClass?: Decorate) {}

  /** The subclass of `model`. The first call for each `property` decorates that. */
  of(model: Model, property: string, decorate: Decorate): Model {
    let entry = this.made.get(model);
    if (!entry) {
      entry = { subclass: class extends (model as new () => object) {}, properties: new Set() };
      this.made.set(model, entry);
      this.decorateClass?.(entry.subclass);
    }
    if (!entry.properties.has(property)) decorate(entry.subclass);
    entry.properties.add(property);
    return entry.subclass;
  }
}
