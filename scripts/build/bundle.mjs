// Bundles src in one module format.
import { cpSync, readdirSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { transform } from 'esbuild';
import { rolldown } from 'rolldown';
import { constantBindings } from './constant-bindings.mjs';
import { pureDeclarations } from './pure-declarations.mjs';

export const root = fileURLToPath(new URL('../..', import.meta.url));

const entries = readdirSync(join(root, 'src'), { recursive: true })
  .map((path) => /^((?:\w+\/)?index)\.ts$/.exec(path.replaceAll('\\', '/'))?.[1])
  .filter(Boolean);

/** Each file costs about a millisecond to load, so all that the main entry needs is one chunk. */
const CORE = { name: 'core', test: /[\\/]src[\\/]index\.ts$/ };

/** A bundler can't drop an import of xspattern, but it can drop a whole chunk of ours that makes one. */
const PATTERNS = { name: 'patterns', test: /[\\/]src[\\/]xs[\\/]pattern[\\/]/ };

/** It stays a CommonJS file of its own, which a bundler can leave out. */
const LOADER = 'load-xmldom.cjs';

const isPackage = (id) => !id.startsWith('.') && !isAbsolute(id);

/** Rolldown passes standard decorators through, and Node can't run them. */
const standardDecorators = {
  name: 'standard-decorators',
  transform: {
    filter: { id: /\.ts$/, code: /^\s*@XML/m },
    handler: async (source) => (await transform(source, { loader: 'ts', target: 'es2022' })).code,
  },
};

const FORMATS = {
  esm: {
    entries: [...entries, 'cli/main'],
    external: (id) => isPackage(id) || id.endsWith(LOADER),
    plugins: [standardDecorators, constantBindings, pureDeclarations],
    copies: { [LOADER]: `src/${LOADER}` },
  },
  cjs: {
    entries,
    external: isPackage,
    plugins: [standardDecorators],
    copies: {},
  },
};

export async function bundle(dir, format) {
  const { entries, external, plugins, copies } = FORMATS[format];
  const build = await rolldown({
    cwd: root,
    input: Object.fromEntries(entries.map((name) => [name, join(root, `src/${name}.ts`)])),
    external,
    plugins,
    platform: 'neutral',
    tsconfig: join(root, 'tsconfig.json'),
    transform: { target: 'es2022' },
  });
  await build.write({
    dir,
    format,
    strict: true,
    chunkFileNames: 'shared/[name]-[hash].js',
    codeSplitting: { groups: [CORE, PATTERNS] },
    // Editors read the doc comments from the declarations. Here they would only slow the import.
    comments: { jsdoc: false },
  });
  await build.close();
  for (const [name, source] of Object.entries(copies)) cpSync(join(root, source), join(dir, name));
}
