// The routes that fields and cases share.
import { ModelError } from '../../errors.js';
import { resolveType } from '../../model/resolve.js';
import type { Context } from '../plan.js';
import type { RouteParts } from './record.js';

export function elementRoute(context: Context, label: string, name: string, type: unknown): RouteParts {
  const key = context.elementKey(name, type, label);
  // Schemas put an element in its parent's namespace whatever that of its type, so that is read too.
  const outer = context.scope.key(name);
  const isOther = outer.uris !== undefined && String(outer.uris) !== String(key.uris);
  return { key, alias: isOther ? outer : undefined, takes: 'key', plan: latePlan(context, type, label) };
}

export function groupRoute(context: Context, label: string, type: unknown): RouteParts {
  const resolved = resolveType(type, label);
  if (resolved.xmlType === 'class') {
    return { key: undefined, takes: 'group', plan: context.groupPlan(resolved.model, label) };
  }
  const advice = resolved.xmlType === 'choice' ? 'use @XMLChoice for a choice' : 'give its fields a class';
  throw new ModelError(`${label}: XMLInline needs a class for a sequence, not a ${resolved.xmlType} type: ${advice}`);
}

/** A schema has thousands of classes, and a document reaches a few of them. */
export function latePlan(context: Context, type: unknown, label: string): RouteParts['plan'] {
  const resolved = resolveType(type, label);
  const { xmlType } = resolved.xmlType === 'nullable' ? resolveType(resolved.type, label) : resolved;
  return xmlType === 'class' ? () => context.plan(type, label) : context.plan(type, label);
}

/** Elements of one name, the cases of a choice, or groups. */
export interface Children {
  readonly type: unknown;
  /** The name of the elements. Undefined for a choice and for groups, which have names of their own. */
  readonly key: string | undefined;
  readonly isGroup?: boolean;
  /** The wrappers around them. */
  readonly steps?: readonly string[];
}
