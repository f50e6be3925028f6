import { readFile } from 'node:fs/promises';
import { XMLDecoder } from 'xml-codable';
import { MimeDatabase } from './database.js';

const [file = '/usr/share/mime/packages/freedesktop.org.xml'] = process.argv.slice(2);

try {
  const database = new XMLDecoder().decode(MimeDatabase, await readFile(file));
  for (const [kind, count] of [['mime-type', database.types.length] as const, ...database.countDetails()]) {
    console.log(`${kind.padEnd(18)}${String(count).padStart(6)}`);
  }
} catch (error) {
  console.error(`${file}: ${error instanceof Error ? error.message : String(error)}`);
  process.exitCode = 1;
}
