// One pass over an element's attributes and children. Each child is decoded as it is read, and then dropped.

import { appended, type ElementBox, isElement, isNil, isText, textInside, textOf } from '../../boxes/elements.js';
import type { Leaf } from '../../boxes/leaves.js';
import { describe } from '../../describe.js';
import { hasEdgeSpace, isBlank, trimSpace } from '../../keys/characters.js';
import type { CodingPath } from '../../keys/coding-path.js';
import type { RecordPlan, ScalarPlan, Slot } from '../../plan/plan.js';
import { noteName } from '../mismatches/hints.js';
import { OMITTED } from '../mismatches/recovery.js';
import { nilWithContent, skipElement, unknownText } from '../mismatches/unknown.js';
import { decodeRun, decodeText, refuseMarkup, trims } from '../scalar.js';
import type { Session } from '../session.js';
import { TextRun } from '../text-run.js';
import { assemble } from './assemble.js';
import { takeAttribute, takeAttributes } from './attributes.js';
import { takeChild, takeGathered, takeOne, takeRepeats } from './children.js';
import { keepInnerXML, keepPrefixOf } from './kept.js';
import { remember } from './layout.js';
import { fill, RecordState } from './state.js';

export function decodeRecord(session: Session, plan: RecordPlan, box: ElementBox, path: CodingPath): unknown {
  const state = new RecordState(session, plan, box, path);
  const { keptCount, strict } = session;
  strict?.enter(box, path);
  const deferred = box.attributes.length > 0 ? takeAttributes(state) : undefined;
  const { content } = plan;
  const text = content === undefined || plan.keepsLayout ? undefined : soleText(box);
  if (content?.kind === 'innerXML') takeInnerXML(state, content);
  else if (text === undefined || content!.isNullable) takeChildren(state);
  else fill(state, content!, decodeText(session, content!.scalar!, text, box, undefined, state, content!));
  if (deferred !== undefined) {
    for (const [slot, attribute] of deferred) {
      if (state.values[slot.index] === undefined) takeAttribute(state, slot, attribute);
    }
  }
  if (plan.keepsContent) session.keptCount++;
  if (plan.role === 'wrapper') return state;
  const value = assemble(state);
  strict?.leave(box);
  if (session.keptCount !== keptCount) remember(session, state, value);
  state.release();
  return value;
}

/** The text of an element that holds nothing else, if there is no whitespace around it to think about. */
function soleText(box: ElementBox): string | undefined {
  const child =
    box.kind === 'single'
      ? box.value
      : box.source === undefined && box.child(1, true) === undefined && box.child(0, true);
  return typeof child === 'string' && child !== '' && !hasEdgeSpace(child) ? child : undefined;
}

function takeInnerXML(state: RecordState, slot: Slot): void {
  const markup = keepInnerXML(state.session, state.plan, state.box);
  if (markup !== '' || !slot.mayBeAbsent) fill(state, slot, markup);
}

function takeChildren(state: RecordState): void {
  const { plan, box, layout } = state;
  const { content, textRuns } = plan;
  if (plan.isMixed && box.kind === 'keyed') box.preservesSpace = true;
  let run = content !== undefined || textRuns !== undefined ? new TextRun() : undefined;
  let strays: string[] | undefined;
  state.advance();
  for (let { child } = state; child !== undefined; { child } = state) {
    if (isElement(child)) {
      // `1<b/>2` is not 12.
      if (content?.scalar!.codec.keepsSpace === false) run!.add(' ');
      const { route } = state;
      if (route === undefined) {
        skipChild(state, child, run);
      } else {
        const { slot } = route;
        if (textRuns !== undefined) run = endRun(state, run!, false);
        if (slot.collects === 'list' && !slot.hasGroups) {
          takeRepeats(state, slot);
          continue;
        }
        if (slot.collects === 'one' && slot.target === route) takeOne(state, slot, child);
        else takeChild(state, route, child);
        layout?.addChild(slot, child);
      }
    } else if (run !== undefined && isText(child)) {
      run.add(child);
      if (content !== undefined) layout?.addPiece(content, child);
    } else if (layout !== undefined) {
      layout.addLeaf(child as Leaf);
    } else {
      const text = textOf(child);
      const isWanted = strays === undefined || state.session.settings.refusesUnknown;
      if (isWanted && text !== undefined && !isBlank(text)) strays = appended(strays, text);
    }
    state.advance();
  }
  if (textRuns !== undefined) endRun(state, run!, true);
  else if (run !== undefined) takeText(state, content!, run);
  if (state.rare?.gathered !== undefined) takeGathered(state);
  if (strays !== undefined) for (const text of strays) skipText(state, text);
}

