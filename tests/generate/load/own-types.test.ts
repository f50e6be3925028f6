import { describe, expect, it } from 'vitest';
import { create, scalar, XMLDecoder, XMLEncoder } from 'xml-codable';
import { generate, type GenerateOptions, loadModels } from 'xml-codable/generate';
import { attribute, element, fieldsOf, root, sequence, simpleType } from '../xsd/parts.js';
import { folderWith } from './places.js';
import { schema } from './schemas.js';

const input = (body: string) => [{ name: 'a.xsd', text: schema(body) }];

describe("a user's own scalar", () => {
  class Cents {
    constructor(readonly count: number) {}
  }
  const cents = scalar({
    decode: (text) => new Cents(Math.round(Number(text) * 100)),
    encode: ({ count }: Cents) => (count / 100).toFixed(2),
  });
  const inputs = input(
    simpleType('Money', 'xs:decimal', '<xs:minInclusive value="0"/>') +
      simpleType('Fee', 'Money', '<xs:enumeration value="1.5"/><xs:enumeration value="3"/>') +
      root(
        sequence(element('net', 'Money', 'maxOccurs="2"'), element('fee', 'Fee', 'default="3"')) +
          attribute('tax', 'Money', 'fixed="0.5"'),
      ),
  );

  it('is imported from where the option says, and gives the type of its fields', async () => {
    const { source, warnings } = await generate(inputs, { types: { Money: './money.js#money' } });
    expect(source).toContain("import * as xs from 'xml-codable/xs';\nimport { money } from './money.js';\n");
    expect([warnings, fieldsOf(source, 'R')]).toEqual([
      [],
      ['tax?: Infer<typeof money>', 'net!: Infer<typeof money>[]', 'fee!: Infer<typeof money>'],
    ]);
  });

  it('gives way to the names of the module', async () => {
    const types = { Money: './a.js#Money', fee: "./it's.js#default", tax: './c.js#choice' } as const;
    expect((await generate(inputs, { types })).source.match(/^import .*\.js.;$/gm)).toEqual([
      "import { Money as MoneyScalar } from './a.js';",
      "import { choice as choiceScalar } from './c.js';",
      `import { default as defaultScalar } from "./it's.js";`,
    ]);
  });

  it('reads and writes the values, under the facets of the schema', async () => {
    const { R } = await loadModels(inputs, { types: { Money: cents } });
    const read = (xml: string) => new XMLDecoder().decode(R, xml);
    const value = read('<r tax="0.50"><net> 4.1 </net><fee/></r>');
    expect(value).toStrictEqual(create(R, { tax: new Cents(50), net: [new Cents(410)], fee: new Cents(300) }));
    expect(new XMLEncoder().encode(value)).toBe('<r tax="0.50"><net>4.10</net><fee>3.00</fee></r>');
    expect(() => read('<r><net>-1</net><fee/></r>')).toThrow(/minInclusive/);
    expect(() => read('<r><net>1</net><fee>2</fee></r>')).toThrow(/1\.5/);
  });

  it('is imported by loadModels too', async () => {
    const at = folderWith({ 'a.mjs': 'export const money = globalThis.testScalar;' });
    Object.assign(globalThis, { testScalar: cents });
    const load = (mapping) => loadModels([{ name: 'a.xml', text: '<a n="1"/>' }], { types: { n: mapping } });
    const { A } = await load(`${at('a.mjs')}#money`);
    expect(new XMLDecoder().decode(A, '<a n="0.25"/>')).toEqual({ n: new Cents(25) });
    await expect(load(`${at('a.mjs')}#other`)).rejects.toThrow('exports no scalar named other');
    await expect(load(`${at('gone.mjs')}#money`)).rejects.toThrow(`can't import ${at('gone.mjs')}`);
  });
});

describe("a type that can't read its texts is a warning", () => {
  const STRATEGY = 'if these are dates, give the decoder and the encoder dateStrategy:';

  it.each([
    ['Date', ['Tue, 03 Mar 2026 09:00:00 GMT'], `${STRATEGY} 'rfc822'`],
    ['Date', ['2026-03-03T09:00:00Z', 'Tue, 03 Mar 2026 09:00:00 GMT'], `${STRATEGY} ['iso8601', 'rfc822']`],
    ['Date', ['1772528400'], `${STRATEGY} 'secondsSince1970'`],
    ['Date', ['1772528400000'], `${STRATEGY} 'millisecondsSince1970'`],
    ['Date', ['03.03.2026'], `${STRATEGY} { format: 'dd.MM.yyyy' } or the like`],
    ['Number', ['1', '2.5', 'n/a'], 'choose another type'],
    ['Int', ['1', '12345678901234567890'], 'choose another type'],
  ] as const)('%s for the samples %j', async (type, values, remedy) => {
    const text = `<r>${values.map((value) => `<v>${value}</v>`).join('')}</r>`;
    expect((await generate([{ name: 'a.xml', text }], { types: { v: type } })).warnings).toEqual([
      `--type v=${type} can't read "${values.at(-1)}", a value in the samples: ${remedy}`,
    ]);
  });

  const body =
    simpleType('Price', 'xs:decimal', '<xs:minInclusive value="100"/>') +
    simpleType('Size', 'xs:token', '<xs:enumeration value="1"/><xs:enumeration value="XL"/>') +
    root(
      sequence(
        element('price', 'Price'),
        element('size', 'Size'),
        element('day', 'xs:date'),
        element('s', 'xs:string'),
      ),
    );

  it.each<[GenerateOptions['types'], string[]]>([
    [{ price: 'Date' }, [`--type price=Date can't read "12", a value of xs:decimal: ${STRATEGY} 'secondsSince1970'`]],
    [{ 'xs:date': 'Int' }, [`--type xs:date=Int can't read "2026-12-24", a value of xs:date: choose another type`]],
    [{ Size: 'Number' }, [`--type Size=Number can't read "XL", a value of its enumeration: choose another type`]],
    [{ price: 'Int', day: 'Date', s: 'Date', size: 'String' }, []],
  ])('%j for a schema', async (types, warnings) => {
    expect((await generate(input(body), { types })).warnings).toEqual(warnings);
  });
});
