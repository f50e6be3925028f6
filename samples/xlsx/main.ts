import { readFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import '../closed-pipe.js';
import { Workbook } from './index.js';
import { jsonLine } from './json-line.js';

const FILE_ERRORS = new Map<unknown, string>([
  ['ENOENT', 'no such file'],
  ['EISDIR', 'this is a folder, not a file'],
  ['EACCES', 'permission denied'],
]);

async function print(file: string): Promise<void> {
  // npm runs a script in the package's folder, and says in INIT_CWD where the user was.
  const workbook = new Workbook(await readFile(resolve(process.env.INIT_CWD ?? '.', file)));
  // Held back until the end, so that a fault in the last sheet does not leave half a line.
  const pieces: Buffer[] = [];
  for await (const piece of jsonLine(file, workbook)) pieces.push(Buffer.from(piece));
  for (const piece of pieces) process.stdout.write(piece);
}

const files = process.argv.slice(2);
if (files.length === 0) {
  console.error('usage: npm run -s xlsx -- FILE...');
  process.exitCode = 2;
}
for (const file of files) {
  try {
    await print(file);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    console.error(`${file}: ${FILE_ERRORS.get(code) ?? message}`);
    process.exitCode = 1;
  }
}
