import { readFile, writeFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import '../closed-pipe.js';
import { bump } from './bump.js';

const given = process.argv.slice(2);
const operands = given.filter((argument) => argument !== '--write');
const [file, name, version] = operands;

if (operands.length !== 3 || operands.some((operand) => operand === '' || operand.startsWith('--'))) {
  console.error('usage: npm run -s bump -- FILE DEPENDENCY VERSION [--write]');
  console.error('Prints the diff that sets a version in a POM or an MSBuild project. --write also changes the file.');
  process.exit(given.includes('--help') ? 0 : 2);
}

try {
  // npm runs scripts in the package's folder, and keeps the user's own in INIT_CWD.
  const path = resolve(process.env.INIT_CWD ?? '', file);
  const { bytes, diff } = bump(file, await readFile(path), name, version);
  if (diff === '') console.error(`${file}: ${name} is at ${version} already`);
  else if (given.includes('--write')) await writeFile(path, bytes);
  process.stdout.write(diff);
} catch (error) {
  console.error(`${file}: ${error instanceof Error ? error.message : String(error)}`);
  process.exitCode = 1;
}
