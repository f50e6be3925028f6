/**
 * The items of a list, each made only when it is asked for, so that a long list is never in memory twice. An encoder
 * makes them of an array. A decoder makes them of a Keyed box's children: repeated ones, groups, or those at a path.
 */
export interface UnkeyedBox<Item> {
  readonly kind: 'unkeyed';
  /** Ask with 0, 1, 2… until there is none. A decoder's view can be gone through only once. */
  item(index: number): Item | undefined;
}

/** A list whose length is known. */
export class CountedBox<Item> implements UnkeyedBox<Item> {
  readonly kind = 'unkeyed';

  constructor(
    private readonly length: number,
    private readonly make: (index: number) => Item,
  ) {}

  item(index: number): Item | undefined {
    return index < this.length ? this.make(index) : undefined;
  }
}

/** The selected case of a choice, and its payload: one element, a run of text, a group, or a further choice. */
export class ChoiceBox<Payload> {
  readonly kind = 'choice';

  constructor(
    readonly key: string,
    /** The place of that case in its choice. */
    readonly index: number,
    readonly payload: Payload,
  ) {}
}

/** Markup that the user wrote: its source, to be written as it is, and what that was read as. */
export class MarkupBox<Child> {
  readonly kind = 'markup';

  constructor(
    readonly source: string,
    readonly children: readonly Child[],
  ) {}
}
