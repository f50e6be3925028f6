import { FUNCTIONS, type XPathFunction } from './functions.js';
import type { Expression, Predicate } from './syntax.js';

export function predicateOf(test: Expression): Predicate {
  const needsSize = calls(test, FUNCTIONS.last);
  const isPositional = needsSize || isNumeric(test) || calls(test, FUNCTIONS.position);
  return { test, isPositional, needsSize, lastPosition: lastPosition(test) };
}

/** An inner predicate has positions of its own, and is not searched. */
function calls(expression: Expression, callee: XPathFunction): boolean {
  if (expression.kind === 'filter') return calls(expression.nodes, callee);
  if (expression.kind === 'path') return typeof expression.start === 'object' && calls(expression.start, callee);
  if (expression.kind === 'call' && expression.callee === callee) return true;
  return 'operands' in expression && expression.operands.some((operand) => calls(operand, callee));
}

function isNumeric(expression: Expression): boolean {
  if (expression.kind === 'literal') return typeof expression.value === 'number';
  if (expression.kind === 'call') return expression.callee.isNumeric;
  return expression.kind === 'operation' && ['+', '-', '*', 'div', 'mod'].includes(expression.operator);
}

/** Knows `[3]`, and `[position() < 3]` with its kin. */
function lastPosition(test: Expression): number {
  if (test.kind === 'literal') return typeof test.value === 'number' ? test.value : Infinity;
  if (test.kind !== 'operation' || !['=', '<', '<='].includes(test.operator)) return Infinity;
  const [left, right] = test.operands;
  const isBound = left.kind === 'call' && left.callee === FUNCTIONS.position && right.kind === 'literal';
  return isBound ? lastPosition(right) : Infinity;
}
