import { clip } from '../../describe.js';
import {
  type DOMElement,
  type DOMName,
  type DOMNode,
  isDOMElement,
  nextSibling,
  NodeType,
  qualifiedName,
} from '../../dom/nodes.js';
import { isText, parentOf } from '../tree/nodes.js';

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

/** The children of one parent, counted once for all the errors among them. */
interface Census {
  readonly length: number;
  readonly totals: ReadonlyMap<string, number>;
  readonly places: ReadonlyMap<DOMNode, { readonly index: number; readonly ordinal: number }>;
}

const censuses = new WeakMap<DOMNode, Census>();

function elementStep(element: DOMElement): string {
  const name = qualifiedName(element);
  const census = element.parentNode && censusAround(element, element.parentNode);
  const hasNamesakes = census !== null && census.totals.get(name)! > 1;
  return clip(name, 200) + (hasNamesakes ? `[${census.places.get(element)!.ordinal}]` : '');
}

/** It is taken anew if the parent has gained or lost a child, or if `element` has moved. */
function censusAround(element: DOMElement, parent: DOMNode): Census {
  const known = censuses.get(parent);
  const { childNodes } = parent as { childNodes?: ArrayLike<DOMNode> };
  const place = known?.places.get(element);
  if (place && childNodes?.length === known!.length && childNodes[place.index] === element) return known!;

  const totals = new Map<string, number>();
  const places = new Map<DOMNode, { index: number; ordinal: number }>();
  let index = 0;
  for (let child = parent.firstChild; child; child = nextSibling(child), index++) {
    if (!isDOMElement(child)) continue;
    const ordinal = (totals.get(qualifiedName(child)) ?? 0) + 1;
    totals.set(qualifiedName(child), ordinal);
    places.set(child, { index, ordinal });
  }
  const census = { length: index, totals, places };
  censuses.set(parent, census);
  return census;
}
