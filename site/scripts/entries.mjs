import { readFileSync } from 'node:fs';

const { exports } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));

/** Each entry of the package: what users import, its source file, and its page in the API reference. */
export const ENTRIES = Object.keys(exports)
  .filter((path) => !path.endsWith('.json'))
  .map((path) => {
    const name = `xml-codable${path.slice(1)}`;
    return { name, source: `src${path.slice(1)}/index.ts`, page: `api/${name}` };
  });
