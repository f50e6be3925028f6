import { describe } from '../../describe.js';
import { ModelError } from '../../errors.js';
import { KeyTable } from '../../keys/key.js';
import { applyKeyStrategy } from '../../keys/key-strategy.js';
import { Builder } from '../../model/build.js';
import { declarationOf, type FieldDeclaration, isCodedByHand, type Placement } from '../../model/declarations.js';
import { nameOf } from '../../model/labels.js';
import { type Member, memberOf } from '../../model/members.js';
import { resolveType, typeOfField } from '../../model/resolve.js';
import { isAbstract, subtypesOf } from '../../model/subtypes.js';
import type { Model } from '../../model/types.js';
import type { Context, Inline, RecordPlan, Shape, Slot } from '../plan.js';
import { ownFieldsOf, sparseOf } from '../sparse.js';
import { addChildren, addDictionary } from './children.js';
import { addRoute, addSlot, emptyRecord, type SlotParts } from './record.js';
import { isScalar, scalarPlan } from './scalars.js';
import { addWrappedSlot, wrapperSteps } from './wrappers.js';

/** Where a class's fields go: into its own record, or inline into another's. */
interface Host {
  readonly record: RecordPlan;
  readonly inlines: readonly Member[];
  /** The classes around an inline one. */
  readonly models: readonly Model[];
  readonly isInOptional: boolean;
  /** The wrappers of the class's attributes. A scalar field at one of these paths is that element's text. */
  readonly attributed?: ReadonlySet<unknown>;
}

/** Fills `record` with the fields of `model`. `context` is the one inside the class. */
export function compileClass(record: RecordPlan, context: Context, model: Model): void {
  const { discriminator, hasSubtypes, ordered } = declarationOf(model);
  record.readsType = hasSubtypes && discriminator === undefined;
  if (discriminator !== undefined) record.discriminator = context.attributeKey(discriminator, record.label);
  if (ordered) record.claims = { named: new KeyTable(context.matching), others: [] };
  record.shape = compileShape({ record, inlines: [], models: [], isInOptional: false }, context, model);
  record.sparse = sparseOf(record);
  record.ownFields = ownFieldsOf(record);
}

/** The record of a group. `outer` is the context of the field that holds it. */
export function compileGroup(outer: Context, model: Model, label: string): RecordPlan {
  const record = emptyRecord(inlineContext(outer, model, label), nameOf(model), 'group');
  compileClass(record, record.context, model);
  const stray = record.slots.find(({ kind }) => kind !== 'children' && kind !== 'wrapper') ?? record.textRuns;
  if (stray) {
    const remedy = 'move it to the class of the element, or give the group an element with @XMLElement';
    throw new ModelError(`${label}: a sequence holds only elements, and ${stray.label} is none: ${remedy}`);
  }
  if (record.routeCount === 0) throw new ModelError(`${label}: a sequence needs a field for at least one element`);
  return record;
}

function compileShape(host: Host, context: Context, model: Model): Shape {
  const { fields, namespaces, validators } = declarationOf(model);
  const declarations = context.scope.classDeclarations(namespaces);
  if (declarations) {
    // The host's own prefixes win. An inline field that binds one differently declares it on its own element.
    const inherited = [...declarations].filter(([prefix]) => prefix !== '');
    host.record.declarations =
      host.models.length === 0 ? declarations : new Map([...inherited, ...(host.record.declarations ?? [])]);
  }
  const attributed = new Set(fields.map(({ placement, options }) => placement === 'attribute' && options.wrapper));
  const inner = { ...host, models: [...host.models, model], attributed };
  const members = fields.map((field) => compileField(inner, context, model, field));
  members.forEach((member, place) => (member.place = place));
  const inlines = members.filter((member) => member.kind === 'inline');
  return { model, validators, builder: new Builder(model), members, inlines };
}

