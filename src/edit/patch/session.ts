import type { ElementBox } from '../../boxes/elements.js';
import type { CodingPath } from '../../keys/coding-path.js';
import type { NamespaceScope } from '../../keys/namespace-scope.js';
import type { Piece } from '../../xml/bytes/rewrite/pieces.js';
import type { Escaper } from '../../xml/escaper.js';
import type { Comparison } from '../compare/steps.js';
import type { Branch, Node } from '../read/nodes.js';
import type { Reading } from '../read/reading.js';
import type { Expand } from '../source/tokens.js';
import type { Splices } from './splices.js';

/** Where in the document something is to be written. */
export interface Spot {
  /** The element of the source that it goes into, or the nearest one around it. */
  readonly host: ElementBox;
  readonly scope: NamespaceScope;
  /** The whitespace before it. */
  readonly lead: string;
  /** One level of indentation. */
  readonly unit: string;
  readonly preservesSpace: boolean;
  /** For a name that the model writes: a sibling that has it, and that a new element takes after. */
  twinOf(node: Branch): ElementBox | undefined;
}

/** What every part of the patcher is handed. */
export interface Session extends Comparison {
  readonly reading: Reading;
  /** The source. */
  readonly text: string;
  readonly expand: Expand;
  /** How the document quotes an attribute, and ends an empty element. */
  readonly style: { readonly quote: string; readonly emptyEnd: string };
  /** Changes an element where it stands. */
  patch(splices: Splices, was: Branch, now: Branch, spot: Spot): void;
  /** The markup of a node in a new place: its source if it has one, which `from` may name. */
  write(node: Node, from: Node | undefined, spot: Spot): Piece[];
  /** An escaper for `text`. Throws if that stands for a value that can't be encoded. */
  escaperFor(text: string): Escaper;
  /** A name or a comment, which must be written as it is. */
  literal(text: string, path: CodingPath): string;
}
