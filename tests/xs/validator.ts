import { XmlDocument, XmlValidateError, XsdValidator } from 'libxml2-wasm';
import { expect } from 'vitest';
import { DecodingError, tokens, XMLDecoder, XMLEncoder } from 'xml-codable';
import * as xs from 'xml-codable/xs';

const escape = (text) => String(text).replace(/[&<"\t\n\r]/g, (character) => `&#${character.charCodeAt(0)};`);

// Each of these gives one type twice: as ours, and as the content of an `xs:simpleType`.

export function builtIn(name) {
  return { type: xs[name], name, schema: `<xs:restriction base="xs:${name}"/>` };
}

export function restriction(base, facets) {
  const elements = Object.entries(facets).flatMap(([facet, values]) =>
    [values].flat().map((value) => `<xs:${facet} value="${escape(value)}"/>`),
  );
  const schema = `<xs:restriction>${nested(base)}${elements.join('')}</xs:restriction>`;
  return { type: xs.restrict(definitionOf(base).type, facets), schema };
}

export function listOf(item) {
  return { type: tokens(definitionOf(item).type), schema: `<xs:list>${nested(item)}</xs:list>` };
}

export function unionOf(...members) {
  const type = xs.union(...members.map((member) => definitionOf(member).type));
  return { type, schema: `<xs:union>${members.map(nested).join('')}</xs:union>` };
}

export function readAs(base, target) {
  return { type: xs.readAs(definitionOf(base).type, target), schema: definitionOf(base).schema };
}

const definitionOf = (type) => (typeof type === 'string' ? builtIn(type) : type);
const nested = (type) => `<xs:simpleType>${definitionOf(type).schema}</xs:simpleType>`;

/** Runs `action` with libxml2's verdict on documents whose root `v` is of the type. */
export function withValidator(definition, action) {
  const { name } = definitionOf(definition);
  const element = name
    ? `<xs:element name="v" type="xs:${name}"/>`
    : `<xs:element name="v">${nested(definition)}</xs:element>`;
  const schema = XmlDocument.fromString(
    `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">${element}</xs:schema>`,
  );
  const validator = XsdValidator.fromDoc(schema);
  try {
    action((xml) => {
      const document = XmlDocument.fromString(xml);
      try {
        validator.validate(document);
        return true;
      } catch (error) {
        if (error instanceof XmlValidateError) return false;
        throw error;
      } finally {
        document.dispose();
      }
    });
  } finally {
    validator.dispose();
    schema.dispose();
  }
}

export const documentOf = (text) => `<v xmlns:p="urn:p">${escape(text)}</v>`;

export function isRead(type, xml) {
  const { success, errors } = new XMLDecoder().safeDecode(type, xml);
  if (!success) expect(errors[0]).toBeInstanceOf(DecodingError);
  return success;
}

/**
 * We and libxml2 give these verdicts, and each valid text is written back valid and equal. On the texts in `departs`,
 * libxml2 gives the opposite verdict, against the specification.
 */
export function expectVerdicts(definition, valid, invalid, departs = []) {
  const { type } = definitionOf(definition);
  const texts = [...valid, ...invalid];
  const verdicts = (judge) => Object.fromEntries(texts.map((text) => [text, judge(text)]));
  expect(verdicts((text) => isRead(type, documentOf(text)))).toEqual(verdicts((text) => valid.includes(text)));
  withValidator(definition, (isValid) => {
    expect(verdicts((text) => isValid(documentOf(text)) !== departs.includes(text))).toEqual(
      verdicts((text) => valid.includes(text)),
    );
    for (const text of valid) {
      const value = new XMLDecoder().decode(type, documentOf(text));
      const xml = new XMLEncoder().encode(value, { type, rootKey: 'v' });
      expect(new XMLDecoder().decode(type, xml)).toStrictEqual(value);
      expect(isValid(xml) || departs.includes(text), xml).toBe(true);
    }
  });
}