function compileField(host: Host, classContext: Context, model: Model, field: FieldDeclaration): Slot | Inline {
  const { record, inlines, isInOptional } = host;
  const { options } = field;
  const member = memberOf(model, field);
  const { property, label, optional, hasDefault } = member;
  const type = typeOfField(field, label);
  const context = classContext.inField(options);
  const steps = wrapperSteps(options.wrapper, label);
  // An optional flag has three values, so its `false` must be written.
  const isFlag = resolveType(type, label).xmlType === 'flag' && !optional && !hasDefault;
  // Not a spread, here and further on: with thousands of fields, copying would be a fifth of the first call.
  const parts = Object.assign(member, { inlines, isInOptional, isFlag });
  const key = (): string => options.key ?? applyKeyStrategy(context.keyStrategy, property);
  if (options.itemKey !== undefined) checkInnerList(type, label);

  const placement = placementOf(context, model, field, label);
  if (placement !== field.placement && steps.length > 0) {
    throw new ModelError(`${label}: nodeStrategy can't move a field that has a wrapper`);
  }
  switch (placement) {
    case 'element': {
      const path = [...steps, key()];
      const isText = host.attributed!.has(path.join('/')) && isScalar(withoutNull(type, label), label);
      if (isText) return addText(record, context, parts, type, path);
      return addChildren(record, context, parts, { type, key: key(), steps });
    }
    case 'choice':
      return addChildren(record, context, parts, { type, key: undefined, steps });
    case 'attribute':
    case 'both': {
      const scalar = scalarPlan(context, type, label, 'an attribute');
      const attribute = Object.assign(parts, {
        kind: placement,
        attribute: context.attributeKey(key(), label),
        scalar,
      });
      return placement === 'both'
        ? addChildren(record, context, attribute, { type, key: key() })
        : addWrappedSlot(record, context, attribute, steps)[1];
    }
    case 'text':
      return addText(record, context, parts, type, []);
    case 'innerXML':
      if (resolveType(type, label).xmlType !== 'string') throw new ModelError(`${label}: inner XML is a String`);
      return addSlot(record, { ...parts, kind: 'innerXML' });
    case 'anyAttribute':
      return addSlot(record, { ...parts, kind: 'otherAttributes' });
    case 'anyElement': {
      const slot = addSlot(record, { ...parts, collects: 'list', isKept: true });
      slot.target = addRoute(record, slot, {
        key: undefined,
        takes: 'others',
        plan: { kind: 'kept', loadXmldom: field.loadXmldom! },
      });
      return slot;
    }
    case 'inline':
      if (resolveType(withoutNull(type, label), label).xmlType === 'list') {
        return addChildren(record, context, parts, { type, key: undefined, isGroup: true, steps });
      }
      if (steps.length > 0 || member.minItems > 0 || member.maxItems < Infinity) {
        throw new ModelError(`${label}: wrapper, minItems and maxItems are for a list, as in XMLInline([Group])`);
      }
      return compileInline(host, context, member, type);
  }
}

function addText(record: RecordPlan, context: Context, parts: SlotParts, type: unknown, steps: string[]): Slot {
  const inner = withoutNull(type, parts.label);
  const scalar = scalarPlan(context, inner, parts.label, 'text');
  const text = { ...parts, kind: 'text', scalar, isNullable: inner !== type } as const;
  return addWrappedSlot(record, context, text, steps)[1];
}

function withoutNull(type: unknown, label: string): unknown {
  const resolved = resolveType(type, label);
  return resolved.xmlType === 'nullable' ? resolved.type : type;
}

function checkInnerList(type: unknown, label: string): void {
  let depth = 0;
  for (let resolved = resolveType(type, label); depth < 2; resolved = resolveType(resolved.type, label)) {
    if (resolved.xmlType === 'list' || resolved.xmlType === 'dictionary') depth++;
    else if (resolved.xmlType !== 'nullable') break;
  }
  if (depth === 2) return;
  const remedy = 'for one list, key names the items and wrapper the element around them';
  throw new ModelError(`${label}: itemKey names the items of a list in a list: ${remedy}`);
}

function placementOf(context: Context, model: Model, field: FieldDeclaration, label: string): Placement {
  const { placement, property } = field;
  const isMovable = (given: unknown): boolean => given === 'element' || given === 'attribute' || given === 'both';
  const chosen = isMovable(placement) ? context.nodeStrategy?.(model, property) : undefined;
  if (chosen === undefined || isMovable(chosen)) return chosen ?? placement;
  const allowed = "'element', 'attribute', 'both' or undefined";
  throw new ModelError(`${label}: nodeStrategy must give ${allowed}, not ${describe(chosen)}`);
}

function compileInline(host: Host, outer: Context, member: Member, type: unknown): Slot | Inline {
  const { record, inlines, models } = host;
  const { label } = member;
  const resolved = resolveType(type, label);
  if (resolved.xmlType === 'dictionary') return addDictionary(record, outer, { ...member, inlines }, resolved.type);
  const model = resolved.xmlType === 'class' ? resolved.model : undefined;
  const context = inlineContext(outer, model, label);
  if (models.includes(model!)) throw new ModelError(`${label}: a class can't be inline in itself`);
  const isInOptional = host.isInOptional || member.optional || member.hasDefault;
  const shape = compileShape({ record, models, isInOptional, inlines: [...inlines, member] }, context, model!);
  return { kind: 'inline', place: 0, ...member, shape };
}

/** A class with no element of its own follows its host's key strategy. */
function inlineContext(outer: Context, model: Model | undefined, label: string): Context {
  if (!model || isCodedByHand(model) || isAbstract(model) || subtypesOf(model).size > 0) {
    throw new ModelError(`${label}: XMLInline needs a dictionary, or a decorated class without subtypes`);
  }
  const { namespaces, keyStrategy = outer.keyStrategy } = declarationOf(model);
  return outer.inClass({ namespaces, keyStrategy });
}
