// The slots that take child elements: single fields, lists, groups, dictionaries and choices.

import { ModelError } from '../errors.js';
import { applyKeyStrategy } from '../keys/key-strategy.js';
import type { FieldSpec } from '../model/declarations.js';
import { checkOptions } from '../model/field-options.js';
import { type ChoiceType, hasPayload, type Resolved, resolveType } from '../model/resolve.js';
import { claimTags, tagsOfType } from '../model/union-tags.js';
import { addWrappedSlot, wrapperSteps } from './compile-wrappers.js';
import type { Case, CaseStep, Choice, Context, Plan, RecordPlan, Route, ScalarPlan, Slot } from './plan.js';
import { addRoute, addSlot, emptyRecord, type RouteParts, type SlotParts } from './record-builder.js';

const MAX_NESTED_CHOICES = 64;
const SCALAR_INSTEAD: Partial<Record<Resolved['xmlType'], string>> = {
  list: 'use tokens(type)',
  nullable: 'use optional',
};

/** Elements of one name, the cases of a choice, or groups. */
export interface Children {
  readonly type: unknown;
  /** The name of the elements. Undefined for a choice and for groups, which have names of their own. */
  readonly key: string | undefined;
  readonly isGroup?: boolean;
  /** The wrappers around them. */
  readonly steps?: readonly string[];
}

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
  const [record, slot] = addWrappedSlot(host, context, { ...parts, collects, scalar }, steps);
  slot.target = route ? addRoute(record, slot, route) : addCases(record, context, slot, choiceType(type, label), []);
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

export function isScalar(type: unknown, label: string): boolean {
  return !['list', 'class', 'choice', 'dictionary', 'nullable', 'field'].includes(resolveType(type, label).xmlType);
}

export function scalarPlan(context: Context, type: unknown, label: string, place: string): ScalarPlan {
  if (isScalar(type, label)) return context.plan(type, label) as ScalarPlan;
  const { xmlType } = resolveType(type, label);
  const advice = SCALAR_INSTEAD[xmlType] ?? 'use scalar() or an element';
  throw new ModelError(`${label}: ${place} holds only a scalar, not a ${xmlType} type: ${advice}`);
}

/** A schema has thousands of classes, and a document reaches a few of them. */
function latePlan(context: Context, type: unknown, label: string): RouteParts['plan'] {
  const resolved = resolveType(type, label);
  const { xmlType } = resolved.xmlType === 'nullable' ? resolveType(resolved.type, label) : resolved;
  return xmlType === 'class' ? () => context.plan(type, label) : context.plan(type, label);
}

function elementRoute(context: Context, label: string, name: string, type: unknown): RouteParts {
  const key = context.elementKey(name, type, label);
  // Schemas put an element in its parent's namespace whatever that of its type, so that is read too.
  const outer = context.scope.key(name);
  const isOther = outer.uris !== undefined && String(outer.uris) !== String(key.uris);
  return { key, alias: isOther ? outer : undefined, takes: 'key', plan: latePlan(context, type, label) };
}

function groupRoute(context: Context, label: string, type: unknown): RouteParts {
  const resolved = resolveType(type, label);
  if (resolved.xmlType === 'class') {
    return { key: undefined, takes: 'group', plan: context.groupPlan(resolved.model, label) };
  }
  const advice = resolved.xmlType === 'choice' ? 'use @XMLChoice for a choice' : 'give its fields a class';
  throw new ModelError(`${label}: XMLInline needs a class for a sequence, not a ${resolved.xmlType} type: ${advice}`);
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

function choiceType(type: unknown, label: string): ChoiceType {
  const resolved = resolveType(type, label);
  if (resolved.xmlType === 'choice') return resolved;
  const advice =
    resolved.xmlType === 'list' ? ': a list of lists needs an element around each, so use @XMLElement' : '';
  throw new ModelError(`${label}: XMLChoice needs a choice, a union or a list of one${advice}`);
}

function addCases(
  record: RecordPlan,
  context: Context,
  slot: Slot,
  type: ChoiceType,
  outer: readonly CaseStep[],
): Choice {
  const cases: Case[] = [];
  const byTag = new Map<unknown, Case>();
  const entries = Object.entries(type.cases ?? {});
  if (entries.length === 0) throw new ModelError(`${slot.label}: a choice needs at least one case`);
  if (outer.length > MAX_NESTED_CHOICES) {
    throw new ModelError(`${slot.label}: a choice can't be its own case without an element between`);
  }
  const routes: Route[] = [];
  const names = new Map<unknown, string>();
  for (const [name, caseType] of entries) {
    const label = `case ${name} of ${slot.label.replace(/^case .*? of /, '')}`;
    const spec = caseSpec(caseType, label);
    const step = {
      name,
      index: cases.length,
      isTagged: type.isTagged,
      hasPayload: hasPayload(caseType, label),
      validate: spec.options.validate,
    };
    const target = addCase(record, context.inField(spec.options), slot, spec, [...outer, step], label);
    routes.push(...(target.kind === 'route' ? [target] : target.routes));
    cases.push({ step, target, label });
    const tags = type.isTagged ? [name] : tagsOfType(caseType, label);
    claimTags(names, tags, name, slot.label);
    for (const tag of tags) byTag.set(tag, cases[step.index]);
  }
  return { kind: 'choice', isTagged: type.isTagged, cases, byTag, routes };
}

function caseSpec(type: unknown, label: string): FieldSpec {
  const resolved = type === null ? undefined : resolveType(type, label);
  if (resolved?.xmlType !== 'field') return { placement: 'element', isTyped: true, type, options: {} };
  const { spec } = resolved;
  checkOptions(spec, label);
  if (spec.options.optional || spec.options.default !== undefined) {
    throw new ModelError(`${label}: a case can't be optional or have a default, but the field that holds it can`);
  }
  return spec.isTyped ? spec : { ...spec, type: String };
}

function addCase(
  record: RecordPlan,
  context: Context,
  slot: Slot,
  { placement, type, loadXmldom, options: { key, wrapper, minItems, maxItems } }: FieldSpec,
  cases: readonly CaseStep[],
  label: string,
): Route | Choice {
  const add = (parts: RouteParts): Route => addRoute(record, slot, { ...parts, cases, label });
  const name = (): string => key ?? applyKeyStrategy(context.keyStrategy, cases[cases.length - 1].name);
  const steps = wrapperSteps(wrapper, label);
  if (steps.length > 0) {
    const children = {
      type,
      key: placement === 'element' ? name() : undefined,
      isGroup: placement === 'inline',
      steps,
    };
    return add(holderRoute(context, { label, minItems, maxItems }, children));
  }
  if (minItems !== undefined || maxItems !== undefined) {
    throw new ModelError(`${label}: minItems and maxItems are for a list in a wrapper, or for the field itself`);
  }
  switch (placement) {
    case 'text':
      return add({ key: undefined, takes: 'text', plan: scalarPlan(context, type, label, 'text') });
    case 'anyElement':
      return add({ key: undefined, takes: 'others', plan: { kind: 'kept', loadXmldom: loadXmldom! } });
    case 'choice':
      return addCases(record, context, slot, choiceType(type, label), cases);
    case 'inline':
      return add(groupRoute(context, label, type));
    case 'element':
      if (type !== null) return add(elementRoute(context, label, name(), type));
      return add({ key: context.elementKey(name(), String, label), takes: 'key', plan: emptyRecord(context, label) });
    default: {
      const allowed = 'a type, null, XMLElement, XMLText, XMLInline, XMLAnyElement or XMLChoice';
      throw new ModelError(`${label}: a case is ${allowed}`);
    }
  }
}
