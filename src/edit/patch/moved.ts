// Writes the source of an item in a new place.

import { type ElementBox, textOf } from '../../boxes/elements.js';
import { contentEnd, contentStart, isBlank } from '../../keys/characters.js';
import type { Piece } from '../../xml/bytes/rewrite/pieces.js';
import { type Branch, isBranch, isUntouched, nameKey, type Node } from '../read/nodes.js';
import { leadAt, startsLine } from '../source/lines.js';
import { MARKUP_OR_TEXT } from '../source/tokens.js';
import { ChildPatcher } from './children.js';
import { Host } from './host.js';
import { elementsAt, stretchesOf } from './places.js';
import type { Session, Spot } from './session.js';
import { Splices } from './splices.js';

/** A line's start, and an attribute's value, in which there is none. */
const LINE_START = /"[^"]*"|'[^']*'|\n[ \t]*(?![ \t]*\n)/g;

export function writeMoved(session: Session, was: Branch, now: Branch, spot: Spot): Piece[] {
  const stretches = stretchesOf(session, was);
  const span = { start: stretches[0].start, end: stretches.at(-1)!.end };
  const parent = elementsAt(session, was)[0].parent!;
  const lead = leadAt(session.text, span.start);
  const splices = new Splices();
  for (const [index, { start }] of stretches.entries()) {
    if (index > 0) splices.replace({ start: stretches[index - 1].end, end: start }, [lead]);
  }
  const isSame = isUntouched(was, now) && nameKey(was.name) === nameKey(now.name);
  if (was.kind !== 'group') {
    if (!isSame || spot.host !== parent) session.patch(splices, was, now, spot);
  } else if (!isSame) {
    patchGroup(session, splices, was, now, parent, spot, span.start);
  }
  const pieces = splices.appliedTo(span);
  const trimmed = was.kind === 'group' && !isSame ? withoutEdges(session, pieces) : pieces;
  const isShifted = lead !== spot.lead && startsLine(lead) && startsLine(spot.lead) && !countsLines(now);
  return isShifted ? reindented(session, trimmed, lead, spot.lead) : trimmed;
}

function patchGroup(
  session: Session,
  splices: Splices,
  was: Branch,
  now: Branch,
  parent: ElementBox,
  spot: Spot,
  front: number,
): void {
  const sides = session.sides(was, now);
  new ChildPatcher(session, splices, new Host(session, parent, spot.scope, sides), sides).run(front);
}

/** The lines around a group's first and last element are not the group's. */
function withoutEdges(session: Session, pieces: readonly Piece[]): Piece[] {
  const text = session.reading.source.textOf(pieces);
  const splices = new Splices();
  splices.remove({ start: 0, end: contentStart(text) });
  splices.remove({ start: contentEnd(text), end: text.length });
  return splices.appliedOver(pieces);
}

/** Whether a blank with a line end in it is part of the value. */
function countsLines(node: Node): boolean {
  const text = textOf(isBranch(node) ? (node.text ?? '') : node.leaf) ?? '';
  if (text.includes('\n')) return true;
  return isBranch(node) && (node.markup !== undefined || node.children.some(countsLines));
}

function reindented(session: Session, pieces: Piece[], from: string, to: string): Piece[] {
  const text = session.reading.source.textOf(pieces);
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
