// Gives children, and runs of text, to the slots that claim them.

import { type ElementBox, isElement, isNameless, SingleKeyedBox } from '../../boxes/elements.js';
import { type ChoiceBox, CountedBox, type UnkeyedBox } from '../../boxes/groups.js';
import { clip } from '../../describe.js';
import type { CodingPath } from '../../keys/coding-path.js';
import { Name } from '../../keys/name.js';
import { setEntry } from '../../model/plain-objects.js';
import type { Choice, Route, ScalarPlan, Slot } from '../../plan/plan.js';
import { OMITTED, UNREPAIRED } from '../mismatches/recovery.js';
import { refuseScalarAttributes } from '../mismatches/unknown.js';
import { decodeRepair, decodeRun, decodeScalarElement } from '../scalar.js';
import type { TextRun } from '../text-run.js';
import type { LayoutRecorder } from './layout.js';
import { fill, type RecordState } from './state.js';
import { Groups, type Item, itemOf, payloadOf, Repeats } from './views.js';

/** Takes the current child, and those after it that belong to the same list. The next other child becomes current. */
export function takeRepeats(state: RecordState, slot: Slot): void {
  takeItems(state, slot, new Repeats(state, slot), state.layout);
}

export function takeChild(state: RecordState, route: Route, child: ElementBox | TextRun): void {
  const { slot } = route;
  if (slot.hasGroups) gather(state, route, child);
  else if (slot.collects === 'one') takeOne(state, slot, itemOf(route, child));
  else if (slot.collects === 'list') takeItems(state, slot, new CountedBox(1, () => itemOf(route, child)));
  else takeEntry(state, route, child as ElementBox);
}

/** Other fields' children may stand in the middle of a group, so it is whole only when its parent ends. */
function gather(state: RecordState, route: Route, child: ElementBox | TextRun): void {
  if (child.kind !== 'run') {
    child.load();
    child.ordinal ||= state.count(route, child.name);
  }
  const gathered = (state.ensureRare().gathered ??= new Map());
  if (!gathered.has(route.slot)) gathered.set(route.slot, []);
  gathered.get(route.slot)!.push({ route, child });
}

export function takeGathered(state: RecordState): void {
  for (const [slot, children] of state.rare!.gathered!) {
    const items = new Groups(children);
    if (slot.collects === 'list') takeItems(state, slot, items);
    else for (let item = items.item(); item !== undefined; item = items.item()) takeOne(state, slot, item);
  }
}

function takeItems(state: RecordState, slot: Slot, items: UnkeyedBox<Item>, layout?: LayoutRecorder): void {
  const { session } = state;
  const path = state.pathTo(slot);
  let list = state.values[slot.index] as unknown[] | undefined;
  for (let index = 0, item; (item = items.item(index)) !== undefined; index++) {
    const { gaps } = session;
    const length = list === undefined ? 0 : list.length;
    const itemPath = gaps === 0 ? path.to(length) : path.toItem(length, state.itemCount(slot));
    const value = decodeItem(state, slot.target!, item, itemPath);
    if (session.gaps !== gaps) {
      state.noteGap(slot, value === OMITTED);
      if (value === OMITTED) {
        list ??= state.set(slot, []);
        continue;
      }
    }
    layout?.addChild(slot, state.child as ElementBox);
    // Not `appended`: V8 learns from each array literal how long its arrays live, and these outlive the boxes.
    if (list === undefined) list = state.set(slot, [value]);
    else if (list.length === 1) list = state.set(slot, [list[0], value]);
    else list.push(value);
  }
}

export function takeOne(state: RecordState, slot: Slot, item: Item): void {
  const { session } = state;
  const mayRepeat = state.values[slot.index] !== undefined || state.rare !== undefined;
  if (mayRepeat && !admitsChild(state, slot, item)) return;
  const { gaps } = session;
  const value =
    slot.scalar !== undefined && item instanceof SingleKeyedBox && !session.isObserved
      ? decodeScalarElement(session, slot.scalar, item, state, slot)
      : decodeItem(state, slot.target!, item, state.pathTo(slot));
  if (session.gaps !== gaps) state.noteGap(slot);
  if (value === undefined) (state.ensureRare().empty ??= new Set()).add(slot);
  fill(state, slot, value, slot.validate && boxOf(item, state));
}

/** Whether a child is to be decoded for a single field. A second one is only if `duplicateKeys` is `'last'`. */
function admitsChild(state: RecordState, slot: Slot, item: Item): boolean {
  const { session, values, rare } = state;
  if (values[slot.index] === undefined && !rare?.empty?.has(slot)) return true;
  if (session.settings.duplicateKeys !== 'last') {
    state.set(slot, keepFirst(state, slot, item, state.pathTo(slot), values[slot.index]));
    return false;
  }
  countRepeat(state, slot, item);
  rare?.gaps?.delete(slot);
  return true;
}

