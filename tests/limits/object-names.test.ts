import { describe, expect, test } from 'vitest';
import { choice, dictionary, enumOf, XMLAnyAttribute, XMLDecoder, XMLElement, XMLEncoder, XMLType } from 'xml-codable';
import { parseDocument } from 'xml-codable/query';
import { problemOf, thrownBy } from '../errors/thrown.js';

@XMLType({ discriminator: 'type', subtypes: () => ({ circle: Circle }) })
class Shape {
  @XMLElement(String, { optional: true }) label?: string;
}

class Circle extends Shape {}

class Attributes {
  @XMLAnyAttribute() all!: Record<string, string>;
}

const decoder = new XMLDecoder();

describe.each(['__proto__', 'constructor', 'prototype', 'toString', 'hasOwnProperty'])('%s is only data', (name) => {
  test('as a dictionary key, both ways', () => {
    const type = dictionary(dictionary(String));
    const xml = `<r><${name}><polluted>yes</polluted></${name}></r>`;
    const value = decoder.decode(type, xml);
    expect(Object.entries(value)).toEqual([[name, { polluted: 'yes' }]]);
    expect(['polluted' in value, 'polluted' in {}]).toEqual([false, false]);
    expect(new XMLEncoder().encode(value, { type, rootKey: 'r' })).toBe(xml);
  });

  test('as a kept attribute, from text and from a DOM', () => {
    const xml = `<r ${name}="x"/>`;
    expect(Object.entries(decoder.decode(Attributes, xml).all)).toEqual([[name, 'x']]);
    expect(Object.entries(decoder.decode(Attributes, parseDocument(xml)).all)).toEqual([[name, 'x']]);
  });

  test('as an unknown element, attribute or prefix', () => {
    const xml = `<r ${name}="x" xmlns:${name}="u"><${name}><label>x</label></${name}><${name}:label/></r>`;
    expect(decoder.decode(Shape, xml)).toStrictEqual(new Shape());
  });

  test('as an entity', () => {
    expect(decoder.decode(String, `<!DOCTYPE r [<!ENTITY ${name} "x">]><r>&${name};</r>`)).toBe('x');
    expect(problemOf(() => decoder.decode(String, `<r>&${name};</r>`))).toBe(`the entity &${name}; is not declared`);
  });

  test('as a case, an enum value or a subtype', () => {
    const errors = [
      thrownBy(() => decoder.decode(choice({ a: null }), `<r><${name}/></r>`)),
      thrownBy(() => decoder.decode(enumOf({ A: 'a' }), `<r>${name}</r>`)),
      thrownBy(() => decoder.decode(Shape, `<r type="${name}"/>`)),
    ];
    expect(errors.map(({ name }) => name)).toEqual(['DecodingError', 'DecodingError', 'DecodingError']);
  });
});
