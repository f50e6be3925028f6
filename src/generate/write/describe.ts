// From named definitions to the declarations of a module: its constants, its classes and their decorators.

import { type Name, XSI } from '../components.js';
import {
  type ClassModel,
  type Definition,
  type FieldModel,
  type Module,
  readersOf,
  type ValueType,
} from '../fields/module.js';
import { pascalCase } from '../names/identifiers.js';
import type { Names } from '../names/names.js';
import { type MappedType, ownScalarOf, type TypeMapping } from '../options.js';
import { remember } from '../remember.js';
import {
  array,
  call,
  type ClassDeclaration,
  type Declaration,
  type Expression,
  library,
  literal,
  object,
  type Options,
  options,
  reference,
  thunk,
  xs,
} from './description.js';
import { hasAlias } from './types.js';

/** What the rules may ask of the module that is being described. */
export interface ModuleScope {
  readonly names: Names;
  /** A type as a decorator takes it. A class that is not declared yet becomes `() => Class`. */
  typeOf(type: ValueType): Expression;
  /** Declares a constant that is not exported, above the class at hand, and refers to it. `name` is a wish. */
  constant(name: string, value: Expression, documentation?: string): Expression;
  isDeclared(definition: Definition): boolean;
  /** Refers to the module's `namespaces`. */
  namespaces(): Expression;
}

/** What `strict` needs in a module besides the fields. */
export interface ModuleRules {
  /** Further `@XMLType` options. It is called for each class, in the order of declaration. */
  optionsOf(model: ClassModel): Options;
  /** What follows all classes. */
  ending(): Declaration[];
}

const DECORATORS: Record<FieldModel['role'], string> = {
  element: 'XMLElement',
  attribute: 'XMLAttribute',
  text: 'XMLText',
  choice: 'XMLChoice',
  inline: 'XMLInline',
  anyElement: 'XMLAnyElement',
  anyAttribute: 'XMLAnyAttribute',
};

/** No document could reach a larger count. */
const MAX_COUNT = 2 ** 32;
const TRUE = literal(true);

export function describeModule(
  module: Module,
  names: Names,
  rulesIn: (scope: ModuleScope) => ModuleRules,
): Declaration[] {
  return new Describer(names, rulesIn).describe(module);
}

class Describer implements ModuleScope {
  private readonly declarations: Declaration[] = [];
  private readonly declared = new Set<Definition>();
  /** The classes that have `namespaces`, of their own or inherited. */
  private readonly bound = new Set<ClassModel | undefined>();
  /** Whether a choice or a group has a name in a namespace. Many classes may share a large one. */
  private readonly qualified = new Map<FieldModel['type'], boolean>();
  private usesNamespaces = false;
  /** The constants of the simple types that only rules use. */
  private readonly hidden = new Map<Definition, Expression>();
  private readonly rules: ModuleRules;
  /** The one decorator of all aliases. */
  private dataOnly: Expression | undefined;

  constructor(
    readonly names: Names,
    rulesIn: (scope: ModuleScope) => ModuleRules,
  ) {
    this.rules = rulesIn(this);
  }

  describe({ roots }: Module): Declaration[] {
    const { declarations } = this;
    for (const definition of this.names.definitions) {
      const declaration = this.declare(definition);
      declarations.push(declaration);
      this.declared.add(definition);
    }
    if (roots.length > 0) {
      const value = call(library('XMLChoice'), this.choice(roots));
      const name = this.names.anyRoot;
      const documentation = `Any document: \`decode(${name}, xml)\` and \`encode(value, { type: ${name} })\`.`;
      declarations.push({ kind: 'constant', name, value, isExported: true, hasType: true, documentation });
    }
    for (const declaration of this.rules.ending()) declarations.push(declaration);
    if (!this.usesNamespaces) return declarations;
    // `['']` reads no namespace and nothing else, where `''` would read any name without a prefix.
    const bindings = Array.from(this.names.prefixes.bindings, ([key, uri]) => ({ key, value: literal(uri || ['']) }));
    return [{ kind: 'constant', name: 'namespaces', value: object(bindings), isExported: false }, ...declarations];
  }

  typeOf(type: ValueType): Expression {
    switch (type.kind) {
      case 'builtIn':
        return xs(type.local);
      case 'restrict': {
        const facets = Object.entries(type.facets).map(([key, value]) => ({ key, value: literal(value) }));
        return call(xs('restrict'), this.typeOf(type.type), object(facets));
      }
      case 'tokens':
        return call(library('tokens'), this.typeOf(type.type));
      case 'union':
        return call(xs('union'), ...type.members.map((member) => this.typeOf(member)));
      case 'readAs':
        return call(xs('readAs'), this.typeOf(type.type), this.target(type.as));
      case 'withDefault':
        return call(xs('withDefault'), this.typeOf(type.type), literal(type.text));
      default: {
        if (type.kind === 'scalar' && this.names.of(type) === undefined) {
          if (type.type.kind === 'builtIn' || type.type.kind === 'scalar') return this.typeOf(type.type);
          const name = pascalCase(`${type.origin.words.replace(/type$/i, '')} type`);
          return remember(this.hidden, type, () => this.constant(name, this.typeOf(type.type)));
        }
        const named = reference(this.names.of(type));
        return this.declared.has(type) ? named : thunk(named);
      }
    }
  }

  constant(wish: string, value: Expression, documentation?: string): Expression {
    const name = this.names.takeLocal(wish);
    this.declarations.push({ kind: 'constant', name, value, isExported: false, documentation });
    return reference(name);
  }

