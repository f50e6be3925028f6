import { resolveType } from './resolve.js';
import type { Model } from './types.js';

/** How messages name a class. */
export function nameOf(model: Model): string {
  return model.name || 'an anonymous class';
}

/** How messages name a type that is no class's field. */
export function labelOf(type: unknown): string {
  const resolved = resolveType(type, 'the type');
  switch (resolved.xmlType) {
    case 'class':
      return resolved.model.name || 'the value';
    case 'list':
    case 'dictionary':
    case 'choice':
      return `the ${resolved.xmlType}`;
    case 'field':
      return resolved.spec.placement === 'choice' ? 'the choice' : 'the value';
    default:
      return 'the value';
  }
}
