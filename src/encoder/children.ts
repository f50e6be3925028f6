// The children that one slot's value turns into.

import { type Content, flatten, GROUP } from '../boxes/elements.js';
import { ChoiceBox, CountedBox, type UnkeyedBox } from '../boxes/groups.js';
import type { Fault } from '../boxes/output-checks.js';
import { describe, listFirst } from '../describe.js';
import type { CodingPath } from '../keys/coding-path.js';
import type { Name } from '../keys/name.js';
import { countProblem } from '../model/members.js';
import { isPlainObject } from '../model/plain-objects.js';
import { findByTag } from '../model/union-tags.js';
import type { Choice, RecordPlan, Route, ScalarPlan, Slot } from '../plan/plan.js';
import { wrapsOneList } from '../plan/slots.js';
import { NOWHERE } from '../scalars/codec.js';
import { nameInDocument, primitiveText, userFault, wrongValue } from './failures.js';
import { encodeKept } from './kept.js';
import { legalName } from './names.js';
import { GroupCheck, misread } from './read-back.js';
import { presentText, siteOf } from './scalar.js';
import { asChild, OMITTED, type Session } from './session.js';
import { validate } from './validate.js';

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
    return slot.hasGroups ? new GroupCheck(session, plan, slot).add(child, path) : child;
  }
  const fault = slot.collects === 'list' ? listFault(plan, slot, value) : dictionaryFault(slot, value);
  if (fault !== undefined) {
    const repair = repairOf(session, fault, value, path);
    if (repair) return repair.value === undefined ? '' : encodeChildren(session, plan, slot, repair.value, path);
    if (slot.collects !== 'list' || !Array.isArray(value)) return '';
  }
  const children =
    slot.collects === 'list'
      ? new ListItems(session, plan, slot, value as unknown[], path)
      : encodeEntries(session, plan, target as Route, value as Record<string, unknown>, path);
  // A handler hears of faults in the order of the document, and a validator runs after them. So then no list can wait.
  const { onMismatch, strict } = session.settings;
  return onMismatch === undefined && !strict ? children : listOf(flatten(children));
}

/** The children of a list, each made when it is asked for. */
class ListItems implements UnkeyedBox<Content> {
  readonly kind = 'unkeyed';
  private groups: GroupCheck | undefined = undefined;

  constructor(
    private readonly session: Session,
    private readonly plan: RecordPlan,
    private readonly slot: Slot,
    private readonly list: readonly unknown[],
    private readonly path: CodingPath,
  ) {}

  item(index: number): Content | undefined {
    const { session, plan, slot, list } = this;
    if (index >= list.length) return undefined;
    const path = this.path.to(index, list);
    const child = encodeChild(session, plan, slot.target!, list[index], path);
    if (!slot.hasGroups) return child;
    if (index === 0) this.groups = new GroupCheck(session, plan, slot);
    return this.groups!.add(child, path);
  }
}

function listOf(children: readonly Content[]): Content {
  return new CountedBox(children.length, (index) => children[index]);
}

/** A child that is left out is the empty text. */
export function encodeChild(
  session: Session,
  plan: RecordPlan,
  target: Route | Choice,
  value: unknown,
  path: CodingPath,
): Content {
  if (target.kind === 'choice') return encodeCase(session, plan, target, value, path);
  if (target.key !== undefined) return asChild(session.encode(target.plan, value, target.key.name, path, target.label));
  if (target.takes === 'text') {
    const scalar = target.plan as ScalarPlan;
    const site = scalar.codec.isPure ? NOWHERE : siteOf(session, scalar.scope, undefined);
    return presentText(session, scalar, session.scalar(scalar, value, site, path, target.label));
  }
  if (target.takes === 'group') {
    const group = session.encode(target.plan, value, GROUP, path, target.label);
    if (group === OMITTED) return '';
    const children: Content[] = [];
    for (const child of group.load()) flatten(child, children);
    return listOf(children);
  }
  const box = encodeKept(session, value, path, target.label);
  if (box !== OMITTED) checkUnclaimed(session, plan, target, box.name, path);
  return asChild(box);
}

/** Reports a fault in what is not one element, and so can't be repaired with a text. Undefined to go on. */
function repairOf(session: Session, fault: Fault, value: unknown, path: CodingPath): { value: unknown } | undefined {
  const repair = session.reporter.repair(fault, value, path);
  return repair && 'value' in repair ? repair : undefined;
}

function listFault(plan: RecordPlan, slot: Slot, value: unknown): Fault | undefined {
  const { label, minItems, maxItems, target } = slot;
  if (Array.isArray(value) && value.length > 0 && value.length >= minItems && value.length <= maxItems) {
    return undefined;
  }
  const subject = subjectOf(target);
  if (!Array.isArray(value)) return wrongValue(value, { type: 'an array', description: 'a list', label, subject });
  const { length } = value;
  if (length === 0 && (slot.hasDefault || slot.optional) && !wrapsOneList(plan)) {
    const fault = slot.hasDefault ? emptyDefaultFault(slot, subject) : undefined;
    if (fault !== undefined || slot.optional) return fault;
  }
  if (length >= minItems && length <= maxItems) return undefined;
  const expected = length < minItems ? `at least ${minItems}` : `at most ${maxItems}`;
  const items = subject ? nameInDocument(subject) : namesOf(target!);
  const problem = `there must be ${expected} of ${items}, and there ${length === 1 ? 'is' : 'are'} ${length}`;
  return { code: 'count', found: String(length), expected, problem, message: countProblem(slot, length)! };
}

