// `streams.mjs FOLDER in|out`: a 1 GB catalogue through a stream, beside the same records in a 4 MB document.
import assert from 'node:assert/strict';
import { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { XMLDecoder, XMLEncoder } from 'xml-codable';
import { importModels } from '../subjects/contestants.mjs';
import { catalog } from '../subjects/workloads.mjs';
import { median, peakMegabytes, secondsPerCall } from './timing.mjs';

const TOTAL = 1e9;
const CHUNK = 65_536;

const [folder, direction] = process.argv.slice(2);
const { Book } = await importModels(folder, 'models');
const decoder = new XMLDecoder();
const encoder = new XMLEncoder();
const bytes = Buffer.from(catalog());
const speedOf = (size, run) => size / 1e6 / median(Array.from({ length: 5 }, () => secondsPerCall(run, 0.3)));

async function streamIn() {
  const [start, end] = [bytes.indexOf('  <book'), bytes.lastIndexOf('</catalog>')];
  const repeats = Math.ceil(TOTAL / (end - start));
  async function* chunks() {
    yield bytes.subarray(0, start);
    for (let repeat = 0; repeat < repeats; repeat++) {
      for (let at = start; at < end; at += CHUNK) yield bytes.subarray(at, Math.min(at + CHUNK, end));
    }
    yield bytes.subarray(end);
  }
  const began = performance.now();
  let pages = 0;
  for await (const book of decoder.decodeStream(Book, chunks(), { path: 'catalog/book' })) pages += book.pages;
  const speed = (repeats * (end - start)) / 1e3 / (performance.now() - began);
  const peak = peakMegabytes();
  assert.equal(pages, repeats * decoder.decode([Book], bytes).reduce((sum, book) => sum + book.pages, 0));
  return { speed, peak, whole: speedOf(bytes.length, () => decoder.decode([Book], bytes)) };
}

async function streamOut() {
  const books = decoder.decode([Book], bytes);
  const options = { rootKey: 'catalog', itemKey: 'book' };
  const tags = '<catalog></catalog>'.length;
  const size = Buffer.byteLength(encoder.encode(books, options)) - tags;
  const repeats = Math.ceil(TOTAL / size);
  function* items() {
    for (let repeat = 0; repeat < repeats; repeat++) yield* books;
  }
  let written = 0;
  const sink = new Writable({
    write(chunk, _, done) {
      written += chunk.length;
      done();
    },
  });
  const began = performance.now();
  await pipeline(encoder.encodeStream(items(), options), sink);
  const speed = written / 1e3 / (performance.now() - began);
  const peak = peakMegabytes();
  assert.equal(written, repeats * size + tags);
  return { speed, peak, whole: speedOf(size, () => Buffer.from(encoder.encode(books, options))) };
}

console.log(JSON.stringify(await (direction === 'in' ? streamIn() : streamOut())));
