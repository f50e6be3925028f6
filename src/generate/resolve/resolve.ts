// From the documents' syntax to components.

import { type ElementDeclaration, type Globals, type Name, type Schema, type Type, XS } from '../components.js';
import { GenerateError, type Place, type Report } from '../report.js';
import { attributeSet, globalAttribute } from './attributes.js';
import { ANY_TYPE, complexType, element, namedGroup } from './complex-types.js';
import { type Definition, Definitions, placeOf, type Space } from './definitions.js';
import { prefixesOf, type SchemaDocument } from './documents.js';
import { refuseCycles } from './group-cycles.js';
import { IdentityConstraints } from './identity-constraints.js';
import { type Resolved, type Resolver, Scope, type Writable } from './resolver.js';
import { BUILT_IN, simpleType } from './simple-types.js';
import type { ElementTag } from './syntax.js';

export function resolve(documents: readonly SchemaDocument[], report: Report): { schema: Schema; globals: Globals } {
  const resolver = new SchemaResolver(new Definitions(documents, report), report);
  const all = [...resolver.definitions.all()];
  for (const definition of all) resolver.build(definition);
  resolver.finish();
  resolver.constraints.link();
  const elements = all.filter(({ space }) => space === 'element');
  joinSubstitutionGroups(resolver, elements);

  const built = <S extends Space>(space: S, isInput: boolean): Resolved[S][] =>
    all
      .filter((definition) => definition.space === space && definition.document.isInput === isInput)
      .map((definition) => resolver.build(definition) as Resolved[S]);
  refuseCycles([...built('group', true), ...built('group', false)]);
  const schema = {
    roots: built('element', true),
    importedElements: built('element', false),
    types: built('type', true),
    importedTypes: built('type', false),
    attributes: [...built('attribute', true), ...built('attribute', false)].flatMap(({ attributes }) => attributes),
    prefixes: prefixesOf(documents),
  };
  return { schema, globals: resolver };
}

class SchemaResolver implements Resolver, Globals {
  /** A definition that is being built has no entry yet. */
  private readonly built = new Map<Definition, Resolved[Space] | undefined>();
  private readonly tasks: (() => void)[] = [];
  readonly constraints: IdentityConstraints;

  constructor(
    readonly definitions: Definitions,
    readonly report: Report,
  ) {
    this.constraints = new IdentityConstraints(report);
  }

  build(definition: Definition): Resolved[Space] {
    if (!this.built.has(definition)) {
      this.built.set(definition, undefined);
      this.built.set(definition, component(new Scope(this, definition)));
    }
    const found = this.built.get(definition);
    if (found) return found;
    const { space, name, syntax } = definition;
    const fault =
      space === 'type' ? 'derives from itself: give it another base' : 'contains itself: remove that reference';
    throw new GenerateError(`the ${space} "${name.local}" ${fault}`, placeOf(definition, syntax.value));
  }

  type(name: Name, place: Place): Type {
    if (name.namespace === XS && name.local === 'anyType') return ANY_TYPE;
    const builtIn = name.namespace === XS ? BUILT_IN.get(name.local) : undefined;
    if (builtIn) return builtIn;
    if (name.namespace === XS && !this.definitions.get('type', name)) {
      const near = [...BUILT_IN.keys()].find((local) => local.toLowerCase() === name.local.toLowerCase());
      const remedy = near ? `did you mean "${near}"?` : 'check its spelling and its prefix';
      throw new GenerateError(`unknown type "${name.local}", which XML Schema 1.0 does not have: ${remedy}`, place);
    }
    return this.build(this.definitions.find('type', name, place)) as Type;
  }

  element(name: Name, place: Place): ElementDeclaration {
    return this.build(this.definitions.find('element', name, place)) as ElementDeclaration;
  }

  later(task: () => void): void {
    this.tasks.push(task);
  }

  finish(): void {
    for (const task of this.tasks) task();
  }
}

function component(scope: Scope): Resolved[Space] {
  const { name, isRedefined, syntax } = scope.definition;
  switch (syntax.kind) {
    case 'element':
      return element(scope, syntax.value, name, name);
    case 'attribute':
      return globalAttribute(scope, syntax.value);
    case 'simpleType':
      return simpleType(scope, syntax.value, { name, isRedefined });
    case 'complexType':
      return complexType(scope, syntax.value, { name, isRedefined });
    case 'group':
      return namedGroup(scope, syntax.value);
    case 'attributeGroup':
      return attributeSet(scope, syntax.value.attributes);
  }
}

/** Tells each head of its members. A member that states no type has its head's (Part 1, 3.3.2). */
function joinSubstitutionGroups(resolver: Resolver, elements: readonly Definition[]): void {
  const states = new Map<Definition, 'open' | 'joined'>();
  const declarationOf = (definition: Definition) => resolver.build(definition) as Writable<ElementDeclaration>;

  function join(definition: Definition): void {
    const tag = definition.syntax.value as ElementTag;
    if (!tag.substitutionGroup || states.get(definition) === 'joined') return;
    const scope = new Scope(resolver, definition);
    if (states.has(definition)) scope.fail(`"${tag.name}" substitutes for itself: remove a substitutionGroup`, tag);
    states.set(definition, 'open');
    const head = resolver.definitions.find('element', scope.qualify(tag.substitutionGroup), placeOf(definition, tag));
    join(head);
    states.set(definition, 'joined');

    const member = declarationOf(definition);
    if (!tag.type && !tag.simpleType && !tag.complexType) member.type = declarationOf(head).type;
    ((declarationOf(head).substitutes ??= []) as ElementDeclaration[]).push(member);
  }
  elements.forEach(join);
}
