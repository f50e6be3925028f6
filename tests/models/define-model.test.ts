import { expect, test } from 'vitest';
import { defineModel, Int, XMLAttribute, XMLElement, XMLEncoder, XMLRoot } from 'xml-codable';
import { decode, expectCoding, make } from '../coding.js';

test('decorators work as values, and a field with no type is a string', () => {
  class Book {}
  defineModel(Book, { id: XMLAttribute(), price: XMLElement(Number), note: XMLElement({ key: 'n' }) }, XMLRoot('book'));
  const book = make(Book, { id: '007', price: 5, note: '1' });
  expect(new XMLEncoder().encode(book)).toBe('<book id="007"><price>5</price><n>1</n></book>');
  expect(decode(Book, '<book id="007"><price>5</price><n>1</n></book>')).toStrictEqual(book);
});

test('a defined model and a decorated one extend each other', () => {
  class Base {
    @XMLAttribute(Int) a!: number;
  }
  const Middle = defineModel(class extends Base {}, { b: XMLAttribute(Int) });
  class Leaf extends Middle {
    @XMLAttribute(Int) c!: number;
  }
  expectCoding(Leaf, '<r a="1" b="2" c="3"/>', make(Leaf, { a: 1, b: 2, c: 3 }));
});

test('one decorator serves several fields', () => {
  const count = XMLElement(Int);
  const Pair = defineModel(class {}, { a: count, b: count });
  expectCoding(Pair, '<r><a>1</a><b>2</b></r>', make(Pair, { a: 1, b: 2 }));
});

test('a late type may be written with the function keyword', () => {
  class Node {}
  defineModel(Node, {
    next: XMLElement(
      function () {
        return Node;
      },
      { optional: true },
    ),
  });
  expectCoding(Node, '<r><next/></r>', make(Node, { next: make(Node) }));
});
