import fc from 'fast-check';
import { SaxesParser } from 'saxes';
import { expect, test } from 'vitest';
import { XMLDecoder, XMLEncoder } from 'xml-codable';
import { fromPlain, toPlain } from 'xml-codable/json';
import { typedValues } from './generated-models.js';

const OPTIONS = [
  {},
  { indent: 2 },
  { indent: '\t', selfClose: false, unknownKeys: 'throw' },
  { cdata: true, indent: 1 },
  { sortKeys: true },
  { trim: false, indent: 2 },
  { keyStrategy: 'snakeCase', caseInsensitive: true },
  { keyStrategy: 'pascalCase', ignorePrefixes: true },
  { dateStrategy: 'millisecondsSince1970', dataStrategy: 'hex' },
  { dateStrategy: 'secondsSince1970', nonFinite: { positiveInfinity: '+oo', negativeInfinity: '-oo', nan: '?' } },
  { namespaces: { '': 'urn:outer', p: 'urn:p' }, unknownKeys: 'throw' },
  { illegalCharacters: 'strip', lenient: true },
  { header: { encoding: 'US-ASCII' }, cdata: true },
  { header: { encoding: 'UTF-16' }, doctype: { systemId: 'r.dtd' } },
  { booleanStrategy: 'digits', timeZone: 'Australia/Lord_Howe', facets: false },
  { prolog: [{ comment: 'c' }, { target: 'p', text: 'q' }], indent: 2 },
];

const settings = { numRuns: Number(process.env.ROUNDTRIP_RUNS ?? 100), endOnFailure: true };

function* inChunks(bytes) {
  for (let start = 0; start < bytes.length; start += 37) yield bytes.subarray(start, start + 37);
}

test.each(OPTIONS.map((options, index) => [options, index]))(
  'under %j, a generated value is written well-formed, and comes back from text, bytes, a DOM and a stream',
  async (options, seed) => {
    const [decoder, encoder] = [new XMLDecoder(options), new XMLEncoder(options)];
    const property = fc.asyncProperty(typedValues, async ({ type, value }) => {
      const call = { ...options, type, rootKey: 'r' };
      const [xml, bytes] = [encoder.encode(value, call), encoder.encodeToBytes(value, call)];
      new SaxesParser({ xmlns: true }).write(xml).close();
      for (const input of [xml, bytes, encoder.encodeToDocument(value, call)]) {
        expect(decoder.decode(type, input), xml).toStrictEqual(value);
      }
      expect(decoder.safeDecode(type, xml), xml).toStrictEqual({ success: true, data: value });
      const records = [];
      for await (const record of decoder.decodeStream(type, inChunks(bytes), { path: '*' })) records.push(record);
      expect(records, xml).toStrictEqual([value]);
    });
    await fc.assert(property, { ...settings, seed });
  },
);

test.each([{}, { facets: false }])('under %j, a generated value comes back from JSON', (options) => {
  const property = fc.property(typedValues, ({ type, value }) => {
    const json = JSON.stringify(toPlain(value, type, options));
    expect(fromPlain(type, JSON.parse(json), options), json).toStrictEqual(value);
  });
  fc.assert(property, { ...settings, numRuns: 3 * settings.numRuns, seed: Object.keys(options).length });
});
