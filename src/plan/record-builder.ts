// Adds slots and routes to a record, and refuses two that claim the same thing.

import { ModelError } from '../errors.js';
import { type Key, KeyTable } from '../keys/key.js';
import type { Member } from '../model/members.js';
import type { Context, RecordPlan, Route, Slot } from './plan.js';

export function emptyRecord(context: Context, label: string): RecordPlan {
  return {
    kind: 'record',
    label,
    shape: undefined,
    slots: [],
    attributes: new KeyTable(context.matching),
    elements: new KeyTable(context.matching),
    routeCount: 0,
    otherElements: undefined,
    otherAttributes: undefined,
    textRuns: undefined,
    content: undefined,
    isMixed: false,
    readsNil: false,
    discriminator: undefined,
    readsType: false,
    scope: context.scope,
    declarations: undefined,
  };
}

export type SlotParts = Partial<Slot & { isInOptional: boolean }> & Pick<Member, 'label'>;

export function addSlot(record: RecordPlan, parts: SlotParts): Slot {
  // Every slot has every property, in one order, which keeps the code that reads them monomorphic.
  const slot: Slot = {
    kind: parts.kind ?? 'children',
    index: record.slots.length,
    property: parts.property,
    access: parts.access,
    label: parts.label,
    trail: parts.trail ?? [],
    optional: parts.optional ?? false,
    hasDefault: parts.makeDefault !== undefined,
    makeDefault: parts.makeDefault,
    validate: parts.validate,
    collects: parts.collects ?? 'one',
    isWrappedList: parts.isWrappedList ?? false,
    attribute: parts.attribute,
    scalar: parts.scalar,
    mayBeAbsent: Boolean(parts.optional || parts.makeDefault || parts.isInOptional),
    isNullable: parts.isNullable ?? false,
    pureCodec: parts.validate || !parts.scalar?.codec.isPure ? undefined : parts.scalar.codec,
    target: undefined,
  };
  record.slots.push(slot);
  if (slot.attribute) {
    refuseRival(record.attributes.add(slot.attribute, slot), slot, `the attribute ${slot.attribute.name.qualified}`);
  }
  if (slot.kind === 'otherAttributes') {
    refuseRival(record.otherAttributes, slot, 'the other attributes');
    record.otherAttributes = slot;
  }
  if (slot.kind === 'text' || slot.kind === 'innerXML') {
    refuseRival(record.content ?? record.textRuns, slot, 'the text');
    const children = record.slots.find((other) => other.target);
    if (slot.kind === 'innerXML') refuseRival(children, slot, 'the children');
    record.content = slot;
  }
  record.readsNil ||= slot.isNullable || slot.attribute?.name.isSchemaInstance('nil') === true;
  return slot;
}

export type RouteParts = Pick<Route, 'key' | 'takes' | 'plan'> &
  Partial<Pick<Route, 'cases' | 'label'> & { alias: Key }>;

export function addRoute(record: RecordPlan, slot: Slot, parts: RouteParts): Route {
  const { key, takes, plan, cases = [], label = slot.label } = parts;
  if (plan.kind === 'named' && (takes === 'key' || slot.collects !== 'list')) {
    const problem = "XMLChoice(type) names its own element, so it can't have a key";
    throw new ModelError(`${label}: ${problem}: pass the choice itself`);
  }
  const isField = slot.collects === 'one' && cases.length === 0;
  const optional = isField && slot.optional;
  const hasDefault = isField && slot.hasDefault;
  const index = record.routeCount++;
  const route: Route = { kind: 'route', slot, index, key, takes, plan, cases, label, optional, hasDefault };
  if (record.content?.kind === 'innerXML') refuseRival(record.content, route, 'the children');
  if (takes === 'text') {
    refuseRival(record.content ?? record.textRuns, route, 'the text');
    record.textRuns = route;
    record.isMixed = slot.collects === 'list';
  } else if (takes === 'others') {
    refuseRival(record.otherElements, route, 'the other children');
    record.otherElements = route;
  } else {
    refuseRival(record.elements.add(key!, route), route, `<${key!.name.qualified}>`);
    if (parts.alias) record.elements.addAlias(parts.alias, route);
  }
  return route;
}

function refuseRival(rival: { label: string } | undefined, claimant: { label: string }, what: string): void {
  if (rival) throw new ModelError(`${rival.label} and ${claimant.label} both claim ${what}`);
}
