// Takes the children of one element through its content model, and finds its way back in after a fault.
//
// One fault must be one violation. So a child that comes too early is not reported at once: it opens a gap, which
// stays open until a skipped element turns up (two are swapped) or the parent ends (one is missing).

import type { State } from '../automaton/automaton.js';
import type { ElementBox } from '../boxes/elements.js';
import type { MismatchCode } from '../errors.js';
import type { Name } from '../keys/name.js';
import { nearMiss } from '../keys/near-miss.js';
import { type Child, type ContentModel, END, type Leaf, type Requirement } from './content-model.js';
import { describeLeaves, listAlternatives, type NodeRef, type Reporter, tagOf } from './violations.js';

interface Gap<E> {
  /** The child after the gap. */
  readonly node: NodeRef;
  readonly before: State<Leaf<E>>;
  readonly skipped: readonly Leaf<E>[];
}

/** What is kept once a child has not fitted. */
interface Recovery<E> {
  readonly gaps: Gap<E>[];
  /** The names that stood at a wrong place, so that the right place is not blamed as well. */
  readonly misplaced: Map<Child | Leaf, Leaf<E>>;
  /** A second guess at where the children go on. */
  other: State<Leaf<E>> | null | undefined;
}

const MAX_OPEN_GAPS = 16;

/** One serves all the elements at one depth, in turn. */
export class ChildrenCheck<E> {
  private model!: ContentModel<E>;
  private parent!: ElementBox;
  private state!: State<Leaf<E>>;
  private recovery: Recovery<E> | undefined = undefined;
  private readonly counts: number[] = [];
  /** For each count, the `serial` of the element that it belongs to. It spares clearing them. */
  private readonly owners: number[] = [];
  private serial = 0;

  constructor(private readonly reporter: Reporter) {}

  open(model: ContentModel<E>, parent: ElementBox): void {
    this.model = model;
    this.parent = parent;
    this.state = model.automaton.start;
    this.recovery = undefined;
    this.serial++;
    while (this.owners.length < model.leaves.length) this.counts[this.owners.push(0) - 1] = 0;
  }

  /** The leaf that declares a child, even if the child is misplaced. Undefined if the model has no such name. */
  take(box: ElementBox, name: Name): Leaf<E> | undefined {
    const { model } = this;
    // Documents repeat themselves, so the name that came next the last time is a good guess.
    const before = this.state.symbol ?? model;
    const child = before.follower?.name === name ? before.follower : (before.follower = model.names.find(name));
    if (child !== undefined) {
      const count = (this.counts[child.counter] = this.countOf(child.counter) + 1);
      this.owners[child.counter] = this.serial;
      if (child.max > 1 || count > 1) box.ordinal = count;
      if (count > child.max && !this.recovery?.misplaced.delete(child)) return this.refuseExcess(box, child, count);
    }
    const input = child?.name === name ? child.input : model.inputOf(name, child);
    const next = this.state.steps[input] ?? model.automaton.step(this.state, input);
    if (next === null || this.recovery !== undefined) return this.recover(box, input, next);
    return (this.state = next).symbol;
  }

  /** Whether an element of this name can come next. */
  expects(name: Name): boolean {
    return this.model.automaton.next(this.state, name) !== null;
  }

  /** Reports a child that `take` had no leaf for. */
  refuseUnknown(box: ElementBox): void {
    this.refuse('unknown', { box }, `is not allowed in ${tagOf(this.parent)}`, this.state);
    // A misspelt element is not missing as well.
    const named = this.model.automaton.expected(this.state).filter(({ child }) => child);
    const locals = named.map(({ child }) => child!.key.name.local);
    const meant = named[locals.indexOf(nearMiss(box.name.local, locals)!)];
    if (!meant || this.countOf(meant.child!.counter) > 0) return;
    this.counts[meant.child!.counter] = 1;
    this.owners[meant.child!.counter] = this.serial;
    this.recovery!.misplaced.set(meant.child!, meant);
  }

  close(): void {
    if (!this.state.isFinal || this.recovery !== undefined || this.model.needsCounting) this.settle();
  }

  /** Reports what is lacking, and the gaps that this does not explain. */
  private settle(): void {
    const { model, state, recovery, parent } = this;
    const isAbsent = model.isOptional && state === model.automaton.start;
    const lacking = isAbsent ? [] : this.refuseLacking();
    if (state.isFinal && recovery === undefined) return;
    const isExplained = (skipped: readonly Leaf[]): boolean => skipped.some(({ child }) => lacking.includes(child!));
    for (const gap of recovery?.gaps ?? []) if (!isExplained(gap.skipped)) this.refuseGap(gap);
    const ends = [state, recovery?.other].map((from) => from && model.detour(from, END)?.skipped);
    if (ends.some((skipped) => skipped && (skipped.length === 0 || isExplained(skipped)))) return;
    if ((!ends[0] && lacking.length > 0) || this.pastMisplaced((from) => (from.isFinal ? from : null))) return;
    const expected = this.expectedAt(state);
    const problem = `${tagOf(parent)} ends too early: expected ${expected}`;
    this.reporter.report({ code: 'order', node: { box: parent }, found: '', expected, problem, parent });
  }

  private countOf(counter: number): number {
    return this.owners[counter] === this.serial ? this.counts[counter] : 0;
  }

