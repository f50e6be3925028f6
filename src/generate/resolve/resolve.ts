// From the documents' syntax to components.

import {
  type ElementDeclaration,
  type Globals,
  type Hole,
  type IdentityConstraint,
  keyOf,
  type ModelGroup,
  type Name,
  type Schema,
  type Type,
  XS,
} from '../components.js';
import { remember } from '../remember.js';
import { GenerateError, type Report, type SourceLocation } from '../report.js';
import { attributeSet, globalAttribute } from './attributes.js';
import { ANY_TYPE, complexType, element, namedGroup } from './complex-types.js';
import { BUILT_IN, Definitions, type GlobalDefinition, placeOf, type Space, UnknownName } from './definitions.js';
import { prefixesOf, type SchemaDocument } from './documents.js';
import { type Resolved, type Resolver, Scope, type Writable } from './scope.js';
import { simpleType } from './simple-types.js';
import type { ElementTag } from './syntax.js';

export function resolve(all: readonly SchemaDocument[], report: Report): { schema: Schema; globals: Globals } {
  const documents = withoutDependentChameleons(all, report);
  const resolver = new SchemaResolver(new Definitions(documents, report), report);
  warnOfUnknownNames(resolver.unknown.keys(), report);
  const built = <S extends Space>(space: S, isInput: boolean): Resolved[S][] =>
    [...resolver.definitions.all()]
      .filter((definition) => definition.space === space && definition.document.isInput === isInput)
      .flatMap((definition) => resolver.ifComplete(definition) ?? []) as Resolved[S][];
  refuseCycles([...built('group', true), ...built('group', false)]);
  const [firstMissing] = [...documents.flatMap(({ missingImports }) => missingImports), ...resolver.unknown.keys()];
  const schema = {
    roots: built('element', true),
    importedElements: built('element', false),
    types: built('type', true),
    importedTypes: built('type', false),
    attributes: [...built('attribute', true), ...built('attribute', false)].flatMap(({ attributes }) => attributes),
    firstMissing,
    prefixes: prefixesOf(documents),
  };
  return { schema, globals: resolver };
}

/** A missing schema may have thousands of references, which share one warning. */
function warnOfUnknownNames(errors: Iterable<UnknownName>, report: Report): void {
  const byCause = new Map<unknown, UnknownName[]>();
  for (const error of errors) remember(byCause, error.missingNamespace ?? error, () => []).push(error);
  for (const [{ hole, remedy }, ...others] of byCause.values()) {
    const more = others.length > 0 ? ` (the first of ${others.length + 1} references to it)` : '';
    report.warn(`${hole.problem}${more}, so what needs it is kept untyped: ${remedy}`, hole.place);
  }
}

/**
 * A chameleon that is an input and is included too is read twice: in no namespace, and in its includer's. If it uses
 * its includer's components, only the second reading makes sense.
 */
function withoutDependentChameleons(documents: readonly SchemaDocument[], report: Report): readonly SchemaDocument[] {
  const included = new Set(documents.flatMap(({ namespace, element }) => (namespace === '' ? [] : element)));
  const needed = new Set(
    documents.filter((one) => one.namespace !== '' || one.isImported || !included.has(one.element)),
  );
  for (const { parts } of needed) for (const part of parts) needed.add(part);
  if (needed.size === documents.length) return documents;

  const silent = { ...report, warn: () => {} };
  const { unknown } = new SchemaResolver(new Definitions(documents, silent), silent);
  if ([...unknown.values()].every((document) => needed.has(document))) return documents;
  const inputs = new Set(documents.flatMap(({ isInput, element }) => (isInput ? element : [])));
  return documents
    .filter((one) => needed.has(one))
    .map((one) => Object.assign(one, { isInput: inputs.has(one.element) }));
}

class SchemaResolver implements Resolver, Globals {
  readonly keys = new Map<string, IdentityConstraint>();
  readonly unknown = new Map<UnknownName, SchemaDocument>();
  /** Undefined while a definition is being built. A type that is made from an unknown one has that error. */
  private readonly built = new Map<GlobalDefinition, Resolved[Space] | UnknownName | undefined>();
  private readonly standIns = new Map<string, ElementDeclaration>();
  private readonly laterTasks: (() => void)[] = [];
  private readonly lastTasks: (() => void)[] = [];

