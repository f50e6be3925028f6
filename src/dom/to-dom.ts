import type { Attr, Document, Element, Node } from '@xmldom/xmldom';
import type { Content, ElementBox, Origin } from '../boxes/elements.js';
import type { DoctypeBox, TextBox } from '../boxes/leaves.js';
import { checkCharacters, type Report } from '../boxes/output-checks.js';
import { startTag } from '../boxes/start-tag.js';
import { withinStack } from '../errors.js';
import type { Name } from '../keys/name.js';
import { NamespaceScope } from '../keys/namespace-scope.js';
import type loadXmldom from '../load-xmldom.cjs';
import { NodeType } from './nodes.js';

export interface BuildOptions {
  /** Passed in, so that a bundle holds xmldom only if something in it asks for a DOM. */
  readonly loadXmldom: typeof loadXmldom;
  /** Whether the boxes were read, and are to be copied as they are. If not, they are checked as output. */
  readonly isFaithful: boolean;
  /** Where the faults of output go. By default they are thrown. */
  readonly report?: Report | undefined;
  /** Gives the line and column of an offset in the source. */
  readonly source?: { locate(offset: number): { line: number; column: number } } | undefined;
}

/** The node that is being filled. */
interface Parent {
  readonly node: Node;
  readonly scope: NamespaceScope;
  readonly preservesSpace: boolean;
  readonly origin: Origin;
}

/** Boxes to xmldom trees. */
export class DOMBuilder {
  readonly document: Document;

  constructor(private readonly options: BuildOptions) {
    const { DOMImplementation } = options.loadXmldom();
    this.document = new DOMImplementation().createDocument(null, '');
  }

  /** Adds to the top level of the document. */
  append(content: Content): void {
    const parent = { node: this.document, scope: NamespaceScope.root, preservesSpace: false, origin: undefined };
    // An encoder reports a value that nests too deeply in its own terms.
    if (this.options.isFaithful) withinStack(() => this.add(content, parent));
    else this.add(content, parent);
  }

  /** An element of the document that is not in its tree, and declares the prefixes that it uses. */
  detached(box: ElementBox): Element {
    return this.element(box, NamespaceScope.root, false);
  }

  private add(content: Content, parent: Parent): void {
    const { document } = this;
    if (typeof content === 'string') return this.addText(content, parent);
    switch (content.kind) {
      case 'single':
      case 'keyed':
        return void parent.node.appendChild(this.element(content, parent.scope, parent.preservesSpace));
      case 'unkeyed':
        for (let index = 0, item; (item = content.item(index)) !== undefined; index++) this.add(item, parent);
        return;
      case 'choice':
        return this.add(content.payload, parent);
      case 'markup':
        return content.children.forEach((child) => this.add(child, parent));
      case 'cdata':
      case 'verbatim':
        return this.addProtected(content, parent);
      case 'comment':
        return void parent.node.appendChild(document.createComment(content.text));
      case 'instruction':
        return void parent.node.appendChild(document.createProcessingInstruction(content.target, content.text));
      case 'doctype':
        return this.addDoctype(content);
    }
  }

  private element(box: ElementBox, outer: NamespaceScope, outerSpace: boolean): Element {
    const { origin } = box;
    const { attributes, scope } = startTag(box, outer, this.options.isFaithful, this.options.report);
    const node = named(this.document.createElement(box.name.qualified), box.name, scope.uriOf(box.name.prefix));
    if (typeof origin === 'number' && this.options.source) {
      ({ line: node.lineNumber, column: node.columnNumber } = this.options.source.locate(origin));
    } else if (typeof origin === 'object' && 'lineNumber' in origin) {
      ({ lineNumber: node.lineNumber, columnNumber: node.columnNumber } = origin);
    }
    for (const { name, value, origin } of attributes) {
      const attribute = named(this.document.createAttribute('a'), name, name.uri);
      attribute.value = attribute.nodeValue = this.checked(value, origin);
      node.setAttributeNode(Object.assign(attribute, { name: name.qualified }));
    }
    const preservesSpace = (box.kind === 'keyed' ? box.ownSpaceHandling : undefined) ?? outerSpace;
    const parent = { node, scope, preservesSpace, origin };
    let child: Content | undefined;
    for (let index = 0; (child = box.child(index, true)) !== undefined; index++) this.add(child, parent);
    return node;
  }

  private addText(given: string, { node, origin }: Parent): void {
    const text = this.checked(given, origin);
    if (text === '') return;
    const last = node.lastChild;
    if (last?.nodeType === NodeType.text) last.textContent += text;
    else node.appendChild(this.document.createTextNode(text));
  }

  /** A DOM has no character references, so whitespace that an encoder wants kept goes in CDATA. */
  private addProtected({ kind, text }: TextBox, parent: Parent): void {
    if (kind === 'verbatim' && (this.options.isFaithful || parent.preservesSpace)) return this.addText(text, parent);
    for (const piece of this.checked(text, parent.origin).split(/(?<=]])(?=>)/)) {
      parent.node.appendChild(this.document.createCDATASection(piece));
    }
  }

  private addDoctype({ name, publicId, systemId, internalSubset }: DoctypeBox): void {
    const { document } = this;
    const doctype = document.implementation.createDocumentType('a', quoted(publicId), quoted(systemId), internalSubset);
    document.appendChild(Object.assign(doctype, { name, nodeName: name }));
    Object.assign(document, { doctype });
  }

  private checked(text: string, origin: Origin): string {
    return this.options.isFaithful ? text : checkCharacters(text, origin, this.options.report);
  }
}

/** xmldom's own factories refuse names that XML 1.0 allows, such as `a:b:c` or one with an undeclared prefix. */
function named<T extends Element | Attr>(node: T, { qualified, prefix, local }: Name, uri: string | undefined): T {
  const isBound = prefix === '' || uri !== undefined;
  const names = node as Record<'nodeName' | 'namespaceURI' | 'prefix' | 'localName', string | null>;
  names.nodeName = qualified;
  names.namespaceURI = uri || null;
  names.prefix = isBound && prefix ? prefix : null;
  names.localName = isBound ? local : qualified;
  return node;
}

/** xmldom keeps a doctype's identifiers in their quotes. */
function quoted(literal: string | undefined): string | undefined {
  if (literal === undefined) return undefined;
  return literal.includes('"') ? `'${literal}'` : `"${literal}"`;
}
