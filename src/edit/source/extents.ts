// Where the parts of an element stand. A box knows where it starts, and the reader has checked the rest.

import { type Attribute, type ElementBox, isNameless } from '../../boxes/elements.js';
import { isSpace } from '../../keys/characters.js';
import type { Span } from './splices.js';

export interface Extent extends Span {
  /** The end of the name or of the last attribute. */
  readonly attributesEnd: number;
  /** For `<a/>`, the empty stretch after it. */
  readonly content: Span;
  readonly isSelfClosed: boolean;
}

export interface AttributeExtent extends Span {
  /** The whitespace before it. */
  readonly lead: string;
  readonly quote: string;
  /** Between the quotes. */
  readonly value: Span;
}

const START_TAG = /<[^"'>]*(?:(?:"[^"]*"|'[^']*')[^"'>]*)*>/y;
const UP_TO_QUOTE = /[^"']*/y;

/** Every element inside an entity has the offset of the outermost reference to it. */
export function isInEntity(text: string, box: ElementBox): boolean {
  return !isNameless(box) && text[box.origin as number] === '&';
}

/** An element from an entity has the extent of the reference. */
export function extentOf(text: string, box: ElementBox): Extent {
  if (isNameless(box)) return withoutTags({ start: 0, end: text.length });
  const start = box.origin as number;
  if (isInEntity(text, box)) return withoutTags({ start, end: text.indexOf(';', start) + 1 });
  const tagEnd = endOfMatch(START_TAG, text, start);
  const isSelfClosed = text[tagEnd - 2] === '/';
  const attributesEnd = spaceStart(text, tagEnd - (isSelfClosed ? 2 : 1));
  const contentEnd = isSelfClosed ? tagEnd : box.kind === 'keyed' ? box.end : text.indexOf('<', tagEnd);
  const end = isSelfClosed ? tagEnd : text.indexOf('>', contentEnd) + 1;
  return { start, end, attributesEnd, content: { start: tagEnd, end: contentEnd }, isSelfClosed };
}

/** Like `extentOf(text, box).end`. Most elements know where their end tag is. */
export function endOf(text: string, box: ElementBox): number {
  return box.kind === 'keyed' && box.end > 0 && !isInEntity(text, box)
    ? text.indexOf('>', box.end) + 1
    : extentOf(text, box).end;
}

/** Undefined for a default from the DTD. */
export function attributeExtent(text: string, box: ElementBox, { origin }: Attribute): AttributeExtent | undefined {
  if (origin === box.origin) return undefined;
  const start = origin as number;
  const open = endOfMatch(UP_TO_QUOTE, text, start);
  const quote = text[open];
  const close = text.indexOf(quote, open + 1);
  const lead = text.slice(spaceStart(text, start), start);
  return { start, end: close + 1, lead, quote, value: { start: open + 1, end: close } };
}

/** Where the whitespace before `offset` starts. */
export function spaceStart(text: string, offset: number): number {
  let start = offset;
  while (start > 0 && isSpace(text.charCodeAt(start - 1))) start--;
  return start;
}

/** For a sticky pattern that always matches there. */
export function endOfMatch(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  pattern.test(text);
  return pattern.lastIndex;
}

function withoutTags(span: Span): Extent {
  return { ...span, attributesEnd: span.start, content: span, isSelfClosed: false };
}
