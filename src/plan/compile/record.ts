// Makes a record, and adds slots and routes to it.

import { ModelError } from '../../errors.js';
import { type Key, KeyTable } from '../../keys/key.js';
import type { Member } from '../../model/members.js';
import type { CaseStep, Context, Plan, RecordPlan, Route, Slot } from '../plan.js';

export function emptyRecord(context: Context, label: string, role: RecordPlan['role'] = 'element'): RecordPlan {
  return {
    sparse: undefined,
    elements: new KeyTable(context.matching),
    attributes: new KeyTable(context.matching),
    keepsContent: false,
    readsBlanks: false,
    kind: 'record',
    role,
    shape: undefined,
    slots: [],
    content: undefined,
    textRuns: undefined,
    keepsLayout: false,
    isMixed: false,
    isPositional: false,
    ownFields: undefined,
    scope: context.scope,
    declarations: undefined,
    opener: undefined,
    readsNil: false,
    otherAttributes: undefined,
    label,
    context,
    valueSlot: undefined,
    routeCount: 0,
    otherElements: undefined,
    claims: undefined,
    discriminator: undefined,
    readsType: false,
  };
}

/** Most slots have no inline and no wrapper. One array for them all stays in the processor's cache. */
const NONE: readonly never[] = [];

export type SlotParts = Partial<Slot & { isInOptional: boolean }> & Pick<Member, 'label'>;

export function addSlot(record: RecordPlan, parts: SlotParts): Slot {
  // Every slot has every property, in one order, which keeps the code that reads them monomorphic.
  // Those that are read for every element come first, so that they share a cache line. So it is in a record.
  const slot: Slot = {
    isComputed: parts.isComputed ?? false,
    ifAbsent: ifAbsentOf(record, parts),
    access: parts.access,
    hasGroups: false,
    kind: parts.kind ?? 'children',
    index: record.slots.length,
    property: parts.property,
    collects: parts.collects ?? 'one',
    target: undefined,
    scalar: parts.scalar,
    validate: parts.validate,
    label: parts.label,
    inlines: parts.inlines?.length ? parts.inlines : NONE,
    attribute: parts.attribute,
    mayBeAbsent: Boolean(parts.optional || parts.makeDefault || parts.isInOptional),
    minItems: parts.minItems ?? 0,
    maxItems: parts.maxItems ?? Infinity,
    place: 0,
    wrappers: parts.wrappers?.length ? parts.wrappers : NONE,
    optional: parts.optional ?? false,
    hasDefault: parts.makeDefault !== undefined,
    makeDefault: parts.makeDefault,
    isWrappedList: parts.isWrappedList ?? false,
    isFlag: parts.isFlag ?? false,
    isKept: parts.isKept ?? false,
    isNullable: parts.isNullable ?? false,
  };
  // `maxItems: 0` turns off an optional field that a class inherits.
  const hasMaximum = slot.maxItems < Infinity && !(slot.maxItems === 0 && slot.optional);
  if (slot.collects !== 'list' && !slot.isWrappedList && (slot.minItems > 0 || hasMaximum)) {
    throw new ModelError(`${slot.label}: minItems and maxItems are for a list: write its type as [type]`);
  }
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
  record.keepsLayout ||= slot.isKept;
  record.readsBlanks ||= slot.isKept || slot.kind === 'text';
  record.keepsContent ||= slot.kind === 'otherAttributes' || slot.kind === 'innerXML';
  record.readsNil ||= slot.isNullable || slot.attribute?.name.isSchemaInstance('nil') === true;
  return slot;
}

function ifAbsentOf({ role }: RecordPlan, parts: SlotParts): Slot['ifAbsent'] {
  const { collects = 'one', minItems = 0, maxItems = Infinity } = parts;
  const isChecked = collects !== 'one' && (parts.validate !== undefined || minItems > 0 || maxItems < Infinity);
  if (isChecked || role === 'wrapper') return undefined;
  // A list of kept elements carries the layout, so it is made with more care.
  if (parts.makeDefault || parts.isKept) return 'other';
  return parts.optional ? 'undefined' : collects === 'list' ? 'empty list' : 'other';
}

