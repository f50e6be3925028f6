import fc from 'fast-check';
import { SaxesParser } from 'saxes';
import { expect, test } from 'vitest';
import { XMLDecoder, XMLEncoder } from 'xml-codable';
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
];

test.each(OPTIONS.map((options, index) => [options, index]))(
  'under %j, a generated value is written well-formed, and comes back from text, bytes and a DOM',
  (options, seed) => {
    const [decoder, encoder] = [new XMLDecoder(options), new XMLEncoder(options)];
    const property = fc.property(typedValues, ({ type, value }) => {
      const call = { ...options, type, rootKey: 'r' };
      const xml = encoder.encode(value, call);
      new SaxesParser({ xmlns: true }).write(xml).close();
      for (const input of [xml, encoder.encodeToBytes(value, call), encoder.encodeToDocument(value, call)]) {
        expect(decoder.decode(type, input), xml).toStrictEqual(value);
      }
    });
    fc.assert(property, { seed, numRuns: Number(process.env.ROUNDTRIP_RUNS ?? 100), endOnFailure: true });
  },
);
