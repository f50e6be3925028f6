// Which nodes a step accepts: the package takes a DOM as it is, and knows nothing of our options.

import { writtenName } from '../../dom/names.js';
import { type DOMElement, type DOMName, type DOMNode, isContainer, isDOMElement, NodeType } from '../../dom/nodes.js';
import { Key, type Matching } from '../../keys/key.js';
import type { ModelScope } from '../../keys/model-scope.js';
import { Ancestry } from '../ancestry.js';
import { childElements, isDeclaration, isHTML, isText, parentOf } from '../tree.js';
import { engine, type NodeTest, type Step } from './engine.js';

/** What the names in an expression mean. */
export interface Naming {
  readonly scope: ModelScope;
  readonly matching: Matching;
  /** A prefix that `scope` lacks means what the document declares here. */
  readonly place: DOMNode;
}

export function nodeTestOf({ axis, nodeTest }: Step, naming: Naming): NodeTest {
  if (axis === engine.Step.NAMESPACE) return nodeTest;
  const isAttribute = axis === engine.Step.ATTRIBUTE;
  const principal = isAttribute ? NodeType.attribute : NodeType.element;
  if (nodeTest.prefix === undefined) {
    return { matches: (node, focus) => nodeTest.matches(node, focus) && isInDataModel(node) };
  }
  const key = keyOf(nodeTest.name ?? `${nodeTest.prefix}:*`, isAttribute, naming);
  const { matching } = naming;
  const ancestry = new Ancestry();
  return {
    matches(node) {
      if (node.nodeType !== principal || !isInDataModel(node)) return false;
      const element = (isAttribute ? parentOf(node) : node) as DOMElement;
      const named = node as DOMNode & DOMName;
      if (key.name.local !== '*') return ancestry.matches(key, matching, element, named);
      return matching.ignorePrefixes || key.uris!.includes(ancestry.nameOf(element, named).uri!);
    },
  };
}

function keyOf(name: string, isAttribute: boolean, { scope, matching, place }: Naming): Key {
  const key = scope.key(name, isAttribute);
  const { prefix } = key.name;
  if (key.uris || matching.ignorePrefixes) return key;
  // In XPath 1.0 a bare name is in no namespace. HTML makes an exception for its own elements.
  if (prefix === '') return isAttribute || isHTML(place) ? key : new Key(key.name, ['']);
  const element = isDOMElement(place) ? place : isContainer(place) ? childElements(place)[0] : parentOf(place);
  const uri = new Ancestry().inside(element ?? null).scope.uriOf(prefix);
  if (uri !== undefined) return new Key(key.name, [uri]);
  throw new Error(`nothing binds the prefix of ${name}: pass { ${prefix}: uri } after the expression`);
}

/** XPath 1.0, section 5: `xmlns` is no attribute, the declaration no instruction, and a run of text is one node. */
function isInDataModel(node: DOMNode): boolean {
  if (node.nodeType === NodeType.attribute) {
    return writtenName(node as DOMNode & DOMName).declares === undefined;
  }
  if (!isText(node)) return !isDeclaration(node);
  const { previousSibling } = node as { previousSibling?: DOMNode | null };
  return !isText(previousSibling) && node.parentNode?.nodeType !== NodeType.document;
}
