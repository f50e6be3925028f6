// `speed.mjs FOLDER CONTESTANT`: one contestant's process. It runs each turn that its parent asks for.
import { readFileSync } from 'node:fs';
import { codersOf, inputFile } from '../subjects/contestants.mjs';
import { flattened, secondsPerCall } from './timing.mjs';

const [folder, name] = process.argv.slice(2);
const begun = new Set();

async function turn({ task, workload, span, clock }) {
  const { decode, encode } = await codersOf(name, folder, workload);
  const input = readFileSync(inputFile(name, folder, workload), task === 'bytes' ? null : 'utf8');
  if (task === 'verify') return (await import('./verify.mjs')).verify(name, input, encode(decode(input)));
  const value = task === 'encode' && decode(input);
  const run = task === 'encode' ? () => flattened(encode(value)) : () => decode(input);
  // The optimiser needs a moment with each workload, and longer with code that has never run.
  secondsPerCall(run, begun.has(task) ? span / 2 : 1, clock);
  begun.add(task);
  return secondsPerCall(run, span, clock);
}

process.on('message', async (request) => process.send({ seconds: await turn(request) }));
