// A class with many optional fields takes another way through both coders, which must give the same results.

import { expect, test } from 'vitest';
import { create, defineModel, Int, XMLAttribute, XMLDecoder, XMLElement, XMLInline } from 'xml-codable';
import { decode, encode, expectCoding, expectError, make } from '../coding.js';

const many = Object.fromEntries(
  Array.from({ length: 40 }, (_, index) => [`f${index}`, XMLElement(Int, { optional: true })]),
);
const Part = defineModel(class {}, { part: XMLElement(Int, { optional: true }) });

class Wide {}
defineModel(Wide, {
  ...many,
  id: XMLAttribute(Int),
  wrapped: XMLElement(Int, { wrapper: 'w', optional: true }),
  inline: XMLInline(Part),
  child: XMLElement([Wide], { optional: true }),
});

test('no element sees what another of its class found', () => {
  const child = [create(Wide, { id: 2, f3: 3, inline: {} }), create(Wide, { id: 3, wrapped: 4, inline: { part: 5 } })];
  const xml =
    '<r id="1"><f39>1</f39><child id="2"><f3>3</f3></child><child id="3"><w><wrapped>4</wrapped></w><part>5</part></child></r>';
  expectCoding(Wide, xml, create(Wide, { id: 1, f39: 1, inline: {}, child }));
  expect(new XMLDecoder().safeDecode(Wide, '<r><f1>x</f1><f2>2</f2></r>').errors).toHaveLength(2);
  expectCoding(Wide, '<r id="1"/>', create(Wide, { id: 1, inline: {} }));
});

test('fields are set and written in their order, whatever order they came in', () => {
  expect(Object.keys(decode(Wide, '<r id="1"><f9>9</f9><f2>2</f2></r>'))).toEqual(['f2', 'f9', 'id', 'inline']);
  expect(encode(Wide, make(Wide, { inline: {}, f9: 9, id: 1, f2: 2 }))).toBe('<r id="1"><f2>2</f2><f9>9</f9></r>');
  expectError(() => encode(Wide, make(Wide, { inline: {} })), { message: 'missing a value for Wide.id' });
});

test('an absent field loses its initial value', () => {
  const Initialised = defineModel(
    class {
      f1 = 7;
    },
    many,
  );
  expect(decode([Initialised], '<r><a/><a><f1>1</f1></a><a/></r>').map(({ f1 }) => f1)).toEqual([
    undefined,
    1,
    undefined,
  ]);
});

test('a field is written even if it is an accessor, or not enumerable', () => {
  const Computed = defineModel(
    class {
      get f1() {
        return 1;
      }
    },
    many,
  );
  expect(encode(Computed, Object.defineProperty(new Computed(), 'f2', { value: 2 }))).toBe(
    '<r><f1>1</f1><f2>2</f2></r>',
  );
  expect(encode(Computed, new Computed())).toBe('<r><f1>1</f1></r>');
});
