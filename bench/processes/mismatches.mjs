// `mismatches.mjs time`: 10 MB of records that each have a mismatch, beside the same records without one.
// `mismatches.mjs stream REPEATS`: the peak memory of a stream of that many times the flawed records.
import assert from 'node:assert/strict';
import { defineModel, Int, XMLAttribute, XMLDecoder, XMLElement } from 'xml-codable';
import { median, peakMegabytes, secondsPerCall } from './timing.mjs';

const COUNT = 100_000;
const [task, repeats] = process.argv.slice(2);
const Line = defineModel(class Line {}, { id: XMLAttribute(Int), item: XMLElement(String), price: XMLElement(Number) });
const lines = (mark) =>
  Array.from(
    { length: COUNT },
    (_, n) =>
      `  <line id="${n}">\n    <item>Replacement part number ${n}</item>\n    <price>${n % 900}${mark}50</price>\n  </line>\n`,
  ).join('');

let heard = 0;
const decoder = new XMLDecoder({ onMismatch: () => void heard++ });

function time() {
  const [clean, flawed] = ['.', ','].map((mark) => Buffer.from(`<lines>\n${lines(mark)}</lines>`).toString());
  decoder.decode([Line], flawed);
  assert.equal(heard, COUNT);
  const seconds = (coder, xml) => secondsPerCall(() => coder.decode([Line], xml), 0.4);
  const rounds = Array.from({ length: 5 }, () => [seconds(new XMLDecoder(), clean), seconds(decoder, flawed)]);
  return { clean: 1000 * median(rounds.map(([one]) => one)), flawed: 1000 * median(rounds.map(([, other]) => other)) };
}

async function stream() {
  const bytes = Buffer.from(lines(','));
  let count = 0;
  const chunks = ['<lines>', ...Array(Number(repeats)).fill(bytes), '</lines>'];
  for await (const line of decoder.decodeStream(Line, chunks, { path: 'lines/line' })) count += line.price ?? 1;
  assert.deepEqual([count, heard], [COUNT * repeats, COUNT * repeats]);
  return peakMegabytes();
}

console.log(JSON.stringify(task === 'time' ? time() : await stream()));
