// Reads the `content` option of a class: `id, (net, vat)?, line+`.

import type { Expression } from '../automaton/automaton.js';
import { describe } from '../describe.js';
import { ModelError } from '../errors.js';
import type { ModelScope } from '../keys/model-scope.js';
import type { Route } from '../plan/plan.js';

/** The names that a wildcard allows, and whether the schema must declare them. */
export interface Wildcard {
  /** `''` is no namespace. */
  readonly namespaces: readonly string[];
  /** Whether it allows all namespaces but these. */
  readonly isNegated: boolean;
  /** `missing` stands for the elements of a schema that could not be loaded. */
  readonly process: 'strict' | 'lax' | 'skip' | 'missing';
}

/** An element or a wildcard in a content model. */
export interface Term {
  /** As the model spells it. `a#2` is an `<a>` that has a declaration of its own. */
  readonly name?: string | undefined;
  readonly wildcard?: Wildcard | undefined;
  /** Set if the term comes from a field, and not from the notation. */
  readonly route?: Route;
}

/** A sequence that `isAll` takes its parts in any order. */
export type Particle = Expression<Term> & { readonly isAll?: boolean };

/** What the notation can refer to. */
export interface Surroundings {
  readonly label: string;
  readonly scope: ModelScope;
  /** The content of the base class for `...`, or one item of a field for `%name`. */
  expand(reference: string): Particle | undefined;
}

const TOKEN = /any\([^)]*\)|\{\d+(?:,\d*)?\}|(?:\{[^}]*\})?[^\s(){},|&?*+]+|\S/g;
const COUNTS = new Map(Object.entries({ '?': '{0,1}', '*': '{0,}', '+': '{1,}' }));

export const ANYTHING: Wildcard = { namespaces: [], isNegated: true, process: 'skip' };

export function parseContent(source: string, { label, scope, expand }: Surroundings): Particle {
  const tokens: string[] = source.match(TOKEN) ?? [];
  let at = 0;
  const fail = (wanted: string): never => {
    throw new ModelError(`${label}: expected ${wanted} in content, found ${describe(tokens[at] ?? '')}`);
  };

  function group(end: string | undefined): Particle {
    if (tokens[at] === end) return { sequence: [] };
    const parts = [particle()];
    const separator = /^[,|&]$/.test(tokens[at]) ? tokens[at] : ',';
    for (; tokens[at] === separator; parts.push(particle())) at++;
    if (tokens[at] !== end) fail(`"${separator}" or ${end ? '")"' : 'the end'}`);
    if (parts.length === 1) return parts[0];
    return separator === '|' ? { choice: parts } : { sequence: parts, isAll: separator === '&' };
  }

  function particle(): Particle {
    const part = term(tokens[at] ?? '');
    at++;
    const count = /^\{(\d+)(,?)(\d*)\}$/.exec(COUNTS.get(tokens[at]) ?? tokens[at]);
    if (!count) return part;
    const min = Number(count[1]);
    const max = count[2] ? Number(count[3] || Infinity) : min;
    if (max < min) fail('a maximum that is not below its minimum');
    at++;
    return repeated(part, min, max);
  }

  function term(token: string): Particle {
    if (token === '(') {
      at++;
      return group(')');
    }
    if (token.startsWith('any(')) return { symbol: { wildcard: parseWildcard(token.slice(4, -1), scope, label) } };
    if (/^[.%]/.test(token)) return expand(token) ?? fail('"..." or "%" and the name of a field');
    return /^([\p{L}_]|\{[^\d].)/u.test(token) ? { symbol: { name: token } } : fail('a name or "("');
  }

  return group(undefined);
}

export function repeated(part: Particle, min: number, max: number): Particle {
  return part.min === undefined ? { ...part, min, max } : { sequence: [part], min, max };
}

/** Reads `##other, lax`. A namespace is one of XML Schema's words, `prefix:*` or a URI. `##other` may list more. */
export function parseWildcard(source: string, scope: ModelScope, label: string): Wildcard {
  const [list, process = 'strict'] = source.trim().split(/\s*,\s*/);
  const words = list.split(/\s+/).filter(Boolean);
  const target = scope.uriOf('') ?? '';
  const fail = (word: string): never => {
    throw new ModelError(`${label}: ${describe(word)} has no meaning in the wildcard ${describe(source)}`);
  };
  if (process !== 'strict' && process !== 'lax' && process !== 'skip' && process !== 'missing') return fail(process);
  if (list === '##any') return { ...ANYTHING, process };
  const isNegated = words[0] === '##other';
  const namespaces = words.slice(isNegated ? 1 : 0).map((word) => {
    if (word.endsWith(':*')) return scope.uriOf(word.slice(0, -2)) ?? fail(word);
    if (word.startsWith('##')) return word === '##local' ? '' : word === '##targetNamespace' ? target : fail(word);
    return word.replace(/%2[0589C]/g, decodeURIComponent);
  });
  if (isNegated) namespaces.push(...(namespaces.length === 0 ? [target] : []), '');
  return { namespaces, isNegated, process };
}

export function allows({ namespaces, isNegated }: Wildcard, uri = ''): boolean {
  return namespaces.includes(uri) !== isNegated;
}
