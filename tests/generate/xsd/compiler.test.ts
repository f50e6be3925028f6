import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { expect, test } from 'vitest';

const pathTo = (path) => fileURLToPath(new URL(path, import.meta.url)).replaceAll('\\', '/');

test.each([
  ['standard decorators', '', {}],
  ['legacy decorators', '', { experimentalDecorators: true, emitDecoratorMetadata: true, isolatedModules: true }],
  ['type stripping', '-plain', { erasableSyntaxOnly: true }],
])('the examples pass tsc --strict for %s', { timeout: 120_000 }, (_, suffix, extra) => {
  const options = {
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
    lib: ['lib.es2023.d.ts', 'lib.dom.d.ts', 'lib.esnext.decorators.d.ts'],
    types: [],
    strict: true,
    declaration: true,
    noImplicitOverride: true,
    noUnusedLocals: true,
    verbatimModuleSyntax: true,
    paths: { 'xml-codable': [pathTo('../../../src/index.ts')], 'xml-codable/*': [pathTo('../../../src/*/index.ts')] },
    ...extra,
  };
  const files = ['orders', 'drawing'].map((name) => pathTo(`examples/${name}${suffix}.ts`));
  const host = ts.createCompilerHost(options);
  const program = ts.createProgram(files, options, host);
  const diagnostics = files
    .map((file) => program.getSourceFile(file))
    .flatMap((file) => [...program.getSemanticDiagnostics(file), ...program.getDeclarationDiagnostics(file)]);
  expect(ts.formatDiagnostics(diagnostics, host)).toBe('');
});
