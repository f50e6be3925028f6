// The decorators of fields, cases and classes. Each is an expression, which `defineModel` takes as it is.

import { type Name, XSI } from '../components.js';
import type { ClassModel, Field } from '../fields/module.js';
import { readersOf } from '../fields/readers.js';
import type { Names } from '../names/names.js';
import { remember } from '../remember.js';
import { array, call, type Code, literal, object, options, prefixed, property, quote } from './code.js';
import type { Imports } from './imports.js';
import type { Types } from './types.js';

const DECORATORS: Record<Field['role'], string> = {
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

export class Decorators {
  /** The classes that have `namespaces`, of their own or inherited. */
  private readonly bound = new Set<ClassModel | undefined>();
  /** Whether a choice or a group has a name in a namespace. Many classes may share a large one. */
  private readonly qualified = new Map<Field['type'], boolean>();
  usesNamespaces = false;

  constructor(
    private readonly names: Names,
    private readonly imports: Imports,
    private readonly types: Types,
  ) {}

  field(field: Field): Code {
    const { role, isList, min, max } = field;
    const settings = options({
      key: this.keyOf(field),
      optional: !isList && min === 0 && 'true',
      default: field.default === undefined ? undefined : literal(field.default),
      minItems: isList && min > 0 && String(min),
      maxItems: isList && max < MAX_COUNT && String(max),
    });
    return call(this.imports.use(DECORATORS[role]), this.types.valueOf(field), settings);
  }

  case(field: Field): Code {
    const one = { ...field, isList: false, min: 1 };
    return field.role === 'element' && !this.keyOf(field) ? this.types.valueOf(one)! : this.field(one);
  }

  class(model: ClassModel): Code[] {
    const { base, root, typeName, subtypes } = model;
    const { prefixes } = this.names;
    // The class of an element has its type's name, and so its type's subtypes.
    const hasList = subtypes.length > 0 ? subtypes !== base?.subtypes : model.isAbstract;
    const settings = options({
      namespaces: this.namespacesOf(model),
      typeName: typeName && quote(prefixes.key(typeName)),
      subtypes: hasList && prefixed('() => ', array(subtypes.map((subtype) => this.names.of(subtype)))),
      abstract: model.isAbstract && 'true',
      ordered: model.isOrdered && !base?.isOrdered && 'true',
    });
    return [
      ...(root ? [call(this.imports.use('XMLRoot'), quote(prefixes.key(root)))] : []),
      ...(settings ? [call(this.imports.use('XMLType'), settings)] : []),
    ];
  }

  private keyOf(field: Field): string | undefined {
    const { prefixes } = this.names;
    const key =
      field.name && (field.role === 'attribute' ? prefixes.attributeKey(field.name) : prefixes.key(field.name));
    return key === undefined || key === this.names.ofField(field) ? undefined : quote(key);
  }

  /** Any class with a name in a namespace binds it, so that it can be coded alone, as at a `path`. */
  private namespacesOf(model: ClassModel): Code | undefined {
    const { base, root, typeName, fields, isGroup } = model;
    const { prefixes } = this.names;
    const isNeeded = !isGroup && (root || isQualified(typeName) || fields.some((field) => this.hasNamespace(field)));
    if (isNeeded || this.bound.has(base)) this.bound.add(model);
    const isNew = isNeeded && !this.bound.has(base) && prefixes.bindings.size > 0;
    this.usesNamespaces ||= !!isNew;
    if (!root || !prefixes.needsOwnDefault(root)) return isNew ? 'namespaces' : undefined;
    return object([property('', quote(root.namespace)), ...(isNew ? ['...namespaces'] : [])]);
  }

  private hasNamespace(field: Field): boolean {
    if (field.name) return isQualified(field.name);
    return remember(this.qualified, field.type, () => readersOf(field).some(({ name }) => isQualified(name)));
  }
}

function isQualified(name: Name | undefined): boolean {
  return !!name?.namespace && name.namespace !== XSI;
}