function skipChild(state: RecordState, child: ElementBox, run: TextRun | undefined): void {
  const notes = state.ensureRare();
  noteName((notes.unclaimed ??= []), child.name);
  const words = state.plan.content !== undefined && state.plan.routeCount === 0 ? textInside(child) : '';
  if (isBlank(words)) return skipElement(state, child);
  // Skipping it would take words out of the middle of the text.
  notes.markup ??= child;
  run!.add(words);
}

/**
 * Gives a run of text to its case, and starts the next. Outside mixed content, a run of mere whitespace is no case,
 * unless it is all that the element holds and whitespace is kept.
 */
function endRun(state: RecordState, run: TextRun, isLast: boolean): TextRun {
  if (run.isEmpty) return run;
  const { session, plan, box } = state;
  const route = plan.textRuns!;
  const scalar = route.plan as ScalarPlan;
  if (plan.isMixed && scalar.codec.keepsSpace) {
    run.keepWhole();
  } else if (run.isLiteralBlank) {
    const hasCase = state.values[route.slot.index] !== undefined || state.rare?.gathered?.has(route.slot);
    if (!isLast || hasCase || trims(session, scalar, box)) return run;
  }
  if (plan.otherAttributes) keepPrefixOf(run.text, state, plan.otherAttributes);
  takeChild(state, route, run);
  state.layout?.addChild(route.slot, undefined);
  return new TextRun();
}

function takeText(state: RecordState, slot: Slot, run: TextRun): void {
  const { session, box } = state;
  const scalar = slot.scalar!;
  if (state.rare?.markup) {
    const advice = 'give it a field, or use mixed content or @XMLInnerXML to keep the markup';
    const at = { box, path: state.pathTo(slot) };
    return fill(state, slot, refuseMarkup(session, scalar, state.rare.markup, run.text, slot, at, advice));
  }
  if (slot.isNullable && run.isLiteralBlank && isNil(box)) return fill(state, slot, null);
  const isAbsent = run.isEmpty || (run.isLiteralBlank && trims(session, scalar, box));
  if (isAbsent && slot.mayBeAbsent) return;
  if (slot.isNullable && isNil(box)) {
    const report = nilWithContent(session, `${slot.label} is marked xsi:nil, but has text`, box);
    session.report(report, { box, path: state.pathTo(slot) });
  }
  fill(state, slot, decodeRun(session, scalar, run, box, state, slot));
}

function skipText(state: RecordState, text: string): void {
  const { session, plan, box, path, values } = state;
  const found = trimSpace(text);
  const [slot] = plan.slots;
  const isCollection = plan.shape === undefined && plan.slots.length === 1 && slot.collects !== 'one';
  // A list or a dictionary that came out empty would hide that the element is a scalar.
  if (isCollection && values[0] === OMITTED) return;
  if (isCollection && values[0] === undefined) {
    const message = `expected child elements for ${plan.label}, found the text ${describe(found)}: for a list in one text, use tokens`;
    const problem = `${session.subjectOf({ box })} holds the text ${describe(found)}, but should hold elements`;
    state.set(slot, session.recover({ code: 'value', message, found, expected: 'elements', problem }, { box, path }));
  } else if (session.settings.refusesUnknown) {
    const message = `unknown text ${describe(found)} in ${plan.label}: add an @XMLText field`;
    session.report(unknownText(session, message, found, box), { box, path });
  }
}
