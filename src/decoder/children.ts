// Gives one child, or one run of text, to the slot that claims it.

import type { ElementBox } from '../boxes/elements.js';
import { clip } from '../describe.js';
import type { CodingPath } from '../keys/coding-path.js';
import { setEntry } from '../model/plain-objects.js';
import type { Route, ScalarPlan, Slot } from '../plan/plan.js';
import type { Findings } from './findings.js';
import { decodeOrdinary, decodeRun } from './scalar.js';
import { FAILED, type Session } from './session.js';
import type { TextRun } from './text-run.js';
import { refuseScalarAttributes } from './unknown.js';

/** Takes the first `<name>text</name>` for a scalar field by the short cut, if it can. */
export function takeOrdinary(session: Session, found: Findings, slot: Slot, child: ElementBox): unknown {
  const { pureCodec, index } = slot;
  if (pureCodec === undefined || child.kind !== 'single' || typeof child.value !== 'string') return undefined;
  if (found.values[index] !== undefined || found.empty !== undefined) return undefined;
  return (found.values[index] = decodeOrdinary(session, pureCodec, child.value, found.path));
}

/** Gives the value that was added, if one was. */
export function takeChild(session: Session, found: Findings, route: Route, child: ElementBox | TextRun): unknown {
  const { slot } = route;
  const { values } = found;
  const path = found.pathTo(slot);
  if (slot.collects === 'list') {
    const list = (values[slot.index] ??= []) as unknown[];
    if (child.kind !== 'run') {
      child.ordinal = slot.target === route && route.takes === 'key' ? list.length + 1 : found.count(route, child.name);
    }
    const item = decodeRoute(session, found, route, child, path.to(list.length));
    if (item === FAILED) found.spoil(slot);
    list.push(item);
    return item;
  }
  if (slot.collects !== 'one') return takeEntry(session, found, route, child as ElementBox, path);

  const box = boxOf(child, found);
  const isRepeat = values[slot.index] !== undefined || found.empty?.has(slot);
  if (isRepeat && !takesRepeat(session, found, route, child, path)) return undefined;
  let value = decodeRoute(session, found, route, child, path);
  if (value === undefined) (found.empty ??= new Set()).add(slot);
  else if (slot.validate && value !== FAILED) value = session.validate(slot.validate, value, slot.label, { box, path });
  return (values[slot.index] = value);
}

function takeEntry(session: Session, found: Findings, route: Route, child: ElementBox, outer: CodingPath): unknown {
  const { slot } = route;
  const entries = (found.values[slot.index] ??= {}) as Record<string, unknown>;
  const key = session.settings.context.matching.ignorePrefixes ? child.name.local : found.plan.scope.spell(child.name);
  const path = outer.to(key);
  const isRepeat = Object.hasOwn(entries, key);
  let value: unknown;
  if (slot.collects === 'lists') {
    if (!isRepeat) setEntry(entries, key, []);
    const list = entries[key] as unknown[];
    child.ordinal = list.length + 1;
    list.push((value = decodeRoute(session, found, route, child, path.to(list.length))));
  } else if (!isRepeat || takesRepeat(session, found, route, child, path)) {
    setEntry(entries, key, (value = decodeRoute(session, found, route, child, path)));
  }
  if (value === FAILED) found.spoil(slot);
  return value;
}

function takesRepeat(
  session: Session,
  found: Findings,
  route: Route,
  child: ElementBox | TextRun,
  path: CodingPath,
): boolean {
  const { slot } = route;
  const isChoice = slot.target !== route;
  if (child.kind !== 'run' && !isChoice) child.ordinal = found.count(route, child.name) + 1;
  if (session.settings.duplicateKeys !== 'throw') return session.settings.duplicateKeys === 'last';
  const second = child.kind !== 'run' ? `<${clip(child.name.qualified)}>` : 'text';
  const problem = isChoice
    ? `${slot.label} holds one case, but ${second} is a second`
    : `${second} appears more than once for ${slot.label}`;
  const box = boxOf(child, found);
  session.fail(
    'dataCorrupted',
    `${problem}: make ${slot.isWrappedList ? 'the wrappers' : 'it'} a list, or set duplicateKeys`,
    { box, path },
  );
  found.spoil(slot);
  return false;
}

/** The payload, inside the tags of the cases that lead to it. */
function decodeRoute(
  session: Session,
  found: Findings,
  route: Route,
  child: ElementBox | TextRun,
  outer: CodingPath,
): unknown {
  const { cases } = route;
  let path = outer;
  for (let index = 0; index < cases.length; index++) path = path.to(cases[index].name);
  const box = boxOf(child, found);
  if (child.kind === 'keyed' && session.settings.refusesUnknown) refuseScalarAttributes(session, route, child, path);
  let value =
    child.kind !== 'run'
      ? session.decode(route.plan, child, path, route)
      : decodeRun(session, route.plan as ScalarPlan, child, box, path, route);
  for (let index = cases.length - 1; index >= 0 && value !== FAILED; index--) {
    const { name, isTagged, hasPayload, validate } = cases[index];
    if (validate) value = session.validate(validate, value, route.label, { box, path });
    if (isTagged && value !== FAILED) value = hasPayload ? { kind: name, value } : { kind: name };
  }
  return value;
}

/** A run of text has no box of its own, so errors point at its parent. */
function boxOf(child: ElementBox | TextRun, found: Findings): ElementBox {
  return child.kind === 'run' ? found.box : child;
}
