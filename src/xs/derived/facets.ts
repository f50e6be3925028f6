// Section 4.3: each facet becomes a check of a text that is valid for the base.

import { clip, describe, listFirst, messageOf } from '../../describe.js';
import { ModelError } from '../../errors.js';
import { CodingPath } from '../../keys/coding-path.js';
import { Mismatch, scratchSite, type Site } from '../../scalars/codec.js';
import { writeDecimal } from '../../scalars/decimal.js';
import { writeFloat } from '../built-in/floats.js';
import type { Datatype } from '../datatype.js';
import { spell } from '../spell.js';

/** Gives an objection that names the facet, or undefined. */
export type Check = (text: string, site: Site) => string | undefined;

type Maker = (base: Datatype, facet: string, given: unknown) => Check;

const MAX_LISTED = 20;

/** All but `pattern`, `enumeration` and `whiteSpace`, which do more than check. */
export const LIMITS: Readonly<Record<string, Maker>> = {
  length: lengthCheck((length, limit) => length === limit),
  minLength: lengthCheck((length, limit) => length >= limit),
  maxLength: lengthCheck((length, limit) => length <= limit),
  minInclusive: boundCheck((order) => order >= 0),
  minExclusive: boundCheck((order) => order > 0),
  maxInclusive: boundCheck((order) => order <= 0),
  maxExclusive: boundCheck((order) => order < 0),
  totalDigits: digitsCheck('total', ''),
  fractionDigits: digitsCheck('fraction', ' after the point'),
};

function lengthCheck(holds: (length: number, limit: number) => boolean): Maker {
  return (base, facet, given) => {
    const { length = inapplicable(base, facet), unit } = base.space;
    const limit = countOf(facet, given);
    return (text, site) => {
      const found = length(text, site);
      return found === undefined || holds(found, limit)
        ? undefined
        : `it has ${counted(found, unit!)}, and ${facet} is ${limit}`;
    };
  };
}

function boundCheck(holds: (order: number) => boolean): Maker {
  return (base, facet, given) => {
    const { comparer = inapplicable(base, facet) } = base.space;
    const bound = textOf(base, facet, given, scratchSite());
    const orderOf = comparer(bound) ?? notAValue(base, facet, given);
    return (text) => {
      const order = orderOf(text);
      if (holds(order)) return undefined;
      return `it ${Number.isNaN(order) ? 'has no certain order with the bound' : 'is out of range'}: ${facet} is ${bound}`;
    };
  };
}

function digitsCheck(part: 'total' | 'fraction', where: string): Maker {
  return (base, facet, given) => {
    const { digits = inapplicable(base, facet) } = base.space;
    const limit = countOf(facet, given);
    return (text) => {
      const found = digits(text)[part];
      return found <= limit ? undefined : `it has ${counted(found, 'digit')}${where}, and ${facet} is ${limit}`;
    };
  };
}

export function enumerationCheck(base: Datatype, members: unknown): Check {
  if (!Array.isArray(members) || members.length === 0) {
    throw new ModelError(`enumeration must be an array of one or more values, found ${describe(members)}`);
  }
  const { identity } = base.space;
  const scratch = scratchSite();
  const texts = members.map((member) => validText(base, 'enumeration', member, scratch));
  const identities = new Set(texts.map((text) => identity(text, scratch)));
  const show = (text: string): string => describe(text.includes(':') && !base.isPure ? identity(text, scratch) : text);
  const problem = `it is not in the enumeration ${listFirst(texts, MAX_LISTED, show)}`;
  return (text, site) => (identities.has(identity(text, site)) ? undefined : problem);
}

/** The text of a value in a model, which must be one of the base. */
export function validText(base: Datatype, role: string, given: unknown, site: Site): string {
  const text = textOf(base, role, given, site);
  const problem = base.objection(text, site, false);
  if (problem === undefined) return text;
  const advice = base.space.name === 'QName' || base.space.name === 'NOTATION' ? '; give { namespace, local }' : '';
  return notAValue(base, role, given, problem + advice);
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
