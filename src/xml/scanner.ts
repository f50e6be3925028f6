import { clip, describe } from '../describe.js';
import { LimitError, XMLSyntaxError } from '../errors.js';
import { isName, isNamePart, isSpace } from '../keys/characters.js';
import { Name } from '../keys/name.js';
import { APOSTROPHE, LESS_THAN, QUOTE } from './codes.js';
import { notXmlHint } from './not-xml.js';
import type { Limits, ReadSettings } from './read-options.js';
import { SourceText } from './source-text.js';

/** Thrown when a token runs past the text at hand. The token is read again, from its start, when there is more. */
export const STARVED = new Error('The reader needs more input.');

/** The reading that an entity's replacement text interrupts. */
interface Frame {
  readonly reference: string;
  readonly text: string;
  readonly pos: number;
  readonly lookahead: readonly [number, number, number];
  /** The offset of the outermost reference, which stands for every place inside. */
  readonly origin: number;
  /** How many elements were open. An entity must leave it so (section 4.3.2). */
  readonly depth: number;
  readonly outer: Frame | undefined;
  readonly nesting: number;
}

const CONSTRUCTS: readonly (readonly [string, string])[] = [
  ['<!--', 'a comment'],
  ['<![', 'a CDATA section'],
  ['<!', 'a declaration'],
  ['<?', 'a processing instruction'],
  ['</', 'an end tag'],
  ['<', 'a start tag'],
  ['', 'a reference'],
];

/** Names by the hash of their spelling, so that a known name costs neither a slice nor a lookup. */
const recentNames = new Array<Name>(4096).fill(Name.written('a'));

/** The name that last came after a given one and began with a given character. Documents repeat themselves. */
const successors = [...recentNames];

/** A cursor over the text at hand, with the tokens and the errors that all parts of the grammar share. */
export class Scanner {
  readonly source: SourceText;
  text = '';
  pos = 0;
  /** Where the current token starts. */
  mark = 0;
  /** The offset of `text` in the document. */
  base = 0;
  isEnded = false;
  fault: string | undefined = undefined;
  /** After `STARVED`: the token can't be whole before this arrives. */
  wanted = '';
  frame: Frame | undefined = undefined;
  /** The character after the name that was last read. */
  after = 0;
  private lastName: Name = recentNames[0];
  // Remembered searches keep reading linear, however rare the thing that is sought.
  private tagAt = -1;
  private ampersandAt = -1;
  private cdataEndAt = -1;

  constructor(readonly settings: ReadSettings) {
    this.source = new SourceText(settings.errorContextLength);
  }

  /** Goes back to the start of the current token, with all the text that has arrived since. */
  refill(): void {
    this.base += this.mark;
    this.text = this.source.slice(this.base);
    this.pos = this.mark = 0;
    this.tagAt = this.ampersandAt = this.cdataEndAt = -1;
  }

  offsetOf(pos: number): number {
    return this.frame === undefined ? this.base + pos : this.frame.origin;
  }

  /** The next `<`, or the length of the text. The two methods below are alike. */
  nextTag(): number {
    const { text, pos } = this;
    if (this.tagAt >= pos) return this.tagAt;
    // Tags mostly follow one another, and then no search need be started.
    return pos < text.length && text.charCodeAt(pos) === LESS_THAN ? pos : (this.tagAt = this.search('<'));
  }

  nextAmpersand(): number {
    return this.ampersandAt >= this.pos ? this.ampersandAt : (this.ampersandAt = this.search('&'));
  }

  nextCdataEnd(): number {
    return this.cdataEndAt >= this.pos ? this.cdataEndAt : (this.cdataEndAt = this.search(']]>'));
  }

  private search(sought: string): number {
    const found = this.text.indexOf(sought, this.pos);
    return found < 0 ? this.text.length : found;
  }

  peek(): number {
    return this.pos < this.text.length ? this.text.charCodeAt(this.pos) : this.starve();
  }

  /** Whether there was any. */
  skipSpace(): boolean {
    const { text, pos: start } = this;
    let pos = start;
    while (pos < text.length && isSpace(text.charCodeAt(pos))) pos++;
    this.pos = pos;
    return pos > start;
  }

  /** Passes any whitespace, and gives the character after it. */
  peekPastSpace(): number {
    const { text } = this;
    for (let { pos } = this; pos < text.length; pos++) {
      const code = text.charCodeAt(pos);
      if (isSpace(code)) continue;
      this.pos = pos;
      return code;
    }
    this.pos = text.length;
    return this.starve();
  }

  requireSpace(): void {
    if (!this.skipSpace()) this.expected('whitespace');
  }

  /** Passes `literal` if it comes next. */
  skip(literal: string): boolean {
    if (this.text.startsWith(literal, this.pos)) {
      this.pos += literal.length;
      return true;
    }
    const isCut = this.pos + literal.length > this.text.length && literal.startsWith(this.text.slice(this.pos));
    return isCut && this.starve();
  }

