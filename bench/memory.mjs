// `memory.mjs CONTESTANT WORKLOAD FILE`: how far one decode raises the peak resident memory of a fresh process.
import { readFileSync } from 'node:fs';
import { contestants } from './contestants.mjs';
import { peakMegabytes } from './timing.mjs';

const [name, workload, file] = process.argv.slice(2);
const text = readFileSync(file, 'utf8');
globalThis.gc();
const before = process.memoryUsage.rss() / 1e6;
const peakBefore = peakMegabytes();
const value = contestants[name].decode(text, workload);
// If reading the file peaked higher than decoding, the memory in use now is the nearest figure.
const after = peakMegabytes() > peakBefore ? peakMegabytes() : process.memoryUsage.rss() / 1e6;
console.log(JSON.stringify(value && after - before));
