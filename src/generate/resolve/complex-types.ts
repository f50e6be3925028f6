// Complex types, and the particles and elements inside them.

import {
  type AnyType,
  type ComplexType,
  type ElementDeclaration,
  type Hole,
  type ModelGroup,
  type Name,
  type Particle,
  type SimpleType,
  type Type,
  type Wildcard,
  XS,
} from '../components.js';
import { attributeSet } from './attributes.js';
import { identityConstraint } from './identity-constraints.js';
import type { Scope, Writable } from './scope.js';
import { ANY_SIMPLE_TYPE, facetsOf, simpleType, type TypeNaming } from './simple-types.js';
import type { ComplexTypeTag, DerivationTag, ElementTag, GroupTag, ParticleCase, Tag } from './syntax.js';
import { anyNamespace, union, wildcard, wildcardFor } from './wildcards.js';

export const ANY_TYPE: AnyType = { kind: 'anyType' };

export function complexType(scope: Scope, tag: ComplexTypeTag, naming: TypeNaming = {}): ComplexType {
  const type = declaredType(scope, tag, naming);
  scope.resolver.last(() => {
    if (scope.resolver.unknown.size === 0) return;
    type.hole ??= missingGroupIn(type.content) ?? (type.base?.kind === 'complex' ? type.base.hole : undefined);
  });
  return type;
}

function missingGroupIn(content: Particle | undefined): Hole | undefined {
  const terms = new Set(content && content.max > 0 ? [content.term] : []);
  for (const term of terms) {
    if (term.kind === 'any' && term.hole && term.namespaces.length === 0) return term.hole;
    if ('particles' in term) for (const inner of term.particles) if (inner.max > 0) terms.add(inner.term);
  }
  return undefined;
}

function declaredType(scope: Scope, tag: ComplexTypeTag, naming: TypeNaming): Writable<ComplexType> {
  const { derived } = tag;
  const body = derived?.value.derivation.value ?? tag;
  const attributes = attributeSet(scope, body.attributes);
  const type: Writable<ComplexType> = {
    kind: 'complex',
    ...scope.about(tag),
    ...naming,
    ...attributes,
    hasAnyAttribute: !!attributes.anyAttribute,
    block: blocked(scope, tag.block, ['extension', 'restriction']),
    isAbstract: tag.abstract,
    isMixed: derived?.kind !== 'simpleContent' && (derived?.value.mixed ?? tag.mixed),
    content: body.content && particle(scope, body.content),
  };
  if (!derived) return type;
  const outer = tag.content ?? tag.attributes[0];
  if (outer) {
    scope.fail(
      `the ${outer.kind} stands beside ${derived.kind}: move it into the ${derived.value.derivation.kind}`,
      outer.value,
    );
  }

  const { kind: derivation, value: step } = derived.value.derivation;
  const base = scope.base(step.base ?? scope.fail(`the ${derivation} names no type: add a base`, step), step);
  if (derivation === 'extension') type.anyAttribute = extendedWildcard(type, base);
  const inherited = base.kind === 'complex' ? base.text : base.kind === 'anyType' ? undefined : base;
  if (derived.kind === 'simpleContent' && step.content) {
    scope.fail('simpleContent holds no elements: use complexContent, with mixed="true" for text', step.content.value);
  }
  if (derived.kind === 'simpleContent') return { ...type, base, derivation, text: textOf(scope, step, inherited) };
  if (inherited && base.kind !== 'complex') scope.fail('the base is a simple type: use simpleContent', step);
  if (base.kind === 'anyType' && derivation === 'restriction') return type;
  return { ...type, base, derivation, text: inherited };
}

function extendedWildcard({ anyAttribute: own, place }: ComplexType, base: Type): Wildcard | undefined {
  const inherited =
    base.kind === 'complex' ? base.anyAttribute : base.kind === 'anyType' ? anyNamespace(place) : undefined;
  return own && inherited ? union(own, inherited) : (own ?? inherited);
}

function textOf(scope: Scope, step: DerivationTag, inherited: SimpleType | undefined): SimpleType {
  const base = step.simpleType ? simpleType(scope, step.simpleType) : (inherited ?? ANY_SIMPLE_TYPE);
  if (step.facets.length === 0) return base;
  return { kind: 'restriction', place: scope.about(step).place, base, facets: facetsOf(step) };
}

