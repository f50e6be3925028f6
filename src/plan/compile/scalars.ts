// The places that hold one text: an attribute, a text, a token.
import { ModelError } from '../../errors.js';
import { type Resolved, resolveType } from '../../model/resolve.js';
import type { Context, ScalarPlan } from '../plan.js';

const SCALAR_INSTEAD: Partial<Record<Resolved['xmlType'], string>> = {
  list: 'use tokens(type)',
  nullable: 'use optional',
};

export function isScalar(type: unknown, label: string): boolean {
  return !['list', 'class', 'choice', 'dictionary', 'nullable', 'field'].includes(resolveType(type, label).xmlType);
}

export function scalarPlan(context: Context, type: unknown, label: string, place: string): ScalarPlan {
  if (isScalar(type, label)) return context.plan(type, label) as ScalarPlan;
  const { xmlType } = resolveType(type, label);
  const advice = SCALAR_INSTEAD[xmlType] ?? 'use scalar() or an element';
  throw new ModelError(`${label}: ${place} holds only a scalar, not a ${xmlType} type: ${advice}`);
}
