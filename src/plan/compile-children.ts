// The slots that take child elements: single fields, lists, wrappers, dictionaries and choices.

import { ModelError } from '../errors.js';
import { applyKeyStrategy } from '../keys/key-strategy.js';
import type { FieldSpec } from '../model/declarations.js';
import { checkOptions } from '../model/field-options.js';
import { type ChoiceType, hasPayload, type Resolved, resolveType } from '../model/resolve.js';
import { claimTags, tagsOfType } from '../model/union-tags.js';
import type { CaseStep, Choice, Context, Plan, RecordPlan, Route, ScalarPlan, Slot } from './plan.js';
import { addRoute, addSlot, emptyRecord, type RouteParts, type SlotParts } from './record-builder.js';

const MAX_NESTED_CHOICES = 64;
const SCALAR_INSTEAD: Partial<Record<Resolved['xmlType'], string>> = {
  list: 'use tokens(type)',
  nullable: 'use optional',
};

/** Elements of one name, or the cases of a choice. */
export interface Children {
  readonly type: unknown;
  /** The name of the elements. Undefined for a choice, whose cases have their own. */
  readonly key: string | undefined;
  readonly wrapper?: string | undefined;
}

export function addChildren(record: RecordPlan, context: Context, parts: SlotParts, children: Children): Slot {
  const { label } = parts;
  const resolved = resolveType(children.type, label);
  const inner = resolved.xmlType === 'nullable' ? resolveType(resolved.type, label) : resolved;
  if (children.wrapper !== undefined) {
    const slot = addSlot(record, { ...parts, isWrappedList: inner.xmlType === 'list' });
    slot.target = addRoute(record, slot, wrapperRoute(context, label, children, slot.optional || slot.hasDefault));
    return slot;
  }
  if (inner !== resolved && (inner.xmlType === 'list' || children.key === undefined)) {
    throw new ModelError(`${label}: a nullable list or choice needs a wrapper, to carry its xsi:nil`);
  }
  const type = resolved.xmlType === 'list' ? resolved.type : children.type;
  const collects = resolved.xmlType === 'list' ? 'list' : 'one';
  const route = children.key === undefined ? undefined : elementRoute(context, label, children.key, type);
  const scalar = collects === 'one' && route?.plan.kind === 'scalar' ? route.plan : undefined;
  const slot = addSlot(record, { ...parts, collects, scalar });
  slot.target = route ? addRoute(record, slot, route) : addCases(record, context, slot, choiceType(type, label), []);
  return slot;
}

/** A list that is the whole content of an element. It reads children of any name, and writes them as `item`. */
export function addItems(record: RecordPlan, context: Context, type: unknown): void {
  const { label } = record;
  if (resolveType(type, label).xmlType === 'choice') {
    addChildren(record, context, { label }, { type: [type], key: undefined });
    return;
  }
  const slot = addSlot(record, { label, collects: 'list' });
  slot.target = addRoute(record, slot, { ...elementRoute(context, label, 'item', type), takes: 'others' });
}

export function addDictionary(record: RecordPlan, context: Context, parts: SlotParts, type: unknown): Slot {
  const resolved = resolveType(type, parts.label);
  const isRepeated = resolved.xmlType === 'list';
  const slot = addSlot(record, { ...parts, collects: isRepeated ? 'lists' : 'dictionary' });
  const plan = context.plan(isRepeated ? resolved.type : type, parts.label);
  slot.target = addRoute(record, slot, { key: undefined, takes: 'others', plan });
  return slot;
}

export function scalarPlan(context: Context, type: unknown, label: string, place: string): ScalarPlan {
  const { xmlType } = resolveType(type, label);
  const isScalar = !['list', 'class', 'choice', 'dictionary', 'nullable', 'field'].includes(xmlType);
  if (isScalar) return context.plan(type, label) as ScalarPlan;
  const advice = SCALAR_INSTEAD[xmlType] ?? 'use scalar() or an element';
  throw new ModelError(`${label}: ${place} holds only a scalar, not a ${xmlType} type: ${advice}`);
}

function elementRoute(context: Context, label: string, name: string, type: unknown): RouteParts {
  const key = context.elementKey(name, type, label);
  // Schemas put an element in its parent's namespace whatever that of its type, so that is read too.
  const outer = context.scope.key(name);
  return { key, alias: outer.uris && outer, takes: 'key', plan: context.plan(type, label) };
}

function wrapperRoute(context: Context, label: string, children: Children, mayBeAbsent = false): RouteParts {
  const { type, key, wrapper } = children;
  const resolved = resolveType(type, label);
  const isNullable =
    resolved.xmlType === 'nullable' && (key === undefined || resolveType(resolved.type, label).xmlType === 'list');
  const record = emptyRecord(context, label);
  const inner = isNullable ? resolved.type : type;
  // An empty wrapper is an empty list, but any other value is absent from it.
  const optional = mayBeAbsent && resolveType(inner, label).xmlType !== 'list';
  addChildren(record, context, { label, optional }, { type: inner, key });
  const plan: Plan = isNullable ? { kind: 'nullable', scope: context.scope, plan: record } : record;
  return { key: context.elementKey(wrapper!, String, label), takes: 'key', plan };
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
  const cases = new Map<unknown, { step: CaseStep; target: Route | Choice }>();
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
      isTagged: type.isTagged,
      hasPayload: hasPayload(caseType, label),
      validate: spec.options.validate,
    };
    const target = addCase(record, context.inField(spec.options), slot, spec, [...outer, step], label);
    routes.push(...(target.kind === 'route' ? [target] : target.routes));
    const tags = type.isTagged ? [name] : tagsOfType(caseType, label);
    claimTags(names, tags, name, slot.label);
    for (const tag of tags) cases.set(tag, { step, target });
  }
  return { kind: 'choice', isTagged: type.isTagged, cases, routes };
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
  { placement, type, options: { key, wrapper } }: FieldSpec,
  cases: readonly CaseStep[],
  label: string,
): Route | Choice {
  const add = (parts: RouteParts): Route => addRoute(record, slot, { ...parts, cases, label });
  switch (placement) {
    case 'text':
      return add({ key: undefined, takes: 'text', plan: scalarPlan(context, type, label, 'text') });
    case 'anyElement':
      return add({ key: undefined, takes: 'others', plan: { kind: 'kept' } });
    case 'choice':
      if (wrapper !== undefined) return add(wrapperRoute(context, label, { type, key: undefined, wrapper }));
      return addCases(record, context, slot, choiceType(type, label), cases);
    case 'element': {
      const name = key ?? applyKeyStrategy(context.keyStrategy, cases[cases.length - 1].name);
      if (wrapper !== undefined) return add(wrapperRoute(context, label, { type, key: name, wrapper }));
      if (type !== null) return add(elementRoute(context, label, name, type));
      return add({ key: context.elementKey(name, String, label), takes: 'key', plan: emptyRecord(context, label) });
    }
    default:
      throw new ModelError(`${label}: a case is a type, null, XMLElement, XMLText, XMLAnyElement or XMLChoice`);
  }
}
