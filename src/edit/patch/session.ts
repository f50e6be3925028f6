import type { ElementBox } from '../../boxes/elements.js';
import type { CodingPath } from '../../keys/coding-path.js';
import type { NamespaceScope } from '../../keys/namespace-scope.js';
import type { Escaper } from '../../xml/escaper.js';
import type { Comparison } from '../compare/steps.js';
import type { DecodedDocument } from '../read/document.js';
import type { Branch, Node } from '../read/nodes.js';
import type { Piece, Splices } from '../source/splices.js';
import type { Expand } from '../source/tokens.js';

/** Where in the document something is to be written. */
export interface Destination {
  /** The element of the source that it goes into, or the nearest one around it. */
  readonly host: ElementBox;
  readonly scope: NamespaceScope;
  /** The whitespace before it. */
  readonly lead: string;
  /** One level of indentation. */
  readonly unit: string;
  readonly preservesSpace: boolean;
  /** A sibling of the same name, whose prefix, quotes and layout a new element copies. */
  namesakeOf(node: Branch): ElementBox | undefined;
}

/** What every part of the patcher is handed. */
export interface PatchSession extends Comparison {
  readonly document: DecodedDocument;
  /** The source. */
  readonly text: string;
  readonly expand: Expand;
  /** How the document quotes an attribute, and ends an empty element. */
  readonly style: { readonly quote: string; readonly emptyEnd: string };
  /** Changes an element where it stands. */
  patch(splices: Splices, was: Branch, now: Branch, destination: Destination): void;
  /** The markup of a node in a new place: its source if it has one, which `from` may name. */
  write(node: Node, from: Node | undefined, destination: Destination): Piece[];
  /** An escaper for `text`. Throws if that stands for a value that can't be encoded. */
  escaperFor(text: string): Escaper;
  /** A name or a comment, which must be written as it is. */
  literal(text: string, path: CodingPath): string;
}
