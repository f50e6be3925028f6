// Builds dist/esm and dist/cjs. Writes nothing to stdout, which `npm pack --json` and the samples own.
import { execFileSync } from 'node:child_process';
import { chmodSync, cpSync, existsSync, mkdtempSync, renameSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { bundle, root } from './build/bundle.mjs';

function declare(output) {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  // Type errors are for `npm run typecheck` to report.
  const flags = ['--noCheck', '--noEmit', 'false', '--declaration', '--emitDeclarationOnly', '--rootDir', 'src'];
  execFileSync(process.execPath, [tsc, ...flags, '--outDir', join(output, 'types')], { cwd: root, stdio: [0, 2, 2] });
  cpSync(join(root, 'src/load-xmldom.d.cts'), join(output, 'types/load-xmldom.d.cts'));
  for (const format of ['esm', 'cjs']) cpSync(join(output, 'types'), join(output, format), { recursive: true });
  rmSync(join(output, 'types'), { recursive: true });
}

/** Two renames, so that a program running meanwhile never loads a half-written build. */
function swapIn(output, retired) {
  const dist = join(root, 'dist');
  try {
    renameSync(dist, retired);
  } catch (error) {
    if (error.code !== 'ENOENT') throw error;
  }
  try {
    renameSync(output, dist);
  } catch (error) {
    // A concurrent build got there between the two renames, and its output will do.
    if (!existsSync(dist)) throw error;
  }
}

const started = new Date();
const scratch = mkdtempSync(join(root, '.build-'));
try {
  const output = join(scratch, 'new');
  for (const format of ['esm', 'cjs']) await bundle(join(output, format), format);
  chmodSync(join(output, 'esm/cli/main.js'), 0o755);
  declare(output);
  const manifest = join(output, 'cjs/package.json');
  writeFileSync(manifest, '{ "type": "commonjs" }\n');
  // ready.mjs compares the sources with this date, so an edit made during the build counts as newer.
  utimesSync(manifest, started, started);
  swapIn(output, join(scratch, 'old'));
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
