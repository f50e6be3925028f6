import { ModelScope } from '../keys/model-scope.js';
import { isPlainObject } from '../model/plain-objects.js';
import type { Codec } from '../scalars/codec.js';
import { CompilingContext, type PlanOptions } from './compile/context.js';
import { scalarPlan } from './compile/scalars.js';
import type { Context } from './plan.js';

const MAX_CACHED = 32;
const cache = new Map<string, Context>();
const identities = new WeakMap<object, number>();
let identityCount = 0;

/** The outermost context. Coders with equal options share it, so a new coder for each call costs next to nothing. */
export function rootContext(given: Partial<PlanOptions>, maxScalarLength = 10_000): Context {
  const { keyStrategy = 'asIs', dateStrategy, dataStrategy, nonFinite, nodeStrategy, namespaces } = given;
  const { ignorePrefixes = false, caseInsensitive = false } = given;
  const { booleanStrategy, timeZone, facets, wrapCodec } = given;
  const strategies = { keyStrategy, dateStrategy, dataStrategy, booleanStrategy, nonFinite, nodeStrategy, wrapCodec };
  const options = { ...strategies, timeZone, facets, namespaces, ignorePrefixes, caseInsensitive, maxScalarLength };
  const id = Object.values(options).map(fingerprint).join();
  let context = cache.get(id);
  if (!context) {
    if (cache.size === MAX_CACHED) cache.delete(cache.keys().next().value!);
    // Plans are compiled later, by when the caller may have changed its objects.
    const own = { ...options, dateStrategy: copyData(dateStrategy), nonFinite: copyData(nonFinite) };
    context = new CompilingContext(own, { scope: ModelScope.empty.within(namespaces), keyStrategy }, []);
    cache.set(id, context);
  }
  return context;
}

/** The codec of a scalar type outside any coder. */
export function standaloneCodec(type: unknown, options: Partial<PlanOptions> = {}): Codec {
  return scalarPlan(rootContext(options), type, 'the value', 'text').codec;
}

function isData(value: unknown): boolean {
  return isPlainObject(value) && !('decode' in value);
}

function copyData<T>(value: T): T {
  if (Array.isArray(value)) return value.map(copyData) as T;
  return isData(value) ? { ...value } : value;
}

/** Data counts by its content, code by its identity, and any other instance by both. */
function fingerprint(value: unknown): string {
  if (typeof value === 'string') return `"${value}"`;
  if (typeof value !== 'function' && (typeof value !== 'object' || value === null)) return String(value);
  if (Array.isArray(value)) return `[${value.map(fingerprint).join()}]`;
  if (isData(value)) return JSON.stringify(value);
  if (!identities.has(value)) identities.set(value, identityCount++);
  return `#${identities.get(value)}${typeof value === 'function' || 'decode' in value ? '' : JSON.stringify(value)}`;
}