function emptyDefaultFault({ makeDefault, label }: Slot, subject: Name | undefined): Fault | undefined {
  let fallback: unknown;
  try {
    fallback = makeDefault!();
  } catch (thrown) {
    return userFault(thrown, `the default of ${label} failed`, subject);
  }
  if (!Array.isArray(fallback) || fallback.length === 0) return undefined;
  return {
    code: 'empty',
    expected: 'at least 1',
    problem: `without ${nameInDocument(subject)}, the default would be read in its place`,
    message: `${label} is empty, which would read back as its default: give the list a wrapper`,
  };
}

export function subjectOf(target: Route | Choice | undefined): Name | undefined {
  return target?.kind === 'route' ? target.key?.name : undefined;
}

/** The elements that a slot takes, for the author of a document. */
function namesOf(target: Route | Choice): string {
  const keys = (target.kind === 'choice' ? target.routes : [target]).flatMap(({ key, takes, plan }) =>
    takes === 'group' ? (plan as RecordPlan).elements.keys.slice(0, 1) : (key ?? []),
  );
  return listFirst(keys, 8, ({ name }) => nameInDocument(name)) || 'the elements here';
}

function encodeCase(session: Session, plan: RecordPlan, choice: Choice, value: unknown, path: CodingPath): Content {
  const { isTagged, byTag } = choice;
  const tagged = value as { kind?: unknown; value?: unknown } | null | undefined;
  const selected = isTagged ? byTag.get(tagged?.kind) : findByTag(byTag, value);
  if (selected === undefined) {
    return repairCase(session, plan, choice, value, path, unknownCaseFault(choice, value)) ?? '';
  }
  const { name, index, hasPayload } = selected.step;
  const payload = isTagged ? tagged!.value : value;
  if (isTagged && !hasPayload && payload !== undefined && payload !== null) {
    const repaired = repairCase(session, plan, choice, value, path, {
      code: 'value',
      found: primitiveText(payload),
      expected: 'no content',
      problem: `${namesOf(selected.target)} must be empty`,
      message: `the case ${name} has no payload, but its value is ${describe(payload)}`,
    });
    if (repaired !== undefined) return repaired;
  }
  const { gaps } = session.reporter;
  const at = path.to(name, isTagged ? value : undefined);
  let child = encodeChild(session, plan, selected.target, payload, at);
  if (selected.step.validate !== undefined && session.settings.strict) {
    const encoded = { value: payload, path: at, label: selected.label, subject: subjectOf(selected.target), gaps };
    const repair = validate(session, selected.step.validate, encoded);
    if (repair) child = repair.value === undefined ? '' : encodeChild(session, plan, selected.target, repair.value, at);
  }
  return child === '' ? child : new ChoiceBox(name, index, child);
}

function repairCase(
  session: Session,
  plan: RecordPlan,
  choice: Choice,
  value: unknown,
  path: CodingPath,
  fault: Fault,
): Content | undefined {
  const repair = repairOf(session, fault, value, path);
  return repair && (repair.value === undefined ? '' : encodeCase(session, plan, choice, repair.value, path));
}

function unknownCaseFault(choice: Choice, value: unknown): Fault {
  const { isTagged, cases, routes } = choice;
  const kind = isTagged && isPlainObject(value) ? value.kind : undefined;
  const unionHint = 'a union tells its cases by class, so pass an instance';
  const hint = isPlainObject(value) ? (isTagged ? `its kind is ${describe(kind)}` : unionHint) : '';
  const type = `${isTagged ? '{ kind, value } with ' : ''}one of the cases ${cases.map(({ step }) => step.name).join(', ')}`;
  const description = `one of ${namesOf(choice)}`;
  const fault = wrongValue(
    value,
    { type, description, label: routes[0].slot.label, hint },
    primitiveText(kind ?? value),
  );
  return value === undefined ? { ...fault, problem: `${description} is missing` } : fault;
}

function dictionaryFault({ label }: Slot, value: unknown): Fault | undefined {
  if (isPlainObject(value)) return undefined;
  return wrongValue(value, { type: 'a plain object', description: 'a set of named elements', label });
}

function encodeEntries(
  session: Session,
  plan: RecordPlan,
  route: Route,
  entries: Record<string, unknown>,
  outer: CodingPath,
): Content {
  const { label, collects } = route.slot;
  const keys = Object.keys(entries).filter((key) => entries[key] !== undefined);
  if (session.settings.sortKeys) keys.sort();
  const encodeList = (list: unknown, name: Name, path: CodingPath): Content => {
    if (Array.isArray(list) && list.length > 0) {
      const item = (index: number): Content =>
        asChild(session.encode(route.plan, list[index], name, path.to(index, list), label));
      return new CountedBox(list.length, item);
    }
    const fault: Fault = Array.isArray(list)
      ? {
          code: 'empty',
          expected: 'at least 1',
          problem: `${nameInDocument(name)} has no value`,
          message: `${label} writes one element for each item, so an empty list would lose its key`,
        }
      : wrongValue(list, { type: 'an array', description: 'a list', label, subject: name });
    const other = repairOf(session, fault, list, path)?.value;
    return other === undefined ? '' : encodeList(other, name, path);
  };
  return new CountedBox<Content>(keys.length, (position) => {
    const key = keys[position];
    const path = outer.to(key, entries);
    const legal = legalName(key, 'the key', path, true, session.reporter.report);
    if (legal === undefined) return '';
    const { name } = plan.scope.key(legal);
    checkUnclaimed(session, plan, route, name, path);
    if (collects === 'lists') return encodeList(entries[key], name, path);
    return asChild(session.encode(route.plan, entries[key], name, path, label));
  });
}

function checkUnclaimed(session: Session, plan: RecordPlan, route: Route, name: Name, path: CodingPath): void {
  const rival = plan.isPositional ? undefined : plan.elements.find(name);
  if (rival) session.reporter.report(misread(`${route.label} holds`, name, rival.label), path);
}
