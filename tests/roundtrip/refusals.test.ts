import { describe, expect, test } from 'vitest';
import { defineModel, dictionary, Int, nullable, XMLAttribute, XMLElement, XMLEncoder, XMLText } from 'xml-codable';
import { expectError, make } from '../coding.js';

class Child {
  @XMLAttribute(Int) id = 1;
}
class Stranger {
  @XMLAttribute(Int) id = 1;
}
class Richer extends Child {
  @XMLAttribute(Int) extra = 1;
}

describe.each(['encode', 'encodeToDocument'])('%s', (method) => {
  const write = (value, options = {}) => new XMLEncoder()[method](value, { rootKey: 'r', ...options });

  test.each([
    ['a missing element', XMLElement(Int), undefined, ['v']],
    ['a missing attribute', XMLAttribute(Int), undefined, ['v']],
    ['a missing list', XMLElement([Int]), undefined, ['v']],
    ['an empty list that would read back as its default', XMLElement([Int], { default: [1] }), [], ['v']],
    [
      'a value that would read back as null',
      XMLElement(nullable(defineModel(class {}, { t: XMLText(nullable(Int)) }))),
      { t: null },
      ['v'],
    ],
    ['a hole in a list', XMLElement([Int]), [1, undefined], ['v', 1]],
    ['null for a type that is not nullable', XMLElement(Int, { optional: true }), null, ['v']],
    ['a number for a string', XMLElement(String), 1, ['v']],
    ['a fraction for an integer', XMLAttribute(Int), 1.5, ['v']],
    ['an invalid date', XMLText(Date), new Date(NaN), ['v']],
    ['one value for a list', XMLElement([String]), 'a', ['v']],
    ['a list for a class', XMLElement(Child), [], ['v']],
    ['an instance of another model', XMLElement(Child), new Stranger(), ['v']],
    ['a subclass whose fields would be lost', XMLElement(Child), new Richer(), ['v']],
    ['a Map for a dictionary', XMLElement(dictionary(Int)), new Map(), ['v']],
    ['an illegal name', XMLElement(dictionary(Int)), { 'a b': 1 }, ['v', 'a b']],
    ['an undeclared prefix', XMLElement(dictionary(Int)), { 'p:a': 1 }, ['v', 'p:a']],
    ['the reserved prefix', XMLElement(dictionary(Int)), { 'xmlns:a': 1 }, ['v', 'xmlns:a']],
    ['an illegal character in an element', XMLElement([String]), ['\0'], ['v', 0]],
    ['an illegal character in CDATA', XMLElement(String, { cdata: true }), '\uFFFF', ['v']],
    ['a lone surrogate in an attribute', XMLAttribute(String), '\uD800', ['v']],
  ])('refuses %s', (_, field, v, codingPath) => {
    const Holder = defineModel(class {}, { v: field });
    expectError(() => write(make(Holder, { v })), { name: 'EncodingError', codingPath });
  });

  test('refuses a cycle, but writes a shared value twice', () => {
    class Node {
      @XMLElement([() => Node]) next: Node[] = [];
    }
    const [root, leaf] = [new Node(), new Node()];
    root.next = [leaf, leaf];
    expect(String(write(root))).toBe('<r><next/><next/></r>');
    leaf.next = [root];
    expectError(() => write(root), { name: 'EncodingError', message: 'cycle', codingPath: ['next', 0, 'next', 0] });
  });

  test.each([[{ a: 1 }], [null], [undefined]])('refuses %j without a type', (value) => {
    expectError(() => write(value), { name: 'EncodingError', message: 'pass the type option' });
  });
});
