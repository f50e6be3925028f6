// Matches a series of inputs against a regular expression with counts: the characters of a text against a pattern, or
// child elements against a content model. It is a deterministic automaton whose states are made when inputs first
// reach them. Nothing backtracks, and a count stays a number and is never unrolled.

import { ModelError } from '../errors.js';

/** A symbol, a sequence or a choice, from `min` to `max` times. Both are 1 by default, and `max` may be `Infinity`. */
export type Expression<S> = { readonly min?: number; readonly max?: number } & (
  | { readonly symbol: S }
  | { readonly sequence: readonly Expression<S>[] }
  | { readonly choice: readonly Expression<S>[] }
);

/** Where the inputs so far have led. */
export interface State<S> {
  /** Whether the inputs may end here. */
  readonly isFinal: boolean;
  /** The symbol that took the last input. Of several, the first in the expression. */
  readonly symbol: S | undefined;
  /** Equal for states that are the same. */
  readonly key: string;
  /** The known results of `step`, by class of input. */
  steps: (State<S> | null | undefined)[];
  readonly cursors: readonly Cursor<S>[];
}

/** One occurrence of an expression in the whole. */
interface Node<S> {
  readonly id: number;
  readonly symbol: S | undefined;
  /** The nodes that can start it: none for a symbol, one for a sequence, each alternative for a choice. */
  readonly firsts: readonly Node<S>[];
  readonly min: number;
  readonly max: number;
  /** What follows it in its sequence. */
  readonly sibling: Node<S> | undefined;
  /** Whether all that follows it in its sequence is optional. */
  readonly mayBeLast: boolean;
}

/** One way to read the inputs so far: a node, how many more times it must and may come, and the same for its parent. */
interface Cursor<S> {
  readonly node: Node<S>;
  readonly min: number;
  readonly max: number;
  readonly parent: Cursor<S> | undefined;
}

const MAX_DEPTH = 1000;
const MAX_NODES = 200_000;
/** The most sets of counts that one symbol may have at once. `.*a.{500}` needs one for each recent run of `a`. */
const MAX_COUNTINGS = 100;
/** How many states, steps and inputs are remembered, besides a few for each node, before all are forgotten. */
const MAX_CACHED = 10_000;

/**
 * `S` is what the expression holds, and must not be undefined. `I` is an input. Inputs are remembered by identity, so
 * they should be strings, numbers or shared objects. Passing one of the limits above is a `ModelError`.
 */
export class Automaton<S, I = S> {
  readonly start: State<S>;
  private readonly symbols = new Set<S>();
  /** Inputs that match the same symbols are one class. */
  private readonly classes: ReadonlySet<S>[] = [];
  private readonly classByInput = new Map<I, number>();
  private readonly states = new Map<string, State<S>>();
  private nodeCount = 0;
  private cached = 0;

  constructor(
    expression: Expression<S>,
    /** Names the expression in errors, as in "the pattern a+". */
    private readonly label: string,
    private readonly matches: (symbol: S, input: I) => boolean = Object.is,
  ) {
    const node = this.compile(expression, undefined, 0);
    this.start = this.stateOf([{ node, min: node.min, max: node.max, parent: undefined }], undefined);
  }

  /** The state after one more input, or null if that input can't come here. */
  next(state: State<S>, input: I): State<S> | null {
    return this.step(state, this.classOf(input));
  }

  /** The symbols that may come next, in the expression's order. */
  expected(state: State<S>): S[] {
    const nodes: Node<S>[] = [];
    advance(state.cursors, this.symbols, ({ node }) => nodes.push(node));
    return [...new Set(nodes.sort(byPlace).map(({ symbol }) => symbol!))];
  }

  /** A small number that stands for the input in `step`, and never changes. */
  classOf(input: I): number {
    let index = this.classByInput.get(input);
    if (index !== undefined) return index;
    const matched = [...this.symbols].filter((symbol) => this.matches(symbol, input));
    index = this.classes.findIndex((known) => known.size === matched.length && matched.every((one) => known.has(one)));
    if (index < 0) index = this.classes.push(new Set(matched)) - 1;
    if (this.classByInput.size > MAX_CACHED) this.classByInput.clear();
    this.classByInput.set(input, index);
    return index;
  }

  /** `next`, for an input whose class is known. */
  step(state: State<S>, inputClass: number): State<S> | null {
    const known = state.steps[inputClass];
    if (known !== undefined) return known;
    if (this.cached++ > MAX_CACHED + 8 * this.nodeCount) {
      for (const forgotten of [this.start, ...this.states.values()]) forgotten.steps = [];
      this.states.clear();
      this.cached = 0;
    }
    const byNode = new Map<Node<S>, Cursor<S>[]>();
    advance(state.cursors, this.classes[inputClass], (cursor) => {
      const cursors = byNode.get(cursor.node);
      if (!cursors) {
        byNode.set(cursor.node, [cursor]);
      } else if (insert(cursors, cursor) > MAX_COUNTINGS) {
        this.refuse(`counts the same input in over ${MAX_COUNTINGS} ways`);
      }
    });
    const nodes = [...byNode.keys()].sort(byPlace);
    const cursors = nodes.flatMap((node) => byNode.get(node)!);
    return (state.steps[inputClass] = nodes.length === 0 ? null : this.stateOf(cursors, nodes[0].symbol));
  }

