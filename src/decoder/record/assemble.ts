// Makes the value of a record from the values of its slots.

import type { CodingPath } from '../../keys/coding-path.js';
import type { FieldSource } from '../../model/build.js';
import { type Member, readMember } from '../../model/members.js';
import type { Inline, Shape, Slot } from '../../plan/plan.js';
import { wrapsOneList } from '../../plan/slots.js';
import { insertInOrder } from '../../plan/sparse.js';
import { describeWanted, missingReport } from '../mismatches/missing.js';
import { countReport, OMITTED } from '../mismatches/recovery.js';
import { decodeRepair, decodeRun } from '../scalar.js';
import { TextRun } from '../text-run.js';
import { RecordState, validated } from './state.js';

export function assemble(state: RecordState): unknown {
  const { shape, valueSlot } = state.plan;
  if (shape !== undefined) return instantiate(state, shape, state.path);
  return valueSlot === undefined ? null : slotValue(state, valueSlot, 0);
}

function instantiate(state: RecordState, shape: Shape, path: CodingPath): unknown {
  const { session, box } = state;
  const { model, validators, builder } = shape;
  const { gaps } = session;
  const instance = builder.build(new SlotValues(state, shape, path, gaps));
  if (validators.length === 0 || session.gaps !== gaps) return instance;
  return session.validateAll(validators, instance, model.name, { box, path });
}

/** What the builder sets the fields of one instance from. */
class SlotValues implements FieldSource<Slot | Inline> {
  constructor(
    private readonly state: RecordState,
    private readonly shape: Shape,
    private readonly path: CodingPath,
    private readonly gaps: number,
  ) {}

  /** Of a class with many optional fields, only those that have a value, need one or must lose one. */
  membersOf(target: object): readonly (Slot | Inline)[] {
    const { shape } = this;
    const { plan, filled } = this.state;
    if (filled === undefined || shape !== plan.shape) return shape.members;
    const sparse = plan.sparse!;
    sparse.alwaysSet ??= shape.members.filter(
      (member) => sparse.needed.includes(member) || readMember(member, target) !== undefined,
    );
    const members = sparse.alwaysSet.slice();
    for (const slot of filled) {
      if (slot.kind !== 'wrapper' && slot.inlines.length === 0) insertInOrder(members, slot, placeOf);
    }
    return members;
  }

  valueOf(member: Slot | Inline): unknown {
    const { state } = this;
    // With no gap so far, there is nothing more to do for most fields.
    if (member.kind !== 'inline' && member.ifAbsent !== undefined && state.session.gaps === 0) {
      const value = state.values[member.index];
      if (value !== undefined || member.ifAbsent === 'undefined') return value;
      if (member.ifAbsent === 'empty list') return [];
    }
    const value = member.kind === 'inline' ? inlineValue(state, member, this.path) : slotValue(state, member, 0);
    return value === OMITTED ? undefined : value;
  }

  failed(thrown: unknown, what: string, member?: Slot | Inline): unknown {
    const { session, box } = this.state;
    const at = { box, path: member ? this.path.to(member.property) : this.path };
    const report = session.blame(thrown, what, at, '', session.gaps !== this.gaps);
    if (!member) return session.recover(report, at);
    session.gaps++;
    return session.report(report, at);
  }
}

const placeOf = ({ place }: Slot | Inline): number => place;

/** An inline class that may be absent is there if any of its fields is. */
function inlineValue(state: RecordState, inline: Inline, outer: CodingPath): unknown {
  const { session, box } = state;
  const path = outer.to(inline.property);
  if ((inline.optional || inline.hasDefault) && !isPresent(state, inline)) return defaultOf(state, inline, path);
  const { gaps } = session;
  const value = instantiate(state, inline.shape, path);
  if (!inline.validate || session.gaps !== gaps) return value;
  return session.validate(inline.validate, value, inline.label, { box, path });
}

