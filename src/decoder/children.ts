// Gives children, and runs of text, to the slots that claim them.

import { type ElementBox, isElement, isNameless, SingleKeyedBox } from '../boxes/elements.js';
import { type ChoiceBox, CountedBox, type UnkeyedBox } from '../boxes/groups.js';
import { clip } from '../describe.js';
import type { CodingPath } from '../keys/coding-path.js';
import { setEntry } from '../model/plain-objects.js';
import type { Choice, Route, ScalarPlan, Slot } from '../plan/plan.js';
import { fill, type Findings } from './findings.js';
import { keyOf } from './names.js';
import { decodeRun, decodeScalarElement } from './scalar.js';
import { FAILED, type Session } from './session.js';
import type { TextRun } from './text-run.js';
import { refuseScalarAttributes } from './unknown.js';
import { Groups, type Item, itemOf, payloadOf, Repeats } from './views.js';

/** Takes the element at hand, with those after it that belong to the same list. It leaves the next other child at hand. */
export function takeRepeats(session: Session, found: Findings, slot: Slot): void {
  takeItems(session, found, slot, new Repeats(found, slot));
}

export function takeChild(session: Session, found: Findings, route: Route, child: ElementBox | TextRun): void {
  const { slot } = route;
  if (slot.hasGroups) gather(found, route, child);
  else if (slot.collects === 'one') takeOne(session, found, slot, itemOf(route, child));
  else if (slot.collects === 'list') takeItems(session, found, slot, new CountedBox(1, () => itemOf(route, child)));
  else takeEntry(session, found, route, child as ElementBox);
}

/** Other fields' children may stand in the middle of a group, so it is whole only when its parent ends. */
function gather(found: Findings, route: Route, child: ElementBox | TextRun): void {
  if (child.kind !== 'run') {
    child.load();
    child.ordinal ||= found.count(route, child.name);
  }
  const gathered = (found.notes().gathered ??= new Map());
  if (!gathered.has(route.slot)) gathered.set(route.slot, []);
  gathered.get(route.slot)!.push({ route, child });
}

export function takeGathered(session: Session, found: Findings): void {
  for (const [slot, children] of found.rare!.gathered!) {
    const items = new Groups(children);
    if (slot.collects === 'list') takeItems(session, found, slot, items);
    else for (let item = items.item(); item !== undefined; item = items.item()) takeOne(session, found, slot, item);
  }
}

function takeItems(session: Session, found: Findings, slot: Slot, items: UnkeyedBox<Item>): void {
  const path = found.pathTo(slot);
  let list = found.values[slot.index] as unknown[] | undefined;
  for (let index = 0, item; (item = items.item(index)) !== undefined; index++) {
    const value = decodeItem(session, found, slot.target!, item, path.to(list === undefined ? 0 : list.length));
    if (value === FAILED) found.spoil(slot);
    // Not `appended`: V8 learns from each array literal how long its arrays live, and these outlive the boxes.
    if (list === undefined) list = found.set(slot, [value]);
    else if (list.length === 1) list = found.set(slot, [list[0], value]);
    else list.push(value);
  }
}

export function takeOne(session: Session, found: Findings, slot: Slot, item: Item): void {
  const mayRepeat = found.values[slot.index] !== undefined || found.rare !== undefined;
  if (mayRepeat && !mayTake(session, found, slot, item)) return;
  const value =
    slot.scalar !== undefined && item instanceof SingleKeyedBox && !session.isObserved
      ? decodeScalarElement(session, slot.scalar, item, found, slot)
      : decodeItem(session, found, slot.target!, item, found.pathTo(slot));
  if (value === undefined) found.noteEmpty(slot);
  fill(session, found, slot, value, slot.validate && boxOf(item, found));
}

function mayTake(session: Session, found: Findings, slot: Slot, item: Item): boolean {
  const isRepeat = found.values[slot.index] !== undefined || found.rare?.empty?.has(slot);
  return !isRepeat || takesRepeat(session, found, slot, item, found.pathTo(slot));
}

function takeEntry(session: Session, found: Findings, route: Route, child: ElementBox): void {
  const { slot } = route;
  const entries = (found.values[slot.index] ?? found.set(slot, {})) as Record<string, unknown>;
  const key = keyOf(found.plan.context, child.name);
  const path = found.pathTo(slot).to(key);
  const isRepeat = Object.hasOwn(entries, key);
  let value: unknown;
  if (slot.collects === 'lists') {
    if (!isRepeat) setEntry(entries, key, []);
    const list = entries[key] as unknown[];
    child.ordinal ||= list.length + 1;
    list.push((value = decodeItem(session, found, route, child, path.to(list.length))));
  } else if (!isRepeat || takesRepeat(session, found, slot, child, path)) {
    setEntry(entries, key, (value = decodeItem(session, found, route, child, path)));
  }
  if (value === FAILED) found.spoil(slot);
}

function takesRepeat(session: Session, found: Findings, slot: Slot, item: Item, path: CodingPath): boolean {
  const target = slot.target!;
  const payload = payloadOf(item);
  const child = payload.kind === 'keyed' && isNameless(payload) ? payload.load().find(isElement)! : payload;
  if (child.kind !== 'run' && target.kind === 'route') child.ordinal ||= found.count(target, child.name) + 1;
  if (session.settings.duplicateKeys !== 'throw') return session.settings.duplicateKeys === 'last';
  const second = child.kind !== 'run' ? `<${clip(child.name.qualified)}>` : 'text';
  const problem =
    target.kind === 'choice'
      ? `${slot.label} holds one case, but ${second} is a second`
      : `${second} appears more than once for ${slot.label}`;
  const repeated = slot.isWrappedList || slot.kind === 'wrapper' ? 'the wrappers' : 'it';
  const place = { box: boxOf(child, found), path };
  session.fail('dataCorrupted', `${problem}: make ${repeated} a list, or set duplicateKeys`, place);
  found.spoil(slot);
  return false;
}

function decodeItem(session: Session, found: Findings, target: Route | Choice, item: Item, path: CodingPath): unknown {
  if (item.kind === 'choice') return decodeCase(session, found, target as Choice, item, path);
  const route = target as Route;
  if (item.kind === 'run') return decodeRun(session, route.plan as ScalarPlan, item, found.box, path, route);
  if (item.kind === 'keyed' && session.settings.refusesUnknown) refuseScalarAttributes(session, route, item, path);
  return session.decode(route.plan, item, path, route);
}

function decodeCase(
  session: Session,
  found: Findings,
  choice: Choice,
  box: ChoiceBox<Item>,
  outer: CodingPath,
): unknown {
  const { key, index, payload } = box;
  const { step, target, label } = choice.cases[index];
  const path = outer.to(key);
  let value = decodeItem(session, found, target, payload, path);
  if (step.validate && value !== FAILED) {
    value = session.validate(step.validate, value, label, { box: boxOf(payload, found), path });
  }
  if (!step.isTagged || value === FAILED) return value;
  return step.hasPayload ? { kind: key, value } : { kind: key };
}

/** A run of text has no box of its own, so errors point at its parent. */
function boxOf(item: Item, found: Findings): ElementBox {
  const payload = payloadOf(item);
  return payload.kind === 'run' ? found.box : payload;
}
