import ts from 'typescript';

const ARROWS = /^(?:[ \t]*\n?[ \t]*\/\/ →.*)+/;

/**
 * Finds what `// →` comments promise: all that the `console.log` calls inside the statement before them print, a comment
 * a line. Returns that text by the first comment's line, and the code with those calls sent to `logAt(line)`.
 */
export function expectationsOf(code) {
  const source = ts.createSourceFile('example.ts', code, ts.ScriptTarget.Latest, true);
  const lineAt = (offset) => source.getLineAndCharacterOfPosition(offset).line + 1;
  const expected = {};
  const claimed = new Set();
  let rewritten = '';
  let copied = 0;

  function redirect(callee) {
    const statement = ts.findAncestor(callee, (node) => ts.isStatement(node) && ARROWS.test(code.slice(node.end)));
    if (!statement) return;
    const comments = [...ARROWS.exec(code.slice(statement.end))[0].matchAll(/\/\/ → ?(.*)/g)];
    const lines = comments.map(({ index }) => lineAt(statement.end + index));
    for (const line of lines) claimed.add(line);
    expected[lines[0]] = comments.map(([, text]) => text).join('\n');
    rewritten += `${code.slice(copied, callee.getStart())}logAt(${lines[0]})`;
    copied = callee.end;
  }

  (function visit(node) {
    if (ts.isCallExpression(node) && node.expression.getText() === 'console.log') redirect(node.expression);
    ts.forEachChild(node, visit);
  })(source);

  const stray = [...code.matchAll(/\/\/\s*→/g)].map(({ index }) => lineAt(index)).find((line) => !claimed.has(line));
  if (stray) throw new Error(`line ${stray}: "// →" follows no statement that calls console.log`);
  return { expected, code: rewritten + code.slice(copied) };
}
