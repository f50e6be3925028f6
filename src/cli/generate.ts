import { generateModule, type Outcome } from '../generate/stages.js';
import type { GenerateRequest } from './arguments.js';
import { readModule, writeModule } from './output-file.js';
import { counted, print, say, showStage } from './terminal.js';

/** Runs `xml-codable generate`, and throws if it fails. */
export async function runGenerate({ inputs, options, out, check }: GenerateRequest): Promise<void> {
  // A file that must not be replaced is refused before the long work, as well as after it.
  if (out !== undefined) readModule(out);
  const outcome = await generateModule(inputs, options, showStage);
  const { source, warnings, hints, clientClasses } = outcome;
  for (const warning of warnings) say(`warning: ${warning}`);
  for (const hint of hints) say(`hint: ${hint}`);
  const done = out === undefined ? await printed(source) : saved(source, out, check);
  if (clientClasses?.length !== 0) return say(`${summary(done, outcome)} ${advice(outcome)}`);
  // The models of its schemas may still be of use, so the module is written.
  say(summary(done, outcome));
  throw new Error(`the WSDL gives no method to call${warnings.length > 0 ? ': see the warnings above' : ''}`);
}

async function printed(source: string): Promise<string> {
  await print(source);
  return 'Wrote to standard output';
}

function saved(source: string, out: string, check: boolean): string {
  if (/\.[cm]?js$/.test(out)) say(`warning: the module is TypeScript, but ${out} is named as JavaScript`);
  const previous = readModule(out);
  if (previous === source) return `${out} is up to date`;
  if (check) {
    const state =
      previous === undefined ? 'does not exist' : `is out of date from line ${firstChange(previous, source)}`;
    throw new Error(`${out} ${state}: run the same command without --check`);
  }
  writeModule(out, source);
  return `Wrote ${out}`;
}

function summary(done: string, { classCount, warnings }: Outcome): string {
  const counts = [counted(classCount, 'class', 'classes')];
  if (warnings.length > 0) counts.push(counted(warnings.length, 'warning'));
  return `${done}: ${counts.join(', ')}.`;
}

/** The first thing to try with the module. */
function advice({ rootClasses, anyRoot, clientClasses }: Outcome): string {
  if (clientClasses) return `Call the service through new ${clientClasses[0]}().`;
  if (rootClasses.length === 0) return 'There is no global element, so decode with the class of a type.';
  return `Read a document with new XMLDecoder().decode(${rootClasses.length === 1 ? rootClasses[0] : anyRoot}, xml).`;
}

function firstChange(before: string, after: string): number {
  let index = 0;
  while (before[index] === after[index]) index++;
  return after.slice(0, index).split('\n').length;
}