export function namedGroup(scope: Scope, tag: GroupTag): ModelGroup {
  const { content } = tag;
  if (!content || content.kind === 'group') scope.fail('the group is empty: add a sequence, a choice or an all', tag);
  const particles: Particle[] = [];
  scope.resolver.later(() => content.value.particles.forEach((child) => particles.push(particle(scope, child))));
  return { kind: content.kind, ...scope.about(tag), name: scope.definition.name, particles };
}

function particle(scope: Scope, syntax: ParticleCase): Particle {
  const { minOccurs: min, maxOccurs: max, documentation } = syntax.value;
  if (min > max && max > 0) scope.fail(`minOccurs is ${min}, but maxOccurs is ${max}: raise maxOccurs`, syntax.value);
  return scope.orHole<Particle>(
    () => ({ min, max, term: term(scope, syntax), documentation: documentation || undefined }),
    // A missing group may hold any number of elements.
    (hole) => ({ min: 0, max: max > 0 ? Infinity : 0, term: wildcardFor(hole) }),
  );
}

function term(scope: Scope, { kind, value: tag }: ParticleCase): Particle['term'] {
  switch (kind) {
    case 'any':
      return wildcard(scope, tag);
    case 'group':
      return scope.find('group', tag.ref ?? scope.fail('the group refers to none: add a ref', tag), tag);
    case 'element': {
      const form = tag.form ?? scope.definition.document.tag.elementFormDefault;
      return tag.ref ? referredElement(scope, tag.ref, tag) : element(scope, tag, scope.localName(tag, form));
    }
    default:
      return { kind, ...scope.about(tag), particles: tag.particles.map((child) => particle(scope, child)) };
  }
}

function referredElement(scope: Scope, written: Name, tag: Tag): ElementDeclaration | Wildcard {
  const { definitions } = scope.resolver;
  const name = scope.qualify(written);
  if (name.namespace !== XS || definitions.get('element', name)) {
    return scope.orHole<ElementDeclaration | Wildcard>(
      () => scope.find('element', name, tag),
      // A missing schema may have substitutes for the element, under any name.
      (hole) =>
        definitions.hasSchemaFor(name.namespace)
          ? scope.resolver.undeclared(name, hole)
          : wildcardFor(hole, [name.namespace]),
    );
  }
  // A .NET DataSet carries its own schema so.
  const { place } = scope.about(tag);
  scope.resolver.report.warn(`<xs:${name.local}> has no model here, and is kept as a DOM element`, place);
  return { kind: 'any', place, namespaces: [XS], isNegated: false, processContents: 'skip' };
}

/** The methods that `block`, or else the schema's `blockDefault`, names. */
function blocked<Method extends string>(scope: Scope, block: string[] | undefined, methods: Method[]): Method[] {
  const words = block ?? scope.definition.document.tag.blockDefault;
  return methods.filter((method) => words.includes(method) || words.includes('#all'));
}

/** A global element passes its own name as `declaredBy`. */
export function element(scope: Scope, tag: ElementTag, name: Name, declaredBy?: Name): ElementDeclaration {
  const declaration: Writable<ElementDeclaration> = {
    kind: 'element',
    ...scope.about(tag),
    name,
    type: ANY_TYPE,
    isNillable: tag.nillable,
    isAbstract: tag.abstract,
    default: tag.default,
    fixed: tag.fixed,
    block: blocked(scope, tag.block, ['extension', 'restriction', 'substitution']),
    constraints: tag.constraints.flatMap((constraint) => identityConstraint(scope, constraint)),
  };
  scope.resolver.later(() =>
    scope.orHole<unknown>(
      () => (declaration.type = typeOf(scope, tag, { declaredBy })),
      (hole) => (declaration.hole = hole),
    ),
  );
  return declaration;
}

function typeOf(scope: Scope, tag: ElementTag, naming: TypeNaming): Type {
  if (tag.type && (tag.simpleType ?? tag.complexType)) {
    scope.resolver.report.warn(`"${tag.name}" names a type, so the one inside it is skipped`, scope.about(tag).place);
  }
  if (tag.type) return scope.type(tag.type, tag);
  if (tag.simpleType) return simpleType(scope, tag.simpleType, naming);
  return tag.complexType ? complexType(scope, tag.complexType, naming) : ANY_TYPE;
}
