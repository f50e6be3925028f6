// The content of an element or an attribute as it is written, with what each stretch of it reads as.

import { type Content, type ElementBox, isElement, textOf } from '../../boxes/elements.js';
import { extentOf, isInEntity } from './extents.js';
import type { Span } from './splices.js';

export interface Token extends Span {
  /** `cdata` is the inside of a section, and `fence` one of its ends. An `entity` is a reference that holds markup. */
  readonly kind: 'literal' | 'reference' | 'cdata' | 'fence' | 'entity' | 'comment' | 'element';
  /** The characters that it adds to the text. */
  readonly value: string;
  readonly box?: ElementBox;
}

/** What a reference reads as in this document. */
export type Expand = (reference: string) => readonly Content[];

/** The last alternative is the bare `&` that `lenient` reads. */
const TEXT = /[^<&]+|&[^\s<&;]+;|&/y;

/** Cuts well-formed content into sections, comments, instructions, tags and texts. */
export const MARKUP_OR_TEXT =
  /<!\[CDATA\[[^]*?]]>|<!--[^]*?-->|<\?[^]*?\?>|<[^"'<>]*(?:(?:"[^"]*"|'[^']*')[^"'<>]*)*>?|[^<]+/g;

const ENCLOSED = [
  ['<![CDATA[', ']]>'],
  ['<!--', '-->'],
  ['<?', '?>'],
] as const;

/** A processing instruction counts as a comment. */
export function contentTokens(text: string, box: ElementBox, expand: Expand): Token[] {
  const { content } = extentOf(text, box);
  const elements = box.load().filter((child): child is ElementBox => isElement(child) && !isInEntity(text, child));
  const tokens: Token[] = [];
  for (let start = content.start, next = 0; start < content.end; start = tokens.at(-1)!.end) {
    if (text[start] !== '<') {
      tokens.push(textToken(text, start, content.end, expand));
    } else if (elements[next]?.origin === start) {
      const child = elements[next++];
      tokens.push({ kind: 'element', start, end: extentOf(text, child).end, value: '', box: child });
    } else {
      const [opening, closing] = ENCLOSED.find(([opening]) => text.startsWith(opening, start))!;
      const from = start + opening.length;
      const to = text.indexOf(closing, from);
      const end = to + closing.length;
      if (closing !== ']]>') {
        tokens.push({ kind: 'comment', start, end, value: '' });
        continue;
      }
      tokens.push(
        { kind: 'fence', start, end: from, value: '' },
        { kind: 'cdata', start: from, end: to, value: text.slice(from, to) },
        { kind: 'fence', start: to, end, value: '' },
      );
    }
  }
  return tokens;
}

/** A literal tab or line end in an attribute reads as a space (XML 1.0, 3.3.3). */
export function attributeTokens(text: string, value: Span, expand: Expand): Token[] {
  const written = text.slice(value.start, value.end);
  const tokens: Token[] = [];
  for (let start = 0; start < written.length;) {
    const token = textToken(written, start, written.length, expand);
    const isCharacter = written.startsWith('&#', start);
    const read = isCharacter ? token.value : token.value.replace(/[\t\n\r]/g, ' ');
    tokens.push({ kind: token.kind, start: value.start + start, end: value.start + token.end, value: read });
    start = token.end;
  }
  return tokens;
}

function textToken(text: string, start: number, limit: number, expand: Expand): Token {
  TEXT.lastIndex = start;
  const written = TEXT.exec(text)![0].slice(0, limit - start);
  const end = start + written.length;
  if (written[0] !== '&' || written === '&') return { kind: 'literal', start, end, value: written };
  const texts = expand(written).map(textOf);
  return { kind: texts.includes(undefined) ? 'entity' : 'reference', start, end, value: texts.join('') };
}
