// `memory.mjs FOLDER CONTESTANT WORKLOAD FILE`: how far one decode raises the peak resident memory of a fresh process.
import { readFileSync } from 'node:fs';
import { codersOf } from '../subjects/contestants.mjs';
import { peakMegabytes } from './timing.mjs';

const [folder, name, workload, file] = process.argv.slice(2);
const { decode } = await codersOf(name, folder, workload);
const text = readFileSync(file, 'utf8');
// Nothing is timed here, and what reading the file left behind must not count.
globalThis.gc();
const before = process.memoryUsage.rss() / 1e6;
const peakBefore = peakMegabytes();
const value = decode(text);
// If reading the file peaked higher than decoding, the memory in use now is the nearest figure.
const after = peakMegabytes() > peakBefore ? peakMegabytes() : process.memoryUsage.rss() / 1e6;
console.log(JSON.stringify(value && after - before));
