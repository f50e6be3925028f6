// Appendix F. Only branches and quantifiers are parsed here. Character classes, with their Unicode tables, go to
// xspattern, which is too slow for whole patterns because it unrolls every count.

import { compile } from 'xspattern';
import { describe } from '../../describe.js';
import { ModelError } from '../../errors.js';

export type Expression = { readonly id: number; readonly matchesEmpty: boolean } & (
  | { readonly kind: 'character'; readonly has: (code: number) => boolean }
  | { readonly kind: 'branches'; readonly parts: readonly Expression[] }
  | { readonly kind: 'sequence'; readonly parts: readonly Expression[]; readonly lastRequired: number }
  | { readonly kind: 'repeat'; readonly body: Expression; readonly min: number; readonly max: number }
);

const QUANTIFIER = /[?*+]|\{(\d+)(,(\d*))?\}/y;
const ESCAPE_OR_CHARACTER = /\\[pP]\{[^}]*\}|\\?[^]/uy;
/** Escapes that the grammar lacks, but that real schemas have and validators take. */
const NEEDLESS_ESCAPE = /\\(?:([ !"#$%&',/:;<=>@_`~])|[^])/g;
const MAX_REMEMBERED = 2048;

const classes = new Map<string, (code: number) => boolean>();
let count = 0;

/** An expression that matches what any of the sources does. */
export function parsePatterns(sources: readonly string[]): Expression {
  return branches(sources.map((source) => new Parser(source).whole()));
}

class Parser {
  private at = 0;

  constructor(private readonly source: string) {}

  whole(): Expression {
    const expression = this.regExp();
    return this.at < this.source.length ? this.fail('a ) has no (') : expression;
  }

  private regExp(): Expression {
    const parts = [this.branch()];
    while (this.skip('|')) parts.push(this.branch());
    return branches(parts);
  }

  private branch(): Expression {
    const parts: Expression[] = [];
    while (this.at < this.source.length && !'|)'.includes(this.source[this.at])) parts.push(this.piece());
    if (parts.length === 1) return parts[0];
    const lastRequired = parts.findLastIndex((part) => !part.matchesEmpty);
    return { id: count++, kind: 'sequence', parts, lastRequired, matchesEmpty: lastRequired < 0 };
  }

  private piece(): Expression {
    const body = this.atom();
    const match = this.take(QUANTIFIER);
    if (!match) return this.source[this.at] === '{' ? this.fail('a count is written {n}, {n,} or {n,m}') : body;
    const [mark, from, comma, to] = match;
    const least = from ? Number(from) : mark === '+' ? 1 : 0;
    const max = mark === '?' ? 1 : to ? Number(to) : from && !comma ? least : Infinity;
    if (least > max) this.fail(`${mark} counts backwards`);
    const min = body.matchesEmpty ? 0 : least;
    return { id: count++, kind: 'repeat', body, min, max, matchesEmpty: min === 0 };
  }

  private atom(): Expression {
    if (this.skip('(')) {
      const inner = this.regExp();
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
    const literal = text.codePointAt(0);
    const has = /^[[\\.]/.test(text) ? this.characterClass(text) : (code: number): boolean => code === literal;
    return { id: count++, kind: 'character', has, matchesEmpty: false };
  }

  private characterClass(text: string): (code: number) => boolean {
    let has = classes.get(text);
    try {
      has ??= remembering(compile(text.replace(NEEDLESS_ESCAPE, (escape, plain?: string) => plain ?? escape)));
    } catch {
      this.fail(`${text} is no character class`);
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

function branches(parts: readonly Expression[]): Expression {
  if (parts.length === 1) return parts[0];
  return { id: count++, kind: 'branches', parts, matchesEmpty: parts.some((part) => part.matchesEmpty) };
}

function remembering(matches: (text: string) => boolean): (code: number) => boolean {
  const known = new Map<number, boolean>();
  return (code) => {
    const verdict = known.get(code) ?? matches(String.fromCodePoint(code));
    if (known.size < MAX_REMEMBERED) known.set(code, verdict);
    return verdict;
  };
}
