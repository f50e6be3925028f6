import { fileURLToPath } from 'node:url';
import { transform } from 'esbuild';
import { defineConfig, type Plugin } from 'vitest/config';

const pathTo = (path: string) => fileURLToPath(new URL(path, import.meta.url)).replaceAll('\\', '/');

/** Vite passes standard decorators through, and Node can't run them. */
function standardDecoratorsIn(...folders: string[]): Plugin {
  return {
    name: 'standard-decorators',
    enforce: 'pre',
    async transform(source, id) {
      if (!id.endsWith('.ts') || !folders.some((folder) => id.startsWith(pathTo(folder)))) return;
      const { code, map } = await transform(source, {
        loader: 'ts',
        target: 'es2022',
        keepNames: true,
        sourcefile: id,
        sourcemap: true,
      });
      return { code, map };
    },
  };
}

export default defineConfig({
  resolve: {
    alias: [
      { find: /^xml-codable$/, replacement: pathTo('src/index.ts') },
      { find: /^xml-codable\/(\w+)$/, replacement: pathTo('src/$1/index.ts') },
    ],
  },
  test: {
    testTimeout: 30_000,
    // No test changes global state, and loading the library anew for each file would take a third of the run.
    isolate: false,
    maxWorkers: 2,
    projects: [
      {
        extends: true,
        plugins: [standardDecoratorsIn('tests/', 'samples/', 'bench/', 'src/generate/', 'src/soap/')],
        test: { name: 'standard', include: ['tests/**/*.test.ts'], exclude: ['**/*.legacy.test.ts'] },
      },
      {
        extends: true,
        plugins: [standardDecoratorsIn('samples/', 'bench/', 'src/generate/', 'src/soap/')],
        oxc: { decorator: { legacy: true, emitDecoratorMetadata: true } },
        test: {
          name: 'legacy',
          include: ['tests/{models,choice,shapes}/**/*.test.ts', 'tests/**/*.legacy.test.ts'],
          exclude: ['**/*.standard.test.ts'],
        },
      },
    ],
  },
});
