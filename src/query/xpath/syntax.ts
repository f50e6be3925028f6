// A parsed expression.

import type { DOMNode } from '../../dom/nodes.js';
import type { Axis } from './axes.js';
import type { XPathFunction } from './functions.js';
import type { Comparison } from './values.js';

export type Operator = Comparison | 'or' | 'and' | '+' | '-' | '*' | 'div' | 'mod' | '|';

export type Expression =
  | { readonly kind: 'literal'; readonly value: string | number | boolean }
  | { readonly kind: 'unbound'; readonly name: string }
  | { readonly kind: 'operation'; readonly operator: Operator; readonly operands: readonly [Expression, Expression] }
  | { readonly kind: 'call'; readonly callee: XPathFunction; readonly operands: readonly Expression[] }
  | { readonly kind: 'filter'; readonly nodes: Expression; readonly predicates: readonly Predicate[] }
  | Path;

export interface Path {
  readonly kind: 'path';
  readonly start: 'root' | 'context' | Expression;
  readonly steps: readonly Step[];
}

export interface Step {
  readonly axis: Axis;
  readonly test: (node: DOMNode) => boolean;
  readonly predicates: readonly Predicate[];
}

/** With what lets a step stop short of the end of its axis. */
export interface Predicate {
  readonly test: Expression;
  /** Whether it matters where a node stands among the others. */
  readonly isPositional: boolean;
  readonly needsSize: boolean;
  /** No node beyond this position passes. */
  readonly lastPosition: number;
}
