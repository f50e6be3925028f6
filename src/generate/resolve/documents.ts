// Follows `include`, `import` and `redefine` from the inputs.

import type { Element } from '../../index.js';
import { parseDocument } from '../../query/index.js';
import { XML, XS } from '../components.js';
import { GenerateError, located, type Report } from '../report.js';
import type { Loader, SchemaSource } from '../sources.js';
import { readSchema } from './read-schema.js';
import type { SchemaTag } from './syntax.js';

/** A schema in one target namespace. A chameleon, which has none of its own, makes one for each that includes it. */
export interface SchemaDocument extends SchemaSource {
  readonly tag: SchemaTag;
  readonly namespace: string;
  /** What it includes or redefines. */
  readonly parts: SchemaDocument[];
  /** Whether it is an input, or a part of one. */
  isInput: boolean;
  isImported: boolean;
  /** Why each of its imports that failed did so. */
  readonly missingImports: GenerateError[];
}

/** Gives each document once, the inputs first. */
export async function collectDocuments(
  inputs: readonly SchemaSource[],
  loader: Loader,
  report: Report,
): Promise<SchemaDocument[]> {
  const documents: SchemaDocument[] = [];
  const readings = new Map<Element, SchemaDocument[]>();

  function add(source: SchemaSource, outerNamespace = ''): SchemaDocument {
    const known = readings.get(source.element) ?? [];
    const tag = known[0]?.tag ?? readSchema(source, report);
    const namespace = tag.targetNamespace ?? outerNamespace;
    let document = known.find((other) => other.namespace === namespace);
    if (!document) {
      document = { ...source, tag, namespace, parts: [], isInput: false, isImported: false, missingImports: [] };
      readings.set(source.element, [...known, document]);
      documents.push(document);
    }
    return document;
  }

  const own = new Set(inputs.map((input) => add(input)));
  if (!documents.some(({ namespace }) => namespace === XML)) add(xmlNamespaceSchema());

  for (const document of documents) {
    for (const { kind, value: tag } of document.tag.references) {
      const place = { file: document.file.name, line: tag.line };
      const { schemaLocation: location, namespace } = tag;
      if (namespace === XML) continue;
      if (kind !== 'import' && location === undefined) {
        throw new GenerateError(`the ${kind} names no file: add a schemaLocation`, place);
      }
      const reference = { location, namespace, from: document.file, place };
      const file = await loader.follow(reference).catch((error: unknown) => {
        if (!(error instanceof GenerateError) || kind !== 'import') throw error;
        // Most schemas that import XML Schema's own namespace need only its built-in types.
        if (namespace === XS) return undefined;
        document.missingImports.push(error);
        report.warn(`the import is skipped: ${error.message.replace(located('', place), '')}`, place);
      });
      if (!file) continue;
      if (file.root.namespaceURI !== XS) {
        const problem = `${file.name} is no XML Schema, for its root is <${file.root.nodeName}>`;
        throw new GenerateError(`${problem}: correct the location, or name the right file with --map`, place);
      }
      const expected = kind === 'import' ? (namespace ?? '') : document.namespace;
      const found = add({ file, element: file.root }, kind === 'import' ? '' : expected);
      if (kind === 'import') found.isImported = true;
      else document.parts.push(found);
      if (found.namespace !== expected) {
        const problem = `${file.name} has the target namespace "${found.namespace}", not "${expected}"`;
        report.warn(`${problem}: it is read as an import of its own`, place);
      }
    }
  }
  for (const document of own) {
    document.isInput = true;
    for (const part of document.parts) own.add(part);
  }
  return documents;
}

/** The first prefix that the documents bind to each namespace. */
export function prefixesOf(documents: readonly SchemaDocument[]): Map<string, string> {
  const prefixes = new Map<string, string>();
  for (const { element } of documents) {
    for (let at: Element | null = element; at?.attributes; at = at.parentNode as Element | null) {
      for (const { prefix, localName, value } of at.attributes) {
        if (prefix === 'xmlns' && !prefixes.has(value)) prefixes.set(value, localName!);
      }
    }
  }
  return prefixes;
}

const XML_NAMESPACE_SCHEMA = `<schema xmlns="${XS}" targetNamespace="${XML}">
  <attribute name="lang">
    <simpleType>
      <union memberTypes="language">
        <simpleType><restriction base="string"><length value="0"/></restriction></simpleType>
      </union>
    </simpleType>
  </attribute>
  <attribute name="space">
    <simpleType>
      <restriction base="NCName"><enumeration value="default"/><enumeration value="preserve"/></restriction>
    </simpleType>
  </attribute>
  <attribute name="base" type="anyURI"/>
  <attribute name="id" type="ID"/>
  <attributeGroup name="specialAttrs">
    <attribute ref="xml:base"/><attribute ref="xml:lang"/><attribute ref="xml:space"/><attribute ref="xml:id"/>
  </attributeGroup>
</schema>`;

/** The `xml:` attributes, which every schema may use without a file for them. */
function xmlNamespaceSchema(): SchemaSource {
  const root = parseDocument(XML_NAMESPACE_SCHEMA).documentElement!;
  return { file: { url: XML, name: 'xml.xsd', root }, element: root };
}
