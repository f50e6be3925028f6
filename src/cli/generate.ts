import type { Progress } from '../generate/report.js';
import { generateModule } from '../generate/stages.js';
import type { GenerateRequest } from './arguments.js';
import { readModule, writeModule } from './output-file.js';
import { closingLine } from './summary.js';
import { print, say, showProgress } from './terminal.js';

/** Runs `xml-codable generate`, and throws if it fails. */
export async function runGenerate({ inputs, options, out, check }: GenerateRequest): Promise<void> {
  // A file that must not be replaced is refused before the long work, as well as after it.
  if (out !== undefined) readModule(out);
  const outcome = await generateModule(inputs, options, (progress) => showProgress(describe(progress)));
  const { source, warnings } = outcome;
  for (const warning of warnings) say(`warning: ${warning}`);

  if (out === undefined) {
    await print(source);
    return say(closingLine('Wrote to standard output', outcome));
  }
  if (/\.[cm]?js$/.test(out)) say(`warning: the module is TypeScript, but ${out} is named as JavaScript`);
  const previous = readModule(out);
  if (previous === source) return say(closingLine(`${out} is up to date`, outcome));
  if (check) {
    const state =
      previous === undefined ? 'does not exist' : `is out of date from line ${firstChange(previous, source)}`;
    throw new Error(`${out} ${state}: run the same command without --check`);
  }
  writeModule(out, source);
  say(closingLine(`Wrote ${out}`, outcome));
}

function describe({ stage, file, bytes }: Progress): string {
  if (stage === 'load') return `Reading ${file}${bytes ? `, ${Math.round(bytes / 1e6)} MB` : ''}`;
  return stage === 'resolve' ? 'Resolving types' : 'Writing classes';
}

function firstChange(before: string, after: string): number {
  let index = 0;
  while (before[index] === after[index]) index++;
  return after.slice(0, index).split('\n').length;
}
