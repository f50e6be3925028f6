// The lexical structure of XPath 1.0, section 3.7.

import { describe } from '../../describe.js';
import { isName } from '../../keys/characters.js';

interface Token {
  /** Whether a name or `*` is an operator is left to the parser, which knows what may stand there. */
  readonly kind: 'number' | 'string' | 'name' | 'variable' | 'symbol' | 'end';
  readonly text: string;
  readonly offset: number;
}

const NC_NAME = String.raw`[A-Za-z_\x80-\uFFFF][\w.\x80-\uFFFF-]*`;
const TOKEN = new RegExp(
  String.raw`(?<number>\d+\.?\d*|\.\d+)|(?<string>"[^"]*"|'[^']*')|(?<variable>\$${NC_NAME}(?::${NC_NAME})?)|` +
    String.raw`(?<name>${NC_NAME}(?::(?:${NC_NAME}|\*))?|\*)|(?<symbol>//|\.\.|::|[!<>]=|[()[\].@,/|+=<>-])`,
  'y',
);
const SPACE = /[ \t\r\n]*/y;
const KINDS = ['name', 'symbol', 'number', 'string', 'variable'] as const;

export class Tokens {
  current: Token;

  constructor(private readonly source: string) {
    this.current = this.read(0);
  }

  /** The token after the current one. */
  get following(): Token {
    return this.read(this.current.offset + this.current.text.length);
  }

  take(): Token {
    const { current } = this;
    this.current = this.following;
    return current;
  }

  /** Takes the current token if it is one of `texts`. */
  accept<T extends string>(...texts: readonly T[]): T | undefined {
    return texts.includes(this.current.text as T) ? (this.take().text as T) : undefined;
  }

  expect(text: string): void {
    if (!this.accept(text)) this.refuse(describe(text));
  }

  refuse(expected: string): never {
    const { kind, text, offset } = this.current;
    throw new Error(
      `expected ${expected} at character ${offset + 1}, found ${kind === 'end' ? 'the end' : describe(text)}`,
    );
  }

  private read(from: number): Token {
    const { source } = this;
    SPACE.lastIndex = from;
    SPACE.test(source);
    const offset = (TOKEN.lastIndex = SPACE.lastIndex);
    if (offset === source.length) return { kind: 'end', text: '', offset };
    const match = TOKEN.exec(source);
    const kind = KINDS.find((kind) => match?.groups![kind] !== undefined);
    if (kind && (kind !== 'name' || isName(match![0].replace('*', 'a')))) return { kind, text: match![0], offset };
    const problem = /["']/.test(source[offset])
      ? 'the string is not closed'
      : `${describe(match?.[0] ?? source[offset])} is not allowed`;
    throw new Error(`${problem} at character ${offset + 1}`);
  }
}
