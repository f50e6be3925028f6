import { clip, describe } from '../../describe.js';
import { ModelError } from '../../errors.js';
import { nearMiss } from '../../keys/near-miss.js';
import { isPlainObject } from '../../model/plain-objects.js';
import type { CodableType, Infer } from '../../model/types.js';
import { scratchSite, type Site } from '../../scalars/codec.js';
import { type Datatype, NORMALIZERS, type Validator, type WhiteSpace } from '../datatype.js';
import { Pattern } from '../pattern/pattern.js';
import { define, type Derivation, type NarrowsOf, type SimpleType } from '../simple-type.js';
import { datatypeOf } from './base.js';
import { type Check, enumerationOf, facetMismatch, type FacetValue, LIMITS, textOf } from './facets.js';
import { underDefault } from './with-default.js';

/** The facets of a type whose values are `T`. */
export interface Facets<T = unknown, Members = readonly FacetValue<T>[]> {
  /** A regular expression of XML Schema, which must match the whole text. Of several, one must. */
  pattern?: string | readonly string[];
  /** In characters, bytes or items, as the type has. */
  length?: number;
  minLength?: number;
  maxLength?: number;
  minInclusive?: FacetValue<T>;
  minExclusive?: FacetValue<T>;
  maxInclusive?: FacetValue<T>;
  maxExclusive?: FacetValue<T>;
  totalDigits?: number;
  fractionDigits?: number;
  /** The only values allowed. */
  enumeration?: Members;
  whiteSpace?: WhiteSpace;
}

/** The members of an enumeration, if each is the one value that it stands for. */
type Narrowed<T, Narrows, Member> = false extends Narrows
  ? T
  : [Member] extends [never]
    ? T
    : [Member] extends [T & (string | number | bigint | boolean)]
      ? Member
      : T;

const NAMES = ['pattern', 'enumeration', 'whiteSpace', ...Object.keys(LIMITS)];
const STRENGTHS = Object.keys(NORMALIZERS);

/**
 * Narrows any scalar type by facets, which are checked when reading and when writing.
 *
 * A value fails a bound if their order is uncertain: `P30D` and `P1M`, NaN, or a date with no zone within 14 hours of a
 * bound that has one. Against a bound, the time `24:00:00` is the end of the day.
 *
 * A pattern is a `ModelError` if it nests more than 250 groups, or if it must keep more than 100 counts for one
 * character at once, as `.*a.{1000}` must on `ababab…`.
 */
export function restrict<const B extends CodableType, const Members extends readonly FacetValue<Infer<B>>[] = never>(
  base: B,
  facets: Facets<Infer<B>, Members>,
): SimpleType<Narrowed<Infer<B>, NarrowsOf<B>, Members[number]>, NarrowsOf<B>> {
  return underDefault(base, (type) =>
    define([type], { base: type, facets, onlyMember: onlyMemberOf(type, facets) }, (source) =>
      restricted(datatypeOf(type, source), facets),
    ),
  );
}

/** The facets have not been checked yet. */
function onlyMemberOf(base: unknown, facets: Facets | undefined): unknown {
  const members = facets?.enumeration;
  return members?.length === 1 ? members[0] : (base as Derivation | undefined)?.onlyMember;
}

