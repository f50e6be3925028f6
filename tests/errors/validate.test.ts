import { expect, test } from 'vitest';
import { Int, ModelError, XMLAttribute, XMLDecoder, XMLElement, XMLType } from 'xml-codable';
import { z } from 'zod';
import { thrownBy } from './thrown.js';

const backwards = new Error('it ends before it starts');

@XMLType({
  validate: ({ from, to }: Span) => {
    if (to < from) throw backwards;
  },
})
class Span {
  @XMLAttribute(Int, { validate: z.number().min(0, 'negative') }) from!: number;
  @XMLAttribute(Int) to!: number;
  @XMLElement([String], { key: 'tag', validate: z.array(z.string().min(2, 'short')) }) tags!: string[];
}

const decoder = new XMLDecoder();
const errorsOf = (xml) =>
  decoder.safeDecode(Span, xml).errors?.map(({ kind, codingPath, path }) => [kind, codingPath, path]);

test('a valid value passes', () => {
  expect(decoder.decode(Span, '<s from="1" to="2"/>')).toEqual({ from: 1, to: 2, tags: [] });
});

test("a function's error is the cause", () => {
  const { kind, cause, message } = thrownBy(() => decoder.decode(Span, '<s from="2" to="1"/>'));
  expect([kind, cause, message.split('\n')[0]]).toEqual([
    'dataCorrupted',
    backwards,
    'Span is not valid: it ends before it starts',
  ]);
});

test("each issue of a schema is an error, with the issue's path", () => {
  expect(errorsOf('<s from="-1" to="2"><tag>a</tag><tag>ok</tag><tag>b</tag></s>')).toEqual([
    ['dataCorrupted', ['from'], '/s/@from'],
    ['dataCorrupted', ['tags', 0], '/s'],
    ['dataCorrupted', ['tags', 2], '/s'],
  ]);
});

test('a class is not validated while a field is wrong', () => {
  expect(errorsOf('<s from="2" to="1"><tag><b/></tag></s>')).toEqual([['typeMismatch', ['tags', 0], '/s/tag[1]']]);
});

test('an asynchronous validator is a fault of the model', () => {
  @XMLType({ validate: async () => undefined })
  class Late {}
  expect(() => decoder.decode(Late, '<v/>')).toThrow(ModelError);
});
