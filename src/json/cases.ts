import type { ChoiceType } from '../model/resolve.js';
import { claimTags, findByTag, tagsOfType } from '../model/union-tags.js';

const namesByTag = new WeakMap<ChoiceType, Map<unknown, string>>();

export function isCase({ cases }: ChoiceType, kind: unknown): kind is string {
  return typeof kind === 'string' && Object.hasOwn(cases, kind);
}

export function listCases({ cases }: ChoiceType): string {
  return `one of the cases ${Object.keys(cases).join(', ')}`;
}

/** The case of a union that `value` belongs to. */
export function unionCase(union: ChoiceType, value: unknown, label: string): string | undefined {
  let names = namesByTag.get(union);
  if (!names) {
    names = new Map();
    for (const [name, type] of Object.entries(union.cases)) claimTags(names, tagsOfType(type, label), name, label);
    namesByTag.set(union, names);
  }
  return findByTag(names, value);
}
