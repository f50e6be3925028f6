// A deterministic automaton, built as texts need it from partial derivatives (Antimirov, 1996). A character costs one
// look-up once its step is known, nothing backtracks, and a count is a number and never unrolled.

import { type Expression, parsePatterns } from './syntax.js';

/** What is left to match: an expression less its first `done` parts or rounds, then `next`. Null is nothing. */
type Rest = { readonly id: number; readonly of: Expression; readonly done: number; readonly next: Rest } | null;

/** All that may be left after some text. With no rests, no more text can make a match. */
export interface State {
  readonly id: number;
  readonly rests: readonly Rest[];
  readonly accepts: boolean;
  /** By code point. */
  readonly steps: (State | undefined)[];
}

/** How many rests and steps are kept before the automaton starts afresh. */
const MAX_SIZE = 20_000;

export class Pattern {
  start!: State;
  private readonly expression: Expression;
  private readonly rests = new Map<string, Rest>();
  private readonly states = new Map<string, State>();
  private size = 0;
  private count = 0;

  /** Matches a whole text that any of the sources does. */
  constructor(sources: readonly string[]) {
    this.expression = parsePatterns(sources);
    this.reset();
  }

  matches(text: string): boolean {
    return this.after(this.start, text).accepts;
  }

  after(from: State, text: string): State {
    let state = from;
    for (let index = 0; index < text.length && state.rests.length > 0; index++) {
      const code = text.codePointAt(index)!;
      if (code > 0xffff) index++;
      state = state.steps[code] ?? this.step(state, code);
    }
    return state;
  }

  private reset(): void {
    this.rests.clear();
    this.states.clear();
    this.size = 0;
    this.start = this.state([this.rest(this.expression, 0, null)]);
  }

  private step(state: State, code: number): State {
    if (this.size++ > MAX_SIZE) this.reset();
    const found = new Set<Rest>();
    const visited = new Set<Rest>();
    for (let rest of state.rests) {
      for (; rest && !visited.has(rest); rest = mayEnd(rest) ? rest.next : null) {
        visited.add(rest);
        this.consume(rest.of, rest.done, rest.next, code, found);
      }
    }
    return (state.steps[code] = this.state([...found]));
  }

  /** Finds what is left for each way in which the expression itself can take the character. */
  private consume(of: Expression, done: number, next: Rest, code: number, found: Set<Rest>): void {
    if (of.kind === 'character') {
      if (of.has(code)) found.add(next);
    } else if (of.kind === 'branches') {
      for (const part of of.parts) this.consume(part, 0, next, code, found);
    } else if (of.kind === 'sequence') {
      for (let index = done; index < of.parts.length; index++) {
        const rest = index + 1 < of.parts.length ? this.rest(of, index + 1, next) : next;
        this.consume(of.parts[index], 0, rest, code, found);
        if (!of.parts[index].matchesEmpty) break;
      }
    } else if (done < of.max) {
      // With no maximum, all rounds past the minimum are alike.
      const rounds = of.max === Infinity ? Math.min(done + 1, of.min) : done + 1;
      this.consume(of.body, 0, rounds < of.max ? this.rest(of, rounds, next) : next, code, found);
    }
  }

  private rest(of: Expression, done: number, next: Rest): Rest {
    const key = `${of.id} ${done} ${next?.id}`;
    let rest = this.rests.get(key);
    if (!rest) this.rests.set(key, (rest = { id: this.count++, of, done, next }));
    return rest;
  }

  private state(rests: readonly Rest[]): State {
    const ids = rests.map((rest) => rest?.id ?? -1);
    const key = ids.sort((left, right) => left - right).join();
    let state = this.states.get(key);
    if (!state) {
      this.states.set(key, (state = { id: this.count++, rests, accepts: rests.some(matchesEmpty), steps: [] }));
      this.size += rests.length;
    }
    return state;
  }
}

function mayEnd({ of, done }: NonNullable<Rest>): boolean {
  return of.kind === 'sequence' ? done > of.lastRequired : of.kind === 'repeat' ? done >= of.min : of.matchesEmpty;
}

function matchesEmpty(rest: Rest): boolean {
  return rest === null || (mayEnd(rest) && matchesEmpty(rest.next));
}
