import { readFileSync, statSync } from 'node:fs';
import { relative } from 'node:path';
import ts from 'typescript';
import { onImports, targetOf } from './imports.mjs';

const parsed = new Map();

function importsOf(file) {
  const modified = statSync(file, { throwIfNoEntry: false })?.mtimeMs;
  if (modified === undefined) return [];
  if (parsed.get(file)?.modified !== modified) {
    const { statements } = ts.createSourceFile(file, readFileSync(file, 'utf8'), ts.ScriptTarget.Latest);
    const imports = statements
      .filter((node) => node.moduleSpecifier)
      .flatMap((node) => targetOf(node.moduleSpecifier.text, file) ?? []);
    parsed.set(file, { modified, imports });
  }
  return parsed.get(file).imports;
}

function routeBetween(from, to, seen = new Set()) {
  if (from === to) return [to];
  if (seen.has(from)) return undefined;
  seen.add(from);
  for (const next of importsOf(from)) {
    const route = routeBetween(next, to, seen);
    if (route) return [from, ...route];
  }
  return undefined;
}

/** Forbids an import that leads back to its own file. One of types counts too: a reader must follow it as well. */
export const noImportCycles = {
  meta: { type: 'problem', schema: [], messages: { cycle: 'Import cycle: {{route}}.' } },
  create: (context) =>
    onImports((specifier, node) => {
      const target = targetOf(specifier, context.filename);
      const files = target && routeBetween(target, context.filename);
      if (!files) return;
      const route = [context.filename, ...files].map((file) => relative(context.cwd, file)).join(' → ');
      context.report({ node, messageId: 'cycle', data: { route } });
    }),
};