function isPresent(host: RecordState, member: Slot | Inline): boolean {
  if (member.kind === 'inline') return member.shape.members.some((inner) => isPresent(host, inner));
  let state = host;
  for (const wrapper of member.wrappers) {
    const inner = state.values[wrapper.index];
    if (!(inner instanceof RecordState)) return inner === OMITTED;
    state = inner;
  }
  return state.values[member.index] !== undefined || wrapsOneList(state.plan);
}

/** `depth` is how many of the slot's wrappers lie around `state`. */
function slotValue(state: RecordState, slot: Slot, depth: number): unknown {
  const { session } = state;
  const sought = depth < slot.wrappers.length ? slot.wrappers[depth] : slot;
  let value = state.values[sought.index];
  if (sought !== slot && value instanceof RecordState) return slotValue(value, slot, depth + 1);
  // A mismatch of a wrapper goes by the first field in it, and so does a repair.
  if (value !== undefined && sought.label !== slot.label) value = OMITTED;
  // Counted again, so that a class can tell its own fields' gaps from those of its host.
  const hasGap = value === OMITTED || state.rare?.gaps?.has(slot) === true;
  if (hasGap) session.gaps++;
  if (value === undefined) {
    if (sought !== slot || !wrapsOneList(state.plan)) {
      if (slot.hasDefault) return defaultOf(state, slot, state.pathTo(slot));
      if (slot.optional) return undefined;
    }
    value = valueOfNothing(state, slot, sought);
    // What keeps content carries the layout, even when it is empty.
    if (state.plan.keepsContent && sought === slot) state.set(slot, value);
  } else if (slot.collects === 'one') {
    // A single value was validated where it was read, which gives the better place.
    return value;
  }
  if ((slot.collects === 'list' || slot.isWrappedList) && Array.isArray(value)) {
    value = counted(state, slot, sought, value);
  }
  if (slot.validate === undefined || hasGap) return value;
  return validated(session, slot, value, { box: state.box, path: state.pathTo(slot) });
}

function counted(state: RecordState, slot: Slot, sought: Slot, list: unknown[]): unknown {
  const count = list.length + (state.rare?.gaps?.get(slot) ?? 0);
  if (count >= slot.minItems && count <= slot.maxItems) return list;
  const { session, box } = state;
  let report = countReport(slot, count, session.subjectOf({ box }), describeWanted(slot))!;
  if (count === 0) {
    const missing = missingReport(state, sought, slot.label);
    report = { ...(missing.code === 'namespace' ? missing : report), message: `${report.message}: ${missing.message}` };
  }
  return session.recover(report, { box, path: state.pathTo(slot) }, list);
}

/** A required slot that has nothing is empty, if its kind can be. `sought` is the slot, or a wrapper of it. */
function valueOfNothing(state: RecordState, slot: Slot, sought: Slot): unknown {
  if (slot.collects === 'list' || slot.isWrappedList) return [];
  if (slot.collects !== 'one' || slot.kind === 'otherAttributes') return {};
  if (slot.kind === 'innerXML') return '';
  if (slot.isFlag && sought.kind !== 'text') return false;
  const { session, box } = state;
  const { scalar, target } = slot;
  const at = { box, path: state.pathTo(slot) };
  if (sought.kind === 'text') return decodeRun(session, scalar!, new TextRun(), box, at.path, slot);
  let reread: ((text: string) => unknown) | undefined;
  if (scalar) {
    reread = (text) => decodeRepair(session, scalar, text, at, slot);
  } else if (target?.kind === 'route' && target.key) {
    reread = (text) => session.decodeInstead(text, target.plan, at, slot, target.key!.name);
  }
  return session.recover(missingReport(state, sought, slot.label), at, OMITTED, reread);
}

function defaultOf({ session, box }: RecordState, { makeDefault, label }: Member, path: CodingPath): unknown {
  try {
    return makeDefault?.();
  } catch (thrown) {
    return session.recover(session.blame(thrown, `the default of ${label} failed`, { box, path }), { box, path });
  }
}
