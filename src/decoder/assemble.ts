// Makes the value of a record from what its slots found.

import type { CodingPath } from '../keys/coding-path.js';
import { constructed } from '../model/construct.js';
import { countProblem, type Member, readMember, writeMember, writeProblem } from '../model/members.js';
import type { Inline, Shape, Slot } from '../plan/plan.js';
import { insertInOrder } from '../plan/wide.js';
import { wrapsOneList } from '../plan/wrappers.js';
import { Findings } from './findings.js';
import { describeMissing } from './missing.js';
import { decodeRun } from './scalar.js';
import { FAILED, type Session } from './session.js';
import { TextRun } from './text-run.js';

export function assemble(session: Session, found: Findings): unknown {
  const { shape, valueSlot } = found.plan;
  if (shape !== undefined) return instantiate(session, found, shape, found.path);
  return valueSlot === undefined ? null : slotValue(session, found, valueSlot, 0);
}

function instantiate(session: Session, found: Findings, shape: Shape, path: CodingPath): unknown {
  const { box } = found;
  const { model, validators, construct } = shape;
  let instance: object;
  try {
    instance = construct === undefined ? new (model as new () => object)() : {};
  } catch (thrown) {
    return session.blame(thrown, `new ${model.name}() failed`, { box, path });
  }
  let isWhole = true;
  const members =
    found.filled !== undefined && shape === found.plan.shape ? membersToSet(found, instance) : shape.members;
  for (let index = 0; index < members.length; index++) {
    const member = members[index];
    if (member.isComputed) continue;
    const value = memberValue(session, found, member, path);
    try {
      if (value === FAILED) {
        isWhole = false;
      } else if (construct !== undefined) {
        if (value !== undefined) (instance as Record<string, unknown>)[member.property!] = value;
      } else if (value !== undefined || readMember(member, instance) !== undefined) {
        writeMember(member, instance, value);
      }
    } catch (thrown) {
      session.blame(thrown, writeProblem(member, instance), { box, path: path.to(member.property) });
      isWhole = false;
    }
  }
  if (construct !== undefined && isWhole) {
    try {
      instance = constructed(model, construct, instance);
    } catch (thrown) {
      return session.blame(thrown, `the construct of ${model.name} failed`, { box, path });
    }
  }
  for (let index = 0; isWhole && index < validators.length; index++) {
    isWhole = session.validate(validators[index], instance, model.name, { box, path }) !== FAILED;
  }
  return isWhole ? instance : FAILED;
}

const placeOf = ({ place }: Slot | Inline): number => place;

/** Of a wide class, the members that have a value, need one or must lose one, in their order. */
function membersToSet({ plan, filled }: Findings, instance: object): readonly (Slot | Inline)[] {
  const wide = plan.wide!;
  wide.initialised ??= [...wide.optional.values()].filter((slot) => readMember(slot, instance) !== undefined);
  const members = wide.needed.slice();
  for (const slot of wide.initialised) insertInOrder(members, slot, placeOf);
  for (const slot of filled!) {
    if (slot.kind !== 'wrapper' && slot.inlines.length === 0) insertInOrder(members, slot, placeOf);
  }
  return members;
}

function memberValue(session: Session, found: Findings, member: Slot | Inline, path: CodingPath): unknown {
  if (member.kind === 'inline') return inlineValue(session, found, member, path);
  const value = member.wrappers.length === 0 ? found.valueOf(member) : undefined;
  // A single value was validated where it was read, which gives the better place.
  return value !== undefined && member.collects === 'one' ? value : slotValue(session, found, member, 0);
}

/** An inline class that may be absent is there if any of its fields is. */
function inlineValue(session: Session, found: Findings, inline: Inline, outer: CodingPath): unknown {
  const path = outer.to(inline.property);
  if ((inline.optional || inline.hasDefault) && !isPresent(found, inline)) {
    return defaultOf(session, found, inline, path);
  }
  const value = instantiate(session, found, inline.shape, path);
  if (value === FAILED || !inline.validate) return value;
  return session.validate(inline.validate, value, inline.label, { box: found.box, path });
}

function isPresent(host: Findings, member: Slot | Inline): boolean {
  if (member.kind === 'inline') return member.shape.members.some((inner) => isPresent(host, inner));
  let found = host;
  for (const wrapper of member.wrappers) {
    const inner = found.valueOf(wrapper);
    if (!(inner instanceof Findings)) return inner === FAILED;
    found = inner;
  }
  return found.valueOf(member) !== undefined || wrapsOneList(found.plan);
}

/** `depth` is how many of the slot's wrappers lie around `found`. */
function slotValue(session: Session, found: Findings, slot: Slot, depth: number): unknown {
  const sought = depth < slot.wrappers.length ? slot.wrappers[depth] : slot;
  let value = found.valueOf(sought);
  if (value === FAILED) return value;
  if (value === undefined) {
    if (sought !== slot || !wrapsOneList(found.plan)) {
      if (slot.hasDefault) return defaultOf(session, found, slot, found.pathTo(slot));
      if (slot.optional) return undefined;
    }
    value = valueOfNothing(session, found, slot, sought);
    // What keeps content carries the layout, even when it is empty.
    if (found.plan.keepsContent && sought === slot) found.set(slot, value);
  } else if (sought !== slot) {
    return slotValue(session, value as Findings, slot, depth + 1);
  } else if (slot.collects === 'one') {
    return value;
  }
  if (slot.collects === 'list' || slot.isWrappedList) value = counted(session, found, slot, sought, value as unknown[]);
  if (slot.validate === undefined || value === FAILED) return value;
  return session.validate(slot.validate, value, slot.label, { box: found.box, path: found.pathTo(slot) });
}

function counted(session: Session, found: Findings, slot: Slot, sought: Slot, list: unknown[]): unknown {
  const problem = countProblem(slot, list.length);
  if (problem === undefined) return list;
  const place = { box: found.box, path: found.pathTo(slot) };
  if (list.length > 0) return session.fail('dataCorrupted', problem, place);
  return session.fail('keyNotFound', `${problem}: ${describeMissing(found, sought, slot.label)}`, place);
}

/** A required slot that found nothing is empty, if its kind can be. `sought` is the slot, or a wrapper of it. */
function valueOfNothing(session: Session, found: Findings, slot: Slot, sought: Slot): unknown {
  if (slot.collects === 'list' || slot.isWrappedList) return [];
  if (slot.collects !== 'one' || slot.kind === 'otherAttributes') return {};
  if (slot.kind === 'innerXML') return '';
  if (slot.isFlag && sought.kind !== 'text') return false;
  const { box } = found;
  const path = found.pathTo(slot);
  if (sought.kind === 'text') return decodeRun(session, slot.scalar!, new TextRun(), box, path, slot);
  return session.fail('keyNotFound', describeMissing(found, sought, slot.label), { box, path });
}

function defaultOf(session: Session, { box }: Findings, member: Member, path: CodingPath): unknown {
  const { makeDefault, label } = member;
  try {
    return makeDefault?.();
  } catch (thrown) {
    return session.blame(thrown, `the default of ${label} failed`, { box, path });
  }
}
