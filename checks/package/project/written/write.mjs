// Usage: node write.mjs FOLDER. Run it once for each release, with that release installed.
import { mkdirSync, writeFileSync } from 'node:fs';
import { XMLEncoder } from 'xml-codable';
import { toPlain } from 'xml-codable/json';
import { cases } from './models.mjs';

const [folder] = process.argv.slice(2);
mkdirSync(folder, { recursive: true });
for (const [name, { value, options }] of Object.entries(cases)) {
  writeFileSync(`${folder}/${name}.xml`, new XMLEncoder(options).encode(value));
  writeFileSync(`${folder}/${name}.json`, JSON.stringify(toPlain(value)));
}