  require(literal: string): void {
    if (!this.skip(literal)) this.expected(`"${literal}"`);
  }

  /** The text before `terminator`, which is passed too. */
  readUntil(terminator: string): string {
    const end = this.text.indexOf(terminator, this.pos);
    if (end < 0) this.starve(terminator);
    const text = this.text.slice(this.pos, end);
    this.pos = end + terminator.length;
    return text;
  }

  /** Passes an opening quote, and gives it. */
  readQuote(): string {
    const code = this.peek();
    if (code !== QUOTE && code !== APOSTROPHE) this.expected('a quoted value');
    return this.text[this.pos++];
  }

  /** Production [5] Name. A caller that has looked at its first character passes that on. */
  readName(first: number = this.peek()): Name {
    const { text, pos } = this;
    const slot = (this.lastName.id * 61 + first) & 4095;
    const guess = successors[slot];
    const units = guess.units!;
    const end = pos + units.length;
    if (
      end < text.length &&
      units[0] === first &&
      this.spells(guess, pos, 1) &&
      !isNamePart((this.after = text.charCodeAt(end)))
    ) {
      this.pos = end;
      return (this.lastName = guess);
    }
    const name = this.scanName();
    if (name.units) successors[slot] = name;
    return (this.lastName = name);
  }

  private scanName(): Name {
    const { text, pos: start } = this;
    let pos = start;
    let hash = 0;
    for (; pos < text.length; pos++) {
      const code = text.charCodeAt(pos);
      if (!isNamePart(code)) break;
      hash = (hash * 31 + code) & 4095;
    }
    if (pos === text.length) this.starve();
    let name = recentNames[hash];
    if (name.qualified.length !== pos - start || !this.spells(name, start)) {
      const written = text.slice(start, pos);
      if (!isName(written)) this.expected('a name');
      name = Name.written(written);
      if (name.units) recentNames[hash] = name;
    }
    this.pos = pos;
    this.after = text.charCodeAt(pos);
    return name;
  }

  /** Whether `name` stands at `pos`. The caller has checked the text's length, and the first `known` units. */
  spells({ qualified, units }: Name, pos: number, known = 0): boolean {
    const { text } = this;
    if (units === undefined) return text.startsWith(qualified, pos);
    for (let index = known; index < units.length; index++) {
      if (text.charCodeAt(pos + index) !== units[index]) return false;
    }
    return true;
  }

  /** Reads on in an entity's replacement text. `start` is where its reference stands. */
  enter(reference: string, replacement: string, start: number, depth: number): void {
    const { text, pos, frame: outer } = this;
    const nesting = (outer?.nesting ?? 0) + 1;
    if (nesting > this.settings.limits.maxDepth) this.exceed('maxDepth', 'levels of entities inside entities', start);
    const lookahead = [this.tagAt, this.ampersandAt, this.cdataEndAt] as const;
    this.frame = { reference, text, pos, lookahead, origin: this.offsetOf(start), depth, outer, nesting };
    this.text = replacement;
    this.pos = 0;
    this.tagAt = this.ampersandAt = this.cdataEndAt = -1;
  }

  leave(frame: Frame): void {
    ({ text: this.text, pos: this.pos, outer: this.frame } = frame);
    [this.tagAt, this.ampersandAt, this.cdataEndAt] = frame.lookahead;
  }

  /** Returns only if the document really ends where the text at hand does. */
  reachEnd(wanted: string): void {
    this.wanted = wanted;
    if (this.fault !== undefined) throw new XMLSyntaxError(this.fault, this.source.position(this.source.length));
    if (!this.isEnded) throw STARVED;
  }

  starve(wanted = '>'): never {
    if (this.frame) this.fail('markup must end in the entity that it starts in');
    this.reachEnd(wanted);
    const [, construct] = CONSTRUCTS.find(([opening]) => this.text.startsWith(opening, this.mark))!;
    const { line } = this.source.locate(this.base + this.mark);
    this.fail(`the document ends inside ${construct} that starts on line ${line}: is it truncated?`, this.text.length);
  }

  expected(what: string, hint = ''): never {
    this.peek();
    this.fail(`expected ${what}, found ${describe(String.fromCodePoint(this.text.codePointAt(this.pos)!))}${hint}`);
  }

  fail(problem: string, pos: number = this.pos): never {
    const entity = this.frame ? `, in the text of ${clip(this.frame.reference)}` : '';
    throw new XMLSyntaxError(
      problem + entity + notXmlHint(this.source.opening),
      this.source.position(this.offsetOf(pos)),
    );
  }

  exceed(limit: keyof Limits, what: string, pos: number): never {
    const problem = `more than ${this.settings.limits[limit]} ${what}`;
    throw new LimitError(limit, problem, this.source.position(this.offsetOf(pos)));
  }
}
