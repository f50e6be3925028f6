// The properties of a class as the JSON has them: its XML fields, and what class-transformer adds, hides or renames.

import { describe } from '../describe.js';
import { ModelError } from '../errors.js';
import { declarationOf, type FieldDeclaration, type Placement } from '../model/declarations.js';
import { XMLAnyElement } from '../model/decorators/field.js';
import { nameOf } from '../model/labels.js';
import { inheritedDescriptor, type Member, memberOf } from '../model/members.js';
import { type Resolved, resolveType, typeOfField } from '../model/resolve.js';
import { dictionary, type Model } from '../model/types.js';
import type { ExposureOptions } from './options.js';
import { TYPE_KEY } from './plain.js';
import { type Direction, exposedKeys } from './transformer/exposure.js';

export interface Property extends Member {
  readonly property: string;
  /** Undefined for a property that only `@Expose` names. */
  readonly type: unknown;
  /** Undefined for a field that is excluded. */
  readonly key: string | undefined;
  /** Whether it has `@Expose`, so that its transforms run even when it has no value. */
  readonly isExposed: boolean;
  /** Makes the value of an absent collection or `Flag`, as it is in XML. */
  readonly makeEmpty: (() => unknown) | undefined;
}

type OwnProperty = Omit<Property, 'key' | 'isExposed'>;

const KEPT_TYPES: Partial<Record<Placement, unknown>> = {
  anyElement: [XMLAnyElement()],
  anyAttribute: dictionary(String),
};

const EMPTY: Partial<Record<Resolved['xmlType'], () => unknown>> = { list: () => [], flag: () => false };

/** `untyped` names further properties, for a class that has no XML fields. */
export function propertiesOf(
  model: Model,
  direction: Direction,
  options: ExposureOptions,
  untyped: readonly string[] = [],
): Property[] {
  const { fields: declared, hasSubtypes, construct } = declarationOf(model);
  const fields = declared.map((field) => typedField(model, field));
  const names = fields.map(({ property }) => property);
  const keys = exposedKeys(model, [...names, ...untyped], direction, options);
  const exposed = exposedKeys(model, [], direction, options);
  for (const name of keys.keys()) {
    if (!names.includes(name) && (direction === 'toPlain' || construct || isWritable(model, name))) {
      fields.push(untypedField(model, name));
    }
  }
  const properties = fields.map((field) => ({
    ...field,
    key: keys.get(field.property),
    isExposed: exposed.has(field.property),
  }));
  // Two properties may be read from one key, but not written to one.
  const claims = new Map(hasSubtypes ? [[TYPE_KEY, 'the name of the subtype']] : []);
  for (const { key, label } of direction === 'toPlain' ? properties : []) {
    if (key === undefined) continue;
    if (claims.has(key)) {
      throw new ModelError(`${claims.get(key)} and ${label} both claim the JSON key ${describe(key)}`);
    }
    claims.set(key, label);
  }
  return properties;
}

function typedField(model: Model, field: FieldDeclaration): OwnProperty {
  const { placement } = field;
  const member = memberOf(model, field);
  const type = KEPT_TYPES[placement] ?? typeOfField(field, member.label);
  const { xmlType } = resolveType(type, member.label);
  const isOpen = xmlType === 'dictionary' && (placement === 'inline' || placement === 'anyAttribute');
  return { ...member, type, makeEmpty: isOpen ? () => ({}) : EMPTY[xmlType] };
}

function untypedField(model: Model, property: string): OwnProperty {
  return {
    property,
    access: undefined,
    label: `${nameOf(model)}.${property}`,
    optional: true,
    validate: undefined,
    makeDefault: undefined,
    hasDefault: false,
    minItems: 0,
    maxItems: Infinity,
    isComputed: false,
    type: undefined,
    makeEmpty: undefined,
  };
}

/** A getter or a method is computed: it is written to the JSON, and never read back. */
function isWritable(model: Model, property: string): boolean {
  const descriptor = inheritedDescriptor(model, property);
  return descriptor === undefined || descriptor.set !== undefined;
}

/** Whether the XML encoder too lets this field be undefined. */
export function mayBeAbsent({ optional, hasDefault, type }: Property): boolean {
  return optional || hasDefault || type === KEPT_TYPES.anyElement || type === KEPT_TYPES.anyAttribute;
}
