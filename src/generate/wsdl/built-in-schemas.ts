// What the schemas in a WSDL use without saying where it is defined.

import { parseDocument } from '../../query/index.js';
import { WSDL, XS } from '../components.js';
import { followIfReadable } from '../load/loader.js';
import { remember } from '../remember.js';
import type { Loader, SchemaSource, SourceFile } from '../sources.js';
import { WSDLNode } from './node.js';

export const ENCODING = 'http://schemas.xmlsoap.org/soap/encoding/';
const XMIME = 'http://www.w3.org/2005/05/xmlmime';

const SIMPLE_TYPES =
  `string normalizedString token language Name NCName NMTOKEN NMTOKENS ID IDREF IDREFS ENTITY ENTITIES
  anyURI QName boolean float double decimal integer long int short byte nonNegativeInteger positiveInteger
  nonPositiveInteger negativeInteger unsignedLong unsignedInt unsignedShort unsignedByte base64Binary hexBinary duration
  dateTime date time gYear gYearMonth gMonth gMonthDay gDay`.split(/\s+/);

const alias = (name: string, base = name): string =>
  `<simpleType name="${name}"><restriction base="${base}"/></simpleType>`;
const ANY = '<sequence><any minOccurs="0" maxOccurs="unbounded"/></sequence><anyAttribute/>';

const withMediaType = (name: string): string =>
  `<complexType name="${name}"><simpleContent><extension base="${name}">
    <attribute xmlns:xmime="${XMIME}" ref="xmime:contentType"/></extension></simpleContent></complexType>`;

/** What the media types of binary content are declared with, as MTOM services do. */
const XMIME_SCHEMA = [
  '<attribute name="contentType"><simpleType><restriction base="string"><minLength value="3"/></restriction>',
  '</simpleType></attribute><attribute name="expectedContentTypes" type="string"/>',
  ...['base64Binary', 'hexBinary'].map(withMediaType),
].join('');

/** As much of SOAP 1.1, section 5, as lets the types of an encoded service resolve. */
const SCHEMAS: ReadonlyMap<string, string> = new Map([
  [
    ENCODING,
    [
      ...SIMPLE_TYPES.map((name) => alias(name)),
      alias('base64', 'base64Binary'),
      ...['Array', 'Struct'].map((name) => `<complexType name="${name}">${ANY}</complexType>`),
      ...['arrayType', 'offset', 'position'].map((name) => `<attribute name="${name}" type="string"/>`),
      '<attributeGroup name="commonAttributes"><attribute name="id" type="ID"/><attribute name="href" type="anyURI"/>',
      '</attributeGroup>',
    ].join(''),
  ],
  // It is imported only for the sake of `wsdl:arrayType`.
  [WSDL, '<attribute name="arrayType" type="string"/>'],
]);

/**
 * A loader that needs no network for the namespaces that every WSDL tool has built in. A service needs no more of
 * SOAP's own than is here. In all other cases, a file that can be read comes first.
 */
export function withBuiltInSchemas(loader: Loader, isForService: boolean): Loader {
  const files = new Map<string, SourceFile>();
  return {
    input: (location) => loader.input(location),
    async follow(reference) {
      const { namespace = '' } = reference;
      const content = namespace === XMIME ? XMIME_SCHEMA : SCHEMAS.get(namespace);
      if (!content) return loader.follow(reference);
      const builtIn = remember(files, namespace, () => schemaFile(namespace, content));
      const prefersFile = !isForService || namespace === XMIME;
      return (prefersFile ? await followIfReadable(loader, reference) : undefined) ?? builtIn;
    },
  };
}

/** A schema that imports the SOAP encoding, since a WSDL often uses it with no import. */
export function encodingImport(): SchemaSource {
  const file = schemaFile(WSDL, `<import namespace="${ENCODING}"/>`);
  return { file, element: file.root };
}

function schemaFile(namespace: string, content: string): SourceFile {
  const { documentElement } = parseDocument(`<schema xmlns="${XS}" targetNamespace="${namespace}">${content}</schema>`);
  return { url: namespace, name: namespace, root: documentElement! };
}

/**
 * A schema that refers to another in the same WSDL may give a location that is no file: a fragment, the WSDL itself,
 * or the file that the schema was copied from. Such a reference is dropped, since every schema here is read anyway.
 */
export async function dropInnerReferences(schemas: readonly SchemaSource[], loader: Loader): Promise<void> {
  const namespaces = new Set(schemas.map(({ element }) => element.getAttribute('targetNamespace')));
  for (const { element, file } of schemas) {
    for (const node of new WSDLNode(element, file).children()) {
      const [location, namespace] = [node.attribute('schemaLocation'), node.attribute('namespace')];
      const mayBeInner = node.is('import', XS) && location !== undefined && namespaces.has(namespace ?? null);
      const target = () => followIfReadable(loader, { location, namespace, from: file, place: node.place });
      const isInner = location?.startsWith('#') || (mayBeInner && (await target())?.root.namespaceURI !== XS);
      if (isInner) element.removeChild(node.element);
    }
  }
}
