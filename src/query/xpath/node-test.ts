// Which nodes a step accepts (XPath 1.0, section 2.3).

import { type DOMElement, type DOMName, type DOMNode, isContainer, NodeType, targetOf } from '../../dom/nodes.js';
import { Key, type Matching } from '../../keys/key.js';
import type { ModelScope } from '../../keys/model-scope.js';
import { Ancestry } from '../tree/ancestry.js';
import { childElements, elementAt, isHTML, isText, parentOf } from '../tree/nodes.js';
import type { Axis } from './axes.js';
import { NAMESPACE_NODE } from './data-model.js';

/** What the names in an expression mean. */
export interface Naming {
  readonly scope: ModelScope;
  readonly matching: Matching;
  /** A prefix that `scope` lacks means what the document declares here. */
  readonly place: DOMNode;
}

type NodeTest = (node: DOMNode) => boolean;

export const anyNode: NodeTest = () => true;

const TYPE_TESTS: Readonly<Record<string, NodeTest>> = {
  node: anyNode,
  text: isText,
  comment: ({ nodeType }) => nodeType === NodeType.comment,
  'processing-instruction': ({ nodeType }) => nodeType === NodeType.instruction,
};

export function isNodeType(name: string): boolean {
  return Object.hasOwn(TYPE_TESTS, name);
}

export function typeTest(type: string, target: string | undefined): NodeTest {
  const test = TYPE_TESTS[type];
  return target === undefined ? test : (node) => test(node) && targetOf(node) === target;
}

export function nameTest(name: string, { principal = NodeType.element }: Axis, naming: Naming): NodeTest {
  if (name === '*') return ({ nodeType }) => nodeType === principal;
  if (principal === NAMESPACE_NODE) return ({ nodeName }) => nodeName === name;
  const isAttribute = principal === NodeType.attribute;
  const key = keyOf(name, isAttribute, naming);
  const { matching } = naming;
  const ancestry = new Ancestry();
  return (node) => {
    if (node.nodeType !== principal) return false;
    const element = (isAttribute ? parentOf(node) : node) as DOMElement;
    const named = node as DOMNode & DOMName;
    if (key.name.local !== '*') return ancestry.matches(key, matching, element, named);
    return matching.ignorePrefixes || key.uris!.includes(ancestry.nameOf(element, named).uri!);
  };
}

function keyOf(name: string, isAttribute: boolean, { scope, matching, place }: Naming): Key {
  const key = scope.key(name, isAttribute);
  const { prefix } = key.name;
  if (key.uris || matching.ignorePrefixes) return key;
  // In XPath 1.0 a bare name is in no namespace. HTML makes an exception for its own elements.
  if (prefix === '') return isAttribute || isHTML(place) ? key : new Key(key.name, ['']);
  const element = isContainer(place) ? childElements(place)[0] : elementAt(place);
  const uri = new Ancestry().inside(element ?? null).scope.uriOf(prefix);
  if (uri !== undefined) return new Key(key.name, [uri]);
  throw new Error(`nothing binds the prefix of ${name}: pass { ${prefix}: uri } after the expression`);
}
