import { dirname, resolve } from 'node:path';

/** The TypeScript file that a relative specifier names, or undefined for a package. */
export function targetOf(specifier, importer) {
  return specifier.startsWith('.') ? resolve(dirname(importer), specifier).replace(/\.js$/, '.ts') : undefined;
}

/** ESLint listeners that call `visit(specifier, node)` for every way of naming another module. */
export function onImports(visit) {
  const listener = (node) => {
    if (typeof node.source?.value === 'string') visit(node.source.value, node);
  };
  return {
    ImportDeclaration: listener,
    ImportExpression: listener,
    ExportAllDeclaration: listener,
    ExportNamedDeclaration: listener,
    TSImportType: listener,
  };
}
