// Which complex types and elements the roots can reach, and which types derive from each.

import {
  type ComplexType,
  type ElementDeclaration,
  type ModelGroup,
  type Schema,
  substitutionGroupOf,
  type Type,
} from '../components.js';
import { remember } from '../remember.js';

export class TypeUsage {
  /** The complex types that need a class. */
  readonly types = new Set<ComplexType>();
  readonly elements = new Set<ElementDeclaration>();
  /** The types that an element may have: its declared type, or by `xsi:type` one that derives from it. */
  private readonly selectable = new Set<ComplexType>();
  /** The abstract types, and all that derive from them. */
  private readonly belowAbstract: Set<ComplexType>;
  private readonly derived = new Map<Type, ComplexType[]>();

  /** `types` are included even if no element has them. */
  constructor(schema: Schema, roots: readonly ElementDeclaration[], types: readonly Type[]) {
    for (const type of [...schema.types, ...schema.importedTypes]) this.noteDerivation(type);
    const pending = new Set<ElementDeclaration | ModelGroup | ComplexType>(roots);
    const select = (first: Type): void => {
      const stack = [first];
      for (let type; (type = stack.pop());) {
        if (type.kind !== 'complex' || this.selectable.has(type)) continue;
        this.selectable.add(type);
        pending.add(type);
        for (const subtype of this.derived.get(type)?.toReversed() ?? []) stack.push(subtype);
      }
    };
    const referred = new Set<ElementDeclaration | ModelGroup>();
    const refer = (term: ElementDeclaration | ModelGroup): void => {
      if (referred.has(term)) return;
      referred.add(term);
      for (const member of term.kind === 'element' ? substitutionGroupOf(term) : [term]) pending.add(member);
    };
    types.forEach(select);
    roots.forEach(refer);
    for (const next of pending) {
      if (next.kind === 'element') {
        this.elements.add(next);
        if (!next.isAbstract) select(next.type);
        continue;
      }
      if (next.kind === 'complex') this.types.add(next);
      if (next.kind === 'complex' && next.base?.kind === 'complex') pending.add(next.base);
      for (const particle of next.kind === 'complex' ? [next.content] : next.particles) {
        if (particle && particle.max > 0 && particle.term.kind !== 'any') refer(particle.term);
      }
    }
    for (const type of this.types) if (!type.name) this.noteDerivation(type);
    this.belowAbstract = this.withSubtypes(({ isAbstract }) => !!isAbstract);
  }

  /** The types that derive directly from this one. */
  derivedFrom(type: Type): ComplexType[] {
    return (this.derived.get(type) ?? []).filter((other) => this.types.has(other));
  }

  /** The type and all that derive from it. */
  familyOf(type: ComplexType): ComplexType[] {
    const family = [type];
    for (const member of family) for (const other of this.derivedFrom(member)) family.push(other);
    return family;
  }

  /** The types that pass the test, and all that derive from them. */
  withSubtypes(test: (type: ComplexType) => boolean): Set<ComplexType> {
    const found = new Set([...this.types].filter(test));
    for (const type of found) for (const other of this.derivedFrom(type)) found.add(other);
    return found;
  }

  /** The types that pass the test, and all their bases. */
  withBases(test: (type: ComplexType) => boolean): Set<ComplexType> {
    const found = new Set([...this.types].filter(test));
    for (const { base } of found) if (base?.kind === 'complex') found.add(base);
    return found;
  }

  /** The types that `xsi:type` may name in place of this one, one step down. */
  subtypesOf(type: ComplexType): ComplexType[] {
    return this.selectable.has(type) ? this.derivedFrom(type).filter(({ name }) => name) : [];
  }

  /** Whether the class needs a `typeName`. Below an abstract class `xsi:type` is always read, and may name the declared type. */
  isNamedByXsiType(type: ComplexType): boolean {
    if (!type.name || type.isRedefined) return false;
    if (!type.isAbstract && this.selectable.has(type) && this.belowAbstract.has(type)) return true;
    return (type.base?.kind === 'complex' && this.selectable.has(type.base)) || this.subtypesOf(type).length > 0;
  }

  private noteDerivation(type: Type): void {
    if (type.kind !== 'complex' || !type.base) return;
    remember(this.derived, type.base, () => []).push(type);
    if (type.base.kind === 'complex' && type.base.isRedefined) this.noteDerivation(type.base);
  }
}

/** The type and its complex bases, the nearest first. */
export function ancestryOf(type: ComplexType): ComplexType[] {
  const line = [type];
  for (const { base } of line) if (base?.kind === 'complex') line.push(base);
  return line;
}
