import { describe } from '../describe.js';
import { ModelError } from '../errors.js';
import { applyKeyStrategy } from '../keys/key-strategy.js';
import { ModelScope } from '../keys/model-scope.js';
import {
  declarationOf,
  type FieldDeclaration,
  isCodedByHand,
  type Placement,
  subtypesOf,
} from '../model/declarations.js';
import { nameOf } from '../model/labels.js';
import { type Member, memberOf } from '../model/members.js';
import { resolveType, typeOfField } from '../model/resolve.js';
import type { Model } from '../model/types.js';
import { addChildren, addDictionary, scalarPlan } from './compile-children.js';
import type { Context, Inline, RecordPlan, Shape, Slot, Subtype, SubtypesPlan } from './plan.js';
import { addRoute, addSlot } from './record-builder.js';

/** Where a class's fields go: into its own record, or inline into another's. */
interface Host {
  readonly record: RecordPlan;
  readonly trail: readonly string[];
  /** The classes around an inline one. */
  readonly models: readonly Model[];
  readonly isInOptional: boolean;
}

/** Fills `record` with the fields of `model`. `context` is the one inside the class. */
export function compileClass(record: RecordPlan, context: Context, model: Model): void {
  const { discriminator, subtypes } = declarationOf(model);
  record.readsType = subtypes.length > 0 && discriminator === undefined;
  if (discriminator !== undefined) record.discriminator = context.attributeKey(discriminator, record.label);
  record.shape = compileShape({ record, trail: [], models: [], isInOptional: false }, context, model);
}

export function compileSubtypes(outer: Context, model: Model): SubtypesPlan {
  const label = nameOf(model);
  const declaration = declarationOf(model);
  const context = outer.inClass(declaration);
  const discriminator =
    declaration.discriminator === undefined ? undefined : context.attributeKey(declaration.discriminator, label);
  const subtypes = [...subtypesOf(model)].map(([name, subtype]): Subtype => {
    const key = discriminator ? undefined : outer.elementKey(name, subtype, label);
    return { model: subtype, name, key, plan: outer.classPlan(subtype) };
  });
  const base = subtypes.find((subtype) => subtype.model === model);
  const unnamed = { model, name: undefined, key: undefined, plan: outer.classPlan(model) };
  return { kind: 'subtypes', base: base ?? unnamed, discriminator, subtypes };
}

function compileShape(host: Host, context: Context, model: Model): Shape {
  const { fields, namespaces, validators } = declarationOf(model);
  const declarations = ModelScope.declarations(namespaces);
  if (declarations) {
    // The host's own prefixes win. An inline field that binds one differently declares it on its own element.
    const inherited = host.models.length > 0 ? [...declarations].filter(([prefix]) => prefix !== '') : declarations;
    host.record.declarations = new Map([...inherited, ...(host.record.declarations ?? [])]);
  }
  const inner = { ...host, models: [...host.models, model] };
  return { model, validators, members: fields.map((field) => compileField(inner, context, model, field)) };
}

function compileField(host: Host, classContext: Context, model: Model, field: FieldDeclaration): Slot | Inline {
  const { record, trail, isInOptional } = host;
  const { options } = field;
  const { wrapper } = options;
  const member = memberOf(model, field);
  const { property, label } = member;
  const type = typeOfField(field, label);
  const context = classContext.inField(options);
  const parts = { ...member, trail, isInOptional };
  const key = (): string => options.key ?? applyKeyStrategy(context.keyStrategy, property);

  const placement = placementOf(context, model, field, label);
  switch (placement) {
    case 'element':
      return addChildren(record, context, parts, { type, key: key(), wrapper });
    case 'choice':
      return addChildren(record, context, parts, { type, key: undefined, wrapper });
    case 'attribute':
    case 'both': {
      if (wrapper !== undefined) throw new ModelError(`${label}: nodeStrategy can't move a field that has a wrapper`);
      const scalar = scalarPlan(context, type, label, 'an attribute');
      const attribute = { ...parts, kind: placement, attribute: context.attributeKey(key(), label), scalar };
      return placement === 'both'
        ? addChildren(record, context, attribute, { type, key: key() })
        : addSlot(record, attribute);
    }
    case 'text': {
      const resolved = resolveType(type, label);
      const isNullable = resolved.xmlType === 'nullable';
      const scalar = scalarPlan(context, isNullable ? resolved.type : type, label, 'text');
      return addSlot(record, { ...parts, kind: 'text', scalar, isNullable });
    }
    case 'innerXML':
      if (resolveType(type, label).xmlType !== 'string') throw new ModelError(`${label}: inner XML is a String`);
      return addSlot(record, { ...parts, kind: 'innerXML' });
    case 'anyAttribute':
      return addSlot(record, { ...parts, kind: 'otherAttributes' });
    case 'anyElement': {
      const slot = addSlot(record, { ...parts, collects: 'list' });
      slot.target = addRoute(record, slot, { key: undefined, takes: 'others', plan: { kind: 'kept' } });
      return slot;
    }
    case 'inline':
      return compileInline(host, context, member, type);
  }
}

function placementOf(context: Context, model: Model, field: FieldDeclaration, label: string): Placement {
  const { placement, property } = field;
  const isMovable = (given: unknown): boolean => given === 'element' || given === 'attribute' || given === 'both';
  const chosen = isMovable(placement) ? context.nodeStrategy?.(model, property) : undefined;
  if (chosen === undefined || isMovable(chosen)) return chosen ?? placement;
  const allowed = "'element', 'attribute', 'both' or undefined";
  throw new ModelError(`${label}: nodeStrategy must give ${allowed}, not ${describe(chosen)}`);
}

function compileInline(host: Host, context: Context, member: Member, type: unknown): Slot | Inline {
  const { record, trail, models } = host;
  const resolved = resolveType(type, member.label);
  if (resolved.xmlType === 'dictionary') return addDictionary(record, context, { ...member, trail }, resolved.type);
  if (resolved.xmlType !== 'class' || isCodedByHand(resolved.model) || subtypesOf(resolved.model).size > 0) {
    throw new ModelError(`${member.label}: XMLInline needs a dictionary, or a decorated class without subtypes`);
  }
  const { model } = resolved;
  if (models.includes(model)) throw new ModelError(`${member.label}: a class can't be inline in itself`);
  const { namespaces, keyStrategy = context.keyStrategy } = declarationOf(model);
  const first = record.slots.length;
  const isInOptional = host.isInOptional || member.optional || member.hasDefault;
  const inner = { record, models, isInOptional, trail: [...trail, member.property!] };
  const shape = compileShape(inner, context.inClass({ namespaces, keyStrategy }), model);
  return { kind: 'inline', ...member, shape, slots: record.slots.slice(first) };
}