function takeEntry(state: RecordState, route: Route, child: ElementBox): void {
  const { session } = state;
  const { slot } = route;
  const { gaps } = session;
  const entries = (state.values[slot.index] ?? state.set(slot, {})) as Record<string, unknown>;
  const key = state.plan.context.spell(child.name);
  const path = state.pathTo(slot).to(key);
  const isRepeat = Object.hasOwn(entries, key) || state.rare?.omittedKeys?.has(key) === true;
  if (slot.collects === 'lists') {
    if (!isRepeat) setEntry(entries, key, []);
    const list = entries[key] as unknown[];
    const count = state.count(route, Name.written(key));
    child.ordinal ||= count;
    const value = decodeItem(state, route, child, path.toItem(list.length, count - 1));
    if (value !== OMITTED) list.push(value);
  } else {
    const keepsFirst = isRepeat && session.settings.duplicateKeys !== 'last';
    if (isRepeat && !keepsFirst) countRepeat(state, slot, child);
    const value = keepsFirst
      ? keepFirst(state, slot, child, path, Object.hasOwn(entries, key) ? entries[key] : OMITTED)
      : decodeItem(state, route, child, path);
    if (value !== OMITTED) setEntry(entries, key, value);
    else (state.ensureRare().omittedKeys ??= new Set()).add(key);
  }
  if (session.gaps !== gaps) state.noteGap(slot);
}

/** Gives a second child of a single field its number in paths, and returns it. */
function countRepeat(state: RecordState, { target }: Slot, item: Item): ElementBox | TextRun {
  const payload = payloadOf(item);
  const child = payload.kind === 'keyed' && isNameless(payload) ? payload.load().find(isElement)! : payload;
  if (child.kind !== 'run' && target!.kind === 'route') child.ordinal ||= state.count(target!, child.name) + 1;
  return child;
}

/** The value of a single field that has a second child: the first, unless a listener gives another. */
function keepFirst(state: RecordState, slot: Slot, item: Item, path: CodingPath, first: unknown): unknown {
  const { session, box } = state;
  const child = countRepeat(state, slot, item);
  if (session.settings.duplicateKeys === 'first') return first;
  const found = child.kind === 'run' ? child.text : child.name.qualified;
  const second = child.kind === 'run' ? 'text' : `<${clip(found)}>`;
  const isWrapper = slot.isWrappedList || slot.kind === 'wrapper';
  const remedy = isWrapper
    ? 'to read them all, give the wrapper a class and make the field a list of it'
    : 'make it a list';
  const [cause, fault] =
    slot.target!.kind === 'choice'
      ? [
          `${slot.label} holds one case, but ${second} is a second`,
          `already has one of its alternatives, and ${second} is a second`,
        ]
      : [`${second} appears more than once for ${slot.label}`, `has more than one ${second}`];
  const message = `${cause}: ${remedy}, or set duplicateKeys`;
  const report = {
    code: 'repeated',
    message,
    found,
    expected: 'only one',
    problem: `${session.subjectOf({ box })} ${fault}`,
  } as const;
  const at = { box: boxOf(child, state), path };
  if (slot.kind === 'wrapper') return (session.report(report, at), first);
  const { scalar } = slot;
  const value = session.recover(
    report,
    at,
    UNREPAIRED,
    scalar && ((text) => decodeRepair(session, scalar, text, at, slot)),
  );
  return value === UNREPAIRED ? first : value;
}

function decodeItem(state: RecordState, target: Route | Choice, item: Item, path: CodingPath): unknown {
  const { session } = state;
  if (item.kind === 'choice') return decodeCase(state, target as Choice, item, path);
  const route = target as Route;
  if (item.kind === 'run') return decodeRun(session, route.plan as ScalarPlan, item, state.box, path, route);
  if (item.kind === 'keyed' && session.settings.refusesUnknown) refuseScalarAttributes(session, route, item, path);
  return session.decode(route.plan, item, path, route);
}

function decodeCase(state: RecordState, choice: Choice, box: ChoiceBox<Item>, outer: CodingPath): unknown {
  const { session } = state;
  const { key, index, payload } = box;
  const { step, target, label } = choice.cases[index];
  const { gaps } = session;
  const path = outer.to(key);
  let value = decodeItem(state, target, payload, path);
  if (step.validate && session.gaps === gaps) {
    value = session.validate(step.validate, value, label, { box: boxOf(payload, state), path });
  }
  if (!step.isTagged || value === OMITTED) return value;
  return step.hasPayload ? { kind: key, value } : { kind: key };
}

/** A run of text has no box of its own, so errors point at its parent. */
function boxOf(item: Item, state: RecordState): ElementBox {
  const payload = payloadOf(item);
  return payload.kind === 'run' ? state.box : payload;
}
