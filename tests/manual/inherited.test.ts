import { expect, test } from 'vitest';
import { create, Int, XMLAttribute } from 'xml-codable';
import { decode, encode, expectCoding, expectError } from '../coding.js';

class Shape {
  static decodeXML(decoder) {
    const isCircle = decoder.keyedContainer().contains('radius');
    return decoder.singleValueContainer().decode(isCircle ? Circle : Blank);
  }

  encodeXML(encoder) {
    encoder.singleValueContainer().encode(this);
  }
}
class Circle extends Shape {
  @XMLAttribute(Int) radius!: number;
}
class Blank extends Shape {}

test('a method that hands its own element to a subclass, which inherits it, gets the decorators', () => {
  expectCoding(Shape, '<r radius="1"/>', create(Circle, { radius: 1 }));
  expect(decode(Circle, '<r radius="1"/>')).toStrictEqual(create(Circle, { radius: 1 }));
});

test('without decorators, the error names the cause', () => {
  expectError(() => decode(Shape, '<r/>'), { name: 'ModelError', message: 'Blank.decodeXML, which may be inherited' });
  expectError(() => encode(Shape, new Blank()), {
    name: 'ModelError',
    message: 'Blank.encodeXML, which may be inherited',
  });
});
