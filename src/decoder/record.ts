// One pass over an element's attributes and children. Each child is decoded as it is read, and then dropped.

import { type ElementBox, isElement, isNil, isText, textOf } from '../boxes/elements.js';
import type { Leaf } from '../boxes/leaves.js';
import { isBlank } from '../keys/characters.js';
import type { CodingPath } from '../keys/coding-path.js';
import type { RecordPlan, ScalarPlan, Slot } from '../plan/plan.js';
import { assemble } from './assemble.js';
import { takeAttribute, takeAttributes } from './attributes.js';
import { takeChild, takeGathered, takeOne, takeRepeats } from './children.js';
import { fill, Findings } from './findings.js';
import { keepInnerXML, keepPrefixOf } from './kept.js';
import { remember } from './remember.js';
import { decodeRun, trims } from './scalar.js';
import { FAILED, type Session } from './session.js';
import { TextRun } from './text-run.js';
import { skipElement, skipText } from './unknown.js';

export function decodeRecord(session: Session, plan: RecordPlan, box: ElementBox, path: CodingPath): unknown {
  const found = new Findings(plan, box, path);
  const errorCount = session.errors?.length;
  const { keptCount } = session;
  const deferred = box.attributes.length > 0 ? takeAttributes(session, found) : undefined;
  if (plan.content?.kind === 'innerXML') takeInnerXML(session, found, plan.content);
  else takeChildren(session, found);
  if (deferred !== undefined) {
    for (const [slot, attribute] of deferred) {
      if (found.values[slot.index] === undefined) takeAttribute(session, found, slot, attribute);
    }
  }
  if (plan.keepsContent) session.keptCount++;
  if (plan.role === 'wrapper') return found;
  const value = assemble(session, found);
  if (session.keptCount !== keptCount) remember(session, found, value);
  found.release();
  return session.errors?.length === errorCount ? value : FAILED;
}

function takeInnerXML(session: Session, found: Findings, slot: Slot): void {
  const markup = keepInnerXML(session, found.plan, found.box);
  if (markup !== '' || !slot.mayBeAbsent) fill(session, found, slot, markup);
}

function takeChildren(session: Session, found: Findings): void {
  const { plan, box, layout } = found;
  const { content, textRuns } = plan;
  if (plan.isMixed && box.kind === 'keyed') box.preservesSpace = true;
  let run = content !== undefined || textRuns !== undefined ? new TextRun() : undefined;
  let stray: string | undefined;
  found.advance();
  for (let { child } = found; child !== undefined; { child } = found) {
    if (isElement(child)) {
      // `1<b/>2` is not 12.
      if (content?.scalar!.codec.keepsSpace === false) run!.add(' ');
      const { route } = found;
      if (route === undefined) {
        skipElement(session, found, child);
      } else {
        const { slot } = route;
        if (textRuns !== undefined) run = endRun(session, found, run!, false);
        if (slot.collects === 'list' && !slot.hasGroups) {
          takeRepeats(session, found, slot);
          continue;
        }
        if (slot.collects === 'one' && slot.target === route) takeOne(session, found, slot, child);
        else takeChild(session, found, route, child);
        layout?.addChild(slot, child);
      }
    } else if (run !== undefined && isText(child)) {
      run.add(child);
      if (content !== undefined) layout?.addPiece(content, child);
    } else {
      layout?.addLeaf(child as Leaf);
      const text = textOf(child);
      if (text !== undefined && !isBlank(text)) stray ??= text;
    }
    found.advance();
  }
  if (textRuns !== undefined) endRun(session, found, run!, true);
  else if (run !== undefined) takeText(session, found, content!, run);
  if (found.rare?.gathered !== undefined) takeGathered(session, found);
  if (stray !== undefined && layout === undefined) skipText(session, found, stray);
}

/**
 * Gives a run of text to its case, and starts the next. Outside mixed content, whitespace waits for the last run: it is
 * the case only where it is kept and no other came.
 */
function endRun(session: Session, found: Findings, run: TextRun, isLast: boolean): TextRun {
  if (run.isEmpty) return run;
  const route = found.plan.textRuns!;
  const plan = route.plan as ScalarPlan;
  if (found.plan.isMixed && plan.codec.keepsSpace) {
    run.keepWhole();
  } else if (run.isLiteralBlank) {
    if (
      !isLast ||
      found.values[route.slot.index] !== undefined ||
      found.rare?.gathered?.has(route.slot) ||
      trims(session, plan, found.box)
    ) {
      return run;
    }
  }
  if (found.plan.otherAttributes) keepPrefixOf(run.text, found, found.plan.otherAttributes);
  takeChild(session, found, route, run);
  found.layout?.addChild(route.slot, undefined);
  return new TextRun();
}

function takeText(session: Session, found: Findings, slot: Slot, run: TextRun): void {
  const { box } = found;
  if (slot.isNullable && run.isLiteralBlank && isNil(box)) return fill(session, found, slot, null);
  const isAbsent = run.isEmpty || (run.isLiteralBlank && trims(session, slot.scalar!, box));
  if (isAbsent && slot.mayBeAbsent) return;
  if (slot.isNullable && isNil(box)) {
    session.fail('dataCorrupted', `${slot.label} is marked xsi:nil, but has text`, { box, path: found.pathTo(slot) });
  }
  fill(session, found, slot, decodeRun(session, slot.scalar!, run, box, found, slot));
}
