// Simple types as `xs` types.

import type { Facet, Literal, Name, Restriction, SimpleType } from '../components.js';
import { remember } from '../remember.js';
import { GenerateError, type Report, type SourceLocation } from '../report.js';
import type { Origin, Scalar, Value } from './module.js';
import { ScalarRunner } from './scalar-runner.js';
import type { Mapping, TypeMap } from './type-map.js';
import { atomsOf, hasLiterals } from './value-types.js';

const COUNTS = /[lL]ength$|Digits$/;

export class Scalars {
  private readonly made = new Map<SimpleType, Scalar>();
  private readonly runner = new ScalarRunner();

  constructor(
    private readonly typeMap: TypeMap,
    private readonly report: Report,
  ) {}

  /** A named type becomes a constant. So does an anonymous one, named after `use`, unless it adds nothing to its base. */
  of(type: SimpleType, use?: Origin): Scalar {
    return remember(this.made, type, (): Scalar => {
      if (type.kind === 'builtIn') return this.mapped(type, this.typeMap.ofBuiltIn(type.local));
      const { name, declaredBy, declaredIn, documentation } = type;
      const scalar = this.mapped(this.structureOf(type), this.typeMap.of(name));
      const origin = globalOrigin(type, declaredBy && `${declaredBy.local} value`) ?? (use && within(declaredIn, use));
      const isAlias = !name && (scalar.kind === 'builtIn' || scalar.kind === 'scalar');
      return origin && !isAlias ? { kind: 'scalar', origin, documentation, type: scalar } : scalar;
    });
  }

  /** What `of` has given for the type, if anything has asked. */
  known(type: SimpleType): Scalar | undefined {
    return this.made.get(type);
  }

  mapped(type: Scalar, mapping: Mapping | undefined): Scalar {
    return mapping ? this.typeMap.apply(type, mapping) : type;
  }

  /** The type with just this value. */
  fixedTo(type: Scalar, literal: Literal, place: SourceLocation): Scalar {
    const enumeration = this.enumerationOf(type, [literal], place);
    const atoms = atomsOf(type);
    const isFixedAlready = atoms.length === 1 && atoms[0].kind === 'literal';
    return enumeration.length === 0 || isFixedAlready ? type : { kind: 'restrict', type, facets: { enumeration } };
  }

  /** The type for an element that means `literal` when it is empty. */
  withDefault(type: Scalar, literal: Literal, place: SourceLocation): Scalar {
    if (literal.text === '' || !this.isValid(type, literal, place)) return type;
    const value = this.valueOf(type, literal);
    return { kind: 'withDefault', type, text: holdsName(value) ? value! : literal.text };
  }

  valueOf(type: Scalar, literal: Literal): Value | undefined {
    return this.runner.valueOf(type, literal);
  }

  /** A valid text may still have no value, as an integer beyond 2^53 has none. */
  private isValid(type: Scalar, literal: Literal, place: SourceLocation): boolean {
    const value = this.valueOf(type, literal) ?? this.valueOf(this.mapped(type, { target: 'String' }), literal);
    if (value === undefined) this.report.warn(`"${literal.text}" is no value of its type, and is left out`, place);
    return value !== undefined;
  }

  private structureOf(type: Exclude<SimpleType, { kind: 'builtIn' }>): Scalar {
    if (type.kind === 'restriction') return this.restricted(this.of(type.base), type);
    if (type.kind === 'union') {
      const members = type.members.map((member) => this.of(member));
      return members.length === 1 ? members[0] : { kind: 'union', members };
    }
    const list: Scalar = { kind: 'tokens', type: this.of(type.item) };
    const fault = this.runner.faultOf(list);
    if (fault) throw new GenerateError(`this list can't work, so correct it: ${fault}`, type.place);
    return list;
  }

  private restricted(type: Scalar, { facets: all, place }: Restriction): Scalar {
    const valuesOf = (name: string): Literal[] => all.flatMap((facet) => (facet.name === name ? [facet.value] : []));
    const facets: Record<string, Value> = {};
    for (const facet of all) facets[facet.name] = facetValue(type, facet);
    const patterns = valuesOf('pattern').map(({ text }) => text);
    if (patterns.length > 1) facets.pattern = patterns;
    const { enumeration, ...others } = facets;
    const working = this.workingFacets(type, others, place);
    const literals = enumeration === undefined ? [] : valuesOf('enumeration');
    const members = this.enumerationOf({ kind: 'restrict', type, facets: working }, literals, place);
    const kept = members.length > 0 ? { ...working, enumeration: members } : working;
    return Object.keys(kept).length > 0 ? { kind: 'restrict', type, facets: kept } : type;
  }

  /** Few users can correct the schema that they were given, so a facet that can't work is only left out. */
  private workingFacets(type: Scalar, facets: Record<string, Value>, place: SourceLocation): Record<string, Value> {
    if (Object.keys(facets).length === 0 || !this.runner.faultOf({ kind: 'restrict', type, facets })) return facets;
    const working: Record<string, Value> = {};
    for (const [name, value] of Object.entries(facets)) {
      const fault = this.runner.faultOf({ kind: 'restrict', type, facets: { ...working, [name]: value } });
      if (fault) this.report.warn(`the facet ${name} is not checked: ${fault}`, place);
      else working[name] = value;
    }
    return working;
  }

  /** Numbers, booleans, plain strings and QNames as values. Others, such as dates, as the schema spells them. */
  private enumerationOf(type: Scalar, literals: readonly Literal[], place: SourceLocation): Value[] {
    const members = literals.flatMap((literal) => {
      const value = this.valueOf(type, literal);
      if (value === undefined) return this.isValid(type, literal, place) ? [literal.text] : [];
      return [hasLiterals(type) || holdsName(value) ? value : literal.text];
    });
    return [...new Set(members)];
  }
}

/** Many classes may use a group, so what it declares is named for the group, and not for the first of them. */
function within(group: Name | undefined, use: Origin): Origin {
  return group ? { rank: 'local', words: `${group.local} ${use.words}`, namespace: group.namespace } : use;
}

function facetValue(type: Scalar, { name, value: { text } }: Facet): Value {
  if (name === 'pattern') return text;
  const [atom] = atomsOf(type);
  const isNumber = COUNTS.test(name) || (atom.kind !== 'array' && atom.name === 'number');
  return isNumber && /^\s*[+-]?\d{1,15}\s*$/.test(text) ? Number(text) : text.trim();
}

/** Whether the value is a QName or a list with one, whose text means nothing without its prefixes. */
function holdsName(value: unknown): boolean {
  return [value].flat().some((item) => typeof item === 'object' && item !== null && 'local' in item);
}

/** For a named type, or for the anonymous type of a global declaration, which is then called `words`. */
export function globalOrigin(
  { name, declaredBy, isRedefined }: Pick<Restriction, 'name' | 'declaredBy' | 'isRedefined'>,
  words = declaredBy?.local,
): Origin | undefined {
  if (name) {
    return { rank: 'global', words: isRedefined ? `original ${name.local}` : name.local, namespace: name.namespace };
  }
  return declaredBy && { rank: 'global', words: words!, namespace: declaredBy.namespace };
}
