import type { Origin } from '../boxes/elements.js';
import { checkCharacters, refuse, type Report } from '../boxes/output-checks.js';
import { describe } from '../describe.js';
import { contentEnd, contentStart, runOf } from '../keys/characters.js';

// Runs without markup characters or any that may be illegal, so that ordinary text is looked at only once.
const ORDINARY_IN_TEXT = runOf("[\\t\\n -%'-;=?-\\uD7FF]");
const ORDINARY_IN_ATTRIBUTE = runOf("[ !#-%'-;=?-\\uD7FF]");

const NAMED: Record<string, string | undefined> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** Starting a search costs more than looking at a few characters, of which digits and letters are never special. */
function isOrdinary(run: RegExp, text: string): boolean {
  // V8 has many kinds of string, and all come here. It reads `length` quickly only of what it knows to be one.
  const { length } = '' + text;
  let index = 0;
  for (; length <= 12 && index < length; index++) {
    const code = text.charCodeAt(index);
    if (code < 0x3f ? code < 0x27 || code > 0x3b : code > 0xd7ff) break;
  }
  if (index === length) return true;
  run.lastIndex = index;
  run.test(text);
  return run.lastIndex === length;
}

function reference(character: string): string {
  return NAMED[character] ?? `&#${character.codePointAt(0)};`;
}

/** Writes text so that it reads back as the same text. */
export class Escaper {
  /** `unwritable` matches the characters that the output's encoding lacks. */
  constructor(
    private readonly unwritable: RegExp | undefined,
    private readonly isLenient = false,
    private readonly report?: Report,
  ) {}

  text(text: string, origin: Origin): string {
    return this.narrow(isOrdinary(ORDINARY_IN_TEXT, text) ? text : this.escape(text, /[&<>\r]/g, origin));
  }

  attribute(text: string, origin: Origin): string {
    return this.narrow(isOrdinary(ORDINARY_IN_ATTRIBUTE, text) ? text : this.escape(text, /[&<>"\t\n\r]/g, origin));
  }

  /** Text whose outermost whitespace is in references, which stops a reader from trimming. */
  verbatim(text: string, origin: Origin): string {
    const start = Math.min(contentStart(text), 1);
    const end = Math.max(contentEnd(text), text.length - 1, start);
    const [head, tail] = [text.slice(0, start), text.slice(end)];
    return (head && reference(head)) + this.text(text.slice(start, end), origin) + (tail && reference(tail));
  }

  /** A section can't hold its own end or a reference, so it is closed and opened again around them. */
  cdata(text: string, origin: Origin): string {
    const outside = (character: string): string => `]]>${reference(character)}<![CDATA[`;
    const safe = this.check(text, origin).replaceAll(']]>', ']]]]><![CDATA[>').replaceAll('\r', outside);
    return `<![CDATA[${this.unwritable ? safe.replace(this.unwritable, outside) : safe}]]>`;
  }

  /** A name, a comment or an instruction, where references don't work. */
  literal(text: string, origin: Origin): string {
    if (!this.canWrite(text)) refuse(`${describe(text)} can't be written in the encoding of the header`, origin);
    return text;
  }

  canWrite(text: string): boolean {
    return this.unwritable === undefined || text.search(this.unwritable) < 0;
  }

  /** The text to write, which has no character that XML forbids. */
  check(text: string, origin: Origin): string {
    return this.isLenient ? text : checkCharacters(text, origin, this.report);
  }

  private escape(text: string, special: RegExp, origin: Origin): string {
    return this.check(text, origin).replace(special, reference);
  }

  private narrow(text: string): string {
    return this.unwritable === undefined ? text : text.replace(this.unwritable, reference);
  }
}
