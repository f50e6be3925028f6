// The grammar of XPath 1.0. Numbers in brackets are its productions.

import { describe } from '../../describe.js';
import { AXES, type Axis } from './axes.js';
import { functionNamed, FUNCTIONS, type XPathFunction } from './functions.js';
import { anyNode, isNodeType, nameTest, type Naming, typeTest } from './node-test.js';
import type { Expression, Operator, Predicate, Step } from './syntax.js';
import { Tokens } from './tokens.js';

/** [21] to [26], from the loosest to the tightest. */
const PRECEDENCE: readonly (readonly Operator[])[] = [
  ['or'],
  ['and'],
  ['=', '!='],
  ['<', '<=', '>', '>='],
  ['+', '-'],
  ['*', 'div', 'mod'],
];

const ANY_DEPTH: Step = { axis: AXES['descendant-or-self'], test: anyNode, predicates: [] };
const CONTEXT_NODE: Expression = { kind: 'path', start: 'context', steps: [] };

/** What the names in an expression stand for. */
export interface Bindings extends Naming {
  readonly variables: Readonly<Record<string, unknown>>;
}

/** An unknown prefix or function is refused here, even if evaluation would never get to it. */
export function parse(source: string, bindings: Bindings): Expression {
  const tokens = new Tokens(source);
  const expression = new Parser(tokens, bindings).expression();
  if (tokens.current.kind !== 'end') tokens.refuse('an operator');
  return expression;
}

class Parser {
  constructor(
    private readonly tokens: Tokens,
    private readonly bindings: Bindings,
  ) {}

  expression(level = 0): Expression {
    if (level === PRECEDENCE.length) return this.unary();
    return this.chain(PRECEDENCE[level], () => this.expression(level + 1));
  }

  private chain(operators: readonly Operator[], operand: () => Expression): Expression {
    let left = operand();
    for (let operator; (operator = this.tokens.accept(...operators));) {
      left = { kind: 'operation', operator, operands: [left, operand()] };
    }
    return left;
  }

  /** [27] UnaryExpr and [18] UnionExpr. */
  private unary(): Expression {
    if (!this.tokens.accept('-')) return this.chain(['|'], () => this.path());
    return { kind: 'operation', operator: '*', operands: [{ kind: 'literal', value: -1 }, this.unary()] };
  }

  /** [19] PathExpr. */
  private path(): Expression {
    const { tokens } = this;
    let start = this.primary();
    const predicates = start ? this.predicates() : [];
    if (start && predicates.length > 0) start = { kind: 'filter', nodes: start, predicates };
    const slash = tokens.accept('/', '//');
    if (start) return slash ? { kind: 'path', start, steps: this.steps(slash) } : start;
    const isStep = tokens.current.kind === 'name' || ['.', '..', '@'].includes(tokens.current.text);
    return {
      kind: 'path',
      start: slash ? 'root' : 'context',
      steps: slash === '/' && !isStep ? [] : this.steps(slash),
    };
  }

  /** [3] RelativeLocationPath, after `slash`. */
  private steps(slash: string | undefined): Step[] {
    const steps: Step[] = [];
    do {
      const step = this.step();
      if (slash !== '//') {
        steps.push(step);
      } else if (step.axis !== AXES.child || step.predicates.some(({ isPositional }) => isPositional)) {
        steps.push(ANY_DEPTH, step);
      } else {
        steps.push({ ...step, axis: AXES.descendant });
      }
    } while ((slash = this.tokens.accept('/', '//')));
    return steps;
  }

  /** [4] Step. */
  private step(): Step {
    const dots = this.tokens.accept('.', '..');
    const axis = dots ? AXES[dots === '.' ? 'self' : 'parent'] : this.axis();
    return { axis, test: dots ? anyNode : this.nodeTest(axis), predicates: this.predicates() };
  }

  /** [5] AxisSpecifier. */
  private axis(): Axis {
    const { tokens } = this;
    if (tokens.accept('@')) return AXES.attribute;
    if (tokens.following.text !== '::') return AXES.child;
    if (!Object.hasOwn(AXES, tokens.current.text)) tokens.refuse('an axis');
    const axis = AXES[tokens.take().text as keyof typeof AXES];
    tokens.expect('::');
    return axis;
  }

  /** [7] NodeTest. */
  private nodeTest(axis: Axis): Step['test'] {
    const { tokens } = this;
    if (tokens.current.kind !== 'name') tokens.refuse('a name');
    if (tokens.following.text !== '(') return nameTest(tokens.take().text, axis, this.bindings);
    if (!isNodeType(tokens.current.text)) tokens.refuse('a name or a node type');
    const type = tokens.take().text;
    tokens.expect('(');
    const hasTarget = type === 'processing-instruction' && /^["']/.test(tokens.current.text);
    const test = typeTest(type, hasTarget ? tokens.take().text.slice(1, -1) : undefined);
    tokens.expect(')');
    return test;
  }

  /** [8] Predicate, any number of times. */
  private predicates(): Predicate[] {
    const predicates: Predicate[] = [];
    for (; this.tokens.accept('['); this.tokens.expect(']')) predicates.push(predicateOf(this.expression()));
    return predicates;
  }

  /** [15] PrimaryExpr, if one starts here. */
  private primary(): Expression | undefined {
    const { tokens } = this;
    const { kind, text } = tokens.current;
    if (kind === 'number') return { kind: 'literal', value: Number(tokens.take().text) };
    if (kind === 'string') return { kind: 'literal', value: tokens.take().text.slice(1, -1) };
    if (kind === 'variable') return this.variable(tokens.take().text.slice(1));
    if (kind === 'name') return tokens.following.text === '(' && !isNodeType(text) ? this.call() : undefined;
    if (!tokens.accept('(')) return undefined;
    const inner = this.expression();
    tokens.expect(')');
    return inner;
  }

  private variable(name: string): Expression {
    const { variables } = this.bindings;
    const value = Object.hasOwn(variables, name) ? variables[name] : undefined;
    if (value === undefined || value === null) return { kind: 'unbound', name };
    if (typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean') {
      return { kind: 'literal', value };
    }
    throw new Error(`$${name} must be a string, a number or a boolean, not ${describe(value)}`);
  }

  /** [16] FunctionCall. */
  private call(): Expression {
    const { tokens } = this;
    const name = tokens.take().text;
    const operands: Expression[] = [];
    tokens.expect('(');
    if (!tokens.accept(')')) {
      do operands.push(this.expression());
      while (tokens.accept(','));
      tokens.expect(')');
    }
    const callee = functionNamed(name, operands.length);
    // Where the only argument is optional, it defaults to the context node (section 4).
    if (operands.length === 0 && callee.parameters.length > 0) operands.push(CONTEXT_NODE);
    return { kind: 'call', callee, operands };
  }
}

function predicateOf(test: Expression): Predicate {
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
