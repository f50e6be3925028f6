import { readFile } from 'node:fs/promises';
import { basename, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import '../closed-pipe.js';
import { decodeDocument, encodeDocument } from './documents.js';
import { showGenerator } from './schema.js';

const SAMPLES = ['../catalog.xml', '../paragraphs.xml', '../settings.plist'];

const given = process.argv.slice(2);
const files = given.length > 0 ? given : SAMPLES.map((path) => fileURLToPath(new URL(path, import.meta.url)));

for (const file of files) {
  try {
    // npm runs scripts in the package's folder, and keeps the user's own in INIT_CWD.
    const bytes = await readFile(resolve(process.env.INIT_CWD ?? '', file));
    // Bytes, not a string: the decoder finds the encoding.
    const value = decodeDocument(bytes);
    console.log(`# ${basename(file)}, decoded\n`);
    console.dir(value, { depth: null, maxArrayLength: null, maxStringLength: null });
    console.log(`\n# ${basename(file)}, encoded again\n\n${encodeDocument(value)}\n`);
  } catch (error) {
    console.error(`${file}: ${error instanceof Error ? error.message : String(error)}`);
    process.exitCode = 1;
  }
}
if (given.length === 0) await showGenerator();
