import { readFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import '../closed-pipe.js';
import { decodeFeed } from './feed.js';
import { listing } from './listing.js';
import { summarize } from './summary.js';

const files = process.argv.slice(2);
if (files.length === 0) {
  console.error('usage: npm run -s feed -- FILE...');
  process.exitCode = 2;
}

for (const file of files) {
  try {
    // npm runs scripts in the package's folder, and keeps the user's own in INIT_CWD.
    const bytes = await readFile(resolve(process.env.INIT_CWD ?? '', file));
    const feed = decodeFeed(bytes, ({ line, problem }) => console.error(`${file}:${line}: ${problem}`));
    console.log(listing(summarize(feed)));
  } catch (error) {
    console.error(`${file}: ${error instanceof Error ? error.message : String(error)}`);
    process.exitCode = 1;
  }
}
