// A content model, compiled: an automaton for the order of children, and a count for each name.
//
// The counts say in plain terms what is wrong ("appears twice", "is missing"). They also take two jobs off the
// automaton, which would need a state for each subset of an `xs:all`, and for each number up to a large `maxOccurs`.

import { Automaton, type Expression, type State } from '../automaton/automaton.js';
import { ModelError } from '../errors.js';
import { type Key, KeyTable, type Matching } from '../keys/key.js';
import type { Name } from '../keys/name.js';
import { allows, type Particle, type Term } from './notation.js';

/** A term in one model. `E` is what declares its element. */
export interface Leaf<E = unknown> extends Term {
  readonly child: Child | undefined;
  /** The declaration, once a document has needed it. */
  element: E | undefined;
  /** The name that last came after it. */
  follower: Child | undefined;
}

/** A name that the model has. */
export interface Child {
  readonly key: Key;
  /** Which count it adds to. The alternatives of one member of an `xs:all` share one. */
  counter: number;
  /** The most times that it can appear in one element. */
  max: number;
  /** How a document last spelled it, and the class of input that this is to the automaton. */
  name: Name | undefined;
  input: number;
}

/** A part of the model that must be there whatever else is. */
export interface Requirement {
  readonly children: readonly Child[];
  readonly counters: readonly number[];
  /** The leaves that can start it. */
  readonly firsts: readonly Leaf[];
  readonly min: number;
  readonly max: number;
}

/** The fewest children that would have to be added to get somewhere, and the state there. */
export interface Detour<E> {
  readonly skipped: readonly Leaf<E>[];
  readonly state: State<Leaf<E>>;
}

/** Below this, a count stays in the automaton. */
const LARGE_COUNT = 16;
const MAX_SEARCHED_STATES = 1000;
/** In place of a class of input: the end tag. */
export const END = -1;

export class ContentModel<E> {
  readonly names: KeyTable<Child>;
  readonly leaves: Leaf<E>[] = [];
  readonly automaton: Automaton<Leaf<E>, Name | Leaf<E>>;
  readonly requirements: Requirement[] = [];
  /** Whether the automaton alone would let a requirement pass. */
  needsCounting = false;
  /** The name that last came first. */
  follower: Child | undefined = undefined;
  /** For `(a & b)?`, whose requirements hold only if it has a child at all. */
  readonly isOptional: boolean;
  private readonly wildcards: Leaf[];
  private readonly detours = new WeakMap<object, Map<number, Detour<E> | undefined>>();

  constructor(
    particle: Particle,
    label: string,
    matching: Matching,
    /** The key of a term, and then any aliases. */
    keysOf: (term: Term) => readonly Key[],
    /** Whether the wildcard of a field takes names that other fields have. */
    isOrdered: boolean,
  ) {
    const names = (this.names = new KeyTable<Child>(matching));
    const childOf = (term: Term): Child => {
      const [key, ...aliases] = keysOf(term);
      const child: Child = { key, counter: this.leaves.length, max: 0, name: undefined, input: 0 };
      const known = names.add(key, child);
      if (!known) for (const alias of aliases) names.addAlias(alias, child);
      return known ?? child;
    };
    const copy = (part: Particle): Part => {
      const { min = 1, max = 1 } = part;
      if (part.isAll && (part !== particle || max > 1)) {
        throw new ModelError(`${label}: "&" must join the whole content, and that can't repeat`);
      }
      if ('choice' in part) return { choice: part.choice.map(copy), min, max };
      if ('sequence' in part) return { sequence: part.sequence.map(copy), min, max };
      const { name, wildcard, route } = part.symbol;
      const symbol = {
        name,
        wildcard,
        route,
        child: wildcard ? undefined : childOf(part.symbol),
        element: undefined,
        follower: undefined,
      };
      this.leaves.push(symbol);
      return { symbol, min, max };
    };
    const matches = ({ child, wildcard, route }: Leaf, name: Name): boolean =>
      child ? names.find(name) === child : allows(wildcard!, name.uri) && !(route && !isOrdered && names.find(name));

    const whole = copy(particle);
    this.wildcards = this.leaves.filter(({ wildcard }) => wildcard);
    this.isOptional = whole.min === 0;
    for (const [child, max] of mostOf(whole)) {
      child.max = this.wildcards.some((leaf) => matches(leaf, child.key.name)) ? Infinity : max;
    }
    if (particle.isAll && !partsOf(whole).every(isFlat)) throw new ModelError(`${label}: "&" can't join a sequence`);
    const expression = particle.isAll ? this.inAnyOrder(partsOf(whole)) : whole;
    if (!particle.isAll) this.relax(whole, true);
    this.automaton = new Automaton(expression as Expression<Leaf<E>>, `the content of ${label}`, (leaf, input) =>
      'child' in input ? input === leaf : matches(leaf, input),
    );
  }

