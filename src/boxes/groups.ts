/** A sequence. An encoder makes each item only when it is asked for, so a long list is never in memory twice. */
export class UnkeyedBox<Item> {
  readonly kind = 'unkeyed';

  constructor(
    readonly length: number,
    readonly at: (index: number) => Item,
  ) {}
}

/** The selected case of a choice, and its payload. */
export class ChoiceBox<Payload> {
  readonly kind = 'choice';

  constructor(
    readonly key: string,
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
