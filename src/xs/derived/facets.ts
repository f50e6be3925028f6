// Section 4.3: each facet becomes a check of a text that is valid for the base.

import { clip, describe, listFirst, messageOf } from '../../describe.js';
import { ModelError } from '../../errors.js';
import { CodingPath } from '../../keys/coding-path.js';
import { Mismatch, scratchSite, type Site } from '../../scalars/codec.js';
import { writeDecimal } from '../../scalars/decimal.js';
import { writeFloat } from '../built-in/floats.js';
import { STRINGS } from '../built-in/strings.js';
import type { Datatype, Validator } from '../datatype.js';
import { spell } from '../spelling.js';

/** A value in a facet, or its text as a schema has it. */
export type FacetValue<T> = T | (T extends (infer Item)[] ? readonly Item[] : never) | string | number | bigint;

/** Gives an objection that names the facet, or undefined. */
export type Check = (text: string, site: Site) => Mismatch | undefined;

type Maker = (base: Datatype, facet: string, given: unknown) => Check;

const MAX_LISTED = 20;
const MEASURED = { character: 'a text', byte: 'binary data', item: 'a list' };

/** All but `pattern`, `enumeration` and `whiteSpace`, which do more than check. */
export const LIMITS: Readonly<Record<string, Maker>> = {
  length: lengthCheck('exactly', (length, limit) => length === limit),
  minLength: lengthCheck('at least', (length, limit) => length >= limit),
  maxLength: lengthCheck('at most', (length, limit) => length <= limit),
  minInclusive: boundCheck('of at least', 'no earlier than', (order) => order >= 0),
  minExclusive: boundCheck('above', 'later than', (order) => order > 0),
  maxInclusive: boundCheck('of at most', 'no later than', (order) => order <= 0),
  maxExclusive: boundCheck('below', 'earlier than', (order) => order < 0),
  totalDigits: digitsCheck('total', ''),
  fractionDigits: digitsCheck('fraction', ' after the point'),
};

export function facetMismatch(message: string, expected: string): Mismatch {
  return new Mismatch(message, { code: 'facet', expected });
}

function lengthCheck(relation: string, holds: (length: number, limit: number) => boolean): Maker {
  return (base, facet, given) => {
    const { length = inapplicable(base, facet), unit = 'character' } = base.space;
    const limit = countOf(facet, given);
    return (text, site) => {
      const found = length(text, site);
      if (found === undefined || holds(found, limit)) return undefined;
      const expected = `${MEASURED[unit]} of ${relation} ${counted(limit, unit)}`;
      return facetMismatch(`it has ${counted(found, unit)}, and ${facet} is ${limit}`, expected);
    };
  };
}

function boundCheck(inSize: string, inTime: string, holds: (order: number) => boolean): Maker {
  return (base, facet, given) => {
    const { comparer = inapplicable(base, facet), name } = base.space;
    const bound = textOf(base, facet, given, scratchSite());
    const orderOf = comparer(bound) ?? notAValue(base, facet, given);
    return (text) => {
      const order = orderOf(text);
      if (holds(order)) return undefined;
      const fault = Number.isNaN(order) ? 'has no certain order with the bound' : 'is out of range';
      const isAmount = ['decimal', 'float', 'double', 'duration'].includes(name);
      const noun = name === 'time' || name === 'duration' ? name : isAmount ? 'number' : 'date';
      return facetMismatch(`it ${fault}: ${facet} is ${bound}`, `a ${noun} ${isAmount ? inSize : inTime} ${bound}`);
    };
  };
}

function digitsCheck(part: 'total' | 'fraction', where: string): Maker {
  return (base, facet, given) => {
    const { digits = inapplicable(base, facet) } = base.space;
    const limit = countOf(facet, given);
    return (text) => {
      const found = digits(text)[part];
      if (found <= limit) return undefined;
      const expected = `a number with at most ${counted(limit, 'digit')}${where}`;
      return facetMismatch(`it has ${counted(found, 'digit')}${where}, and ${facet} is ${limit}`, expected);
    };
  };
}

export interface Enumeration {
  readonly description: string;
  readonly check: Check;
  /** Speeds up a validator that includes `check`. */
  shortcut(objection: Validator): Validator;
}

export function enumerationOf(base: Datatype, members: unknown): Enumeration {
  if (!Array.isArray(members) || members.length === 0) {
    throw new ModelError(`enumeration must be an array of one or more values, found ${describe(members)}`);
  }
  const { identity } = base.space;
  const scratch = scratchSite();
  const texts = members.map((member) => validText(base, 'enumeration', member, scratch));
  const identities = new Set(texts.map((text) => identity(text, scratch)));
  const show = (text: string): string =>
    describe(
      base.isPure
        ? text
        : text.replace(/\b(ns\d+):/g, (all, prefix: string) => {
            const uri = scratch.namespaceOf(prefix);
            return uri ? `{${uri}}` : all;
          }),
    );
  const shown = listFirst(texts, MAX_LISTED, show);
  const description = texts.length === 1 ? shown : `one of ${shown}`;
  const problem = new Mismatch(`it is not in the enumeration ${shown}`, { code: 'enumeration', expected: description });
  // Most documents spell a member as the schema does, and each such text need pass the other checks only once.
  const hasPassed = new Map(base.isPure ? texts.map((text) => [text, false]) : []);
  const isSpeltOneWay = base.isPure && identity === STRINGS.identity;
  return {
    description,
    check: (text, site) => (hasPassed.has(text) || identities.has(identity(text, site)) ? undefined : problem),
    shortcut: (objection) => (text, site, checksFacets, isBrief) => {
      const known = hasPassed.get(text);
      if (known) return undefined;
      if (known === undefined && isBrief && isSpeltOneWay) return problem;
      const found = objection(text, site, checksFacets, isBrief);
      if (known === false && checksFacets && found === undefined) hasPassed.set(text, true);
      return found;
    },
  };
}

/** The text of a value in a model, which must be one of the base. */
export function validText(base: Datatype, role: string, given: unknown, site: Site): string {
  const text = textOf(base, role, given, site);
  const problem = base.objection(text, site, false);
  if (problem === undefined) return text;
  const advice = base.space.name === 'QName' || base.space.name === 'NOTATION' ? '; give { namespace, local }' : '';
  return notAValue(base, role, given, messageOf(problem) + advice);
}

/** A model may give a value, or its text. */
export function textOf(base: Datatype, role: string, given: unknown, site: Site): string {
  if (typeof given === 'string') return base.normalize(given, site);
  if (typeof given === 'bigint') return `${given}`;
  if (typeof given === 'number' && !base.isAmbiguous) {
    return Number.isFinite(given) ? writeDecimal(given) : writeFloat(given);
  }
  try {
    return spell(base, given, CodingPath.root, site, false);
  } catch (thrown) {
    if (thrown instanceof Mismatch) notAValue(base, role, given, messageOf(thrown));
    throw thrown;
  }
}

function countOf(facet: string, given: unknown): number {
  if (Number.isInteger(given) && (given as number) >= 0) return given as number;
  throw new ModelError(`${facet} must be a whole number, found ${describe(given)}`);
}

function counted(count: number, unit: string): string {
  return `${count} ${unit}${count === 1 ? '' : 's'}`;
}

function inapplicable(base: Datatype, facet: string): never {
  throw new ModelError(`${facet} does not apply to ${clip(base.expected)}: remove it, or restrict another type`);
}

function notAValue(base: Datatype, role: string, given: unknown, problem = ''): never {
  throw new ModelError(`expected ${base.expected} for ${role}, found ${describe(given)}${problem && `: ${problem}`}`);
}
