// `any` and `anyAttribute`, and how attribute wildcards combine (Part 1, 3.10.6).

import type { Hole, Wildcard } from '../components.js';
import type { SourceLocation } from '../report.js';
import type { Scope } from './scope.js';
import type { AnyTag } from './syntax.js';

export function wildcard(scope: Scope, tag: AnyTag): Wildcard {
  const target = scope.definition.document.namespace;
  const processContents = (['lax', 'skip'] as const).find((word) => word === tag.processContents) ?? 'strict';
  const about = { kind: 'any', ...scope.about(tag), processContents } as const;
  if (tag.namespace.includes('##any')) return { ...about, namespaces: [], isNegated: true };
  if (tag.namespace.includes('##other')) return { ...about, namespaces: [target, ''], isNegated: true };
  const meaning = (word: string): string => (word === '##targetNamespace' ? target : word === '##local' ? '' : word);
  return { ...about, namespaces: tag.namespace.map(meaning), isNegated: false };
}

/** The wildcard of `xs:anyType`. */
export function anyNamespace(place: SourceLocation): Wildcard {
  return { kind: 'any', place, namespaces: [], isNegated: true, processContents: 'lax' };
}

/**
 * Keeps what a missing component would have read. It names no namespace unless one is known, since a wildcard that could
 * match the elements after it would turn their fields into one list.
 */
export function wildcardFor(hole: Hole, namespaces: readonly string[] = []): Wildcard {
  return { kind: 'any', place: hole.place, namespaces, isNegated: false, processContents: 'strict', hole };
}

/** What both allow, with the first one's `processContents`. */
export function intersection(a: Wildcard, b: Wildcard): Wildcard {
  return combine(a, b, (inA, inB) => inA && inB);
}

/** What either allows, with the first one's `processContents`. */
export function union(a: Wildcard, b: Wildcard): Wildcard {
  return combine(a, b, (inA, inB) => inA || inB);
}

function combine(a: Wildcard, b: Wildcard, operator: (inA: boolean, inB: boolean) => boolean): Wildcard {
  const allows = ({ namespaces, isNegated }: Wildcard, uri: string): boolean => namespaces.includes(uri) !== isNegated;
  const isNegated = operator(a.isNegated, b.isNegated);
  const named = [...new Set([...a.namespaces, ...b.namespaces])];
  return { ...a, isNegated, namespaces: named.filter((uri) => operator(allows(a, uri), allows(b, uri)) !== isNegated) };
}
