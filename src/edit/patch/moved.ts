// Writes the source of an item in a new place.

import { type ElementBox, textOf } from '../../boxes/elements.js';
import { contentEnd, contentStart, isBlank } from '../../keys/characters.js';
import { type Branch, isBranch, isUntouched, nameKey, type Node } from '../read/nodes.js';
import { leadAt, startsLine } from '../source/lines.js';
import { type Piece, Splices } from '../source/splices.js';
import { MARKUP_OR_TEXT } from '../source/tokens.js';
import { ChildPatcher } from './children.js';
import { elementsAt, movingSpansOf } from './old-elements.js';
import { ParentElement } from './parent.js';
import type { Destination, PatchSession } from './session.js';

/** The indentation of a line. It also matches attribute values, so that the line ends in them are skipped. */
const LINE_START = /"[^"]*"|'[^']*'|\n[ \t]*(?![ \t]*\n)/g;

export function writeMoved(session: PatchSession, was: Branch, now: Branch, destination: Destination): Piece[] {
  const spans = movingSpansOf(session, was);
  const span = { start: spans[0].start, end: spans.at(-1)!.end };
  const parent = elementsAt(session, was)[0].parent!;
  const lead = leadAt(session.text, span.start);
  const isSame = isUntouched(was, now) && nameKey(was.name) === nameKey(now.name);
  if (isSame && spans.length === 1 && destination.host === parent && lead === destination.lead) return spans;
  const splices = new Splices();
  for (const [index, { start }] of spans.entries()) {
    if (index > 0) splices.replace({ start: spans[index - 1].end, end: start }, [lead]);
  }
  if (was.kind !== 'group') {
    if (!isSame || destination.host !== parent) session.patch(splices, was, now, destination);
  } else if (!isSame) {
    patchGroup(session, splices, was, now, parent, destination, span.start);
  }
  const pieces = splices.appliedTo(span);
  const trimmed = was.kind === 'group' && !isSame ? withoutEdges(session, pieces) : pieces;
  const isShifted =
    lead !== destination.lead && startsLine(lead) && startsLine(destination.lead) && !hasSignificantLineEnds(now);
  return isShifted ? reindented(session, trimmed, lead, destination.lead) : trimmed;
}

function patchGroup(
  session: PatchSession,
  splices: Splices,
  was: Branch,
  now: Branch,
  parent: ElementBox,
  destination: Destination,
  front: number,
): void {
  const sides = session.sides(was, now);
  new ChildPatcher(session, splices, new ParentElement(session, parent, destination.scope, sides), sides).run(front);
}

/** The lines around a group's first and last element are not the group's. */
function withoutEdges(session: PatchSession, pieces: readonly Piece[]): Piece[] {
  const text = session.document.source.textOf(pieces);
  const splices = new Splices();
  splices.remove({ start: 0, end: contentStart(text) });
  splices.remove({ start: contentEnd(text), end: text.length });
  return splices.appliedOver(pieces);
}

/** Whether a blank with a line end in it is part of the value. */
function hasSignificantLineEnds(node: Node): boolean {
  const text = textOf(isBranch(node) ? (node.text ?? '') : node.leaf) ?? '';
  if (text.includes('\n')) return true;
  return isBranch(node) && (node.markup !== undefined || node.children.some(hasSignificantLineEnds));
}

function reindented(session: PatchSession, pieces: Piece[], from: string, to: string): Piece[] {
  const text = session.document.source.textOf(pieces);
  if (text.includes('xml:space')) return pieces;
  const splices = new Splices();
  for (const { 0: token, index } of text.matchAll(MARKUP_OR_TEXT)) {
    if (!isBlank(token) && !/^<[^!?]/.test(token)) continue;
    for (const { 0: line, index: offset } of token.matchAll(LINE_START)) {
      if (line.startsWith(from)) {
        splices.replace({ start: index + offset + 1, end: index + offset + from.length }, [to.slice(1)]);
      }
    }
  }
  return splices.appliedOver(pieces);
}