function restricted(parent: Datatype, facets: Facets): Datatype {
  checkNames(facets);
  const base = facets.whiteSpace === undefined ? parent : withWhiteSpace(parent, facets.whiteSpace);
  const listed = facets.enumeration === undefined ? undefined : enumerationOf(base, facets.enumeration);
  const limits = Object.entries(facets).filter(([facet, given]) => given !== undefined && Object.hasOwn(LIMITS, facet));
  const checks = limits.map(([facet, given]) => LIMITS[facet](base, facet, given));
  checkRoom(base, facets);
  let { patterns } = base;
  if (facets.pattern !== undefined) {
    const sources = sourcesOf(facets.pattern);
    const pattern = new Pattern(sources);
    const shown = clip(sources.join(' or '), 200);
    const problem = facetMismatch(`it does not match the pattern ${shown}`, `a text that matches the pattern ${shown}`);
    checks.push((text) => (pattern.matches(text) ? undefined : problem));
    patterns = [...patterns, pattern];
  }
  const objection = checking(base.objection, listed?.check, checks);
  const { allowsBytes } = base;
  const limitsOnly = (names: RegExp): boolean =>
    !listed && facets.pattern === undefined && limits.every(([facet]) => names.test(facet));
  const { length, minLength = length ?? 0, maxLength = length ?? Infinity } = facets;
  const hasLength = (count: number): boolean => count >= minLength && count <= maxLength && count === (length ?? count);
  return {
    ...base,
    description: (listed ?? base).description,
    patterns,
    alternatives: undefined,
    objection: listed ? listed.shortcut(objection) : objection,
    facets: checking(base.facets, listed?.check, checks),
    numberKind: limitsOnly(/clusive$/) ? base.numberKind : undefined,
    allowsBytes: allowsBytes && ((count) => limitsOnly(/ength$/) && hasLength(count) && allowsBytes(count)),
  };
}

function checking(inherited: Validator | undefined, listed: Check | undefined, checks: Check[]): Validator {
  return (text, site, checksFacets, isBrief) => {
    let problem = inherited?.(text, site, checksFacets, isBrief) ?? listed?.(text, site);
    for (let index = 0; checksFacets && problem === undefined && index < checks.length; index++) {
      problem = checks[index](text, site);
    }
    return problem;
  };
}

function withWhiteSpace(base: Datatype, whiteSpace: WhiteSpace): Datatype {
  const allowed = STRENGTHS.slice(STRENGTHS.indexOf(base.whiteSpace));
  if (!allowed.includes(whiteSpace)) {
    throw new ModelError(
      `whiteSpace must be ${allowed.join(' or ')} for ${base.expected}, found ${describe(whiteSpace)}`,
    );
  }
  const normalize = (text: string, site: Site): string => base.normalize(NORMALIZERS[whiteSpace](text), site);
  const readChecked = whiteSpace === base.whiteSpace ? base.readChecked : undefined;
  return { ...base, whiteSpace, preservesSpace: whiteSpace !== 'collapse', normalize, readChecked };
}

function sourcesOf(pattern: unknown): string[] {
  const sources = [pattern].flat();
  if (sources.length > 0 && sources.every((source) => typeof source === 'string')) return sources;
  throw new ModelError(
    `pattern must be a string in XML Schema's syntax, or an array of them, found ${describe(pattern)}`,
  );
}

function checkNames(facets: unknown): void {
  if (!isPlainObject(facets)) throw new ModelError(`xs.restrict needs an object of facets, found ${describe(facets)}`);
  const unknown = Object.keys(facets).find((name) => !NAMES.includes(name));
  if (unknown === undefined) return;
  const meant = nearMiss(unknown, NAMES);
  throw new ModelError(
    `there is no facet ${describe(unknown)}: ${meant ? `did you mean ${meant}?` : `use ${NAMES.join(', ')}`}`,
  );
}

/** A lower limit above an upper one leaves no value. */
function checkRoom(base: Datatype, facets: Facets): void {
  const { length, minLength = length ?? 0, maxLength = length ?? Infinity } = facets;
  if (minLength > (length ?? maxLength) || (length ?? minLength) > maxLength) {
    throw new ModelError('length, minLength and maxLength contradict each other: no value has such a length');
  }
  const [min, max] = [facets.minInclusive ?? facets.minExclusive, facets.maxInclusive ?? facets.maxExclusive];
  if (min === undefined || max === undefined) return;
  const [low, high] = [min, max].map((bound) => textOf(base, 'a bound', bound, scratchSite()));
  if (base.space.comparer!(high)!(low) > 0) {
    throw new ModelError(`the lower bound ${low} is above the upper bound ${high}: swap them`);
  }
}
