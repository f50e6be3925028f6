import type { Element } from '../../index.js';
import { type Name, WSDL } from '../components.js';
import { GenerateError, type SourceLocation } from '../report.js';
import { childElements } from '../resolve/read-schema.js';
import type { SourceFile } from '../sources.js';

/** An element of a WSDL, which knows its file. */
export class WSDLNode {
  constructor(
    readonly element: Element,
    readonly file: SourceFile,
  ) {}

  get place(): SourceLocation {
    return { file: this.file.name, line: this.element.lineNumber };
  }

  get name(): string {
    return this.required('name');
  }

  get targetNamespace(): string {
    return this.file.root.getAttribute('targetNamespace')?.trim() ?? '';
  }

  get parent(): WSDLNode {
    return new WSDLNode(this.element.parentNode as Element, this.file);
  }

  get documentation(): string | undefined {
    return this.child('documentation')?.element.textContent?.trim() || undefined;
  }

  is(local: string, namespace = WSDL): boolean {
    return this.element.localName === local && this.element.namespaceURI === namespace;
  }

  /** All children, or those of one name. */
  children(local?: string, namespace = WSDL): WSDLNode[] {
    return childElements(this.element)
      .map((element) => new WSDLNode(element, this.file))
      .filter((child) => local === undefined || child.is(local, namespace));
  }

  child(local: string, namespace = WSDL): WSDLNode | undefined {
    return this.children(local, namespace)[0];
  }

  attribute(name: string): string | undefined {
    return this.element.getAttribute(name)?.trim();
  }

  required(name: string): string {
    return this.attribute(name) || this.fail(`<${this.element.nodeName}> needs the attribute ${name}`);
  }

  /** The qualified name that an attribute holds. */
  reference(attribute: string): Name {
    const text = this.required(attribute);
    const [, prefix = '', local] = /^(?:([^:]*):)?(.*)$/s.exec(text)!;
    const namespace = this.element.lookupNamespaceURI(prefix) ?? '';
    if (prefix && !namespace) this.fail(`the prefix of ${attribute}="${text}" is not declared: add xmlns:${prefix}`);
    return { namespace, local };
  }

  fail(problem: string): never {
    throw new GenerateError(problem, this.place);
  }
}
