// One pass over an element's attributes and children. Each child is decoded as it is read, and then dropped.

import { type Attribute, type Content, type ElementBox, isNil } from '../boxes/elements.js';
import { clip } from '../describe.js';
import type { CodingPath } from '../keys/coding-path.js';
import { attachLayout } from '../model/layout.js';
import type { RecordPlan, ScalarPlan, Slot } from '../model/plan.js';
import { assemble } from './assemble.js';
import { takeChild, takeOrdinary } from './children.js';
import { Findings } from './findings.js';
import { keepAttributes, keepInnerXML } from './kept.js';
import { decodeAttribute, decodeOrdinary, decodeRun, trims } from './scalar.js';
import { FAILED, type Session } from './session.js';
import { TextRun } from './text-run.js';
import { refuseAttribute, refuseText, skipElement } from './unknown.js';

export function decodeRecord(session: Session, plan: RecordPlan, box: ElementBox, path: CodingPath): unknown {
  const found = new Findings(plan, box, path);
  const errorCount = session.errors?.length;
  const deferred = box.attributes.length > 0 ? takeAttributes(session, found) : undefined;
  if (plan.content?.kind === 'innerXML') takeInnerXML(session, found, plan.content);
  else takeChildren(session, found);
  if (deferred !== undefined) {
    for (const [slot, attribute] of deferred) {
      if (found.values[slot.index] === undefined) takeAttribute(session, found, slot, attribute);
    }
  }
  const value = assemble(session, found);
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
  )
    return;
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
  if (markup !== '' || !(slot.optional || slot.hasDefault || slot.isInOptional)) fill(session, found, slot, markup);
}

function takeChildren(session: Session, found: Findings): void {
  const { plan, box } = found;
  const { textRuns, otherElements } = plan;
  if (plan.isMixed && box.kind === 'keyed') box.preservesSpace = true;
  let run = plan.content !== undefined || textRuns !== undefined ? new TextRun() : undefined;
  const layout: (number | object)[] | undefined = otherElements?.plan.kind === 'kept' ? [] : undefined;
  let child: Content | undefined;
  for (let index = 0; (child = box.child(index, run !== undefined)) !== undefined; index++) {
    if (typeof child === 'string' || child.kind === 'cdata' || child.kind === 'verbatim') {
      if (run !== undefined) {
        run.add(child);
      } else if (session.settings.refusesUnknown) {
        refuseText(session, found, typeof child === 'string' ? child : child.text);
      }
    } else if (child.kind === 'single' || child.kind === 'keyed') {
      const route = plan.elements.find(child.name) ?? otherElements;
      if (route === undefined) {
        skipElement(session, found, child);
        continue;
      }
      if (textRuns !== undefined) run = endRun(session, found, run!, layout, false);
      const value = takeOrdinary(session, found, route.slot, child) ?? takeChild(session, found, route, child);
      if (layout === undefined) continue;
      if (route === otherElements && route.cases.length === 0) attachLayout(value as object, layout);
      layout.push(route === otherElements && route.cases.length === 0 ? (value as object) : route.slot.index);
    }
  }
  if (textRuns !== undefined) endRun(session, found, run!, layout, true);
  else if (run !== undefined) takeText(session, found, plan.content!, run);
}

/**
 * Gives a run of text to its case, and starts the next. Outside mixed content, whitespace waits for the last run: it is
 * the case only where it is kept and no other came.
 */
function endRun(
  session: Session,
  found: Findings,
  run: TextRun,
  layout: (number | object)[] | undefined,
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
  takeChild(session, found, route, run);
  layout?.push(route.slot.index);
  return new TextRun();
}

function takeText(session: Session, found: Findings, slot: Slot, run: TextRun): void {
  const { box } = found;
  if (slot.isNullable && run.isLiteralBlank && isNil(box)) return fill(session, found, slot, null);
  const isAbsent = run.isEmpty || (run.isLiteralBlank && trims(session, slot.scalar!, box));
  if (isAbsent && (slot.optional || slot.hasDefault || slot.isInOptional)) return;
  if (slot.isNullable && isNil(box)) {
    session.fail('dataCorrupted', `${slot.label} is marked xsi:nil, but has text`, { box, path: found.pathTo(slot) });
  }
  fill(session, found, slot, decodeRun(session, slot.scalar!, run, box, found.pathTo(slot), slot));
}
