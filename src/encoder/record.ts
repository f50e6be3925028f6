import { type Content, type ElementBox, flatten, isElement, isNil, type KeyedBox, textOf } from '../boxes/elements.js';
import type { Fault } from '../boxes/output-checks.js';
import { isBlank } from '../keys/characters.js';
import type { CodingPath } from '../keys/coding-path.js';
import type { Name } from '../keys/name.js';
import { attributeOrderOf, type Layout } from '../plan/layout.js';
import type { RecordPlan, Slot } from '../plan/plan.js';
import { hostPath, pathToSlot } from '../plan/slots.js';
import { NOWHERE } from '../scalars/codec.js';
import { arrangeAttributes, followsModel, type Part, type Placed, recall, restore, sortParts } from './arrange.js';
import { encodeChildren, subjectOf } from './children.js';
import type { ElementSite } from './element-site.js';
import { nameInDocument, wrongValue } from './failures.js';
import { ABSENT, checkInlines, type Filled, filledSlots, instanceFault, slotValue } from './fields.js';
import { addKeptAttributes, innerMarkup } from './kept.js';
import { checkPlaces } from './read-back.js';
import { presentText, siteOf, textContent } from './scalar.js';
import { NO_TEXT, OMITTED, repairElement, type Session } from './session.js';
import { addAttribute, newBox, nullIn, sortAttributes } from './tags.js';
import { validate, validateInstance } from './validate.js';

export function encodeRecord(
  session: Session,
  plan: RecordPlan,
  value: unknown,
  name: Name,
  path: CodingPath,
  label: string,
): ElementBox {
  const { shape } = plan;
  const { gaps } = session.reporter;
  if (plan.role !== 'wrapper') session.reporter.checkCycle(value, path);
  const filled = filledSlots(plan, value);
  if (filled === false && shape !== undefined) {
    const fault = instanceFault(shape, value, label, name);
    if (fault !== undefined) {
      const repaired = repairElement(session, fault, plan, value, name, path, label);
      if (repaired !== undefined || fault.code !== 'subtype') return repaired ?? OMITTED;
    }
    checkInlines(session, shape, value as object, path);
  } else if (value === undefined && plan.role === 'element') {
    const fault = missingHolder(plan, name);
    if (fault !== undefined) return repairElement(session, fault, plan, value, name, path, label) ?? OMITTED;
  }
  const remembers = (plan.keepsLayout || plan.scope.hasVersions) && shape !== undefined && !session.ignoresLayout;
  const layout = remembers ? recall(session, plan, value, path) : undefined;
  const versioned = layout === undefined ? plan : inVersions(plan, layout);
  const box =
    versioned === plan
      ? encodeSlots(session, plan, value, filled, name, path, layout)
      : encodeSlots(session, versioned, value, false, versioned.scope.inVersion(name), path, layout);
  if (versioned !== plan) {
    // The coder's own prefixes are declared on the root, in their usual versions unless the element says otherwise.
    const declared = box.declarations ?? [];
    box.declarations = new Map([...declared, ...versioned.scope.changesFrom(plan.scope), ...declared]);
  }
  // A class that is coded by hand is validated once, when its method is done.
  if (
    session.settings.strict &&
    shape !== undefined &&
    !(session.byHand?.path === path && session.byHand.value === value)
  ) {
    const repair = validateInstance(session, shape, { value, path, label, subject: name, gaps });
    if (repair) return repair.value === undefined ? OMITTED : session.encode(plan, repair.value, name, path, label);
  }
  if ((plan.readsNil || plan.otherAttributes !== undefined) && isNil(box)) return checkNil(session, box, path, label);
  return box;
}

/** The fault of an absent list or dictionary that is an element of its own. A choice reports its own absence. */
function missingHolder({ valueSlot }: RecordPlan, subject: Name): Fault | undefined {
  if (valueSlot === undefined || valueSlot.collects === 'one' || valueSlot.optional || valueSlot.wrappers.length > 0) {
    return undefined;
  }
  return wrongValue(undefined, {
    type: valueSlot.collects === 'list' ? 'an array' : 'a plain object',
    label: valueSlot.label,
    subject,
  });
}

/** An element that is marked `xsi:nil` must be empty. Going on drops the mark, and keeps the content. */
function checkNil(session: Session, box: KeyedBox, path: CodingPath, label: string): KeyedBox {
  const children = box.load().flatMap((child) => flatten(child));
  const isContent = (child: Content): boolean =>
    isElement(child) ||
    !isBlank(typeof child === 'object' && child.kind === 'markup' ? child.source : (textOf(child) ?? ''));
  if (!children.some(isContent)) return box;
  const fault: Fault = {
    code: 'nil',
    expected: 'no content',
    problem: `${nameInDocument(box.name)} is marked xsi:nil, but is not empty`,
    message: `${label} is marked xsi:nil, but is not empty: clear the mark or the content`,
  };
  session.reporter.report(fault, path);
  const copy = newBox(box.name, path);
  copy.attributes = box.attributes.filter(({ name }) => !name.isSchemaInstance('nil'));
  copy.declarations = box.declarations;
  for (const child of children) copy.append(child);
  return copy;
}

