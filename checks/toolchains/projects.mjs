// Small projects with the settings of docs/toolchains.md, so that what is checked is what users are told.
import { readFileSync } from 'node:fs';
import { codeBlocksOf } from '../code-blocks.mjs';
import { Consumer } from '../consumer.mjs';

const blocks = codeBlocksOf(readFileSync(new URL('../../docs/toolchains.md', import.meta.url), 'utf8'));

export const documented = (heading) => blocks.filter((block) => block.heading === heading).map((block) => block.code);

/** A section's two JSON blocks, which are for standard and for legacy decorators. */
export function settingsOf(heading, kind) {
  return JSON.parse(documented(heading)[KINDS.indexOf(kind)]);
}

export const KINDS = ['standard', 'legacy'];

/** What `main.ts` prints, with a toolchain that emits type metadata and with one that doesn't. */
export const PRINTS = {
  withMetadata: { standard: 'string', legacy: 'number' },
  withoutMetadata: { standard: 'string', legacy: 'ModelError' },
};

export const consumer = new Consumer();
consumer.copy(new URL('tools', import.meta.url));
consumer.run('npm', 'ci', '--ignore-scripts', '--prefer-offline', '--no-audit');
consumer.installPacked();
// These three put their executables in place by an install script.
consumer.run('npm', 'rebuild', 'bun', 'deno', 'node');

/** Both compilers name their command `tsc`, so each goes by its path. */
export const COMPILERS = { 'TypeScript 5.9': '../typescript/bin/tsc', 'TypeScript 7': '../typescript-7/bin/tsc' };

let count = 0;

/** A new project beside the tools, with a copy of the `sources` folder. */
export function project(kind, { type = 'module', sources = 'project', compilerOptions } = {}) {
  const folder = `project-${++count}`;
  const write = (file, content) => consumer.write(`${folder}/${file}`, content);
  if (sources) consumer.copy(new URL(sources, import.meta.url), folder);
  write('package.json', { type });
  write('tsconfig.json', { compilerOptions: { ...settingsOf('tsc', kind).compilerOptions, ...compilerOptions } });
  return {
    write,
    path: (...steps) => consumer.path(folder, ...steps),
    node: (...args) => consumer.runIn(folder, process.execPath, ...args).trim(),
    tool: (name, ...args) => consumer.runIn(folder, consumer.path('node_modules/.bin', name), ...args).trim(),
  };
}
