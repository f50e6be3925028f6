// What the rules of a class can't tell from its own type: which components a document can reach, and how they are used.

import type { ComplexType, ElementDeclaration, ModelGroup, Schema, Type } from '../components.js';
import type { Module } from '../fields/module.js';
import { remember } from '../remember.js';

export class Usage {
  readonly elements = new Set<ElementDeclaration>();
  /** Whether some element may hold any global element, and so have any type. */
  isOpen = false;
  /** Whether some element may have any global attribute. */
  takesGlobalAttributes = false;
  /** The types that another derives from. */
  readonly bases = new Set<Type | undefined>();
  /** The local names of the attributes that are fields of identity constraints, or `*`. */
  readonly keyAttributes = new Set<string>();
  /** What most elements block. */
  readonly usualBlock: string;
  /** Whether some block tells an extension from a restriction. */
  readonly blocksByMethod: boolean;
  private readonly owners = new Map<Type, ElementDeclaration[]>();

  constructor(
    schema: Schema,
    module: Module,
    /** Whether the options ask for only a part of the schema, so that what has no class is left out. */
    readonly isPartial: boolean,
  ) {
    const named = [...schema.types, ...schema.importedTypes].filter((type) => type.kind === 'complex');
    const pending = new Set<ElementDeclaration | ModelGroup | ComplexType>([
      ...module.classOfElement.keys(),
      ...module.classOfType.keys(),
    ]);
    const open = (): void => {
      if (this.isOpen) return;
      this.isOpen = true;
      if (!isPartial) {
        for (const one of [...schema.roots, ...(schema.importedElements ?? []), ...named]) pending.add(one);
      }
    };
    if (module.anyTypeClass) open();
    for (const next of pending) {
      if (next.kind === 'element') {
        this.elements.add(next);
        remember(this.owners, next.type, () => []).push(next);
        for (const one of [next.type, ...(next.substitutes ?? [])]) {
          if (one.kind === 'complex' || one.kind === 'element') pending.add(one);
        }
        continue;
      }
      if (next.kind === 'complex' && next.anyAttribute) {
        this.takesGlobalAttributes ||= next.anyAttribute.processContents !== 'skip';
      }
      for (const particle of next.kind === 'complex' ? [next.content] : next.particles) {
        if (particle?.term.kind === 'any' && particle.term.processContents !== 'skip' && !particle.term.hole) open();
        if (particle && particle.term.kind !== 'any') pending.add(particle.term);
      }
    }
    this.takesGlobalAttributes ||= this.isOpen;
    for (const { base } of named) this.bases.add(base);

    const counts = new Map([['', 0]]);
    for (const { block, constraints = [] } of this.elements) {
      counts.set(blockOf(block), (counts.get(blockOf(block)) ?? 0) + 1);
      for (const { attribute } of constraints.flatMap(({ fields }) => fields.flat())) {
        if (attribute) this.keyAttributes.add(attribute.local ?? '*');
      }
    }
    [[this.usualBlock]] = [...counts].sort(([, a], [, b]) => b - a);
    this.blocksByMethod = [...counts.keys(), ...named.map(({ block }) => blockOf(block))].some(
      (block) => block !== '' && block !== '#all',
    );
  }

  /** The element that declares an anonymous type, unless a member of its substitution group has that type too. */
  soleElementOf(type: Type): ElementDeclaration | undefined {
    const owners = type.kind === 'complex' && !type.name ? this.owners.get(type) : undefined;
    return owners?.length === 1 ? owners[0] : undefined;
  }
}

/** What a `block` means for `xsi:type`. */
export function blockOf(block: readonly string[] = []): string {
  const methods = ['extension', 'restriction'].filter((method) => block.includes(method));
  return methods.length === 2 ? '#all' : (methods[0] ?? '');
}
