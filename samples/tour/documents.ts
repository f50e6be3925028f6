import { type Infer, union, XMLChoice, XMLDecoder, XMLEncoder, type XMLInput } from 'xml-codable';
import { Catalog } from './catalog.js';
import { TextDocument } from './paragraphs.js';
import { PLIST_DOCTYPE, PropertyList } from './plist.js';

// At the top level, XMLChoice lets the root element's own name select the case.
const AnyDocument = XMLChoice(union({ catalog: Catalog, document: TextDocument, plist: PropertyList }));
export type AnyDocument = Infer<typeof AnyDocument>;

const decoder = new XMLDecoder();
const encoder = new XMLEncoder({ indent: 2 });

export function decodeDocument(input: XMLInput): AnyDocument {
  return decoder.decode(AnyDocument, input);
}

export function encodeDocument(value: AnyDocument): string {
  return encoder.encode(value, { header: true, doctype: value instanceof PropertyList ? PLIST_DOCTYPE : undefined });
}
