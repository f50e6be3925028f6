import { test } from 'vitest';
import {
  choice,
  defineModel,
  Int,
  nullable,
  XMLAnyElement,
  XMLAttribute,
  XMLChoice,
  XMLElement,
  XMLInline,
  XMLInnerXML,
  XMLText,
} from 'xml-codable';
import { decode, encode, expectError } from '../coding.js';

class Other {}
const Entry = choice({ a: Int, b: null });

test.each([
  ['two fields on one element', { a: XMLElement(), b: XMLElement({ key: 'a' }) }, 'Model.a and Model.b both claim <a>'],
  ['two fields on one attribute', { a: XMLAttribute(), b: XMLAttribute({ key: 'a' }) }, 'both claim the attribute a'],
  ['a field and a case on one element', { a: XMLElement(), entry: XMLChoice(Entry) }, 'both claim <a>'],
  ['two texts', { a: XMLText(), b: XMLText() }, 'both claim the text'],
  ['inner XML before an element', { a: XMLInnerXML(), b: XMLElement() }, 'both claim the children'],
  ['inner XML after an element', { a: XMLElement(), b: XMLInnerXML() }, 'both claim the children'],
  ['two wildcards', { a: XMLAnyElement(), b: XMLAnyElement() }, 'both claim the other children'],
  ['a class in an attribute', { a: XMLAttribute(Other) }, 'holds only a scalar'],
  ['a list in an attribute', { a: XMLAttribute([Int]) }, 'use tokens(type)'],
  ['a nullable list without a wrapper', { a: XMLElement(nullable([Int])) }, 'needs a wrapper'],
  ['a list of two types', { a: XMLElement([Int, String]) }, 'use a choice'],
  ['an illegal name', { a: XMLElement({ key: 'a b' }) }, 'not a legal XML name'],
  ['the reserved prefix', { a: XMLElement({ key: 'xmlns:a' }) }, 'the prefix xmlns'],
  ['a Map', { a: XMLElement(Map) }, 'use dictionary(type)'],
  ['a type that is not there yet', { a: XMLElement(() => undefined) }, '() => Type'],
  ['XMLChoice without a choice', { a: XMLChoice(Other) }, 'needs a choice'],
  ['XMLChoice under a key', { a: XMLElement(XMLChoice(Entry)) }, 'names its own element'],
  ['an inline scalar', { a: XMLInline(Int) }, 'XMLInline needs'],
  ['an option that does nothing', { a: XMLAttribute(String, { cdata: true }) }, 'no option "cdata"'],
])('%s is a ModelError at each use, in both directions', (_, fields, message) => {
  class Model {}
  defineModel(Model, fields);
  expectError(() => decode(Model, '<r/>'), { name: 'ModelError', message });
  expectError(() => decode(Model, '<r/>'), { name: 'ModelError', message });
  expectError(() => encode(Model, new Model()), { name: 'ModelError', message });
});

test('two decorators on one field point to @XMLElementAndAttribute', () => {
  class Model {
    @XMLElement(String) @XMLAttribute(String) a!: string;
  }
  expectError(() => decode(Model, '<r/>'), { name: 'ModelError', message: '@XMLElementAndAttribute' });
});

test('a class that is inline in itself is refused', () => {
  class Model {}
  defineModel(Model, { self: XMLInline(Model, { optional: true }) });
  expectError(() => decode(Model, '<r/>'), { name: 'ModelError', message: 'inline in itself' });
});
