import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DecodingError, LimitError, XMLDecoder, XMLSyntaxError } from 'xml-codable';
import { parseDocument } from 'xml-codable/query';
import { chunksOf, collect } from '../streams/chunks.js';
import { Book, documents, Library } from './library.js';
import { check, mutatedInput, timeout } from './mutations.js';

const decoders = [false, true].flatMap((lenient) =>
  (
    [
      {},
      { unknownKeys: 'throw', trim: false },
      { ignorePrefixes: true, caseInsensitive: true, duplicateKeys: 'last' },
      { limits: { maxDepth: 4, maxAttributes: 3, maxEntityExpansion: 150, maxRecordSize: 200 } },
    ] as const
  ).map((options) => ({ lenient, decoder: new XMLDecoder({ ...options, lenient }) })),
);

/** Whether there was a value. Only an error that blames the input may stand in its place. */
async function succeeds(run) {
  try {
    await run();
    return true;
  } catch (error) {
    if ([XMLSyntaxError, DecodingError, LimitError].some((type) => error instanceof type)) return false;
    throw error;
  }
}

test('the documents fit the model before they are mutated', () => {
  const ids = documents.map((xml) => new XMLDecoder().decode(Library, xml).books.map(({ id }) => id));
  expect(ids).toEqual([
    [1, 2],
    [3, 4],
    [7, 8, 7],
  ]);
});

test('a mutated document gives a value or an XMLError', { timeout }, () => {
  const property = fc.asyncProperty(mutatedInput, fc.constantFrom(...decoders), async (input, { lenient, decoder }) => {
    const isDecoded = await succeeds(() => decoder.decode(Library, input));
    let isSafe = false;
    await succeeds(() => (isSafe = decoder.safeDecode(Library, input).success));
    expect(isSafe).toBe(isDecoded);
    await succeeds(() => collect(decoder.decodeStream(Book, chunksOf(input, 61), { path: 'library/book' })));
    await succeeds(() => decoder.decode(Library, parseDocument(input, { lenient })));
  });
  return check(property, 1500);
});