  /** Builds every definition. */
  constructor(
    readonly definitions: Definitions,
    readonly report: Report,
  ) {
    const all = [...definitions.all()];
    for (const definition of all) {
      const { original, document } = definition;
      if (original instanceof UnknownName) this.unknown.set(original, document);
      this.ifComplete(definition);
    }
    for (const task of this.laterTasks) task();
    joinSubstitutionGroups(
      this,
      all.filter(({ space }) => space === 'element'),
    );
    for (const task of this.lastTasks) task();
  }

  build(definition: GlobalDefinition): Resolved[Space] {
    if (!this.built.has(definition)) {
      this.built.set(definition, undefined);
      try {
        this.built.set(definition, component(new Scope(this, definition)));
      } catch (error) {
        if (!(error instanceof UnknownName)) throw error;
        this.built.set(definition, error);
        if (!this.unknown.has(error)) this.unknown.set(error, definition.document);
      }
    }
    const found = this.built.get(definition);
    if (found instanceof UnknownName) throw found;
    if (found) return found;
    const { space, name, syntax } = definition;
    const fault =
      space === 'type' ? 'derives from itself: give it another base' : 'contains itself: remove that reference';
    throw new GenerateError(`the ${space} "${name.local}" ${fault}`, placeOf(definition, syntax.value));
  }

  /** Undefined for a type whose base, item or member is unknown. */
  ifComplete(definition: GlobalDefinition): Resolved[Space] | undefined {
    return new Scope(this, definition).orHole(
      () => this.build(definition),
      () => undefined,
    );
  }

  type(name: Name, place: SourceLocation): Type {
    if (name.namespace === XS && name.local === 'anyType') return ANY_TYPE;
    const builtIn = name.namespace === XS ? BUILT_IN.get(name.local) : undefined;
    return builtIn ?? (this.build(this.definitions.find('type', name, place)) as Type);
  }

  element(name: Name, place: SourceLocation): ElementDeclaration {
    const declaration = this.build(this.definitions.find('element', name, place)) as ElementDeclaration;
    if (declaration.hole) throw [...this.unknown.keys()].find(({ hole }) => hole === declaration.hole)!;
    return declaration;
  }

  undeclared(name: Name, hole: Hole): ElementDeclaration {
    return remember(this.standIns, keyOf(name), () => ({
      kind: 'element',
      name,
      type: ANY_TYPE,
      place: hole.place,
      hole,
    }));
  }

  later(task: () => void): void {
    this.laterTasks.push(task);
  }

  last(task: () => void): void {
    this.lastTasks.push(task);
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
function joinSubstitutionGroups(resolver: Resolver, elements: readonly GlobalDefinition[]): void {
  const states = new Map<GlobalDefinition, 'open' | 'joined'>();

  function join(definition: GlobalDefinition): Writable<ElementDeclaration> {
    const member = resolver.build(definition) as Writable<ElementDeclaration>;
    const tag = definition.syntax.value as ElementTag;
    if (!tag.substitutionGroup || states.get(definition) === 'joined') return member;
    const scope = new Scope(resolver, definition);
    if (states.has(definition)) scope.fail(`"${tag.name}" substitutes for itself: remove a substitutionGroup`, tag);
    states.set(definition, 'open');
    const name = scope.qualify(tag.substitutionGroup);
    const head = scope.orHole<Writable<ElementDeclaration>>(
      () => join(resolver.definitions.find('element', name, placeOf(definition, tag))),
      (hole) => resolver.undeclared(name, hole),
    );
    states.set(definition, 'joined');

    if (!tag.type && !tag.simpleType && !tag.complexType) Object.assign(member, { type: head.type, hole: head.hole });
    ((head.substitutes ??= []) as ElementDeclaration[]).push(member);
    return member;
  }
  elements.forEach(join);
}

/** A group may contain itself only inside an element (Part 1, 3.8.6). This is a loop, for groups may nest deep. */
function refuseCycles(groups: readonly ModelGroup[]): void {
  const states = new Map<ModelGroup, 'open' | 'done'>();
  const pending = groups.map((group) => ({ group, isLeaving: false })).reverse();
  for (let next; (next = pending.pop());) {
    const { group, isLeaving } = next;
    if (isLeaving) states.set(group, 'done');
    if (states.get(group) === 'open') {
      const remedy = 'remove that reference, or put an element around it';
      throw new GenerateError(`the group "${group.name!.local}" contains itself: ${remedy}`, group.place);
    }
    if (states.has(group)) continue;
    states.set(group, 'open');
    pending.push({ group, isLeaving: true });
    for (const { term } of group.particles) if ('particles' in term) pending.push({ group: term, isLeaving: false });
  }
}
