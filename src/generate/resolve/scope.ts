// What the functions that build components share: look-up by name, each definition built once, and no deep recursion.

import type {
  AttributeUse,
  ElementDeclaration,
  Hole,
  IdentityConstraint,
  ModelGroup,
  Name,
  SimpleType,
  Type,
  Wildcard,
} from '../components.js';
import { GenerateError, type Report, type SourceLocation } from '../report.js';
import { type Definitions, type GlobalDefinition, placeOf, type Space, UnknownName } from './definitions.js';
import type { SchemaDocument } from './documents.js';
import type { Tag } from './syntax.js';

/** What an attribute, a group of them or a complex type declares. */
export interface AttributeSet {
  readonly attributes: readonly AttributeUse[];
  readonly prohibited: readonly Name[];
  readonly anyAttribute?: Wildcard | undefined;
  /** An attribute group is missing. */
  readonly hole?: Hole | undefined;
}

/** What a definition in each symbol space resolves to. */
export interface Resolved {
  element: ElementDeclaration;
  attribute: AttributeSet;
  type: Type;
  group: ModelGroup;
  attributeGroup: AttributeSet;
}

export type Writable<T> = { -readonly [K in keyof T]: T[K] };

export interface Resolver {
  readonly definitions: Definitions;
  readonly report: Report;
  /** Each `key` and `unique`, by `keyOf` its name. */
  readonly keys: Map<string, IdentityConstraint>;
  /** The references to nothing, each with the document that holds it. */
  readonly unknown: Map<UnknownName, SchemaDocument>;
  build(definition: GlobalDefinition): Resolved[Space];
  type(name: Name, place: SourceLocation): Type;
  /** The element that stands in for one that is referred to, but not declared. */
  undeclared(name: Name, hole: Hole): ElementDeclaration;
  /** Runs the task once the present definition is built. Groups and elements' types wait so: they may refer back. */
  later(task: () => void): void;
  /** Runs the task once every component is built. */
  last(task: () => void): void;
}

/** The inside of one global definition. */
export class Scope {
  constructor(
    readonly resolver: Resolver,
    readonly definition: GlobalDefinition,
  ) {}

  /** The place and the documentation of what the tag defines. */
  about(tag: Tag): { place: SourceLocation; documentation: string | undefined } {
    return { place: placeOf(this.definition, tag), documentation: tag.documentation || undefined };
  }

  fail(problem: string, tag: Tag): never {
    throw new GenerateError(problem, placeOf(this.definition, tag));
  }

  /** What `build` gives, or what `standIn` does if `build` needs a component that no schema defines. */
  orHole<T>(build: () => T, standIn: (hole: Hole) => T): T {
    try {
      return build();
    } catch (error) {
      if (!(error instanceof UnknownName)) throw error;
      if (!this.resolver.unknown.has(error)) this.resolver.unknown.set(error, this.definition.document);
      return standIn(error.hole);
    }
  }

  /** In a chameleon, a name in no namespace takes the namespace of the schema that includes it. */
  qualify(name: Name): Name {
    const { tag, namespace } = this.definition.document;
    return name.namespace === '' && tag.targetNamespace === undefined ? { namespace, local: name.local } : name;
  }

  /** The name of a local element or attribute. */
  localName(tag: Tag & { name?: string }, form: string): Name {
    const local = tag.name ?? this.fail('a declaration needs a name or a ref: add one', tag);
    return { namespace: form === 'qualified' ? this.definition.document.namespace : '', local };
  }

  find<S extends Exclude<Space, 'type'>>(space: S, name: Name, tag: Tag): Resolved[S] {
    const { definitions } = this.resolver;
    const found = definitions.find(space, this.qualify(name), placeOf(this.definition, tag));
    return this.resolver.build(this.originalFor(space, name) ?? found) as Resolved[S];
  }

  type(name: Name, tag: Tag): Type {
    return this.resolver.type(this.qualify(name), placeOf(this.definition, tag));
  }

  /** Only as its base does a redefined type's name mean the original (Part 1, 4.2.2). */
  base(name: Name, tag: Tag): Type {
    const original = this.originalFor('type', name);
    return original ? (this.resolver.build(original) as Type) : this.type(name, tag);
  }

  simple(type: Type, tag: Tag): SimpleType {
    if (type.kind !== 'complex' && type.kind !== 'anyType') return type;
    const name = type.kind === 'complex' ? type.name?.local : 'anyType';
    return this.fail(`the type "${name}" is complex, but only text can stand here: name a simple type`, tag);
  }

  private originalFor(space: Space, written: Name): GlobalDefinition | undefined {
    const { original, space: ownSpace, name } = this.definition;
    const { namespace, local } = this.qualify(written);
    if (space !== ownSpace || name.local !== local || name.namespace !== namespace) return undefined;
    if (original instanceof UnknownName) throw original;
    return original;
  }
}