function encodeSlots(
  session: Session,
  plan: RecordPlan,
  value: unknown,
  filled: Filled | undefined | false,
  name: Name,
  path: CodingPath,
  layout: Layout | undefined,
): KeyedBox {
  const box = newBox(name, path);
  box.declarations = plan.declarations;
  box.isIndentable = plan.content === undefined && plan.textRuns === undefined;
  if (plan.isMixed) box.preservesSpace = true;

  const { sortKeys } = session.settings;
  const isRestored = layout?.entries !== undefined && !followsModel(layout.entries);
  // Kept elements stay where they were, so their neighbours are not sorted.
  const isSorted = sortKeys && layout?.entries === undefined && plan.role !== 'group' && plan.claims === undefined;
  const parts = isRestored || isSorted || plan.isPositional ? [] : undefined;
  const outer = hostPath(plan, path);
  const kept = plan.otherAttributes && slotValue(session, plan.otherAttributes, value, outer);
  const output: Output = { session, plan, box, parts, kept, site: undefined };
  if (filled === false) {
    for (let index = 0; index < plan.slots.length; index++) {
      const slot = plan.slots[index];
      const own = slotValue(session, slot, value, outer);
      if (own !== ABSENT) addSlot(output, slot, own, pathToSlot(outer, slot, value));
    }
  } else {
    for (let next = filled; next !== undefined; next = next.next) {
      addSlot(output, next.slot, next.value, outer.to(next.slot.property, value));
    }
  }

  if (parts !== undefined) {
    addParts(output, isRestored ? restore(parts, layout, layout.owner === value) : isSorted ? sortParts(parts) : parts);
  }
  output.site?.finish();
  if (sortKeys) {
    sortAttributes(box);
  } else if (plan.otherAttributes !== undefined && box.attributes.length > 1) {
    const order = attributeOrderOf(kept);
    if (order !== undefined) box.attributes = arrangeAttributes(box.attributes, order);
  }
  return box;
}

/** The plan of the same class that writes the namespace URIs which the object was read in. */
function inVersions(plan: RecordPlan, { versions }: Layout): RecordPlan {
  const context = versions.length === 0 || plan.role === 'group' ? plan.context : plan.context.preferring(versions);
  if (context === plan.context) return plan;
  const other = context.classPlan(plan.shape!.model);
  return other.kind === 'manual' ? other.record : other;
}

interface Output {
  readonly session: Session;
  readonly plan: RecordPlan;
  readonly box: KeyedBox;
  /** The value of the field that keeps other attributes. */
  readonly kept: unknown;
  /** Where children wait if they are to be arranged. */
  readonly parts: Part[] | undefined;
  site: ElementSite | undefined;
}

function addSlot(output: Output, slot: Slot, value: unknown, path: CodingPath): void {
  const isValidated = slot.validate !== undefined && output.session.settings.strict;
  const content = isValidated ? encodeValidated(output, slot, value, path) : encodeSlot(output, slot, value, path);
  if (content === undefined) return;
  if (output.parts === undefined) output.box.append(content);
  else output.parts.push({ slot, value, content });
}

function encodeValidated(output: Output, slot: Slot, value: unknown, path: CodingPath): Content | undefined {
  const { session, box } = output;
  const { gaps } = session.reporter;
  const attributeCount = box.attributes.length;
  const content = encodeSlot(output, slot, value, path);
  const subject = slot.attribute ?? subjectOf(slot.target) ?? box.name;
  const repair = validate(session, slot.validate!, { value, path, label: slot.label, subject, gaps });
  if (repair === undefined) return content;
  box.attributes = box.attributes.slice(0, attributeCount);
  return repair.value === undefined ? undefined : encodeValidated(output, slot, repair.value, path);
}

/** Adds the attributes of a slot, and gives its children. */
function encodeSlot(output: Output, slot: Slot, value: unknown, path: CodingPath): Content | undefined {
  const { session, plan, box } = output;
  const { label, attribute, scalar } = slot;
  if (attribute !== undefined) {
    const text = textOfSlot(output, slot, value, path);
    if (text === NO_TEXT) return undefined;
    addAttribute(box, attribute.name, text, path);
  }
  switch (slot.kind) {
    case 'children':
    case 'wrapper':
    case 'both':
      return encodeChildren(session, plan, slot, value, path);
    case 'attribute':
      return undefined;
    case 'otherAttributes':
      return void addKeptAttributes(session, plan, box, value, path, label);
    case 'innerXML':
      return innerMarkup(session, value, path, label);
    case 'text': {
      if (value === null && slot.isNullable) return void addAttribute(box, nullIn(plan.scope).marker!, 'true', path);
      const text = textOfSlot(output, slot, value, path);
      return slot.mayBeAbsent ? presentText(session, scalar!, text) : textContent(session, scalar!, text);
    }
  }
}

function textOfSlot(output: Output, { scalar, label, attribute }: Slot, value: unknown, path: CodingPath): string {
  const { session, box } = output;
  const site = scalar!.codec.isPure ? NOWHERE : (output.site ??= siteFor(output));
  const subject = attribute ?? (value === undefined ? `the text of ${nameInDocument(box.name)}` : box.name);
  return session.scalar(scalar!, value, site, path, label, subject);
}

function siteFor(output: Output): ElementSite {
  const site = siteOf(output.session, output.plan.scope, output.box);
  const { kept } = output;
  if (typeof kept === 'object' && kept !== null) site.kept = kept as Record<string, unknown>;
  return site;
}

function addParts({ session, plan, box }: Output, parts: readonly Placed[]): void {
  const children = plan.isPositional ? checkPlaces(session, plan, parts) : parts.map(({ content }) => content);
  for (const child of children) {
    box.append(child);
    if (textOf(child)) box.isIndentable = false;
  }
}
