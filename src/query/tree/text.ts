import { TextBox } from '../../boxes/leaves.js';
import { TextRun } from '../../decoder/text-run.js';
import { type DOMNode, isContainer, isDOMElement, NodeType } from '../../dom/nodes.js';
import { hasEdgeSpace } from '../../keys/characters.js';
import { Ancestry } from './ancestry.js';
import { childElements, isText, nodesInside } from './nodes.js';

/** All the text in a node, as it stands: its string-value (XPath 1.0, section 5). */
export function wholeText(node: DOMNode): string {
  // An attribute's `nodeValue` is null in some DOMs, and does not follow its `value` in xmldom.
  if (node.nodeType === NodeType.attribute) return (node as DOMNode & { value: string }).value;
  const pieces = piecesOf(node);
  return pieces ? pieces.map((piece) => piece.nodeValue).join('') : (node.nodeValue ?? '');
}

/** Without the whitespace at its ends that a decoder would drop from a string. */
export function trimmedText(node: DOMNode): string {
  const whole = wholeText(node);
  const pieces = hasEdgeSpace(whole) ? piecesOf(node) : undefined;
  if (!pieces) return whole;
  const ancestry = new Ancestry();
  const run = new TextRun();
  for (const { nodeType, nodeValue, parentNode } of pieces) {
    const isKept = nodeType === NodeType.cdata || ancestry.inside(parentNode).preservesSpace;
    run.add(isKept ? new TextBox('verbatim', nodeValue!) : nodeValue!);
  }
  return run.trimmed();
}

/** Undefined for a node that has a value of its own. A text node stands for the whole run that it starts. */
function piecesOf(node: DOMNode): DOMNode[] | undefined {
  if (node.nodeType === NodeType.document) return childElements(node).flatMap((root) => piecesOf(root)!);
  const pieces: DOMNode[] = [];
  if (isDOMElement(node) || isContainer(node)) {
    for (const inner of nodesInside(node)) if (isText(inner)) pieces.push(inner);
    return pieces;
  }
  for (let next: DOMNode | null = node; next && isText(next); next = next.nextSibling) pieces.push(next);
  return pieces.length > 0 ? pieces : undefined;
}
