// The content model of a record: what its `content` option says, or else its fields in their order.

import { ownOptions } from '../model/declarations.js';
import type { Model } from '../model/types.js';
import type { RecordPlan, Route, Slot } from '../plan/plan.js';
import { isRequired } from '../plan/sparse.js';
import { ANYTHING, parseContent, type Particle, repeated } from './notation.js';

export function contentOf(record: RecordPlan): Particle {
  const model = record.shape?.model;
  let owner = model;
  while (owner && ownOptions(owner)?.content === undefined) owner = baseOf(owner);
  if (!owner) return { sequence: record.slots.flatMap(particleOf) };
  if (owner === model) {
    const { label, scope } = record;
    return parseContent(ownOptions(model)!.content!, { label, scope, expand: (token) => expand(record, token) });
  }
  // The fields that a subclass adds follow the inherited content.
  const base = recordOf(record, owner);
  const inherited = new Set(base.slots.map(propertyOf));
  const content = byName(contentOf(base));
  const added = record.slots.filter((slot) => !inherited.has(propertyOf(slot))).flatMap(particleOf);
  if (added.length === 0) return content;
  if (content.isAll && 'sequence' in content) return { ...content, sequence: [...content.sequence, ...added] };
  return { sequence: [content, ...added] };
}

function expand(record: RecordPlan, reference: string): Particle | undefined {
  const base = baseOf(record.shape!.model);
  if (reference === '...') return base && byName(contentOf(recordOf(record, base)));
  const slot = record.slots.find((slot) => slot.target && `%${slot.property}` === reference);
  return slot && itemOf(slot);
}

function particleOf(slot: Slot): Particle[] {
  if (!slot.target) return [];
  const isList = slot.collects === 'list';
  const min = isRequired(slot) ? (isList ? slot.minItems : 1) : 0;
  return [repeated(itemOf(slot), min, isList ? slot.maxItems : slot.collects === 'one' ? 1 : Infinity)];
}

function itemOf({ target }: Slot): Particle {
  return target!.kind === 'route' ? caseOf(target!) : { choice: target!.routes.map(caseOf) };
}

function caseOf(route: Route): Particle {
  if (route.takes === 'text') return { sequence: [] };
  if (route.takes === 'group') return contentOf(route.plan as RecordPlan);
  return { symbol: route.takes === 'key' ? { name: route.key!.name.qualified, route } : { wildcard: ANYTHING, route } };
}

/** A base's content without its fields, since the subclass may declare them again. */
function byName(part: Particle): Particle {
  if ('choice' in part) return { ...part, choice: part.choice.map(byName) };
  if ('sequence' in part) return { ...part, sequence: part.sequence.map(byName) };
  return part.symbol.wildcard ? part : { ...part, symbol: { name: part.symbol.name } };
}

function baseOf(model: Model): Model | undefined {
  const base = Object.getPrototypeOf(model) as Model;
  return base.prototype && base !== Object ? base : undefined;
}

function recordOf({ context }: RecordPlan, model: Model): RecordPlan {
  const plan = context.classPlan(model);
  return plan.kind === 'manual' ? plan.record : plan;
}

function propertyOf(slot: Slot): string | undefined {
  return (slot.inlines[0] ?? slot).property;
}
