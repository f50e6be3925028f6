// The values of expressions and the nodes of paths (XPath 1.0, sections 2 and 3).

import { describe, messageOf } from '../../describe.js';
import type { DOMNode } from '../../dom/nodes.js';
import { XMLError } from '../../errors.js';
import { inDocumentOrder } from '../tree/document-order.js';
import { isInDataModel, madeUpNode, Tree, VALUE_NODE } from './data-model.js';
import type { Focus } from './functions.js';
import { type Bindings, parse } from './parser.js';
import type { Expression, Operator, Path, Predicate, Step } from './syntax.js';
import { asBoolean, asNodes, asNumber, asString, compare, NodeSet, type Value } from './values.js';

type Nodes = Generator<DOMNode, void, undefined>;

const ARITHMETIC = {
  '+': (a: number, b: number): number => a + b,
  '-': (a: number, b: number): number => a - b,
  '*': (a: number, b: number): number => a * b,
  div: (a: number, b: number): number => a / b,
  mod: (a: number, b: number): number => a % b,
};

/** Evaluates expressions in one tree, which does not change meanwhile. */
class Interpreter {
  /** A path from the root is the same wherever it is asked, so a predicate that holds one follows it once. */
  private readonly absolute = new Map<Path, NodeSet>();

  constructor(private readonly tree: Tree) {}

  valueAt(expression: Expression, node: DOMNode): Value {
    return this.value(expression, { tree: this.tree, node, position: 1, size: 1 });
  }

  private value(expression: Expression, focus: Focus): Value {
    switch (expression.kind) {
      case 'literal':
        return expression.value;
      case 'unbound':
        throw new Error(`$${expression.name} has no value: pass { ${expression.name}: value } after the namespaces`);
      case 'operation':
        return this.operation(expression.operator, ...expression.operands, focus);
      case 'call': {
        const { parameters, run } = expression.callee;
        const values = expression.operands.map((operand, index) => {
          const type = parameters[Math.min(index, parameters.length - 1)];
          if (type === 'boolean') return this.isTrue(operand, focus);
          const value = this.value(operand, focus);
          if (type === 'nodes') return asNodes(value, 'the function');
          return type === 'string' ? asString(value) : type === 'number' ? asNumber(value) : value;
        });
        return run(values as never, focus);
      }
      case 'filter': {
        const { sorted } = asNodes(this.value(expression.nodes, focus), 'a predicate');
        const kept = [...this.passing(sorted, expression.predicates)];
        return new NodeSet(kept, kept);
      }
      case 'path':
        if (expression.start !== 'root') return this.follow(expression, expression.steps, focus);
        if (!this.absolute.has(expression)) {
          this.absolute.set(expression, this.follow(expression, expression.steps, focus));
        }
        return this.absolute.get(expression)!;
    }
  }

  /** A path is true at its first node. */
  private isTrue(expression: Expression, focus: Focus): boolean {
    if (expression.kind !== 'path' || expression.start === 'root' || expression.steps.length === 0) {
      return asBoolean(this.value(expression, focus));
    }
    const { steps } = expression;
    return !this.step(steps.at(-1)!, this.follow(expression, steps.slice(0, -1), focus)).next().done;
  }

  private operation(operator: Operator, left: Expression, right: Expression, focus: Focus): Value {
    if (operator === 'or') return this.isTrue(left, focus) || this.isTrue(right, focus);
    if (operator === 'and') return this.isTrue(left, focus) && this.isTrue(right, focus);
    const [a, b] = [this.value(left, focus), this.value(right, focus)];
    if (operator === '|') return new NodeSet([...new Set([...asNodes(a, '|').nodes, ...asNodes(b, '|').nodes])]);
    if (operator in ARITHMETIC) return ARITHMETIC[operator as keyof typeof ARITHMETIC](asNumber(a), asNumber(b));
    return compare(operator as Exclude<typeof operator, keyof typeof ARITHMETIC>, a, b);
  }

  private follow({ start }: Path, steps: readonly Step[], focus: Focus): NodeSet {
    let found =
      typeof start === 'object'
        ? asNodes(this.value(start, focus), 'a step')
        : new NodeSet([start === 'root' ? this.tree.root : focus.node]);
    for (const step of steps) {
      const nodes = [...this.step(step, found)];
      if (found.nodes.length > 1) found = new NodeSet([...new Set(nodes)]);
      else found = new NodeSet(nodes, step.axis.isReverse ? nodes.reverse() : nodes);
    }
    return found;
  }

  /** From several nodes, it may give one twice. */
  private *step(step: Step, starts: NodeSet): Nodes {
    const { axis, predicates } = step;
    const isShared = starts.nodes.length > 1 && axis.overlap && !predicates.some(({ isPositional }) => isPositional);
    const seen = isShared ? new Set<DOMNode>() : undefined;
    let { nodes } = starts;
    if (isShared && axis.overlap === 'firstToLast') nodes = starts.sorted;
    if (isShared && axis.overlap === 'lastToFirst') nodes = [...starts.sorted].reverse();
    for (const start of nodes) yield* this.passing(this.along(step, start, seen), predicates);
  }

  private *along({ axis, test }: Step, start: DOMNode, seen: Set<DOMNode> | undefined): Nodes {
    for (const node of axis.from(start, this.tree)) {
      if (seen && seen.size === seen.add(node).size) return;
      if (test(node) && isInDataModel(node)) yield node;
    }
  }

  private passing(nodes: Iterable<DOMNode>, predicates: readonly Predicate[]): Iterable<DOMNode> {
    return predicates.reduce((candidates, predicate) => this.keep(candidates, predicate), nodes);
  }

  private *keep(candidates: Iterable<DOMNode>, { test, isPositional, needsSize, lastPosition }: Predicate): Nodes {
    const all = needsSize ? [...candidates] : undefined;
    let position = 0;
    for (const node of all ?? candidates) {
      const focus = { tree: this.tree, node, position: ++position, size: all?.length ?? NaN };
      const value = isPositional ? this.value(test, focus) : this.isTrue(test, focus);
      if (typeof value === 'number' ? value === position : asBoolean(value)) yield node;
      if (position >= lastPosition) return;
    }
  }
}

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
