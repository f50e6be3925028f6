// A bundler keeps any top-level call, and all that it reaches, in case it has an effect. A top-level declaration in src
// only makes its value, so this marks each as pure. Code that is there for its effect is a statement, and stays.

/** Whether a bundler can tell by itself that evaluating the expression does nothing. */
function isInert(node) {
  switch (node?.type) {
    case undefined:
    case 'Literal':
    case 'Identifier':
    case 'ArrowFunctionExpression':
    case 'FunctionExpression':
    case 'ClassExpression':
      return true;
    case 'TemplateLiteral':
      return node.expressions.length === 0;
    case 'UnaryExpression':
      return node.argument.type === 'Literal';
    case 'ArrayExpression':
      return node.elements.every(isInert);
    case 'ObjectExpression':
      return node.properties.every(({ type, computed, value }) => type === 'Property' && !computed && isInert(value));
    default:
      return false;
  }
}

function isSimpleCall({ type, callee, arguments: parameters }) {
  return (
    (type === 'CallExpression' || type === 'NewExpression') && callee.type === 'Identifier' && parameters.every(isInert)
  );
}

export const pureDeclarations = {
  name: 'pure-declarations',
  renderChunk(code) {
    const values = this.parse(code)
      .body.flatMap((statement) => (statement.declaration ?? statement).declarations ?? [])
      .flatMap(({ init }) => (isInert(init) ? [] : init));
    for (const value of values.reverse()) {
      const text = code.slice(value.start, value.end);
      const call = isSimpleCall(value) ? text : `(() => (${text}))()`;
      code = `${code.slice(0, value.start).replace(/\/\* @__PURE__ \*\/ $/, '')}/* @__PURE__ */ ${call}${code.slice(value.end)}`;
    }
    return code;
  },
};
