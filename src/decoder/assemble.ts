// Makes the value of a record from what its slots found.

import { isNameless } from '../boxes/elements.js';
import { clip } from '../errors.js';
import type { CodingPath } from '../keys/coding-path.js';
import { readMember, writeMember } from '../model/members.js';
import type { Inline, Shape, Slot } from '../model/plan.js';
import { htmlHint } from '../xml/not-xml.js';
import type { Findings } from './findings.js';
import { listNames, missHint } from './hints.js';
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
  // A single value was validated where it was read, which gives the better place.
  if (value !== undefined && (slot.collects === 'one' || slot.validate === undefined)) return value;
  if (value === undefined) {
    if (slot.hasDefault) return defaultOf(session, found, slot, found.pathTo(slot));
    if (slot.optional) return undefined;
    if (slot.collects === 'list' || slot.isWrappedList) value = [];
    else if (slot.collects !== 'one' || slot.kind === 'otherAttributes') value = {};
    else if (slot.kind === 'innerXML') value = '';
    else if (slot.kind === 'text')
      value = decodeRun(session, slot.scalar!, new TextRun(), found.box, found.pathTo(slot), slot);
    else return session.fail('keyNotFound', describeMissing(found, slot), { box: found.box, path: found.pathTo(slot) });
  }
  if (value === FAILED || slot.validate === undefined) return value;
  return session.validate(slot.validate, value, slot.label, { box: found.box, path: found.pathTo(slot) });
}

function defaultOf(
  session: Session,
  { box }: Findings,
  { makeDefault, label }: Slot | Inline,
  path: CodingPath,
): unknown {
  try {
    return makeDefault?.();
  } catch (thrown) {
    return session.blame(thrown, `the default of ${label} failed`, { box, path });
  }
}

function describeMissing({ box, unclaimed = [], plan }: Findings, { target, attribute, label }: Slot): string {
  const attributes = box.attributes.map(({ name }) => name).filter((name) => !plan.attributes.find(name));
  const isOutside = isNameless(box);
  const isTop = box.parent?.parent === undefined;
  if (target?.kind === 'choice') {
    const keys = target.routes.flatMap(({ key }) => key ?? []);
    const cases = target.routes.map(({ key, takes }) =>
      key ? `<${key.name.qualified}>` : takes === 'text' ? 'text' : 'any element',
    );
    const hint = keys.map((key) => missHint(key, false, unclaimed, [])).find(Boolean) ?? '';
    const [place, root] = isOutside && isTop ? ['as the root', unclaimed[0]] : [`for ${label}`, isTop && box.name];
    const found = listNames(unclaimed) || 'none';
    return `expected one of ${cases.join(', ')} ${place}, found ${found}${hint || (root ? htmlHint(root) : '')}`;
  }
  const key = target?.key ?? attribute!;
  const name = key.name.qualified;
  const what = target ? `element <${name}>${attribute ? ` or attribute ${name}` : ''}` : `attribute ${name}`;
  const hint = missHint(key, !target, unclaimed, attributes) || (isTop ? htmlHint(box.name) : '');
  const place = isOutside ? '' : ` in <${clip(box.name.qualified)}>`;
  return `missing ${what} for ${label}${place}${hint}`;
}
