import { z } from 'zod';
import { expect, test } from 'vitest';
import { defineModel, Int, XMLAttribute, XMLDecoder, XMLElement, XMLType } from 'xml-codable';
import { decode, expectCoding, expectError, make } from '../coding.js';

const backwards = new RangeError('it ends before it starts');

@XMLType({
  validate(range) {
    if (range.to < range.from) throw backwards;
  },
})
class Range {
  @XMLAttribute(Int, { validate: z.number().min(0) }) from!: number;
  @XMLAttribute(Int, { validate: (to) => to < 100 }) to!: number;
  @XMLElement([String], { validate: z.array(z.string().trim().min(2)) }) tag!: string[];
}

test('a valid value is not converted', () => {
  expectCoding(Range, '<r from="1" to="2"><tag>&#32;ab</tag></r>', make(Range, { from: 1, to: 2, tag: [' ab'] }));
});

test('what a function throws is the cause', () => {
  expectError(() => decode(Range, '<r from="2" to="1"/>'), { kind: 'dataCorrupted', cause: backwards, path: '/r' });
});

test('a function may return false', () => {
  expectError(() => decode(Range, '<r from="2" to="100"/>'), { kind: 'dataCorrupted', path: '/r/@to' });
});

test('each issue of a schema has its coding path', () => {
  const { errors } = new XMLDecoder().safeDecode(Range, '<r from="-1" to="1"><tag>ab</tag><tag>c</tag></r>');
  expect(errors?.map(({ codingPath }) => codingPath)).toEqual([['from'], ['tag', 1]]);
});

test('a subclass is checked by the validator of its ancestor', () => {
  class Span extends Range {}
  expectError(() => decode(Span, '<r from="2" to="1"/>'), { cause: backwards });
});

test('an asynchronous validator is a ModelError', () => {
  const Model = defineModel(class {}, {}, XMLType({ validate: () => Promise.resolve() }));
  expectError(() => decode(Model, '<r/>'), { name: 'ModelError', message: 'synchronous' });
});