  private stateOf(cursors: readonly Cursor<S>[], symbol: S | undefined): State<S> {
    const key = symbol === undefined ? '' : cursors.map(keyOf).sort().join();
    let state = this.states.get(key);
    if (!state) {
      this.states.set(key, (state = { isFinal: cursors.some(mayEnd), symbol, key, steps: [], cursors }));
      this.cached += cursors.length;
    }
    return state;
  }

  /** Works from the end, so a symbol's `id` is the higher, the earlier it stands. */
  private compile(expression: Expression<S>, sibling: Node<S> | undefined, depth: number): Node<S> {
    if (depth > MAX_DEPTH) this.refuse(`nests over ${MAX_DEPTH} levels deep`);
    if (this.nodeCount > MAX_NODES) this.refuse(`has over ${MAX_NODES} parts`);
    const { min = 1, max = 1 } = expression;
    const firsts: Node<S>[] = [];
    let symbol: S | undefined;
    if ('symbol' in expression) {
      this.symbols.add((symbol = expression.symbol));
    } else {
      const isChoice = 'choice' in expression;
      for (const part of [...(isChoice ? expression.choice : expression.sequence)].reverse()) {
        firsts.push(this.compile(part, isChoice ? undefined : firsts.pop(), depth + 1));
      }
    }
    // What can match nothing can do so `min` times.
    const mayBeEmpty = firsts.some(isOptional) || ('sequence' in expression && firsts.length === 0);
    const mayBeLast = !sibling || isOptional(sibling);
    return { id: this.nodeCount++, symbol, firsts, min: mayBeEmpty ? 0 : min, max, sibling, mayBeLast };
  }

  private refuse(problem: string): never {
    throw new ModelError(`${this.label} is too complex: it ${problem}`);
  }
}

/** Reports each cursor that is left when one of `symbols` takes an input. */
function advance<S>(cursors: readonly Cursor<S>[], symbols: ReadonlySet<S>, report: (cursor: Cursor<S>) => void): void {
  const left = new Set<Cursor<S>>();
  const enteredUnder = new Map<Node<S>, Cursor<S> | undefined>();
  const repeat = (node: Node<S>, min: number, max: number, parent: Cursor<S> | undefined): void => {
    const isSymbol = node.symbol !== undefined;
    if (max === 0 || (isSymbol && !symbols.has(node.symbol))) return;
    const cursor = { node, min: Math.max(min - 1, 0), max: max - 1, parent };
    if (isSymbol) report(cursor);
    for (const first of node.firsts) enter(first, cursor);
  };
  const enter = (first: Node<S> | undefined, parent: Cursor<S> | undefined): void => {
    for (let node = first; node; node = node.min === 0 ? node.sibling : undefined) {
      // Without this, `a?a?a?…` would take quadratic time.
      if (node.sibling && enteredUnder.get(node) === parent) return;
      if (node.sibling) enteredUnder.set(node, parent);
      repeat(node, node.min, node.max, parent);
    }
  };
  for (let cursor of cursors as (Cursor<S> | undefined)[]) {
    for (; cursor && !left.has(cursor); cursor = cursor.node.mayBeLast ? cursor.parent : undefined) {
      left.add(cursor);
      repeat(cursor.node, cursor.min, cursor.max, cursor.parent);
      if (cursor.min > 0) break;
      enter(cursor.node.sibling, cursor.parent);
    }
  }
}

/** Adds a cursor to those of the same node, and merges what can be merged. Gives how many there are then. */
function insert<S>(cursors: Cursor<S>[], cursor: Cursor<S>): number {
  for (let index = cursors.length - 1; index >= 0; index--) {
    const other = cursors[index];
    if (covers(other, cursor)) return cursors.length;
    const merged = covers(cursor, other) ? cursor : joined(cursor, other);
    if (!merged) continue;
    cursors.splice(index, 1);
    return insert(cursors, merged);
  }
  return cursors.push(cursor);
}

/** Whether `wide` allows all that `narrow` does. */
function covers<S>(wide: Cursor<S> | undefined, narrow: Cursor<S> | undefined): boolean {
  return (
    wide === narrow || (wide!.min <= narrow!.min && wide!.max >= narrow!.max && covers(wide!.parent, narrow!.parent))
  );
}

/** One cursor for two that differ in one count only, whose ranges touch: 2 to 3 more, or 4 to 5 more, is 2 to 5 more. */
function joined<S>(one: Cursor<S>, other: Cursor<S>): Cursor<S> | undefined {
  const { node, min, max } = one;
  if (min === other.min && max === other.max) {
    const parent = joined(one.parent!, other.parent!);
    return parent && { node, min, max, parent };
  }
  if (min > other.max + 1 || other.min > max + 1) return undefined;
  if (!covers(one.parent, other.parent) || !covers(other.parent, one.parent)) return undefined;
  return { node, min: Math.min(min, other.min), max: Math.max(max, other.max), parent: one.parent };
}

function keyOf<S>({ node, min, max, parent }: Cursor<S>): string {
  return `${node.id} ${min} ${max} ${parent ? keyOf(parent) : ''}`;
}

function mayEnd<S>({ node, min, parent }: Cursor<S>): boolean {
  return min === 0 && node.mayBeLast && (!parent || mayEnd(parent));
}

/** Whether a node and all after it in its sequence may be absent. */
function isOptional<S>({ min, mayBeLast }: Node<S>): boolean {
  return min === 0 && mayBeLast;
}

function byPlace<S>(one: Node<S>, other: Node<S>): number {
  return other.id - one.id;
}
