import { describe, expect, test } from 'vitest';
import {
  choice,
  defineModel,
  Int,
  nullable,
  XMLAnyAttribute,
  XMLAttribute,
  XMLDecoder,
  XMLElement,
  XMLText,
  XMLType,
} from 'xml-codable';
import * as xs from 'xml-codable/xs';
import { decode, encode, expectError, XSI } from '../coding.js';

async function stream(type, xml, path, options = {}) {
  const records: unknown[] = [];
  for await (const record of new XMLDecoder(options).decodeStream(type, [...xml], { path })) records.push(record);
  return records;
}

describe("under unknownKeys: 'throw', an xsi:type that would be lost", () => {
  const strictly = { unknownKeys: 'throw' };
  class Part {
    @XMLAttribute(String, { optional: true }) id;
  }
  @XMLType({ typeName: 'base', subtypes: () => ({ sub: Sub }) })
  class Base {}
  class Sub extends Base {}

  test('is refused on a class with no subtypes, and on a nil element', () => {
    expectError(() => decode(Part, `<r ${XSI} xsi:type="Mine"/>`, strictly), {
      code: 'subtype',
      message: 'would be lost',
    });
    const nil = `<r ${XSI} xsi:type="sub" xsi:nil="true"/>`;
    expectError(() => decode(nullable(Base), nil, strictly), { path: '/r/@xsi:type', message: 'would be lost' });
  });

  test('is no loss if it names the declared class', () => {
    expect(decode(Part, `<r ${XSI} xsi:type="partType"/>`, strictly)).toStrictEqual(new Part());
    expect(decode(nullable(Base), `<r ${XSI} xsi:type="base" xsi:nil="true"/>`, strictly)).toBeNull();
  });
});

describe('a path that finds no records', () => {
  const xml = '<Doc><Stmt><Id>1</Id></Stmt><Stmt><Ntry>2</Ntry></Stmt></Doc>';

  test.each(['Doc/Stmt/ntry', 'Doc/Stmt/Entry', 'Doc/Stmts/Ntry'])('is an error if %s nearly matched', async (path) => {
    await expect(stream(Int, xml, path)).rejects.toThrow(/finds no .* is there/);
    expectError(() => decode([Int], xml, { path }), { code: 'missing', message: 'is there' });
  });

  test('is an error if only the namespace differs', async () => {
    await expect(stream(Int, '<r xmlns:p="urn:p"><p:n>1</p:n></r>', 'r/n')).rejects.toMatchObject({
      code: 'namespace',
    });
  });

  test('is empty if nothing came near, or if the near name is just a sibling', async () => {
    expect(await stream(Int, xml, 'Doc/Stmt/Balance')).toEqual([]);
    expect(await stream(Int, '<r><items/><item/></r>', 'r/item/n')).toEqual([]);
    expect(await stream(Int, '<r><items/><item>1</item></r>', 'r/item')).toEqual([1]);
  });
});

test("a path is read with the namespaces of its records' class", async () => {
  const entry = (namespaces) => defineModel(class {}, { n: XMLAttribute(Int) }, XMLType({ namespaces }));
  const qualified = '<ns2:Doc xmlns:ns2="urn:d"><ns2:Ntry n="1"/></ns2:Doc>';
  expect(await stream(entry({ '': 'urn:d' }), qualified, 'Doc/Ntry')).toEqual([{ n: 1 }]);
  expect(await stream(entry({ d: 'urn:d' }), qualified, 'd:Doc/d:Ntry')).toEqual([{ n: 1 }]);
  const rootOnly = '<ns2:Doc xmlns:ns2="urn:d"><Ntry n="1"/></ns2:Doc>';
  expect(await stream(entry({ d: 'urn:d' }), rootOnly, 'Doc/Ntry')).toEqual([{ n: 1 }]);
});

describe("the decoder's namespaces stand in for a declaration that canonical XML dropped", () => {
  const XS = 'http://www.w3.org/2001/XMLSchema';
  const options = { namespaces: { xs: XS, p: 'urn:t' } };

  test('in a QName, and in the name of a subtype', () => {
    expect(decode(xs.QName, '<r>xs:string</r>', options)).toEqual({ namespace: XS, local: 'string' });
    @XMLType({ namespaces: { t: 'urn:t' }, subtypes: () => ({ 't:dog': Dog }) })
    class Pet {}
    class Dog extends Pet {}
    expect(decode(Pet, `<r ${XSI} xsi:type="p:dog"/>`, options)).toStrictEqual(new Dog());
  });

  test('in a kept attribute, which is written with it', () => {
    const Value = defineModel(class {}, { attributes: XMLAnyAttribute(), text: XMLText(String) });
    const value = decode(Value, `<r ${XSI} xsi:type="xs:string">a</r>`, options);
    expect(encode(Value, value)).toContain(`xmlns:xs="${XS}"`);
  });
});

test.each([
  [
    'a reply that is one of two roots',
    choice({ list: String, error: String }),
    '<error>no</error>',
    'decode XMLChoice(choice(…))',
  ],
  [
    'a repeated wrapper',
    defineModel(class {}, { n: XMLElement([Int], { wrapper: 'w' }) }),
    '<r><w/><w/></r>',
    'give the wrapper a class',
  ],
  ['a Response', Int, new Response('<r/>'), 'pass await response.arrayBuffer()'],
  ['no input', Int, undefined, 'pass the document after its type'],
])('the message for %s names the remedy', (_, type, input, message) => {
  expectError(() => decode(type, input), { message });
});