  private recover(box: ElementBox, input: number, next: State<Leaf<E>> | null): Leaf<E> | undefined {
    const { model, state } = this;
    const { automaton } = model;
    const recovery: Recovery<E> = (this.recovery ??= { gaps: [], misplaced: new Map(), other: undefined });
    const { gaps, misplaced, other } = recovery;
    const blame = ({ symbol }: State<Leaf<E>>): unknown => symbol && misplaced.set(symbol.child ?? symbol, symbol);
    const goOn = (first: State<Leaf<E>>, second?: State<Leaf<E>> | null, taker = first): Leaf<E> | undefined => {
      [this.state, recovery.other] = [first, second];
      return taker.symbol;
    };
    const otherNext = other && automaton.step(other, input);
    // An element that was skipped belongs in its gap, though a wildcard further on would take it.
    const isNamed = (taken: State<Leaf<E>> | null | undefined): boolean => taken?.symbol?.child !== undefined;
    const filled = isNamed(next)
      ? -1
      : gaps.findLastIndex(({ before }) =>
          next ? isNamed(automaton.step(before, input)) : automaton.step(before, input),
        );
    if (isNamed(otherNext) && !isNamed(next)) return goOn(next ?? otherNext!, otherNext, otherNext!);
    if (filled < 0 && (next ?? otherNext)) return goOn((next ?? otherNext)!, otherNext);
    if (filled >= 0) {
      const [gap] = gaps.splice(filled, 1);
      const rewound = automaton.step(gap.before, input)!;
      this.refuseGap(gap);
      blame(state);
      return goOn(state, rewound, rewound);
    }
    const excused = this.pastMisplaced((from) => automaton.step(from, input));
    if (excused) return goOn(excused);
    const ahead = model.detour(state, input);
    if (ahead) {
      if (gaps.push({ node: this.reporter.hold({ box }), before: state, skipped: ahead.skipped }) > MAX_OPEN_GAPS) {
        this.refuseGap(gaps.shift()!);
      }
      blame(ahead.state);
      return goOn(ahead.state);
    }
    const behind = model.detour(automaton.start, input)?.state;
    const leaf = behind?.symbol ?? model.leaves.find(({ child }) => child && child === model.names.find(box.name));
    if (!leaf) return undefined;
    this.refuseGap({ node: { box }, before: state, skipped: [] });
    blame(state);
    recovery.other = behind;
    return leaf;
  }

  /** Where `goOn` leads if a child that stood at a wrong place is taken to stand here. Each is used only once. */
  private pastMisplaced(goOn: (from: State<Leaf<E>>) => State<Leaf<E>> | null): State<Leaf<E>> | undefined {
    const { misplaced, other } = this.recovery ?? {};
    for (const [name, leaf] of misplaced ?? []) {
      for (const from of [this.state, other]) {
        const between = from && this.model.automaton.next(from, leaf);
        const state = between && goOn(between);
        if (state && misplaced!.delete(name)) return state;
      }
    }
    return undefined;
  }

  private refuseExcess(box: ElementBox, child: Child, count: number): Leaf<E> | undefined {
    const { max } = child;
    const times = max === 1 ? 'once' : `${max} times`;
    // Where a whole group comes once too often, its first element tells of that.
    if (max === 1 || (count === max + 1 && !this.followsExcess(child))) {
      const fault = `appears more than ${times} in ${tagOf(this.parent)}`;
      this.refuse(max === 1 ? 'repeated' : 'count', { box }, fault, this.state, [child.key.name.qualified]);
    }
    if (max > 1) this.state = this.model.automaton.next(this.state, child.key.name) ?? this.state;
    return this.model.leaves.find((leaf) => leaf.child === child);
  }

  private followsExcess(child: Child): boolean {
    const before = this.state.symbol?.child;
    return before !== child && before?.max === child.max && this.countOf(before.counter) > child.max;
  }

  /** Reports the requirements that are not met, and gives their names. */
  private refuseLacking(): Child[] {
    const { parent } = this;
    const countIn = ({ counters }: Requirement): number => counters.reduce((sum, one) => sum + this.countOf(one), 0);
    const unmet = this.model.requirements.filter((requirement) => countIn(requirement) < requirement.min);
    return unmet.flatMap((requirement) => {
      const { children, firsts, min, max } = requirement;
      const count = countIn(requirement);
      const names = listAlternatives(describeLeaves(firsts, parent));
      const isList = max > 1;
      const expected = isList ? `at least ${min} ${names}` : names;
      this.reporter.report({
        code: count === 0 && !isList ? 'missing' : 'count',
        node: { box: parent },
        found: isList ? String(count) : '',
        expected,
        problem: `${tagOf(parent)} ${isList ? `must have ${expected}, but has ${count || 'none'}` : `lacks ${expected}`}`,
        names: children.map(({ key }) => key.name.qualified),
        parent,
      });
      return children;
    });
  }

  private refuseGap({ node, before }: Gap<E>): void {
    this.refuse('order', node, `can't stand here in ${tagOf(this.parent)}`, before);
  }

  private refuse(code: MismatchCode, node: NodeRef, fault: string, state: State<Leaf<E>>, names?: string[]): void {
    const expected = this.expectedAt(state);
    const problem = `${tagOf(node.box)} ${fault}: expected ${expected}`;
    this.reporter.report({ code, node, found: node.box.name.qualified, expected, problem, names, parent: this.parent });
  }

  private expectedAt(state: State<Leaf<E>>): string {
    const { model, parent } = this;
    const leaves = model.automaton.expected(state);
    // The automaton does not know the counts that were taken out of it.
    const isFull = (leaf: Leaf): boolean =>
      (model.needsCounting || leaf === state.symbol) &&
      !!leaf.child &&
      this.countOf(leaf.child.counter) >= leaf.child.max;
    const names = describeLeaves(
      leaves.filter((leaf) => !isFull(leaf)),
      parent,
    );
    return listAlternatives(state.isFinal ? [...names, `the end of ${tagOf(parent)}`] : names);
  }
}
