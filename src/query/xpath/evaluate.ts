import { describe, messageOf } from '../../describe.js';
import { type DOMNode, isContainer, NodeType } from '../../dom/nodes.js';
import { XMLError } from '../../errors.js';
import { inDocumentOrder } from '../document-order.js';
import { parentOf } from '../tree.js';
import { adapt } from './adapt.js';
import { engine } from './engine.js';
import type { Naming } from './node-test.js';

interface XPathOptions extends Naming {
  readonly variables: Readonly<Record<string, unknown>>;
}

/** The type of our stand-in for a number, a string or a boolean. No DOM node has it. */
const VALUE_NODE = 0;
const BARE: DOMNode = {
  nodeType: VALUE_NODE,
  nodeName: '#value',
  nodeValue: null,
  parentNode: null,
  firstChild: null,
  nextSibling: null,
};

/** The nodes that an expression finds from any of `starts`, or if it gives a value, that value for each of them. */
export function evaluateXPath(
  expression: string,
  starts: readonly DOMNode[],
  options: XPathOptions,
): readonly DOMNode[] {
  const variables = (name: string): unknown =>
    Object.hasOwn(options.variables, name) ? options.variables[name] : undefined;
  let root: DOMNode | undefined;
  try {
    const parsed = engine.parse(expression);
    adapt(parsed.expression.expression, options, () => (root ??= rootOf(options.place)));
    const found = starts.flatMap((node) => {
      if (node.nodeType === VALUE_NODE) throw new Error('a number, a string or a boolean is selected, not a node');
      const value = parsed.evaluate({ node, variables });
      if (value instanceof engine.XNodeSet) return value.nodes;
      return { ...BARE, nodeValue: value.stringValue(), ownerElement: node };
    });
    return found[0]?.nodeType === VALUE_NODE ? found : inDocumentOrder(found);
  } catch (thrown) {
    throw new XMLError(`can't evaluate the XPath ${describe(expression)}: ${messageOf(thrown)}`, { cause: thrown });
  }
}

/** What `/` means. An element that is in no document is the root element of one that we make up. */
function rootOf(node: DOMNode): DOMNode {
  let top = node;
  for (let parent = parentOf(top); parent; parent = parentOf(top)) top = parent;
  return isContainer(top) ? top : { ...BARE, nodeType: NodeType.document, nodeName: '#document', firstChild: top };
}
