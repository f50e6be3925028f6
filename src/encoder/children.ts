// The children that one slot's value turns into.

import { type Content, flatten, GROUP } from '../boxes/elements.js';
import { ChoiceBox, CountedBox } from '../boxes/groups.js';
import { clip, describe } from '../describe.js';
import type { CodingPath } from '../keys/coding-path.js';
import type { Name } from '../keys/name.js';
import { countProblem } from '../model/members.js';
import { isPlainObject } from '../model/plain-objects.js';
import { findByTag } from '../model/union-tags.js';
import type { Choice, RecordPlan, Route, ScalarPlan, Slot } from '../plan/plan.js';
import { wrapsOneList } from '../plan/wrappers.js';
import { NOWHERE } from '../scalars/codec.js';
import { blame, fail, mismatch } from './failures.js';
import { keptElement } from './kept.js';
import { checkElementName } from './names.js';
import { GroupCheck } from './read-back.js';
import { presentText, siteOf } from './scalar.js';
import type { Session } from './session.js';

export function encodeChildren(
  session: Session,
  plan: RecordPlan,
  slot: Slot,
  value: unknown,
  path: CodingPath,
): Content {
  const target = slot.target!;
  if (slot.collects === 'one') {
    const child = encodeChild(session, plan, target, value, path);
    return slot.hasGroups ? new GroupCheck(plan, slot).add(child, path) : child;
  }
  if (slot.collects !== 'list') return encodeEntries(session, plan, target as Route, value, path);
  if (!Array.isArray(value)) mismatch('an array', slot.label, value, path);
  if (value.length === 0 && slot.hasDefault && !wrapsOneList(plan)) checkEmptyDefault(slot, path);
  const isAbsent = value.length === 0 && slot.optional && !wrapsOneList(plan);
  const problem = isAbsent ? undefined : countProblem(slot, value.length);
  if (problem) fail(problem, path);
  if (!slot.hasGroups) {
    return new CountedBox(value.length, (index) =>
      encodeChild(session, plan, target, value[index], path.to(index, value)),
    );
  }
  let check: GroupCheck;
  return new CountedBox(value.length, (index) => {
    if (index === 0) check = new GroupCheck(plan, slot);
    const at = path.to(index, value);
    return check.add(encodeChild(session, plan, target, value[index], at), at);
  });
}

export function encodeChild(
  session: Session,
  plan: RecordPlan,
  target: Route | Choice,
  value: unknown,
  path: CodingPath,
): Content {
  if (target.kind === 'choice') return encodeCase(session, plan, target, value, path);
  if (target.key !== undefined) return session.encode(target.plan, value, target.key.name, path, target.label);
  if (target.takes === 'text') {
    const scalar = target.plan as ScalarPlan;
    const site = scalar.codec.isPure ? NOWHERE : siteOf(session, scalar.scope, undefined);
    return presentText(session, scalar, session.scalar(scalar, value, site, path, target.label));
  }
  if (target.takes === 'group') {
    const group = session.encode(target.plan, value, GROUP, path, target.label);
    const children = group.load().flatMap((child) => flatten(child));
    return new CountedBox(children.length, (index) => children[index]);
  }
  const box = keptElement(value, path, target.label, session.settings.strips);
  checkUnclaimed(plan, target, box.name, path);
  return box;
}

function encodeCase(session: Session, plan: RecordPlan, choice: Choice, value: unknown, path: CodingPath): Content {
  const { isTagged, cases, byTag } = choice;
  const tagged = value as { kind?: unknown; value?: unknown } | null | undefined;
  const selected = isTagged ? byTag.get(tagged?.kind) : findByTag(byTag, value);
  if (selected === undefined) {
    const names = cases.map(({ step }) => step.name).join(', ');
    const unionHint = 'a union tells its cases by class, so pass an instance';
    const hint = isPlainObject(value) ? (isTagged ? `its kind is ${describe(value.kind)}` : unionHint) : '';
    mismatch(
      `${isTagged ? '{ kind, value } with ' : ''}one of the cases ${names}`,
      choice.routes[0].slot.label,
      value,
      path,
      hint,
    );
  }
  const { name, index, hasPayload } = selected.step;
  if (isTagged && !hasPayload && tagged!.value !== undefined && tagged!.value !== null) {
    fail(`the case ${name} has no payload, but its value is ${describe(tagged!.value)}`, path);
  }
  const payload = isTagged ? tagged!.value : value;
  return new ChoiceBox(
    name,
    index,
    encodeChild(session, plan, selected.target, payload, path.to(name, isTagged ? value : undefined)),
  );
}

function encodeEntries(session: Session, plan: RecordPlan, route: Route, value: unknown, outer: CodingPath): Content {
  const { label, collects } = route.slot;
  if (!isPlainObject(value)) mismatch('a plain object', label, value, outer);
  const keys = Object.keys(value).filter((key) => value[key] !== undefined);
  if (session.settings.sortKeys) keys.sort();
  return new CountedBox<Content>(keys.length, (position) => {
    const key = keys[position];
    const path = outer.to(key, value);
    const { name } = plan.scope.key(checkElementName(key, 'the key', path));
    checkUnclaimed(plan, route, name, path);
    const entry = value[key];
    if (collects === 'dictionary') return session.encode(route.plan, entry, name, path, label);
    if (!Array.isArray(entry)) mismatch('an array', label, entry, path);
    if (entry.length === 0) {
      fail(`${label} writes one element for each item, so an empty list would lose its key`, path);
    }
    return new CountedBox(entry.length, (index) =>
      session.encode(route.plan, entry[index], name, path.to(index, entry), label),
    );
  });
}

function checkEmptyDefault({ makeDefault, label }: Slot, path: CodingPath): void {
  let fallback: unknown;
  try {
    fallback = makeDefault!();
  } catch (thrown) {
    blame(thrown, `the default of ${label} failed`, path);
  }
  if (!Array.isArray(fallback) || fallback.length === 0) return;
  fail(`${label} is empty, which would read back as its default: give the list a wrapper`, path);
}

function checkUnclaimed(plan: RecordPlan, route: Route, name: Name, path: CodingPath): void {
  const rival = plan.isPositional ? undefined : plan.elements.find(name);
  if (rival) fail(`${route.label} holds <${clip(name.qualified)}>, which would be read as ${rival.label}`, path);
}
