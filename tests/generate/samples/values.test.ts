import { describe, expect, it } from 'vitest';
import { modelOf } from '../xsd/modules.js';
import { inferred } from './inferred.js';

describe('values in samples', () => {
  it.each<[string, string[], unknown[]?]>([
    ['boolean', ['true', 'false'], [true, false]],
    ['integer', ['0', '1', '-12'], [0, 1, -12]],
    ['long', ['1', '9007199254740993'], [1n, 9007199254740993n]],
    ['double', ['1', '2.5', '-0.000001'], [1, 2.5, -0.000001]],
    ['decimal', ['2.5', '10.50']],
    ['decimal', ['9223372036854775808']],
    ['decimal', ['0.1234567890123456789', '0.0000001', '-0']],
    ['date', ['2024-02-29', '2024-03-01+01:00']],
    ['dateTime', ['2024-02-29T10:00:00', '2024-02-29T10:00:00.123456Z']],
    ['time', ['23:59:59']],
    ['duration', ['PT1H30M']],
    ['string', ['007', '12']],
    ['string', ['+1']],
    ['string', ['1e3']],
    ['string', ['1.']],
    ['string', [' 1']],
    ['string', ['1', '']],
    ['string', ['1', 'true']],
    ['string', ['True']],
    ['string', ['NaN', 'INF']],
    ['string', ['2023-02-29']],
    ['string', ['2024-02-29', '2024-02-29T10:00:00']],
    ['string', ['1'.repeat(20_000)]],
  ])('are xs.%s, case %#', async (type, texts, expected = texts) => {
    const { source, values } = await inferred(...texts.map((text) => `<r a="${text}"><e>${text}</e></r>`));
    expect(source.match(/(?<=xs\.)\w+(?=\) [ae]!)/g)).toEqual([type, type]);
    expect(values).toEqual(expected.map((value) => ({ a: value, e: value })));
  });

  it('take the type that the user names, with no trace of the guess', async () => {
    const files = { 'a.xml': '<r n="1"><zip>12345</zip></r>' };
    const { read } = await modelOf(files, { types: { zip: 'String', n: 'Number' } });
    expect(read('<r n="1.5"><zip>N1 9GU</zip></r>')).toEqual({ n: 1.5, zip: 'N1 9GU' });
  });

  it('are read across comments, references and CDATA', async () => {
    const { values } = await inferred('<!DOCTYPE r [<!ENTITY two "2">]><r><e>1<!-- -->&two;<![CDATA[3]]></e></r>');
    expect(values).toEqual([{ e: 123 }]);
  });

  it('keep their whitespace', async () => {
    const { values } = await inferred('<r>\n <a> x </a>\n <b> </b>\n <c k="v"> </c>\n <d k="v">\n </d>\n</r>');
    expect(values).toEqual([{ a: ' x ', b: ' ', c: { k: 'v', value: ' ' }, d: { k: 'v' } }]);
  });

  it('keep the declarations of the prefixes in them', async () => {
    const { written } = await inferred(
      '<r xmlns:t="urn:one"><ref to="t:Order"/></r>',
      '<r xmlns:t="urn:two"><ref to="t:Order"/></r>',
      '<s xmlns:a="urn:a" xmlns:b="urn:b" ignorable="a b"><code xmlns:e="urn:e">e:Busy</code></s>',
    );
    expect(written[2]).toBe(
      '<s xmlns:a="urn:a" xmlns:b="urn:b" ignorable="a b"><code xmlns:e="urn:e">e:Busy</code></s>',
    );
  });
});
