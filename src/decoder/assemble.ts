// Makes the value of a record from what its slots found.

import type { CodingPath } from '../keys/coding-path.js';
import { type Member, readMember, writeMember } from '../model/members.js';
import type { Inline, Shape, Slot } from '../plan/plan.js';
import type { Findings } from './findings.js';
import { describeMissing } from './missing.js';
import { decodeRun } from './scalar.js';
import { FAILED, type Session } from './session.js';
import { TextRun } from './text-run.js';

export function assemble(session: Session, found: Findings): unknown {
  const { shape, slots } = found.plan;
  if (shape !== undefined) return instantiate(session, found, shape, found.path);
  return slots.length === 0 ? null : slotValue(session, found, slots[0]);
}

function instantiate(session: Session, found: Findings, shape: Shape, path: CodingPath): unknown {
  const { box } = found;
  const { model, members, validators } = shape;
  let instance: object;
  try {
    instance = new (model as new () => object)();
  } catch (thrown) {
    return session.blame(thrown, `new ${model.name}() failed`, { box, path });
  }
  let isWhole = true;
  for (const member of members) {
    const value =
      member.kind === 'inline' ? inlineValue(session, found, member, path) : slotValue(session, found, member);
    try {
      if (value === FAILED) isWhole = false;
      else if (value !== undefined || readMember(member, instance) !== undefined) writeMember(member, instance, value);
    } catch (thrown) {
      session.blame(thrown, `${member.label} can't be set`, { box, path: path.to(member.property) });
      isWhole = false;
    }
  }
  for (let index = 0; isWhole && index < validators.length; index++) {
    isWhole = session.validate(validators[index], instance, model.name, { box, path }) !== FAILED;
  }
  return isWhole ? instance : FAILED;
}

/** An inline class that may be absent is there if any of its fields is. */
function inlineValue(session: Session, found: Findings, inline: Inline, outer: CodingPath): unknown {
  const path = outer.to(inline.property);
  if ((inline.optional || inline.hasDefault) && inline.slots.every((slot) => found.valueOf(slot) === undefined)) {
    return defaultOf(session, found, inline, path);
  }
  const value = instantiate(session, found, inline.shape, path);
  if (value === FAILED || !inline.validate) return value;
  return session.validate(inline.validate, value, inline.label, { box: found.box, path });
}

function slotValue(session: Session, found: Findings, slot: Slot): unknown {
  let value = found.valueOf(slot);
  if (value === undefined) {
    if (slot.hasDefault) return defaultOf(session, found, slot, found.pathTo(slot));
    if (slot.optional) return undefined;
    value = valueOfNothing(session, found, slot);
  } else if (slot.collects === 'one') {
    // A single value was validated where it was read, which gives the better place.
    return value;
  }
  if (slot.validate === undefined || value === FAILED) return value;
  return session.validate(slot.validate, value, slot.label, { box: found.box, path: found.pathTo(slot) });
}

/** A required slot that found nothing is empty, if its kind can be. */
function valueOfNothing(session: Session, found: Findings, slot: Slot): unknown {
  if (slot.collects === 'list' || slot.isWrappedList) return [];
  if (slot.collects !== 'one' || slot.kind === 'otherAttributes') return {};
  if (slot.kind === 'innerXML') return '';
  const { box } = found;
  const path = found.pathTo(slot);
  if (slot.kind === 'text') return decodeRun(session, slot.scalar!, new TextRun(), box, path, slot);
  return session.fail('keyNotFound', describeMissing(found, slot), { box, path });
}

function defaultOf(session: Session, { box }: Findings, member: Member, path: CodingPath): unknown {
  const { makeDefault, label } = member;
  try {
    return makeDefault?.();
  } catch (thrown) {
    return session.blame(thrown, `the default of ${label} failed`, { box, path });
  }
}
