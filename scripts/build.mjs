// Builds dist/esm and dist/cjs. Writes nothing to stdout, which `npm pack --json` and the samples own.
import { execFileSync } from 'node:child_process';
import {
  chmodSync,
  cpSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  renameSync,
  rmSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import { isAbsolute, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { transform } from 'esbuild';
import { rolldown } from 'rolldown';

const root = fileURLToPath(new URL('..', import.meta.url));
const entries = readdirSync(join(root, 'src'), { recursive: true })
  .map((path) => /^((?:\w+\/)?index)\.ts$/.exec(path.replaceAll('\\', '/'))?.[1])
  .filter(Boolean);

/** Rolldown passes standard decorators through, and Node can't run them. */
const standardDecorators = {
  name: 'standard-decorators',
  transform: {
    filter: { id: /\.ts$/, code: /^\s*@XML/m },
    handler: async (source) => (await transform(source, { loader: 'ts', target: 'es2022' })).code,
  },
};

async function bundle(output, format, entries) {
  const build = await rolldown({
    cwd: root,
    input: Object.fromEntries(entries.map((name) => [name, join(root, `src/${name}.ts`)])),
    external: (id) => !id.startsWith('.') && !isAbsolute(id),
    platform: 'neutral',
    plugins: [standardDecorators],
    tsconfig: join(root, 'tsconfig.json'),
    transform: { target: 'es2022' },
  });
  await build.write({ dir: join(output, format), format, chunkFileNames: 'shared/[name]-[hash].js' });
  await build.close();
}

function declare(output) {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  // Type errors are for `npm run typecheck` to report.
  const flags = ['--noCheck', '--noEmit', 'false', '--declaration', '--emitDeclarationOnly', '--rootDir', 'src'];
  execFileSync(process.execPath, [tsc, ...flags, '--outDir', join(output, 'types')], { cwd: root, stdio: [0, 2, 2] });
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
  await bundle(output, 'esm', [...entries, 'cli/main']);
  await bundle(output, 'cjs', entries);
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
