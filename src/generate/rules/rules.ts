// Works out from the components what `strict` needs besides the fields: options for some classes, and at the end of
// the module the global names that wildcards and `xsi:type` look up.

import type { ComplexType, ElementDeclaration, Name, Schema, SimpleType, Type } from '../components.js';
import type { ClassModel, Module } from '../fields/module.js';
import type { Scalars } from '../fields/scalars.js';
import { remember } from '../remember.js';
import type { Report } from '../report.js';
import type { ModuleRules, ModuleScope } from '../write/describe.js';
import {
  array,
  call,
  type Declaration,
  type Expression,
  literal,
  object,
  type Options,
  options,
  type Property,
  xs,
} from '../write/description.js';
import { Declarations } from './declarations.js';
import { Notation } from './notation.js';
import { TypeRules } from './type-rules.js';
import { blockOf, Usage } from './usage.js';

export interface RuleSettings {
  /** Whether the options ask for only a part of the schema. */
  readonly isPartial: boolean;
  /** False if all inputs are samples, which have no global names to look up. */
  readonly hasSchema: boolean;
}

const SOAP_ENCODING = 'http://schemas.xmlsoap.org/soap/encoding/';
const TRUE = literal(true);

export class SchemaRules implements ModuleRules {
  private readonly usage: Usage;
  private readonly declarations: Declarations;
  private readonly types: TypeRules;
  private readonly notation: Notation;
  private readonly typeOfClass: ReadonlyMap<ClassModel, ComplexType>;
  /** By namespace, then by kind of name. */
  private readonly tables = new Map<string, Record<'elements' | 'attributes' | 'types', Map<string, Expression>>>();

  constructor(
    private readonly schema: Schema,
    private readonly module: Module & { readonly scalars: Scalars },
    private readonly settings: RuleSettings,
    private readonly scope: ModuleScope,
    private readonly report: Report,
  ) {
    this.usage = new Usage(schema, module, settings.isPartial);
    this.declarations = new Declarations(schema, module, this.usage, scope);
    this.types = new TypeRules(this.declarations, report);
    this.notation = new Notation(scope.names.prefixes);
    this.typeOfClass = new Map(Array.from(module.classOfType, ([type, model]) => [model, type]));
  }

  optionsOf(model: ClassModel): Options {
    const isAnyType = model === this.module.anyTypeClass && this.settings.hasSchema;
    return this.types.optionsOf(isAnyType ? 'anyType' : this.typeOfClass.get(model), model, this.notation);
  }

  ending(): Declaration[] {
    const { schema, module, usage, declarations } = this;
    if (!this.settings.hasSchema || module.definitions.every(({ kind }) => kind !== 'class')) return [];
    const globals = [...schema.roots, ...(schema.importedElements ?? [])];
    const elements = new Set([
      ...module.classOfElement.keys(),
      ...(usage.isOpen ? globals.filter((one) => this.isListed(one.type)) : []),
    ]);
    for (const element of elements) this.addElement(element);
    const omitted = usage.isOpen ? globals.filter((one) => !elements.has(one)) : [];
    if (omitted.length > 0) {
      const which = `"${omitted[0].name.local}"${omitted.length > 1 ? ` and ${omitted.length - 1} more elements` : ''}`;
      this.report.warn(
        `strict won't check ${which} inside a wildcard, since only a part of the schema is generated`,
        omitted[0].place,
      );
    }
    for (const use of usage.takesGlobalAttributes ? (schema.attributes ?? []) : []) {
      if (this.isListed(use.type)) this.add('attributes', use.name, declarations.attribute(use, true));
    }
    const isSelectable = this.selectability();
    for (const type of [...schema.types, ...schema.importedTypes]) {
      if (!('name' in type) || !type.name || !this.isListed(type) || !isSelectable(type)) continue;
      // SOAP's names for the built-in types are known without a table.
      if (type.kind !== 'complex' && type.name.namespace === SOAP_ENCODING) continue;
      this.add(
        'types',
        type.name,
        type.kind === 'complex' ? this.entryOf(type) : { type: declarations.simpleType(type) },
      );
    }
    const constants = this.classlessTypes(elements);
    const isListed = (type: ComplexType): boolean => !!type.name && !type.isRedefined;
    const anonymous = [...module.classOfType.keys(), ...declarations.classless.keys()].filter(
      (type) => !isListed(type),
    );
    const more = options({
      anonymous:
        anonymous.length > 0 &&
        array(
          anonymous.map((type) => compact(this.entryOf(type))),
          true,
        ),
      anyType: module.anyTypeClass && this.scope.typeOf(module.anyTypeClass),
      block: usage.usualBlock !== '' && literal(usage.usualBlock),
      partial: usage.isPartial && (usage.isOpen || usage.takesGlobalAttributes) && TRUE,
    });
    const tables = Array.from(this.tables, ([key, kinds]) => {
      const named = Object.entries(kinds).filter(([, names]) => names.size > 0);
      const properties = (names: Map<string, Expression>): Property[] =>
        Array.from(names, ([key, value]) => ({ key, value }));
      return { key, value: object(named.map(([key, names]) => ({ key, value: object(properties(names), true) }))) };
    });
    const comment = 'For `strict`: what wildcards and xsi:type can name.';
    return [...constants, { kind: 'statement', value: call(xs('schema'), object(tables), more), comment }];
  }

