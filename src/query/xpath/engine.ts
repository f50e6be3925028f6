// The parts of the xpath package that we use. It exports all of them, but has types only for `parse`.

// Node can't see this CommonJS module's exports by name.
import xpath from 'xpath';
import type { DOMNode } from '../../dom/nodes.js';

export interface Value {
  stringValue(): string;
}

export interface NodeSet extends Value {
  nodes: readonly DOMNode[];
  size: number;
  first(): DOMNode | null;
  toArray(): readonly DOMNode[];
  union(other: NodeSet): NodeSet;
  stringForNode(node: DOMNode): string;
}

export interface Focus {
  contextNode: DOMNode;
  contextPosition: number;
  contextSize: number;
  clone(): Focus;
}

export interface Expression {
  evaluate(focus: Focus): Value;
}

export interface NodeTest {
  /** Of a name test. `p:*` has only the prefix. */
  readonly name?: string;
  readonly prefix?: string | null;
  matches(node: DOMNode, focus: Focus): boolean;
}

export interface Step {
  readonly axis: number;
  nodeTest: NodeTest;
  readonly predicates: readonly Expression[];
}

export interface PathExpression extends Expression {
  readonly filter?: Expression;
  readonly filterPredicates?: readonly Expression[];
  readonly locationPath?: { readonly absolute: boolean; readonly steps: readonly Step[] };
}

interface FunctionCall extends Expression {
  readonly functionName: string;
  arguments: Expression[];
}

interface Parsed {
  readonly expression: { readonly expression: Expression };
  evaluate(options: { node: DOMNode; variables: (name: string) => unknown }): Value;
}

type Class<T> = new () => T;

interface Engine {
  parse(expression: string): Parsed;
  readonly XNodeSet: Class<NodeSet>;
  readonly FunctionCall: Class<FunctionCall>;
  readonly FunctionResolver: Class<{ getFunction(name: string, namespace: string): unknown }>;
  readonly Step: Class<Step> & Record<'ATTRIBUTE' | 'NAMESPACE' | 'DESCENDANT' | 'DESCENDANTORSELF', number>;
  readonly PathExpr: Class<PathExpression> & {
    /** The nodes that pass the step's node test, in the order of its axis. */
    applyStep(step: Step, focus: Focus, node: DOMNode): DOMNode[];
    predicateMatches(predicate: Expression, focus: Focus): boolean;
  };
}

export const engine = xpath as unknown as Engine;
