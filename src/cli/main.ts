#!/usr/bin/env node
import { createRequire } from 'node:module';
import process from 'node:process';
import { parseArguments, UsageError } from './arguments.js';
import { HELP, USAGE } from './help.js';
import { print, say } from './terminal.js';

async function run(args: string[]): Promise<void> {
  const request = parseArguments(args);
  if (request === 'help') return print(HELP);
  if (request === 'version') return print(`${createRequire(import.meta.url)('xml-codable/package.json').version}\n`);
  // Loaded late, so that help and mistakes in the arguments are answered at once.
  const { runGenerate } = await import('./generate.js');
  return runGenerate(request);
}

/** These are faults in this program, and only their stack helps to find them. */
const isBug = (error: Error): boolean => [TypeError, RangeError, ReferenceError].some((type) => error instanceof type);

try {
  await run(process.argv.slice(2));
} catch (thrown) {
  const error = thrown as Error;
  say(`error: ${isBug(error) ? error.stack : error.message}`);
  if (error instanceof UsageError) say(`${USAGE}\nRun xml-codable --help for the options and examples.`);
  process.exitCode = error instanceof UsageError ? 2 : 1;
}
