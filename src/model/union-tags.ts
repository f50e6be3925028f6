// A union has no tag, so a value's `typeof` or class must select its case.

import { ModelError } from '../errors.js';
import { isBytes, isDate } from '../scalars/platform.js';
import { isPlainObject } from './plain-objects.js';
import { type Resolved, resolveType } from './resolve.js';

/** The tags of the values that `type` can have: names of primitives, and prototypes. */
export function tagsOfType(type: unknown, label: string, visited: Set<Resolved> = new Set()): unknown[] {
  if (type === null) return ['null'];
  const resolved = resolveType(type, label);
  const inner = (other: unknown): unknown[] => tagsOfType(other, label, visited);
  switch (resolved.xmlType) {
    case 'int':
      return ['number'];
    case 'flag':
      return ['boolean'];
    case 'simple':
      if (visited.has(resolved)) return [];
      visited.add(resolved);
      return resolved.valueTypes.flatMap(inner);
    case 'url':
      return [URL.prototype];
    case 'enum':
      return [...resolved.values.map((value) => typeof value), ...(resolved.open ? ['string'] : [])];
    case 'list':
    case 'tokens':
      return [Array.prototype];
    case 'dictionary':
      return ['plain'];
    case 'class':
      return [resolved.model.prototype];
    case 'nullable':
      return ['null', ...inner(resolved.type)];
    case 'field':
      return resolved.spec.placement === 'anyElement' ? ['element'] : inner(resolved.spec.type);
    case 'choice':
      if (resolved.isTagged) return ['plain'];
      return visited.size < visited.add(resolved).size ? Object.values(resolved.cases).flatMap(inner) : [];
    case 'scalar':
      throw new ModelError(`${label}: a union can't recognise the values of a custom scalar: use choice`);
    default:
      return [resolved.xmlType];
  }
}

/** Gives `tags` to the case `name`, unless another case has one of them. `label` names the union. */
export function claimTags(names: Map<unknown, string>, tags: readonly unknown[], name: string, label: string): void {
  for (const tag of new Set(tags)) {
    const rival = names.get(tag);
    if (rival) throw new ModelError(`${label}: a union can't tell its cases ${rival} and ${name} apart: use choice`);
    names.set(tag, name);
  }
}

/** The entry for the most specific tag of `value`. */
export function findByTag<T>(entries: ReadonlyMap<unknown, T>, value: unknown): T | undefined {
  if (value === null) return entries.get('null');
  if (typeof value !== 'object') return entries.get(typeof value);
  for (let tag: unknown = Object.getPrototypeOf(value); tag; tag = Object.getPrototypeOf(tag)) {
    const entry = entries.get(tag);
    if (entry !== undefined) return entry;
  }
  if (isDate(value)) return entries.get('date');
  if (isBytes(value)) return entries.get('data');
  return entries.get(isPlainObject(value) ? 'plain' : 'nodeType' in value ? 'element' : undefined);
}