  isDeclared(definition: Definition): boolean {
    return this.declared.has(definition);
  }

  namespaces(): Expression {
    this.usesNamespaces = true;
    return reference('namespaces');
  }

  private target(mapping: TypeMapping): Expression {
    const own = ownScalarOf(mapping);
    if (own) return { kind: 'import', ...own, as: this.names.ofOwnScalar(mapping) };
    const name = mapping as MappedType;
    return name === 'Int' ? library(name) : { kind: 'global', name };
  }

  private declare(definition: Definition): Declaration {
    if (definition.kind === 'class') return this.class(definition);
    const isChoice = definition.kind === 'choice';
    return {
      kind: 'constant',
      name: this.names.of(definition),
      value: isChoice ? this.choice(definition.cases) : this.typeOf(definition.type),
      isExported: true,
      hasType: isChoice || hasAlias(definition),
      documentation: definition.documentation,
    };
  }

  private class(model: ClassModel): ClassDeclaration {
    const { names } = this;
    const { base, root, typeName, subtypes } = model;
    // The class of an element has its type's name, and so its type's subtypes.
    const listsSubtypes = subtypes.length > 0 ? subtypes !== base?.subtypes : model.isAbstract;
    const settings = {
      namespaces: this.namespacesOf(model),
      typeName: typeName && literal(names.prefixes.key(typeName)),
      subtypes: listsSubtypes && thunk(array(subtypes.map((subtype) => reference(names.of(subtype))))),
      abstract: model.isAbstract && TRUE,
      ordered: model.isOrdered && !base?.isOrdered && TRUE,
      ...this.rules.optionsOf(model),
    };
    const isAlias = !!base && !root && model.fields.length === 0 && !options(settings);
    const decorators = [
      ...(root ? [call(library('XMLRoot'), literal(names.prefixes.key(root)))] : []),
      isAlias
        ? (this.dataOnly ??= this.constant('dataOnly', call(library('XMLType'), options({ dataOnly: TRUE }))))
        : call(library('XMLType'), options({ ...settings, dataOnly: TRUE })),
    ];
    const fields = model.fields
      .filter(({ isRemoved }) => !isRemoved)
      .map((field) => ({ name: names.ofField(field), decorator: this.field(field), initial: field.default, field }));
    return { kind: 'class', name: names.of(model), base: base && names.of(base), decorators, fields, isAlias, model };
  }

  private field(field: FieldModel): Expression {
    const { role, isList, min, max } = field;
    const settings = options({
      // The items of a SOAP-encoded array lie in the field's own element. In a list, each array is an inner list.
      ...(field.array && !isList
        ? { wrapper: literal(this.names.prefixes.key(field.name!)), key: literal('item') }
        : { key: this.keyOf(field) }),
      optional: !isList && min === 0 && TRUE,
      default: field.default !== undefined && literal(field.default),
      minItems: field.leading ? literal(field.leading) : isList && min > 0 && literal(min),
      maxItems: (isList ? max < MAX_COUNT : max === 0) && literal(max),
    });
    return call(library(DECORATORS[role]), this.typeOfField(field), settings);
  }

  private typeOfField({ type, isNullable, isList, array: nesting }: FieldModel): Expression | undefined {
    if (!type) return undefined;
    const orNull = (one: Expression, isNull = false): Expression => (isNull ? call(library('nullable'), one) : one);
    let item = orNull(this.typeOf(type), nesting?.hasNullItems);
    for (let depth = 0; depth < (nesting?.depth ?? 0); depth++) item = array([item]);
    item = orNull(item, isNullable);
    return isList ? array([item]) : item;
  }

  private choice(cases: readonly FieldModel[]): Expression {
    const properties = cases.map((field) => {
      const one = { ...field, isList: false, min: 1 };
      const value =
        field.role === 'element' && !this.keyOf(field) && !field.array ? this.typeOfField(one)! : this.field(one);
      return { key: this.names.ofField(field), value, documentation: field.documentation };
    });
    return call(library('choice'), object(properties));
  }

  /** Undefined where the property's name is the key. */
  private keyOf(field: FieldModel): Expression | undefined {
    const { prefixes } = this.names;
    const { name, role } = field;
    const key = name && (role === 'attribute' ? prefixes.attributeKey(name) : prefixes.key(name));
    return key === undefined || key === this.names.ofField(field) ? undefined : literal(key);
  }

  /** Any class with a name in a namespace binds the prefixes, so that it can be coded alone, as at a `path`. */
  private namespacesOf(model: ClassModel): Expression | undefined {
    const { base, root, typeName, fields, isGroup } = model;
    const { prefixes } = this.names;
    const isNeeded = !isGroup && (root || isQualified(typeName) || fields.some((field) => this.hasNamespace(field)));
    if (isNeeded || this.bound.has(base)) this.bound.add(model);
    const shared = isNeeded && !this.bound.has(base) && prefixes.bindings.size > 0 ? this.namespaces() : undefined;
    if (!root || !prefixes.needsOwnDefault(root)) return shared;
    return object([{ key: '', value: literal(root.namespace) }, ...(shared ? [{ value: shared }] : [])]);
  }

  private hasNamespace(field: FieldModel): boolean {
    if (field.name) return isQualified(field.name);
    return remember(this.qualified, field.type, () => readersOf(field).some(({ name }) => isQualified(name)));
  }
}

function isQualified(name: Name | undefined): boolean {
  return !!name?.namespace && name.namespace !== XSI;
}