  /** Declares the types that have no class. Each may refer to further ones, and to further global elements. */
  private classlessTypes(listed: Set<ElementDeclaration>): Declaration[] {
    const { declarations, scope } = this;
    const added = new Map<string, string>();
    const notation = new Notation(scope.names.prefixes, added);
    const made = new Map<string, Options>();
    for (let count = -1; count < made.size + listed.size;) {
      count = made.size + listed.size;
      for (const [type, { name, model }] of declarations.classless) {
        if (made.has(name)) continue;
        const base = model.base && declarations.complexType(type.base as ComplexType);
        const own = this.types.optionsOf(type, model, notation);
        made.set(name, { base: base && eager(base), abstract: type.isAbstract && TRUE, ...own });
        if (type.name && !type.isRedefined) this.add('types', type.name, this.entryOf(type));
      }
      for (const element of declarations.referred) {
        if (listed.size < listed.add(element).size) this.addElement(element, true);
      }
    }
    if (made.size === 0) return [];
    const bindings = Array.from(added, ([key, uri]) => ({ key, value: literal(uri) }));
    const bound = scope.names.prefixes.bindings.size > 0 ? [{ value: scope.namespaces() }] : [];
    const namespaces =
      bindings.length > 0 ? scope.constant('allNamespaces', object([...bound, ...bindings])) : bound[0]?.value;
    return Array.from(made, ([name, own], index) => ({
      kind: 'constant',
      name,
      value: call(
        xs('complexType'),
        options({ namespaces: (own.content || own.rules) && namespaces, ...own }) ?? object([]),
      ),
      isExported: false,
      comment:
        index === 0
          ? 'For `strict`: the types that have no class, since only a wildcard or xsi:type leads to them.'
          : undefined,
    }));
  }

  private addElement(element: ElementDeclaration, isNeeded = this.usage.isOpen): void {
    const model = this.module.classOfElement.get(element);
    const facts = this.declarations.element(element, this.notation, { hasType: !!model });
    // The class of an element of a simple type is known by nothing else.
    const isKnown = model && (model.base ?? this.typeOfClass.get(model));
    if (isNeeded || !isKnown || options(facts)) {
      this.add('elements', element.name, model ? { ...facts, type: this.scope.typeOf(model) } : facts);
    }
  }

  private entryOf(type: ComplexType): Options {
    const { declarations, usage } = this;
    const { derivation } = type;
    const block = usage.bases.has(type) ? blockOf(type.block) : '';
    return {
      type: declarations.complexType(type),

      derivation: usage.blocksByMethod && derivation === 'restriction' && literal(derivation),
      block: block !== '' && literal(block),
    };
  }

  /** Whether the module describes the type. A partial one has only what its classes use. */
  private isListed(type: Type): boolean {
    if (!this.usage.isPartial || type.kind === 'anyType') return true;
    if (type.kind === 'complex') return this.module.classOfType.has(type);
    const scalar = this.module.scalars.known(type);
    return type.kind === 'builtIn' || (!!scalar && (scalar.kind !== 'scalar' || this.scope.isDeclared(scalar)));
  }

  /** Tells whether `xsi:type` may name a type: it has a class, or derives from a simple type that an element has. */
  private selectability(): (type: Type) => boolean {
    if (this.usage.isOpen) return () => true;
    const declared = new Set<Type | string>();
    for (const { type } of this.usage.elements) declared.add(type.kind === 'builtIn' ? primitiveOf(type) : type);
    for (const type of declared) {
      if (typeof type === 'string') continue;
      const parts: readonly SimpleType[] = type.kind === 'union' ? type.members : [];
      for (const member of parts) declared.add(member.kind === 'builtIn' ? primitiveOf(member) : member);
    }
    return (type) => {
      if (type.kind === 'complex' && this.module.classOfType.has(type)) return true;
      let at: Type | undefined = type;
      while (at && at.kind !== 'builtIn' && !declared.has(at)) at = 'base' in at ? at.base : undefined;
      const isSimple = type.kind !== 'complex' || !!type.text;
      return (
        (!!at && (at.kind !== 'builtIn' || declared.has(primitiveOf(at)))) ||
        (isSimple && declared.has('anySimpleType'))
      );
    };
  }

  private add(kind: 'elements' | 'attributes' | 'types', { namespace, local }: Name, facts: Options): void {
    const tables = remember(this.tables, namespace, () => ({
      elements: new Map(),
      attributes: new Map(),
      types: new Map(),
    }));
    // A WSDL may make up an element with the name of another.
    if (!tables[kind].has(local)) tables[kind].set(local, compact(facts));
  }
}

/** By the end of the module, every type is declared. */
function eager(type: Expression): Expression {
  return type.kind === 'thunk' ? type.result : type;
}

/** A type with no more to say stands alone. */
function compact(facts: Options): Expression {
  const properties = Object.entries(facts).flatMap(([key, value]) => (value ? [{ key, value: eager(value) }] : []));
  return properties.length === 1 && properties[0].key === 'type' ? properties[0].value : object(properties);
}

function primitiveOf({ local }: { local: string }): string {
  if (/^(decimal|long|int|short|byte|unsigned.*|.*nteger)$/.test(local)) return 'decimal';
  return /^(.*[sS]tring|token|language|Name|NCName|NMTOKEN|ID|IDREF|ENTITY)$/.test(local) ? 'string' : local;
}
