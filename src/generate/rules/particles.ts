// Content models in a normal form, so that the schema's can be compared with the one that a class's fields imply.

import {
  type ComplexType,
  type Derivation,
  type ElementDeclaration,
  keyOf,
  type ModelGroup,
  type Particle,
  substitutionGroupOf,
  type Type,
  type Wildcard,
} from '../components.js';
import type { FieldModel } from '../fields/module.js';
import { remember } from '../remember.js';

export interface Part {
  readonly term: Term;
  readonly min: number;
  readonly max: number;
}

export interface Term {
  readonly kind: 'leaf' | 'sequence' | 'choice' | 'all';
  /** Equal for terms that have the same names in the same structure. */
  readonly id: number;
  /** Undefined for a group, and for a leaf that comes from a field. */
  readonly source?: ElementDeclaration | Wildcard | undefined;
  readonly parts: readonly Part[];
  /** How many leaves it has, with its groups written out. */
  readonly size: number;
  readonly mayBeEmpty: boolean;
  readonly hasWildcard: boolean;
}

/** Named groups that use each other twice make a vast model of a few lines. */
export const MAX_LEAVES = 50_000;
export const MAX_DEPTH = 200;
/** No document could reach a larger count. */
const MAX_COUNT = 2 ** 32;

/** Thrown for a content model beyond these limits. */
export class TooLarge extends Error {}

const once = (term: Term): Part => ({ term, min: 1, max: 1 });
const isOnce = ({ min, max }: Part): boolean => min === 1 && max === 1;
const mayBeEmpty = ({ min, term }: Part): boolean => min === 0 || term.mayBeEmpty;

export const idOf = ({ term, min, max }: Part): string => `${term.id} ${min} ${max}`;
export const isEmpty = ({ term }: Part): boolean => term.kind === 'sequence' && term.parts.length === 0;

export class Particles {
  private readonly ids = new Map<string, number>();
  private readonly known = new Map<object, Part>();
  private depth = 0;

  /** A particle of the schema. */
  of(particle: Particle | undefined): Part {
    if (!particle || particle.max === 0) return this.sequence([]);
    const { term, min, max } = particle;
    if (this.depth > MAX_DEPTH) throw new TooLarge();
    this.depth++;
    try {
      return this.repeat(
        remember(this.known, term, () => this.ofTerm(term)),
        min,
        max,
      );
    } finally {
      this.depth--;
    }
  }

  /** Fields in their order, as `strict` reads a class that has no `content`. */
  ofFields(fields: readonly FieldModel[]): Part {
    const counted = (field: FieldModel): Part =>
      this.repeat(this.itemOf(field), field.default === undefined ? field.min : 0, field.isList ? field.max : 1);
    return this.sequence(fields.filter(readsChildren).map(counted));
  }

  /** One item of a field, or one case. */
  itemOf({ role, name, type }: FieldModel): Part {
    if (role === 'element') return this.leaf(keyOf(name!));
    if (role === 'anyElement') {
      return this.leaf(wildcardKey({ namespaces: [], isNegated: true, processContents: 'skip' }));
    }
    if (type?.kind === 'choice') {
      return remember(this.known, type, () => this.choice(type.cases.map((one) => this.itemOf(one))));
    }
    return role === 'inline' && type?.kind === 'class'
      ? remember(this.known, type, () => this.ofFields(type.fields))
      : this.sequence([]);
  }

  /** An `xs:all` is the whole content, or else it can only be approximated. */
  sequence(all: readonly Part[]): Part {
    const present = all.filter((part) => !isEmpty(part));
    if (present.length === 1) return present[0];
    const parts = present.map((part) => this.nested(part));
    return this.group(
      'sequence',
      parts.flatMap((part) => (part.term.kind === 'sequence' && isOnce(part) ? part.term.parts : [part])),
    );
  }

  all(members: readonly Part[]): Part {
    const parts = members.flatMap((part) => (isEmpty(part) ? [] : part.term.kind === 'all' ? part.term.parts : [part]));
    if (parts.length <= 1) return this.sequence(parts);
    const isFlat = ({ term }: Part): boolean =>
      term.kind === 'leaf' || (term.kind === 'choice' && term.parts.every((one) => isOnce(one) && isFlat(one)));
    return parts.every(isFlat) ? this.group('all', parts) : this.repeat(this.choice(parts), 0, Infinity);
  }

  private choice(all: readonly Part[]): Part {
    const parts = all
      .filter((part) => !isEmpty(part))
      .map((part) => this.nested(part.min === 0 ? { ...part, min: 1 } : part))
      .flatMap((part) => (part.term.kind === 'choice' && isOnce(part) ? part.term.parts : [part]));
    const distinct = [...new Map(parts.map((part) => [idOf(part), part])).values()];
    const whole = distinct.length === 1 ? distinct[0] : this.group('choice', distinct);
    return all.some(mayBeEmpty) ? this.repeat(whole, 0, 1) : whole;
  }

