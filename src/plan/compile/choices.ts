// The cases of a choice, each of which is a route of one slot.
import { ModelError } from '../../errors.js';
import { KeyTable } from '../../keys/key.js';
import { applyKeyStrategy } from '../../keys/key-strategy.js';
import type { FieldSpec } from '../../model/declarations.js';
import { checkOptions } from '../../model/options/field-checks.js';
import { type ChoiceType, hasPayload, resolveType } from '../../model/resolve.js';
import { claimTags, tagsOfType } from '../../model/union-tags.js';
import type { Case, CaseStep, Choice, Context, RecordPlan, Route, Slot } from '../plan.js';
import { addRoute, emptyRecord, type RouteParts, type SlotParts } from './record.js';
import { type Children, elementRoute, groupRoute } from './routes.js';
import { scalarPlan } from './scalars.js';
import { wrapperSteps } from './wrappers.js';

const MAX_NESTED_CHOICES = 64;

export function choiceType(type: unknown, label: string): ChoiceType {
  const resolved = resolveType(type, label);
  if (resolved.xmlType === 'choice') return resolved;
  const advice =
    resolved.xmlType === 'list' ? ': a list of lists needs an element around each, so use @XMLElement' : '';
  throw new ModelError(`${label}: XMLChoice needs a choice, a union or a list of one${advice}`);
}

/** The slot that the cases are added to. */
interface Host {
  readonly record: RecordPlan;
  readonly slot: Slot;
  /** Compiles a case that has a wrapper, which may hold all that a field can. */
  holderRoute(context: Context, parts: SlotParts, children: Children): RouteParts;
}

export function addCases(host: Host, context: Context, type: ChoiceType, outer: readonly CaseStep[]): Choice {
  const { slot } = host;
  const cases: Case[] = [];
  const byTag = new Map<unknown, Case>();
  const entries = Object.entries(type.cases ?? {});
  if (entries.length === 0) throw new ModelError(`${slot.label}: a choice needs at least one case`);
  if (outer.length > MAX_NESTED_CHOICES) {
    throw new ModelError(`${slot.label}: a choice can't be its own case without an element between`);
  }
  const routes: Route[] = [];
  const names = new Map<unknown, string>();
  const holder = slot.label.replace(/^case .*? of /, '');
  for (const [name, caseType] of entries) {
    const label = `case ${name} of ${holder}`;
    const spec = caseSpec(caseType, label);
    const step = {
      name,
      index: cases.length,
      isTagged: type.isTagged,
      hasPayload: hasPayload(caseType, label),
      validate: spec.options.validate,
    };
    const target = addCase(host, context.inField(spec.options), spec, [...outer, step], label);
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
  return spec;
}

function addCase(
  host: Host,
  context: Context,
  { placement, type, loadXmldom, options: { key, wrapper, minItems, maxItems } }: FieldSpec,
  cases: readonly CaseStep[],
  label: string,
): Route | Choice {
  const add = (parts: RouteParts): Route => addRoute(host.record, host.slot, Object.assign(parts, { cases, label }));
  const name = (): string => key ?? applyKeyStrategy(context.keyStrategy, cases[cases.length - 1].name);
  const steps = wrapperSteps(wrapper, label);
  if (steps.length > 0) {
    const children = {
      type,
      key: placement === 'element' ? name() : undefined,
      isGroup: placement === 'inline',
      steps,
    };
    return add(host.holderRoute(context, { label, minItems, maxItems }, children));
  }
  const leading = placement === 'anyElement' ? minItems : undefined;
  if (minItems !== leading || maxItems !== undefined) {
    throw new ModelError(`${label}: minItems and maxItems are for a list in a wrapper, or for the field itself`);
  }
  switch (placement) {
    case 'text':
      return add({ key: undefined, takes: 'text', plan: scalarPlan(context, type, label, 'text') });
    case 'anyElement':
      // Only the children of an ordered record are placed by position.
      if (leading) host.record.claims ??= { named: new KeyTable(context.matching), others: [] };
      return add({ key: undefined, takes: 'others', leading, plan: { kind: 'kept', loadXmldom: loadXmldom! } });
    case 'choice':
      return addCases(host, context, choiceType(type, label), cases);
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
