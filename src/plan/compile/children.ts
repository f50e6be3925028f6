// The slots that take child elements: single fields, lists, groups, dictionaries and choices.

import { ModelError } from '../../errors.js';
import { resolveType } from '../../model/resolve.js';
import type { Context, Plan, RecordPlan, Slot } from '../plan.js';
import { addCases, choiceType } from './choices.js';
import { addRoute, addSlot, emptyRecord, type RouteParts, type SlotParts } from './record.js';
import { type Children, elementRoute, groupRoute, latePlan } from './routes.js';
import { addWrappedSlot } from './wrappers.js';

export function addChildren(host: RecordPlan, context: Context, parts: SlotParts, children: Children): Slot {
  const { label } = parts;
  const { key, steps = [] } = children;
  const resolved = resolveType(children.type, label);
  if (resolved.xmlType === 'nullable' && isHeld(resolved.type, key, label)) {
    if (steps.length === 0) {
      throw new ModelError(`${label}: a nullable list or choice needs a wrapper, to carry its xsi:nil`);
    }
    // The innermost wrapper has a value of its own, so it is the field's element.
    const { minItems, maxItems } = parts;
    const isWrappedList = resolveType(resolved.type, label).xmlType === 'list';
    const optional = !isWrappedList && Boolean(parts.optional || parts.makeDefault);
    const [record, slot] = addWrappedSlot(host, context, { ...parts, isWrappedList }, steps.slice(0, -1));
    const held = { label, optional, minItems, maxItems };
    slot.target = addRoute(record, slot, holderRoute(context, held, { ...children, steps: steps.slice(-1) }));
    return slot;
  }
  const type = resolved.xmlType === 'list' ? resolved.type : children.type;
  const collects = resolved.xmlType === 'list' ? 'list' : 'one';
  let route: RouteParts | undefined;
  if (children.isGroup) route = groupRoute(context, label, type);
  else if (key !== undefined) route = elementRoute(context, label, key, type);
  const plan = collects === 'one' && typeof route?.plan === 'object' ? route.plan : undefined;
  const scalar = plan?.kind === 'scalar' ? plan : undefined;
  const [record, slot] = addWrappedSlot(host, context, Object.assign(parts, { collects, scalar }), steps);
  slot.target = route
    ? addRoute(record, slot, route)
    : addCases({ record, slot, holderRoute }, context, choiceType(type, label), []);
  return slot;
}

/** A list that is the whole content of an element. Without `itemKey` it reads any name, and writes `item`. */
export function addItems(record: RecordPlan, context: Context, type: unknown): Slot {
  const parts = { label: record.label };
  const isChoice = resolveType(type, parts.label).xmlType === 'choice';
  if (isChoice || context.itemKey !== undefined) {
    return addChildren(record, context, parts, { type: [type], key: isChoice ? undefined : context.itemKey });
  }
  const slot = addSlot(record, { ...parts, collects: 'list' });
  slot.target = addRoute(record, slot, { ...elementRoute(context, parts.label, 'item', type), takes: 'others' });
  return slot;
}

export function addDictionary(record: RecordPlan, context: Context, parts: SlotParts, type: unknown): Slot {
  const resolved = resolveType(type, parts.label);
  const isRepeated = resolved.xmlType === 'list';
  const slot = addSlot(record, { ...parts, collects: isRepeated ? 'lists' : 'dictionary' });
  const plan = latePlan(context, isRepeated ? resolved.type : type, parts.label);
  slot.target = addRoute(record, slot, { key: undefined, takes: 'others', plan });
  return slot;
}

/** Whether a value of this type is made of its element's children, with no class to hold them. */
function isHeld(type: unknown, key: string | undefined, label: string): boolean {
  return key === undefined || resolveType(type, label).xmlType === 'list';
}

/** The route to the first of the wrappers, as an element whose value is that of the children inside. */
function holderRoute(context: Context, parts: SlotParts, children: Children): RouteParts {
  const { label } = parts;
  const [name, ...steps] = children.steps!;
  const resolved = resolveType(children.type, label);
  const isNullable =
    steps.length === 0 && resolved.xmlType === 'nullable' && isHeld(resolved.type, children.key, label);
  const record = emptyRecord(context, label);
  const type = isNullable ? resolved.type : children.type;
  record.valueSlot = addChildren(record, context, parts, { ...children, type, steps });
  const plan: Plan = isNullable ? { kind: 'nullable', scope: context.scope, plan: record } : record;
  return { key: context.elementKey(name, String, label), takes: 'key', plan };
}
