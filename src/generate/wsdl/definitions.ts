// Loads WSDLs with all that they import, and finds what they define by name.

import type { Element } from '../../index.js';
import { XS } from '../components.js';
import { GenerateError, located, type Report } from '../report.js';
import type { Loader, SchemaSource, SourceFile } from '../sources.js';
import { WSDLNode } from './node.js';

type Kind = 'message' | 'portType' | 'binding' | 'service';

export class Definitions {
  readonly schemas: SchemaSource[] = [];
  /** The `wsp:Policy` elements that a binding or a port may refer to. */
  readonly policies: Element[] = [];
  /** The first missing import or broken reference. It was only a warning, and is thrown if it leaves no method. */
  firstHole: GenerateError | undefined;
  readonly #files = new Set<SourceFile>();
  /** By kind, then by local name. */
  readonly #named = new Map<string, Map<string, WSDLNode[]>>();

  constructor(private readonly report: Report) {}

  async load(file: SourceFile, loader: Loader, importer?: WSDLNode): Promise<void> {
    if (this.#files.has(file)) return;
    this.#files.add(file);
    const root = new WSDLNode(file.root, file);
    // Basic Profile R2001 forbids it, but WSDL 1.1 itself imports a schema so in its example.
    if (root.is('schema', XS)) return void this.schemas.push({ file, element: file.root });
    if (!root.is('definitions')) {
      (importer ?? root).fail(`${file.name} is neither WSDL 1.1 nor XML Schema: its root is <${file.root.nodeName}>`);
    }
    for (const child of root.children()) {
      if (child.is('import')) await this.#import(child, loader);
      else if (child.is('types')) await this.#addTypes(child, loader);
      else if (child.element.localName === 'Policy') this.policies.push(child.element);
      else if (['message', 'portType', 'binding', 'service'].some((kind) => child.is(kind))) this.#add(child);
    }
  }

  all(kind: Kind): WSDLNode[] {
    return [...(this.#named.get(kind)?.values() ?? [])].flat();
  }

  /** What an attribute of `from` refers to. */
  find(kind: Kind, from: WSDLNode, attribute: string): WSDLNode {
    const { namespace, local } = from.reference(attribute);
    const namesakes = this.#named.get(kind)?.get(local) ?? [];
    const exact = namesakes.find(({ targetNamespace }) => targetNamespace === namespace);
    // A missing or wrong prefix is common here, and harmless while the name is clear: none of these goes on the wire.
    if (exact || namesakes.length === 1) return exact ?? namesakes[0];
    const name = `${local}${namespace && ` in ${namespace}`}`;
    return from.fail(`there is no ${kind} ${name}: correct the name, or import the WSDL that defines it`);
  }

  /** Runs `read`. If that meets a reference to nothing, it warns that `subject` is skipped, and gives undefined. */
  unlessBroken<T>(subject: string, read: () => T): T | undefined {
    try {
      return read();
    } catch (thrown) {
      return this.#skip(subject, thrown);
    }
  }

  #skip(subject: string, thrown: unknown): undefined {
    if (!(thrown instanceof GenerateError)) throw thrown;
    this.firstHole ??= thrown;
    const place = thrown.file === undefined ? undefined : { file: thrown.file, line: thrown.line };
    this.report.warn(`${subject} is skipped: ${thrown.message.replace(located('', place), '')}`, place);
  }

  async #import(node: WSDLNode, loader: Loader): Promise<void> {
    const location = node.attribute('location') || node.attribute('schemaLocation') || undefined;
    const reference = { location, namespace: node.attribute('namespace'), from: node.file, place: node.place };
    const file = await loader.follow(reference).catch((thrown: unknown) => this.#skip('the import', thrown));
    if (file) await this.load(file, loader, node);
  }

  async #addTypes(types: WSDLNode, loader: Loader): Promise<void> {
    for (const child of types.children()) {
      if (child.is('schema', XS)) this.schemas.push({ file: child.file, element: child.element });
      else if (child.is('import', XS) || child.is('import')) await this.#import(child, loader);
      else if (child.element.localName === 'schema') child.fail(`this schema is not XML Schema 1.0: put it in ${XS}`);
    }
  }

  /** Of two definitions of one name, as in two copies of a WSDL, the first counts. */
  #add(node: WSDLNode): void {
    const kind = node.element.localName!;
    const named = this.#named.get(kind) ?? new Map<string, WSDLNode[]>();
    const namesakes = named.get(node.name) ?? [];
    if (kind !== 'service' && namesakes.some((other) => other.targetNamespace === node.targetNamespace)) return;
    this.#named.set(kind, named.set(node.name, [...namesakes, node]));
  }
}