  inputOf(name: Name, child: Child | undefined): number {
    const input = this.automaton.classOf(name);
    if (child) [child.name, child.input] = [name, input];
    return input;
  }

  /** The shortest way from a state to one that has taken the input. Undefined if there is none nearby. */
  detour(from: State<Leaf<E>>, input: number): Detour<E> | undefined {
    const known = this.detours.get(from) ?? new Map<number, Detour<E> | undefined>();
    this.detours.set(from, known);
    if (!known.has(input)) known.set(input, this.search(from, input));
    return known.get(input);
  }

  private search(from: State<Leaf<E>>, input: number): Detour<E> | undefined {
    const { automaton } = this;
    const reached = new Map<string, Detour<E>>([[from.key, { skipped: [], state: from }]]);
    const goal = (state: State<Leaf<E>>) => (input === END ? state.isFinal && state : automaton.step(state, input));
    let steps = 0;
    for (const { skipped, state } of reached.values()) {
      const found = goal(state);
      if (found) return { skipped, state: found };
      if (++steps > MAX_SEARCHED_STATES) break;
      // The last leaves get furthest, so a long row of optional ones costs little.
      for (const leaf of automaton.expected(state).slice(-LARGE_COUNT).reverse()) {
        const next = automaton.next(state, leaf)!;
        if (!reached.has(next.key)) reached.set(next.key, { skipped: [...skipped, leaf], state: next });
      }
    }
    return undefined;
  }

  private inAnyOrder(members: readonly Part[]): Part {
    this.needsCounting = true;
    const choice = members.flatMap((member) => {
      const leaves = leavesOf(member);
      const children = leaves.flatMap(({ child }) => child ?? []);
      for (const child of children) child.counter = children[0].counter;
      this.require(member);
      return leaves.map((symbol) => ({ symbol, min: 1, max: 1 }));
    });
    return { choice, min: 0, max: Infinity };
  }

  /** Notes the requirements, and drops from the automaton the large counts that are checked without it. */
  private relax(part: Part, isRequired: boolean): void {
    const isRow = isRequired && 'sequence' in part && part.min === 1 && part.max === 1;
    if (isRequired && !isRow) this.require(part);
    for (const inner of partsOf(part)) this.relax(inner, isRow);
    // An element that stands once in each turn of a sequence counts the turns.
    const counted = 'sequence' in part ? part.sequence.filter(({ min, max }) => min === 1 && max === 1) : [part];
    if (!counted.some((one) => 'symbol' in one && one.symbol.child?.max === part.max)) return;
    if (part.max > LARGE_COUNT) part.max = Infinity;
    if (!('symbol' in part)) return;
    const isAlone = (): boolean => this.leaves.filter(({ child }) => child === part.symbol.child).length === 1;
    if (!isRequired || part.min <= LARGE_COUNT || this.wildcards.length > 0 || !isAlone()) return;
    part.min = 1;
    this.needsCounting = true;
  }

  private require(part: Part): void {
    const leaves = leavesOf(part);
    if (mayBeEmpty(part) || leaves.some(({ wildcard }) => wildcard)) return;
    const children = leaves.map(({ child }) => child!);
    const counters = [...new Set(children.map(({ counter }) => counter))];
    this.requirements.push({
      children,
      counters,
      firsts: leavesOf(part, true),
      min: isFlat(part) ? part.min : 1,
      max: part.max,
    });
  }
}

type Part = { min: number; max: number } & ({ symbol: Leaf } | { sequence: Part[] } | { choice: Part[] });

function partsOf(part: Part): Part[] {
  return 'symbol' in part ? [] : 'choice' in part ? part.choice : part.sequence;
}

function leavesOf(part: Part, areFirsts = false): Leaf[] {
  if ('symbol' in part) return [part.symbol];
  const end = areFirsts && 'sequence' in part ? part.sequence.findIndex((inner) => !mayBeEmpty(inner)) : -1;
  return partsOf(part)
    .slice(0, end + 1 || undefined)
    .flatMap((inner) => leavesOf(inner, areFirsts));
}

/** Whether each time through the part is one element. */
function isFlat(part: Part): boolean {
  return !('sequence' in part) && partsOf(part).every((inner) => inner.max === 1 && isFlat(inner));
}

function mayBeEmpty(part: Part): boolean {
  return (
    part.min === 0 ||
    ('choice' in part ? part.choice.some(mayBeEmpty) : 'sequence' in part && part.sequence.every(mayBeEmpty))
  );
}

/** How often each name can appear in the part. */
function mostOf(part: Part): Map<Child, number> {
  const most = new Map<Child, number>();
  if (part.max === 0) return most;
  if ('symbol' in part && part.symbol.child) most.set(part.symbol.child, part.max);
  for (const inner of partsOf(part)) {
    for (const [child, times] of mostOf(inner)) {
      const [before, own] = [most.get(child) ?? 0, times * part.max];
      most.set(child, 'choice' in part ? Math.max(before, own) : before + own);
    }
  }
  return most;
}
