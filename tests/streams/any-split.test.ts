import fc from 'fast-check';
import { expect, test } from 'vitest';
import { XMLDecoder, XMLError } from 'xml-codable';
import { Book, documents } from '../fuzz/library.js';
import { check, mutatedInput, timeout } from '../fuzz/mutations.js';
import { chunksOf, collect } from './chunks.js';

const path = 'library/book';
const [strict, lenient] = [new XMLDecoder(), new XMLDecoder({ lenient: true })];

/** Kept elements point to their document, so they are compared as markup. */
const comparable = (_, value) => (typeof value === 'bigint' || value?.nodeType ? String(value) : value);

async function outcomeOf(run) {
  try {
    return JSON.stringify(await run(), comparable);
  } catch (error) {
    if (!(error instanceof XMLError)) throw error;
    // Its own fields are the kind, the paths, the line and the column.
    return { ...error, name: error.name };
  }
}

const whole = (decoder, input) => outcomeOf(() => decoder.decode([Book], input, { path }));
const streamed = (decoder, chunks) => outcomeOf(() => collect(decoder.decodeStream(Book, chunks, { path })));

function* split(input, sizes) {
  for (let start = 0, turn = 0; start < input.length; turn++) {
    yield input.slice(start, (start += sizes[turn % sizes.length]));
  }
}

test.each(['utf8', 'utf16le'] as const)('a document in %s may be cut at every byte', async (encoding) => {
  for (const xml of documents) {
    const bytes = Buffer.from(xml, encoding);
    const expected = await whole(strict, bytes);
    expect(await streamed(strict, chunksOf(bytes, 1))).toBe(expected);
    for (let cut = 0; cut < bytes.length; cut++) {
      expect(await streamed(strict, [bytes.subarray(0, cut), bytes.subarray(cut)])).toBe(expected);
    }
  }
});

test('however it is split, a stream gives what decode gives, or the same error at the same place', { timeout }, () => {
  const sizes = fc.array(fc.integer({ min: 1, max: 80 }), { minLength: 1 });
  const property = fc.asyncProperty(
    mutatedInput,
    sizes,
    fc.constantFrom(strict, lenient),
    async (input, sizes, decoder) => {
      expect(await streamed(decoder, split(input, sizes))).toEqual(await whole(decoder, input));
    },
  );
  return check(property, 1500);
});
