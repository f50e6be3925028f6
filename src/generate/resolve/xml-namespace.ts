import { parseDocument } from '../../query/index.js';
import { XML, XS } from '../components.js';
import type { SchemaSource } from '../sources.js';

const SCHEMA = `<schema xmlns="${XS}" targetNamespace="${XML}">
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
export function xmlNamespaceSchema(): SchemaSource {
  const root = parseDocument(SCHEMA).documentElement!;
  return { file: { url: XML, name: 'xml.xsd', root }, element: root };
}
