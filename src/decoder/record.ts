// One pass over an element's attributes and children. Each child is decoded as it is read, and then dropped.

import { type Attribute, type Content, type ElementBox, isElement, isNil, isText, textOf } from '../boxes/elements.js';
import type { Leaf } from '../boxes/leaves.js';
import { clip } from '../describe.js';
import { isBlank } from '../keys/characters.js';
import type { CodingPath } from '../keys/coding-path.js';
import type { RecordPlan, ScalarPlan, Slot } from '../plan/plan.js';
import { assemble } from './assemble.js';
import { takeChild, takeOrdinary } from './children.js';
import { Findings } from './findings.js';
import { keepAttributes, keepInnerXML } from './kept.js';
import { LayoutRecorder } from './layout-recorder.js';
import { decodeAttribute, decodeOrdinary, decodeRun, trims } from './scalar.js';
import { FAILED, type Session } from './session.js';
import { TextRun } from './text-run.js';
import { refuseAttribute, skipElement, skipText } from './unknown.js';

export function decodeRecord(session: Session, plan: RecordPlan, box: ElementBox, path: CodingPath): unknown {
  const found = new Findings(plan, box, path);
  const errorCount = session.errors?.length;
  const deferred = box.attributes.length > 0 ? takeAttributes(session, found) : undefined;
  const layout = plan.otherElements?.plan.kind === 'kept' ? new LayoutRecorder() : undefined;
  if (plan.content?.kind === 'innerXML') takeInnerXML(session, found, plan.content);
  else takeChildren(session, found, layout);
  if (deferred !== undefined) {
    for (const [slot, attribute] of deferred) {
      if (found.values[slot.index] === undefined) takeAttribute(session, found, slot, attribute);
    }
  }
  const value = assemble(session, found);
  layout?.finish(value, box.preservesSpace);
  return session.errors?.length === errorCount ? value : FAILED;
}

/** Gives back the attributes that count only if their field has no element. */
function takeAttributes(session: Session, found: Findings): [Slot, Attribute][] | undefined {
  const { plan, box } = found;
  let deferred: [Slot, Attribute][] | undefined;
  let others: Attribute[] | undefined;
  for (const attribute of box.attributes) {
    const slot = plan.attributes.find(attribute.name);
    if (slot === undefined) {
      if (isRead(session, plan, attribute)) continue;
      if (plan.otherAttributes) {
        (others ??= []).push(attribute);
      } else if (session.settings.refusesUnknown) {
        refuseAttribute(session, plan.label, { box, path: found.path, attribute }, plan.attributes);
      }
    } else if (slot.kind === 'both') {
      (deferred ??= []).push([slot, attribute]);
    } else if (found.values[slot.index] === undefined || session.settings.duplicateKeys === 'last') {
      takeAttribute(session, found, slot, attribute);
    } else if (session.settings.duplicateKeys === 'throw') {
      const problem = `${clip(attribute.name.qualified)} is a second attribute for ${slot.label}: set duplicateKeys`;
      session.fail('dataCorrupted', problem, { box, path: found.pathTo(slot), attribute });
    }
  }
  if (others) fill(session, found, plan.otherAttributes!, keepAttributes(others, box));
  return deferred;
}

/** Whether the attribute has done its work without a field: it chose the class, or made the text null. */
function isRead(session: Session, plan: RecordPlan, { name }: Attribute): boolean {
  if (plan.discriminator?.matches(name, session.settings.context.matching)) return true;
  return (plan.readsType && name.isSchemaInstance('type')) || (plan.readsNil && name.isSchemaInstance('nil'));
}

function takeAttribute(session: Session, found: Findings, slot: Slot, attribute: Attribute): void {
  const { pureCodec, index } = slot;
  if (
    pureCodec &&
    (found.values[index] = decodeOrdinary(session, pureCodec, attribute.value, found.path)) !== undefined
  ) {
    return;
  }
  const value = decodeAttribute(session, slot.scalar!, attribute, found.box, found.pathTo(slot), slot);
  fill(session, found, slot, value, attribute);
}

function fill(session: Session, found: Findings, slot: Slot, value: unknown, attribute?: Attribute): void {
  found.values[slot.index] =
    slot.validate === undefined || value === undefined || value === FAILED
      ? value
      : session.validate(slot.validate, value, slot.label, { box: found.box, path: found.pathTo(slot), attribute });
}

function takeInnerXML(session: Session, found: Findings, slot: Slot): void {
  const markup = keepInnerXML(session, found.plan, found.box);
  if (markup !== '' || !slot.mayBeAbsent) fill(session, found, slot, markup);
}

function takeChildren(session: Session, found: Findings, layout: LayoutRecorder | undefined): void {
  const { plan, box } = found;
  const { content, textRuns } = plan;
  if (plan.isMixed && box.kind === 'keyed') box.preservesSpace = true;
  let run = content !== undefined || textRuns !== undefined ? new TextRun() : undefined;
  const blanks = run !== undefined || layout !== undefined;
  let stray: string | undefined;
  let child: Content | undefined;
  for (let index = 0; (child = box.child(index, blanks)) !== undefined; index++) {
    if (isElement(child)) {
      // `1<b/>2` is not 12.
      if (content?.scalar!.codec.keepsSpace === false) run!.add(' ');
      const route = plan.elements.find(child.name) ?? plan.otherElements;
      if (route === undefined) {
        skipElement(session, found, child);
        continue;
      }
      if (textRuns !== undefined) run = endRun(session, found, run!, layout, false);
      const value = takeOrdinary(session, found, route.slot, child) ?? takeChild(session, found, route, child);
      layout?.addChild(route, value);
    } else if (run !== undefined && isText(child)) {
      run.add(child);
      if (content !== undefined) layout?.addText(content, child);
    } else {
      layout?.addLeaf(child as Leaf);
      const text = textOf(child);
      if (text !== undefined && !isBlank(text)) stray ??= text;
    }
  }
  if (textRuns !== undefined) endRun(session, found, run!, layout, true);
  else if (run !== undefined) takeText(session, found, content!, run);
  else if (stray !== undefined) skipText(session, found, stray);
}

/**
 * Gives a run of text to its case, and starts the next. Outside mixed content, whitespace waits for the last run: it is
 * the case only where it is kept and no other came.
 */
function endRun(
  session: Session,
  found: Findings,
  run: TextRun,
  layout: LayoutRecorder | undefined,
  isLast: boolean,
): TextRun {
  if (run.isEmpty) return run;
  const route = found.plan.textRuns!;
  const plan = route.plan as ScalarPlan;
  if (found.plan.isMixed && plan.codec.keepsSpace) {
    run.keepWhole();
  } else if (run.isLiteralBlank) {
    if (!isLast || found.values[route.slot.index] !== undefined || trims(session, plan, found.box)) return run;
  }
  const value = takeChild(session, found, route, run);
  layout?.addChild(route, value);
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
  fill(session, found, slot, decodeRun(session, slot.scalar!, run, box, found.pathTo(slot), slot));
}
