// Lines and indentation. A lead is the whitespace that goes before an element: a line end and the indentation, or for
// one that shares its line, some spaces or nothing.

import { type ElementBox, isElement, isNameless } from '../../boxes/elements.js';
import { endOfMatch, extentOf, spaceStart } from './extents.js';
import type { Span } from './splices.js';

const SPACES = /[ \t]*/y;
const DEFAULT_UNIT = '  ';

export function startsLine(lead: string): boolean {
  return lead.startsWith('\n');
}

export function leadAt(text: string, offset: number): string {
  const start = spaceStart(text, offset);
  const space = text.slice(start, offset);
  const lineEnd = space.lastIndexOf('\n');
  if (lineEnd >= 0) return space.slice(lineEnd);
  return start === 0 && /\n/.test(text) ? `\n${space}` : space;
}

/** The lead of a child of `box`: that of the first one on a line of its own, or of the first at all. */
export function childLead(text: string, box: ElementBox): string {
  const { start, content } = extentOf(text, box);
  const children = box.load().filter(isElement);
  const leads = children.map(({ origin }) => leadAt(text, origin as number));
  if (isNameless(box)) return leads.find(startsLine) ?? (leads.length > 1 ? leads[1] : '\n');
  if (leads.length > 0) return leads.find(startsLine) ?? leads[0];
  const inside = text.slice(content.start, content.end);
  const commentLead = /\n[ \t]*(?=<)/.exec(inside)?.[0];
  if (commentLead) return commentLead;
  const own = leadAt(text, start);
  const isIndented = inside.includes('\n') || (startsLine(own) && !isNameless(box.parent!));
  return isIndented ? (startsLine(own) ? own : '\n') + unitAt(text, box.parent!, own) : '';
}

/** One level of indentation, as a child of `parent` with this lead has it. */
export function unitAt(text: string, parent: ElementBox, lead: string): string {
  if (isNameless(parent) || !startsLine(lead)) return DEFAULT_UNIT;
  const outer = leadAt(text, parent.origin as number);
  if (startsLine(outer)) return lead.startsWith(outer) ? lead.slice(outer.length) : DEFAULT_UNIT;
  return isNameless(parent.parent!) ? lead.slice(1) : DEFAULT_UNIT;
}

/** The end of the line, if only comments stand between `offset` and it: they are about what is on that line. */
export function afterTrailingComments(text: string, offset: number): number | undefined {
  let at = endOfMatch(SPACES, text, offset);
  while (text.startsWith('<!--', at)) at = endOfMatch(SPACES, text, text.indexOf('-->', at + 4) + 3);
  return text[at] === '\n' ? at : undefined;
}

/** The start of the comments on the lines directly above `offset`: they are about what stands there. */
export function beforeLeadingComments(text: string, offset: number): number {
  for (let top = offset; ;) {
    const end = spaceStart(text, top);
    const start = text.startsWith('-->', end - 3) ? text.lastIndexOf('<!--', end - 7) : -1;
    if (start < 0 || text.indexOf('-->', start + 4) !== end - 3 || !startsLine(leadAt(text, start))) return top;
    top = start;
  }
}

/**
 * The spans to remove for these elements, which are in document order. An element that is alone on its line takes the
 * line with it. Any other takes the spaces on one side, unless those are part of a text.
 */
export function withTheirLines(text: string, elements: readonly Span[], keepsSpaces: boolean): Span[] {
  const spans: Span[] = [];
  for (let index = 0; index < elements.length; index++) {
    const first = index;
    const { start } = elements[first];
    let after = endOfMatch(SPACES, text, elements[index].end);
    while (elements[index + 1]?.start === after) after = endOfMatch(SPACES, text, elements[++index].end);
    const { end } = elements[index];
    const lead = leadAt(text, start);
    const before = start - lead.length;
    if (startsLine(lead) && text[after] === '\n') {
      spans.push({ start: before + 1, end: after + 1 });
    } else if (keepsSpaces) {
      for (let at = first; at <= index; at++) spans.push(elements[at]);
    } else if (startsLine(lead) && after < text.length && !text.startsWith('</', after)) {
      spans.push({ start, end: after });
    } else {
      spans.push({ start: Math.max(before, 0), end });
    }
  }
  return spans;
}
