import type { Name } from '../keys/name.js';
import type { Plan } from './plan.js';

/** Whether a nil element is an instance, though its type is nullable: it has attributes, and its class reads nil. */
export function holdsOwnNil(inner: Plan, attributes: readonly { readonly name: Name }[]): boolean {
  const own = inner.kind === 'subtypes' ? inner.base.plan : inner;
  if (own.kind !== 'record' || !own.readsNil) return false;
  return attributes.some(({ name }) => name.declares === undefined && !name.isSchemaInstance('nil'));
}
