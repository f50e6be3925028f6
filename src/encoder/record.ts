import { type Content, type KeyedBox, textOf } from '../boxes/elements.js';
import type { CodingPath } from '../keys/coding-path.js';
import type { Name } from '../keys/name.js';
import { readMember } from '../model/members.js';
import { standInProblem } from '../model/stand-in.js';
import { type AttributeOrder, attributeOrderOf } from '../plan/layout.js';
import type { Inline, RecordPlan, Shape, Slot } from '../plan/plan.js';
import { arrange, arrangeAttributes, type Part, sortAttributes } from './arrange.js';
import { encodeChildren } from './children.js';
import { blame, checkCycle, fail, mismatch } from './failures.js';
import { addKeptAttributes, innerMarkup } from './kept.js';
import { encodeScalar, presentText, textContent } from './scalar.js';
import type { Session } from './session.js';
import { addAttribute, markNil, newBox } from './tags.js';

export function encodeRecord(
  session: Session,
  plan: RecordPlan,
  value: unknown,
  name: Name,
  path: CodingPath,
  label: string,
): KeyedBox {
  checkCycle(value, path);
  const box = newBox(name, path);
  box.declarations = plan.declarations;
  box.isIndentable = plan.content === undefined && plan.textRuns === undefined;
  if (plan.isMixed) box.preservesSpace = true;

  const { sortKeys } = session.settings;
  const parts = sortKeys || plan.otherElements?.plan.kind === 'kept' ? [] : undefined;
  const output: Output = { session, plan, box, parts, attributeOrder: undefined };
  if (plan.shape !== undefined) addShape(output, plan.shape, value, path, label);
  else if (plan.slots.length > 0) addSlot(output, plan.slots[0], value, path);

  if (parts !== undefined) {
    for (const child of arrange(parts, value, sortKeys)) {
      box.append(child);
      if (textOf(child) !== undefined) box.isIndentable = false;
    }
  }
  if (sortKeys && box.attributes.length > 1) {
    box.attributes = sortAttributes(box.attributes);
  } else if (output.attributeOrder !== undefined) {
    box.attributes = arrangeAttributes(box.attributes, output.attributeOrder);
  }
  return box;
}

interface Output {
  readonly session: Session;
  readonly plan: RecordPlan;
  readonly box: KeyedBox;
  /** Where children wait if they are to be arranged. */
  readonly parts: Part[] | undefined;
  attributeOrder: AttributeOrder | undefined;
}

function addShape(output: Output, shape: Shape, instance: unknown, outer: CodingPath, label: string): void {
  const { model, members } = shape;
  if (typeof instance !== 'object' || instance === null) {
    mismatch(`an instance of ${model.name}`, label, instance, outer);
  }
  const holdsUnmodelled = members.length === 0 && Object.keys(instance).length > 0;
  if (instance.constructor !== model || holdsUnmodelled) {
    const problem = standInProblem(model, model.name, instance, label);
    if (problem) fail(problem, outer);
  }
  for (const member of members) {
    let value: unknown;
    try {
      value = readMember(member, instance);
    } catch (thrown) {
      blame(thrown, `${member.label} can't be read`, outer.to(member.property));
    }
    if (value === undefined && mayBeAbsent(member)) continue;
    const path = outer.to(member.property, instance);
    if (member.kind === 'inline') addShape(output, member.shape, value, path, member.label);
    else addSlot(output, member, value, path);
  }
}

function mayBeAbsent(member: Slot | Inline): boolean {
  if (member.optional || member.hasDefault || member.kind === 'otherAttributes') return true;
  return member.kind === 'children' && member.target?.kind === 'route' && member.target.plan.kind === 'kept';
}

function addSlot(output: Output, slot: Slot, value: unknown, path: CodingPath): void {
  const { session, plan, box, parts } = output;
  const { label, attribute, scalar } = slot;
  let content: Content;
  if (attribute !== undefined) {
    addAttribute(box, attribute.name, encodeScalar(session, scalar!, value, path, label), path);
  }
  switch (slot.kind) {
    case 'children':
    case 'both':
      content = encodeChildren(session, plan, slot, value, path);
      break;
    case 'attribute':
      return;
    case 'otherAttributes':
      output.attributeOrder = attributeOrderOf(value);
      return addKeptAttributes(session, plan, box, value, path, label);
    case 'innerXML':
      content = innerMarkup(session, value, path, label);
      break;
    case 'text': {
      if (value === null && slot.isNullable) return void markNil(box, plan.scope, path);
      const text = encodeScalar(session, scalar!, value, path, label);
      content = slot.mayBeAbsent ? presentText(session, scalar!, text) : textContent(session, scalar!, text);
    }
  }
  if (parts === undefined) box.append(content);
  else parts.push({ slot, value, content });
}
