import { clip } from '../describe.js';
import { type DOMElement, type DOMName, type DOMNode, isDOMElement, NodeType, qualifiedName } from '../dom/nodes.js';
import { childElements, isText, parentOf } from './tree.js';

/** Such as `/catalog/book[2]/@id`. Empty for a document. */
export function pathOf(node: DOMNode): string {
  const steps: string[] = [];
  for (let step: DOMNode | undefined = node; step; step = parentOf(step)) {
    if (isDOMElement(step)) steps.push(`/${elementStep(step)}`);
    else if (step.nodeType === NodeType.attribute) steps.push(`/@${qualifiedName(step as DOMNode & DOMName)}`);
    else if (isText(step)) steps.push('/text()');
  }
  return steps.reverse().join('');
}

function elementStep(element: DOMElement): string {
  const name = qualifiedName(element);
  const siblings = element.parentNode ? childElements(element.parentNode) : [];
  const namesakes = siblings.filter((sibling) => qualifiedName(sibling) === name);
  return clip(name, 200) + (namesakes.length > 1 ? `[${namesakes.indexOf(element) + 1}]` : '');
}
