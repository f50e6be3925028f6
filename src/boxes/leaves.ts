// Literal text, whose edges a decoder may trim, needs no box: it is a string.

import type { Name } from '../keys/name.js';

/** Text whose whitespace is always kept: a CDATA section, or `verbatim` text, which uses character references. */
export class TextBox {
  constructor(
    readonly kind: 'cdata' | 'verbatim',
    readonly text: string,
  ) {}
}

export class CommentBox {
  readonly kind = 'comment';

  constructor(readonly text: string) {}
}

/** A processing instruction, or with the target `xml` the declaration. */
export class InstructionBox {
  readonly kind = 'instruction';

  constructor(
    readonly target: string,
    readonly text: string,
  ) {}
}

export class DoctypeBox {
  readonly kind = 'doctype';

  constructor(
    readonly name: string,
    readonly publicId: string | undefined,
    readonly systemId: string | undefined,
    readonly internalSubset: string | undefined,
  ) {}
}

/** No value: what `<a/>` holds, and with a `marker`, what `null` is read from and written as. */
export class NullBox {
  static readonly instance: NullBox = new NullBox(undefined);

  readonly kind = 'null';

  /** `marker` is the name of the element's `xsi:nil` attribute. */
  constructor(readonly marker: Name | undefined) {}
}

export type Leaf = string | TextBox | CommentBox | InstructionBox | DoctypeBox;
