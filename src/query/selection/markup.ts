// How a selection prints.

import { type DOMName, type DOMNode, isDOMElement, NodeType, qualifiedName } from '../../dom/nodes.js';
import { Escaper } from '../../xml/escaper.js';
import { writeNode } from '../serialize/serialize.js';
import { isText } from '../tree/nodes.js';
import { wholeText } from '../tree/text.js';
import { NAMESPACE_NODE, VALUE_NODE } from '../xpath/data-model.js';

const escaper = new Escaper(undefined, true);

/** Elements follow one another as in a fragment. Other nodes would run together, so each gets a line. */
export function markupOf(nodes: readonly DOMNode[]): string {
  return nodes.map(markupOfNode).join(nodes.every(isDOMElement) ? '' : '\n');
}

function markupOfNode(node: DOMNode): string {
  const pair = (name: string): string => `${name}="${escaper.attribute(wholeText(node), undefined)}"`;
  if (node.nodeType === NodeType.attribute) return pair(qualifiedName(node as DOMNode & DOMName));
  if (node.nodeType === NAMESPACE_NODE) return pair(node.nodeName ? `xmlns:${node.nodeName}` : 'xmlns');
  if (node.nodeType === VALUE_NODE) return wholeText(node);
  return isText(node) ? escaper.text(wholeText(node), undefined) : writeNode(node, {}, true);
}
