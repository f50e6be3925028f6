import { describe, messageOf } from '../../describe.js';
import type { DOMNode } from '../../dom/nodes.js';
import { XMLError } from '../../errors.js';
import { inDocumentOrder } from '../tree/document-order.js';
import { madeUpNode, Tree, VALUE_NODE } from './data-model.js';
import { Interpreter } from './interpreter.js';
import { type Bindings, parse } from './parser.js';
import { asString, NodeSet } from './values.js';

/** The nodes that an expression finds from any of `starts`, or if it gives a value, that value for each of them. */
export function evaluateXPath(source: string, starts: readonly DOMNode[], bindings: Bindings): readonly DOMNode[] {
  try {
    if (typeof source !== 'string') throw new Error('it is not a string');
    const expression = parse(source, bindings);
    if (starts[0]?.nodeType === VALUE_NODE) throw new Error('a number, a string or a boolean is selected, not a node');
    const interpreter = new Interpreter(new Tree(bindings.place));
    const values = starts.map((node) => interpreter.valueAt(expression, node));
    if (values.every((value) => value instanceof NodeSet)) {
      return values.length === 1
        ? values[0].sorted
        : inDocumentOrder([...new Set(values)].flatMap(({ nodes }) => nodes));
    }
    return values.map((value, index) => madeUpNode(VALUE_NODE, '#value', asString(value), starts[index]));
  } catch (thrown) {
    throw new XMLError(`can't evaluate the XPath ${describe(source)}: ${messageOf(thrown)}`, { cause: thrown });
  }
}
