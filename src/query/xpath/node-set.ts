import type { DOMNode } from '../../dom/nodes.js';
import { inDocumentOrder } from '../document-order.js';
import { wholeText } from '../text.js';
import { engine, type NodeSet } from './engine.js';

/** The package's own set takes quadratic time to fill and to sort, and recurses to read an element's text. */
export class LinearNodeSet extends engine.XNodeSet {
  /** The package has its own `instanceof`, which follows this link. */
  static readonly superclass: unknown = engine.XNodeSet.prototype;

  constructor(distinct: readonly DOMNode[]) {
    super();
    this.nodes = distinct;
    this.size = distinct.length;
  }

  override first(): DOMNode | null {
    return this.toArray()[0] ?? null;
  }

  override toArray(): readonly DOMNode[] {
    return inDocumentOrder(this.nodes);
  }

  override union(other: NodeSet): NodeSet {
    return new LinearNodeSet([...new Set([...this.nodes, ...other.nodes])]);
  }

  override stringForNode(node: DOMNode): string {
    return wholeText(node);
  }
}
