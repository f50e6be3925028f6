import { relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onImports, targetOf } from './imports.mjs';

const src = fileURLToPath(new URL('../../src', import.meta.url));

/** A part is a folder or a file directly in src. */
const partOf = (file) => relative(src, file).split(sep)[0];
const packageOf = (specifier) => specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');

/** Lets each part of src import only itself and the parts and packages that the option lists for it. */
export const importDirections = {
  meta: {
    type: 'problem',
    schema: [{ type: 'object', additionalProperties: { type: 'array', items: { type: 'string' } } }],
    messages: {
      forbidden: 'src/{{part}} may not import {{imported}}. It may import: {{allowed}}.',
      unlisted: 'src/{{part}} has no row in the table of import directions in eslint.config.js.',
    },
  },
  create(context) {
    const part = partOf(context.filename);
    const allowed = context.options[0][part];
    if (!allowed) return { Program: (node) => context.report({ node, messageId: 'unlisted', data: { part } }) };
    return onImports((specifier, node) => {
      const target = targetOf(specifier, context.filename);
      const imported = target ? partOf(target) : packageOf(specifier);
      if ((target && imported === part) || allowed.includes(imported)) return;
      const data = { part, imported, allowed: allowed.join(', ') || 'nothing' };
      context.report({ node, messageId: 'forbidden', data });
    });
  },
};