  private nested(part: Part): Part {
    return part.term.kind === 'all' ? this.repeat(this.choice(part.term.parts), 0, Infinity) : part;
  }

  private repeat(part: Part, min: number, most: number): Part {
    const max = most < MAX_COUNT ? most : Infinity;
    if (max === 0 || isEmpty(part) || (min === 0 && part.term.size === 0)) return this.sequence([]);
    if (min === 1 && max === 1) return part;
    if (max > 1) part = this.nested(part);
    // `(a{2}){1,2}` is 2 or 4, and not 2 to 4.
    const hasGaps = part.min > 1 && min !== max && !(min > 0 && part.max === Infinity);
    const { term, ...counts } = hasGaps
      ? { term: this.group('sequence', [part]).term, min, max }
      : { term: part.term, min: part.min * min, max: part.max * max < MAX_COUNT ? part.max * max : Infinity };
    if (term.mayBeEmpty) counts.min = counts.max === 1 ? 1 : 0;
    // In a loop, `a?, b?` and `a+ | b` are both `a | b`.
    const isLoop = counts.max === Infinity && counts.min <= 1;
    const isLoose = (one: Part): boolean => one.min <= 1 && !isOnce(one);
    if (isLoop && (term.kind === 'choice' ? term.parts.some(isLoose) : term.kind === 'sequence' && term.mayBeEmpty)) {
      const turns = term.parts.map((one) => (one.min <= 1 ? once(one.term) : one));
      return this.repeat(this.choice(turns), counts.min, Infinity);
    }
    return { term, ...counts };
  }

  private ofTerm(term: Particle['term']): Part {
    if (term.kind === 'any') return this.leaf(wildcardKey(term), term);
    if (term.kind === 'element') return this.choice(membersOf(term).map((one) => this.leaf(keyOf(one.name), one)));
    const parts = flattened(term).map((particle) => this.of(particle));
    return this[term.kind](parts);
  }

  private leaf(key: string, source?: Term['source']): Part {
    const hasWildcard = !key.startsWith('{');
    return once({ kind: 'leaf', id: this.idFor(key), source, parts: [], size: 1, mayBeEmpty: false, hasWildcard });
  }

  private group(kind: Term['kind'], parts: readonly Part[]): Part {
    const size = parts.reduce((sum, { term }) => sum + term.size, 0);
    if (size > MAX_LEAVES) throw new TooLarge();
    const ids = parts.map(idOf);
    return once({
      kind,
      id: this.idFor(`${kind} ${kind === 'sequence' ? ids : ids.sort()}`),
      parts,
      size,
      mayBeEmpty: kind === 'choice' ? parts.some(mayBeEmpty) : parts.every(mayBeEmpty),
      hasWildcard: parts.some(({ term }) => term.hasWildcard),
    });
  }

  private idFor(key: string): number {
    return remember(this.ids, key, () => this.ids.size);
  }
}

export function readsChildren({ role }: FieldModel): boolean {
  return role === 'element' || role === 'choice' || role === 'inline' || role === 'anyElement';
}

export function wildcardKey(wildcard: Pick<Wildcard, 'namespaces' | 'isNegated' | 'processContents' | 'hole'>): string {
  return JSON.stringify([
    wildcard.isNegated,
    !!wildcard.hole || wildcard.processContents,
    ...new Set(wildcard.namespaces.toSorted()),
  ]);
}

/** A group's particles, with those of the same kind of group inside it. It is a loop, for they may nest by thousands. */
function flattened(group: ModelGroup): Particle[] {
  const particles: Particle[] = [];
  const pending = group.particles.toReversed();
  for (let next, count = 0; (next = pending.pop()); count++) {
    if (count > 2 * MAX_LEAVES) throw new TooLarge();
    const { term, min, max } = next;
    if (term.kind !== group.kind || min !== 1 || max !== 1) particles.push(next);
    else for (const inner of term.particles.toReversed()) pending.push(inner);
  }
  return particles;
}

/** The elements that may stand where `head` does (Part 1, 3.3.6). */
function membersOf(head: ElementDeclaration): ElementDeclaration[] {
  const isBlocked = ({ type }: ElementDeclaration): boolean => {
    const blocked = new Set<string>(head.block);
    const used: Derivation[] = [];
    for (let step: Type | undefined = type; step && step !== head.type;) {
      const { base, derivation = 'restriction' } = step as Partial<ComplexType>;
      used.push(derivation);
      if (base?.kind === 'complex') for (const method of base.block ?? []) blocked.add(method);
      step = base;
    }
    return used.some((method) => blocked.has(method));
  };
  return substitutionGroupOf(head).filter((member) => !member.isAbstract && !isBlocked(member));
}
