// Patterns, by appendix F. Only branches and quantifiers are parsed here. Character classes, with their Unicode tables, go to
// xspattern, which is too slow for whole patterns because it unrolls every count.

import { compile } from 'xspattern';
import { Automaton, type Expression, type State } from '../../automaton/automaton.js';
import { describe } from '../../describe.js';
import { ModelError } from '../../errors.js';
import { asciiCodes } from '../../scalars/platform.js';

/** A code point, or the test of a character class. */
type Character = number | ((code: number) => boolean);

export type PatternState = State<Character>;

const QUANTIFIER = /[?*+]|\{(\d+)(,(\d*))?\}/y;
const ESCAPE_OR_CHARACTER = /\\[pP]\{[^}]*\}|\\?[^]/uy;
/** Escapes that the grammar lacks, but that real schemas have and validators take. */
const NEEDLESS_ESCAPE = /\\(?:([ !"#$%&',/:;<=>@_`~])|[^])/g;
const BLOCK_ESCAPE = /\\[pP]\{(Is[^}]*)\}|\\[^]/g;
const MAX_NESTING = 250;
const MAX_REMEMBERED = 2048;
const ROW = 128;
const MAX_ROWS = 512;

const classes = new Map<string, Character>();

export class Pattern {
  readonly start: PatternState;
  private readonly automaton: Automaton<Character, number>;
  /** The first states that ASCII texts have reached. Each has a row of `table`. */
  private readonly states: PatternState[];
  /** At a state's row plus a character: the row of the next state, or 0 if that is not known. */
  private table = new Uint16Array(8 * ROW);

  /** Matches a whole text that any of the sources does. */
  constructor(sources: readonly string[]) {
    this.automaton = new Automaton(
      { choice: sources.map((source) => new Parser(source).whole()) },
      `the pattern ${describe(sources.join('|'))}`,
      (character, code) => (typeof character === 'number' ? character === code : character(code)),
    );
    this.start = this.automaton.start;
    this.states = [this.start];
  }

  matches(text: string): boolean {
    const codes = asciiCodes(text);
    if (!codes) return this.after(this.start, text)?.isFinal === true;
    const { length } = text;
    let { table } = this;
    let row = 0;
    for (let index = 0; index < length; index++) {
      let next = table[row + codes[index]];
      if (next === 0) {
        next = this.learn(row, codes[index]);
        if (next === 0) return this.after(this.states[row / ROW], text.slice(index))?.isFinal === true;
        table = this.table;
      }
      row = next;
    }
    return this.states[row / ROW].isFinal;
  }

  /** Null if no more text can make a match. */
  after(from: PatternState, text: string): PatternState | null {
    let state: PatternState | null = from;
    for (let index = 0; index < text.length && state !== null; index++) {
      const code = text.codePointAt(index)!;
      if (code > 0xffff) index++;
      state = this.automaton.next(state, code);
    }
    return state;
  }

  /** Fills in one cell of the table. It stays 0 if the character can't come there, or the table is full. */
  private learn(row: number, code: number): number {
    const { states } = this;
    const state = this.automaton.next(states[row / ROW], code);
    let index = state ? states.indexOf(state) : 0;
    if (index < 0) index = states.length < MAX_ROWS ? states.push(state!) - 1 : 0;
    if (index * ROW === this.table.length) {
      const larger = new Uint16Array(this.table.length * 2);
      larger.set(this.table);
      this.table = larger;
    }
    return (this.table[row + code] = index * ROW);
  }
}

class Parser {
  private at = 0;

  constructor(private readonly source: string) {}

  whole(): Expression<Character> {
    const expression = this.regExp(0);
    return this.at < this.source.length ? this.fail('a ) has no (') : expression;
  }

  private regExp(nesting: number): Expression<Character> {
    if (nesting > MAX_NESTING) {
      throw new ModelError(`the pattern ${describe(this.source)} is too complex: it nests over ${MAX_NESTING} groups`);
    }
    const choice = [this.branch(nesting)];
    while (this.skip('|')) choice.push(this.branch(nesting));
    return choice.length === 1 ? choice[0] : { choice };
  }

  private branch(nesting: number): Expression<Character> {
    const sequence: Expression<Character>[] = [];
    while (this.at < this.source.length && !'|)'.includes(this.source[this.at])) sequence.push(this.piece(nesting));
    return { sequence };
  }

  private piece(nesting: number): Expression<Character> {
    const atom = this.atom(nesting);
    const match = this.take(QUANTIFIER);
    if (!match) return this.source[this.at] === '{' ? this.fail('a count is written {n}, {n,} or {n,m}') : atom;
    const [mark, from, comma, to] = match;
    const min = from ? Number(from) : mark === '+' ? 1 : 0;
    const max = mark === '?' ? 1 : to ? Number(to) : from && !comma ? min : Infinity;
    if (min > max) this.fail(`${mark} counts backwards`);
    return { ...atom, min, max };
  }

  private atom(nesting: number): Expression<Character> {
    if (this.skip('(')) {
      const inner = this.regExp(nesting + 1);
      return this.skip(')') ? inner : this.fail('a ( is not closed');
    }
    let text = '';
    let depth = 0;
    do {
      const token = this.take(ESCAPE_OR_CHARACTER)?.[0] ?? this.fail('a [ is not closed');
      if (token === '[') depth++;
      else if (token === ']' && --depth < 0) this.fail('a ] has no [');
      text += token;
    } while (depth > 0);
    if ('?*+'.includes(text)) this.fail(`${text} has nothing to repeat`);
    return { symbol: /^[[\\.]/.test(text) ? this.characterClass(text) : text.codePointAt(0)! };
  }

  private characterClass(text: string): Character {
    let has = classes.get(text);
    if (has !== undefined) return has;
    try {
      has = remembering(compile(text.replace(NEEDLESS_ESCAPE, (escape, plain?: string) => plain ?? escape)));
    } catch {
      this.fail(`${text} is no character class`);
    }
    for (const [, block] of text.matchAll(BLOCK_ESCAPE)) {
      if (block && !isBlock(block)) this.fail(`${block} names no Unicode block, as IsBasicLatin and IsGreek do`);
    }
    classes.set(text, has);
    return has;
  }

  private skip(character: string): boolean {
    return this.source[this.at] === character && ++this.at > 0;
  }

  private take(expression: RegExp): RegExpExecArray | null {
    expression.lastIndex = this.at;
    const match = expression.exec(this.source);
    if (match) this.at = expression.lastIndex;
    return match;
  }

  private fail(problem: string): never {
    throw new ModelError(`the pattern ${describe(this.source)} is not one of XML Schema: ${problem}`);
  }
}

/** xspattern lets a block that it does not know match every character, and no real block holds both of these. */
function isBlock(name: string): boolean {
  const has = compile(`\\p{${name}}`);
  return !(has('a') && has('\u0100'));
}

function remembering(matches: (text: string) => boolean): (code: number) => boolean {
  const known = new Map<number, boolean>();
  return (code) => {
    const verdict = known.get(code) ?? matches(String.fromCodePoint(code));
    if (known.size < MAX_REMEMBERED) known.set(code, verdict);
    return verdict;
  };
}
