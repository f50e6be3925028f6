/** Packages come first, then files from the farthest folder to the nearest. */
const rankOf = (specifier) => (specifier.startsWith('.') ? -specifier.split('../').length : -Infinity);
const stemOf = (specifier) => specifier.replace(/\.js$/, '');
const precedes = (a, b) => (rankOf(a) === rankOf(b) ? stemOf(a) < stemOf(b) : rankOf(a) < rankOf(b));

/** Keeps imports in the order of their paths. ESLint's `sort-imports` would go by the imported names. */
export const importOrder = {
  meta: { type: 'layout', schema: [], messages: { late: '{{specifier}} belongs before {{previous}}.' } },
  create(context) {
    let previous;
    return {
      ImportDeclaration(node) {
        const specifier = node.source.value;
        if (previous && precedes(specifier, previous)) {
          context.report({ node, messageId: 'late', data: { specifier, previous } });
        }
        previous = specifier;
      },
    };
  },
};