export interface RouteParts extends Pick<Route, 'key' | 'takes'>, Partial<Pick<Route, 'cases' | 'label'>> {
  /** A function, for a plan that is to be compiled only if a document reaches it. */
  readonly plan: Plan | (() => Plan);
  readonly alias?: Key | undefined;
  readonly leading?: number | undefined;
}

class LateRoute implements Route {
  readonly kind = 'route';
  readonly key: Key | undefined;
  readonly takes: Route['takes'];
  readonly cases: readonly CaseStep[];
  readonly label: string;
  readonly leading: number;
  readonly optional: boolean;
  readonly hasDefault: boolean;
  private compiled: Plan | undefined = undefined;
  private readonly compile: () => Plan;

  constructor(
    readonly slot: Slot,
    readonly index: number,
    { key, takes, plan, cases = [], label = slot.label, leading = 0 }: RouteParts,
  ) {
    const isField = slot.collects === 'one' && cases.length === 0;
    this.key = key;
    this.takes = takes;
    this.cases = cases;
    this.label = label;
    this.leading = leading;
    this.optional = isField && slot.optional;
    this.hasDefault = isField && slot.hasDefault;
    this.compile = typeof plan === 'function' ? plan : () => plan;
  }

  get plan(): Plan {
    return (this.compiled ??= this.compile());
  }
}

export function addRoute(record: RecordPlan, slot: Slot, parts: RouteParts): Route {
  const route = new LateRoute(slot, record.routeCount++, parts);
  const { key, takes, label } = route;
  const kind = typeof parts.plan === 'function' ? undefined : parts.plan.kind;
  if (kind === 'named' && (takes === 'key' || slot.collects !== 'list')) {
    const problem = "XMLChoice(type) names its own element, so it can't have a key";
    throw new ModelError(`${label}: ${problem}: pass the choice itself`);
  }
  if (record.content?.kind === 'innerXML') refuseRival(record.content, route, 'the children');
  record.keepsContent ||= kind === 'kept';
  if (takes === 'text') {
    refuseRival(record.content ?? record.textRuns, route, 'the text');
    record.textRuns = route;
    record.readsBlanks = true;
    record.isMixed = slot.collects === 'list';
  } else if (takes === 'others') {
    claimOthers(record, route);
  } else if (takes === 'group') {
    const group = route.plan as RecordPlan;
    slot.hasGroups = true;
    for (const { key, isAlias } of group.elements.all) claim(record, route, key, isAlias);
    if (group.otherElements) claimOthers(record, route);
  } else {
    claim(record, route, key!);
    if (parts.alias) claim(record, route, parts.alias, true);
  }
  return route;
}

function claim(record: RecordPlan, route: Route, key: Key, isAlias = false): void {
  const { elements, claims } = record;
  if (isAlias) return elements.addAlias(key, route);
  const rival = elements.add(key, route);
  if (!claims) return refuseRival(rival, route, `<${key.name.qualified}>`, route.slot !== rival?.slot);
  const claimants = claims.named.add(key, [route]);
  refuseRival(
    claimants?.find(({ slot }) => slot === route.slot),
    route,
    `<${key.name.qualified}>`,
  );
  claimants?.push(route);
  record.isPositional ||= claimants !== undefined;
}

function claimOthers(record: RecordPlan, route: Route): void {
  const { claims, otherElements } = record;
  const rival = claims ? claims.others.find(({ slot }) => slot === route.slot) : otherElements;
  refuseRival(rival, route, 'the other children', route.slot !== rival?.slot);
  record.otherElements ??= route;
  claims?.others.push(route);
  record.isPositional ||= claims !== undefined;
}

type Claimant = Pick<Member, 'label'>;

function refuseRival(rival: Claimant | undefined, claimant: Claimant, what: string, canBeOrdered = false): void {
  if (!rival) return;
  const remedy = canBeOrdered
    ? ': change a key, or tell them apart by their places with @XMLType({ ordered: true })'
    : '';
  throw new ModelError(`${rival.label} and ${claimant.label} both claim ${what}${remedy}`);
}
