import { describe, expect, test } from 'vitest';
import { defineModel, Int, nullable, XMLAttribute, XMLElement, XMLEncoder, XMLRoot, XMLType } from 'xml-codable';
import { decode, encode, expectCoding, expectError, make, XSI } from '../coding.js';

describe('xsi:type', () => {
  @XMLRoot('shape')
  @XMLType({ namespaces: { g: 'urn:g' }, subtypes: () => ({ 'g:circle': Circle, 'g:ring': Ring, 'g:group': Group }) })
  class Shape {
    @XMLAttribute(Int) id = 1;
  }
  class Circle extends Shape {
    @XMLElement(Int) radius = 2;
  }
  class Ring extends Circle {}
  class Group extends Shape {
    @XMLElement([Shape]) shape = [new Ring(), new Shape()];
  }

  test('selects the class, and is written back', () => {
    const xml = `<shape xmlns:g="urn:g" ${XSI} xsi:type="g:group" id="1"><shape xsi:type="g:ring" id="1"><radius>2</radius></shape><shape id="1"/></shape>`;
    expectCoding(Shape, xml, new Group(), { unknownKeys: 'throw' });
    expect(new XMLEncoder().encode(new Group())).toBe(xml);
  });

  test.each([
    'xmlns:i="http://www.w3.org/2001/XMLSchema-instance" xmlns:x="urn:g" i:type="x:circle"',
    `${XSI} xmlns="urn:g" xsi:type="circle"`,
    'xsi:type=" g:circle "',
  ])('is a qualified name, as in %s', (attributes) => {
    expect(decode(Shape, `<shape ${attributes} id="1"><radius>2</radius></shape>`)).toStrictEqual(new Circle());
  });

  test.each([
    [Shape, 'xsi:type="g:square"', '(g:circle, g:ring, g:group), found "g:square"'],
    [Shape, 'xmlns:g="urn:other" xsi:type="g:circle"', 'its namespace is "urn:other"'],
    [Circle, 'xsi:type="g:group"', '(g:circle, g:ring), found "g:group"'],
  ])('must name a subtype of the declared class (%#)', (type, attributes, message) => {
    expectError(() => decode(type, `<shape ${attributes} id="1"/>`), { kind: 'typeMismatch', message });
  });

  test('is not lost for a subclass that is not listed', () => {
    class Square extends Shape {
      @XMLElement(Int) side = 1;
    }
    expectError(() => encode(Shape, new Square()), { name: 'EncodingError', message: 'list it in the subtypes' });
    expectError(() => new XMLEncoder().encode([new Square()], { rootKey: 'r', type: [Shape] }), {
      name: 'EncodingError',
    });
  });
});

describe('subtypes without a namespace', () => {
  @XMLType({ subtypes: () => ({ dog: Dog }) })
  class Animal {}
  class Dog extends Animal {}

  test('are written without a prefix, and read under any', () => {
    expectCoding(Animal, `<r ${XSI} xsi:type="dog"/>`, new Dog());
    expect(decode(Animal, `<r ${XSI} xmlns:a="urn:a" xsi:type="a:dog"/>`)).toStrictEqual(new Dog());
  });

  test('may be nullable', () => {
    expectCoding([nullable(Animal)], `<r><item ${XSI} xsi:nil="true"/><item ${XSI} xsi:type="dog"/></r>`, [
      null,
      new Dog(),
    ]);
  });
});

describe('a discriminator', () => {
  @XMLType({ discriminator: 'kind', subtypes: () => ({ 'plain text': Plain, named: Named }) })
  class Part {}
  class Plain extends Part {}
  class Named extends Part {
    @XMLAttribute(String) kind = 'named';
  }

  test('selects by any text, and is written once even if a field holds it', () => {
    expectCoding([Part], '<r><item kind="plain text"/><item kind="named"/></r>', [new Plain(), new Named()], {
      unknownKeys: 'throw',
    });
  });

  test('must agree with the class', () => {
    expectError(() => encode(Part, make(Named, { kind: 'plain text' })), { name: 'EncodingError' });
  });
});

test('a subtype must extend its base', () => {
  const Base = defineModel(class {}, {}, XMLType({ subtypes: () => ({ other: class {} }) }));
  expectError(() => decode(Base, '<r/>'), { name: 'ModelError', message: 'not a class that extends it' });
});

test("a subtype's own list adds to its base's, but cannot reuse a name", () => {
  const hierarchy = (name) => {
    class Base {}
    class Middle extends Base {}
    class Leaf extends Middle {}
    defineModel(Base, {}, XMLType({ discriminator: 'is', subtypes: () => ({ middle: Middle }) }));
    defineModel(Middle, {}, XMLType({ subtypes: () => ({ [name]: Leaf }) }));
    return { Base, Leaf };
  };
  const { Base, Leaf } = hierarchy('leaf');
  expectCoding(Base, '<r is="leaf"/>', new Leaf());
  expectError(() => decode(hierarchy('middle').Base, '<r/>'), { name: 'ModelError', message: 'two subtypes' });
});
