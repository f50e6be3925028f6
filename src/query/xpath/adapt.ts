import type { DOMNode } from '../../dom/nodes.js';
import { elementsById } from '../lookup.js';
import { wholeText } from '../text.js';
import { engine, type Expression } from './engine.js';
import { LinearNodeSet } from './node-set.js';
import { type Naming, nodeTestOf } from './node-test.js';
import { evaluatePath } from './path.js';

/** Without an argument these read the context node, and do so past our node set. */
const READS_CONTEXT = new Set(['string', 'string-length', 'normalize-space', 'number']);
const CONTEXT_NODE: Expression = { evaluate: ({ contextNode }) => new LinearNodeSet([contextNode]) };

const functions = new engine.FunctionResolver();

/**
 * Fits one parsed expression with our paths and node tests, and leaves the package as it is for its other users.
 * An unknown prefix or function is refused here, even if evaluation would never get to it.
 */
export function adapt(expression: Expression, naming: Naming, root: () => DOMNode): void {
  const parts = new Set<object>([expression]);
  for (const part of parts) {
    for (const inner of Object.values(part) as unknown[]) if (typeof inner === 'object' && inner) parts.add(inner);
    if (part instanceof engine.PathExpr) {
      part.evaluate = (focus) => evaluatePath(part, focus, root);
    } else if (part instanceof engine.Step) {
      part.nodeTest = nodeTestOf(part, naming);
    } else if (part instanceof engine.FunctionCall) {
      const { functionName: name, arguments: given } = part;
      if (!functions.getFunction(name, '')) throw new Error(`XPath 1.0 has no function ${name}()`);
      if (READS_CONTEXT.has(name) && given.length === 0) part.arguments = [CONTEXT_NODE];
      if (name === 'id' && given.length === 1) part.evaluate = idFunction(given[0], root);
    }
  }
}

/** The package asks the owner document, which a built element is not in. */
function idFunction(argument: Expression, root: () => DOMNode): Expression['evaluate'] {
  let elements: Map<string, DOMNode> | undefined;
  return (focus) => {
    const value = argument.evaluate(focus);
    const ids = value instanceof engine.XNodeSet ? value.nodes.map(wholeText).join(' ') : value.stringValue();
    const known = (elements ??= elementsById([root()]));
    return new LinearNodeSet([...new Set(ids.match(/[^ \t\r\n]+/g)?.flatMap((id) => known.get(id) ?? []))]);
  };
}
