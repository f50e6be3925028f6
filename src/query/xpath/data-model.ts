// A DOM, as the data model of XPath 1.0 sees it (section 5).

import {
  type DOMElement,
  type DOMName,
  type DOMNode,
  isContainer,
  isDOMElement,
  NodeType,
  targetOf,
  writtenName,
} from '../../dom/nodes.js';
import { Name } from '../../keys/name.js';
import type { NamespaceScope } from '../../keys/namespace-scope.js';
import { Ancestry } from '../tree/ancestry.js';
import { idFinder } from '../tree/ids.js';
import { isDeclaration, isText, parentOf } from '../tree/nodes.js';
import { wholeText } from '../tree/text.js';

/** The types of the nodes that we make up: no DOM has them. A value is a number, a string or a boolean. */
export const VALUE_NODE = 0;
export const NAMESPACE_NODE = 13;

export function madeUpNode(
  nodeType: number,
  nodeName: string,
  nodeValue: string | null,
  ownerElement?: DOMNode,
): DOMNode {
  const node = { nodeType, nodeName, nodeValue, ownerElement, parentNode: null, firstChild: null, nextSibling: null };
  return node;
}

/** `xmlns` is no attribute, the declaration no instruction, and a run of text is one node, which its first stands for. */
export function isInDataModel(node: DOMNode): boolean {
  if (node.nodeType === NodeType.attribute) return writtenName(node as DOMNode & DOMName).declares === undefined;
  if (!isText(node)) return node.nodeType !== NodeType.doctype && !isDeclaration(node);
  if (isText(node.previousSibling) || node.parentNode?.nodeType === NodeType.document) return false;
  return node.nodeValue !== '' || wholeText(node) !== '';
}

/** What one evaluation learns of a tree. */
export class Tree {
  readonly ancestry: Ancestry = new Ancestry();
  private readonly namespaceNodes = new Map<DOMNode, DOMNode[]>();
  private knownRoot: DOMNode | undefined;
  private findId: ((id: string) => DOMElement | undefined) | undefined;

  constructor(private readonly place: DOMNode) {}

  /** What `/` means. An element that is in no document is the root element of one that we make up. */
  get root(): DOMNode {
    if (this.knownRoot) return this.knownRoot;
    const top = topOf(this.place);
    const document = { ...madeUpNode(NodeType.document, '#document', null), firstChild: top };
    return (this.knownRoot = isContainer(top) ? top : document);
  }

  elementById(id: string): DOMElement | undefined {
    return (this.findId ??= idFinder([topOf(this.place)]))(id);
  }

  /** Undefined for a text, a comment and the root. */
  nameOf(node: DOMNode): Name | undefined {
    if (isDOMElement(node)) return this.ancestry.nameOf(node);
    if (node.nodeType === NodeType.attribute) {
      return this.ancestry.nameOf(parentOf(node) as DOMElement, node as DOMNode & DOMName);
    }
    if (node.nodeType === NodeType.instruction) return Name.written(targetOf(node));
    return node.nodeType === NAMESPACE_NODE ? Name.written(node.nodeName) : undefined;
  }

  /** One node for each prefix that is bound at an element, and the same ones each time. */
  namespacesOf(node: DOMNode): DOMNode[] {
    if (!isDOMElement(node)) return [];
    if (!this.namespaceNodes.has(node)) {
      const { scope } = this.ancestry.inside(node);
      const prefixes = [...new Set(prefixesOf(scope))].filter((prefix) => prefix !== 'xmlns' && scope.uriOf(prefix));
      this.namespaceNodes.set(
        node,
        prefixes.map((prefix) => madeUpNode(NAMESPACE_NODE, prefix, scope.uriOf(prefix)!, node)),
      );
    }
    return this.namespaceNodes.get(node)!;
  }
}

function topOf(node: DOMNode): DOMNode {
  for (let parent = parentOf(node); parent; parent = parentOf(node)) node = parent;
  return node;
}

function prefixesOf(inner: NamespaceScope): string[] {
  const scopes: NamespaceScope[] = [];
  for (let scope: NamespaceScope | undefined = inner; scope; scope = scope.parent) scopes.push(scope);
  return scopes.reverse().flatMap(({ bindings }) => [...bindings.keys()]);
}
