#!/usr/bin/env node
import { createRequire } from 'node:module';
import process from 'node:process';
import { commandOf, parseArguments, UsageError } from './arguments.js';
import { helpFor, USAGE } from './help.js';
import { print, say } from './terminal.js';

const args = process.argv.slice(2);
const command = commandOf(args);

async function run(): Promise<void> {
  const request = parseArguments(args);
  if (request === 'help') return print(helpFor(command));
  if (request === 'version') return print(`${createRequire(import.meta.url)('xml-codable/package.json').version}\n`);
  // Loaded late, so that help and mistakes in the arguments are answered at once.
  if (request.command === 'generate') return (await import('./generate.js')).runGenerate(request);
  const areValid = await (await import('./validate.js')).runValidate(request);
  process.exitCode = areValid ? 0 : 1;
}

/** These are faults in this program, and only their stack helps to find them. */
const isBug = (error: Error): boolean => [TypeError, RangeError, ReferenceError].some((type) => error instanceof type);

try {
  await run();
} catch (thrown) {
  const error = thrown as Error;
  say(`error: ${isBug(error) ? error.stack : error.message}`);
  if (error instanceof UsageError) {
    if (error.advice) say(error.advice);
    say(`Usage: ${command ? USAGE[command] : Object.values(USAGE).join('\n       ')}`);
    say(`Run xml-codable ${command ? `${command} ` : ''}--help for the options and examples.`);
  }
  // For `validate`, 1 means that a document is not valid.
  process.exitCode = error instanceof UsageError || command === 'validate' ? 2 : 1;
}
