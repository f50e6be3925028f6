import { describe, expect, test } from 'vitest';
import { LimitError, XMLDecoder, XMLElement } from 'xml-codable';
import { parseDocument } from 'xml-codable/query';
import { problemOf, thrownBy } from '../errors/thrown.js';
import { chunksOf, collect, drain } from '../streams/chunks.js';

class Anything {}

class Nest {
  @XMLElement(() => Nest, { optional: true }) a?: Nest;
}

const nested = (depth) => '<a>'.repeat(depth) + '</a>'.repeat(depth);
const times = (count, piece) => Array.from({ length: count }, (_, index) => piece(index)).join('');

describe.each([
  ['maxDepth', 512, Nest, nested],
  ['maxAttributes', 10_000, Anything, (count) => `<r${times(count, (n) => ` a${n}=""`)}/>`],
  ['maxScalarLength', 10_000, Number, (length) => `<r>${'0'.repeat(length)}</r>`],
  [
    'maxEntityExpansion',
    10_000_000,
    Anything,
    (length) => `<!DOCTYPE r [<!ENTITY k "${'x'.repeat(1000)}"><!ENTITY e "x">]>
      <r>${'&k;'.repeat(Math.floor(length / 1000))}${'&e;'.repeat(length % 1000)}</r>`,
  ],
])('%s', (limit, size, type, documentOf) => {
  test(`allows ${size} by default, and no more`, () => {
    expect(() => new XMLDecoder().decode(type, documentOf(size))).not.toThrow();
    const error = thrownBy(() => new XMLDecoder().decode(type, documentOf(size + 1)));
    expect(error).toMatchObject({ name: 'LimitError', limit, line: expect.any(Number) });
    expect(error.message).toContain(`limits.${limit}`);
  });

  test('can be raised', () => {
    expect(() => new XMLDecoder({ limits: { [limit]: Infinity } }).decode(type, documentOf(size + 1))).not.toThrow();
  });

  test('is thrown by safeDecode too', () => {
    expect(() => new XMLDecoder({ limits: { [limit]: 2 } }).safeDecode(type, documentOf(3))).toThrow(LimitError);
  });
});

test.each([
  ['maxDepth', nested(3)],
  ['maxAttributes', '<r a="" b="" c=""/>'],
])('%s holds for a DOM', (limit, xml) => {
  const decoder = new XMLDecoder({ limits: { [limit]: 2 } });
  expect(thrownBy(() => decoder.decode(Anything, parseDocument(xml))).limit).toBe(limit);
});

test('a string may be longer than maxScalarLength', () => {
  expect(new XMLDecoder({ limits: { maxScalarLength: 2 } }).decode(String, '<r>abc</r>')).toBe('abc');
});

test('a limit that is not a count is refused', () => {
  expect(problemOf(() => new XMLDecoder({ limits: { maxDepth: NaN } }))).toBe(
    'limits.maxDepth must be a number of 0 or more, not NaN',
  );
});

describe('with no maxDepth, the end of the call stack is a LimitError', () => {
  const options = { limits: { maxDepth: Infinity } };
  const decode = (xml) => new XMLDecoder(options).decode(Nest, xml);

  test.each([
    ['a model', () => decode(nested(100_000))],
    ['a DOM', () => parseDocument(nested(100_000), options)],
    ['a content model', () => decode(`<!DOCTYPE a [<!ELEMENT a ${'('.repeat(100_000)}`)],
    ['entities', () => decode(`<!DOCTYPE a [${times(50_000, (n) => `<!ENTITY e${n} "&e${n + 1};">`)}]><a>&e0;</a>`)],
  ])('in %s', (_, run) => {
    expect(thrownBy(run).limit).toBe('maxDepth');
  });
});

describe.each([1, 7, 10_000])('in chunks of %d', (size) => {
  const stream = (xml, limits) => new XMLDecoder({ limits }).decodeStream(String, chunksOf(xml, size), { path: 'r/i' });

  test('maxRecordSize bounds each record, not their sum', async () => {
    const xml = `<r>${'<i>abc</i>'.repeat(100)}\n<i>abcd</i></r>`;
    const { items, error } = await drain(stream(xml, { maxRecordSize: 10 }));
    expect(items).toEqual(Array(100).fill('abc'));
    expect(error).toMatchObject({ limit: 'maxRecordSize', line: 2, column: 1 });
  });

  test('records that follow a long DTD do not count towards its size', async () => {
    const doctype = `<!DOCTYPE r [${'<!-- -->'.repeat(2000)}]>`;
    const xml = `${doctype}<r>${'<i/>'.repeat(1000)}</r>`;
    expect(await collect(stream(xml, { maxRecordSize: doctype.length }))).toEqual(Array(1000).fill(''));
  });

  test('an entity in a tag that is cut counts once', async () => {
    const xml = '<!DOCTYPE r [<!ENTITY e "12345">]><r><i a="&e;" b="" c="">&e;</i></r>';
    expect(await collect(stream(xml, { maxEntityExpansion: 10 }))).toEqual(['12345']);
  });
});
