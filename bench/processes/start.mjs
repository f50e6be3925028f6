// `start.mjs FOLDER CONTESTANT import|require CLOCK`: milliseconds to load the package, then for its first calls.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { contestants, inputFile } from '../subjects/contestants.mjs';
import { CLOCKS, flattened } from './timing.mjs';

const [folder, name, loader, clock] = process.argv.slice(2);
const contestant = contestants[name];
const text = readFileSync(inputFile(name, folder, 'message'), 'utf8');
const require = createRequire(import.meta.url);
const times = {};

async function timed(step, run) {
  const start = CLOCKS[clock]();
  const result = await run();
  times[step] = 1000 * (CLOCKS[clock]() - start);
  return result;
}

if (loader === 'require') {
  await timed('require', () => require(contestant.package));
} else {
  const library = await timed('import', () => import(contestant.package));
  const { decode, encode } = await contestant.coders(library, folder, 'message');
  const value = await timed('decode', () => decode(text));
  await timed('encode', () => flattened(encode(value)));
}
console.log(JSON.stringify(times));
