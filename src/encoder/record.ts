import { type Content, type ElementBox, type KeyedBox, textOf } from '../boxes/elements.js';
import type { CodingPath } from '../keys/coding-path.js';
import type { Name } from '../keys/name.js';
import { type AttributeOrder, attributeOrderOf, type Layout } from '../plan/layout.js';
import type { RecordPlan, Slot } from '../plan/plan.js';
import { hostPath, pathToSlot } from '../plan/slot-paths.js';
import { NOWHERE } from '../scalars/codec.js';
import { arrangeAttributes, type Part, recall, restore, sortParts } from './arrange.js';
import { encodeChildren } from './children.js';
import { checkCycle } from './failures.js';
import { ABSENT, checkInstance, slotsToWrite, slotValue } from './fields.js';
import { addKeptAttributes, innerMarkup } from './kept.js';
import type { ElementSite } from './prefixes.js';
import { checkPlaces } from './read-back.js';
import { presentText, siteOf, textContent } from './scalar.js';
import type { Session } from './session.js';
import { addAttribute, newBox, nullIn, sortAttributes } from './tags.js';

export function encodeRecord(
  session: Session,
  plan: RecordPlan,
  value: unknown,
  name: Name,
  path: CodingPath,
  label: string,
): ElementBox {
  const { shape } = plan;
  if (plan.role !== 'wrapper') checkCycle(value, path);
  if (shape !== undefined) checkInstance(shape, value, path, label);
  const remembers = (plan.keepsLayout || plan.scope.hasVersions) && shape !== undefined && !session.ignoresLayout;
  const layout = remembers ? recall(plan, value, path) : undefined;
  const versioned = layout === undefined ? plan : inVersions(plan, layout);
  if (versioned !== plan) return encodeVersioned(session, versioned, plan, value, name, path, label);

  const box = newBox(name, path);
  box.declarations = plan.declarations;
  box.isIndentable = plan.content === undefined && plan.textRuns === undefined;
  if (plan.isMixed) box.preservesSpace = true;

  const { sortKeys } = session.settings;
  const parts = sortKeys || plan.isPositional || layout?.entries !== undefined ? [] : undefined;
  const output: Output = { session, plan, box, parts, attributeOrder: undefined, site: undefined };
  const outer = hostPath(plan, path);
  if (plan.otherAttributes !== undefined) {
    output.site = siteOf(session, plan.scope, box);
    output.site.kept = Object(slotValue(plan.otherAttributes, value, outer)) as Record<string, unknown>;
  }
  const slots = plan.wide === undefined ? plan.slots : slotsToWrite(plan, value as object);
  for (let index = 0; index < slots.length; index++) {
    const slot = slots[index];
    const own = slotValue(slot, value, outer);
    if (own !== ABSENT) addSlot(output, slot, own, pathToSlot(outer, slot, value));
  }

  if (parts !== undefined) addParts(output, parts, layout, value);
  output.site?.finish();
  if (sortKeys) {
    sortAttributes(box);
  } else if (output.attributeOrder !== undefined) {
    box.attributes = arrangeAttributes(box.attributes, output.attributeOrder);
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

function encodeVersioned(
  session: Session,
  plan: RecordPlan,
  usual: RecordPlan,
  value: unknown,
  name: Name,
  path: CodingPath,
  label: string,
): KeyedBox {
  const box = encodeRecord(session, plan, value, plan.scope.inVersion(name), path, label) as KeyedBox;
  // The coder's own prefixes are declared on the root, in their usual versions unless the element says otherwise.
  const own = box.declarations ?? [];
  box.declarations = new Map([...own, ...plan.scope.changesFrom(usual.scope), ...own]);
  return box;
}

interface Output {
  readonly session: Session;
  readonly plan: RecordPlan;
  readonly box: KeyedBox;
  /** Where children wait if they are to be arranged. */
  readonly parts: Part[] | undefined;
  attributeOrder: AttributeOrder | undefined;
  site: ElementSite | undefined;
}

function addSlot(output: Output, slot: Slot, value: unknown, path: CodingPath): void {
  const { session, plan, box, parts } = output;
  const { label, attribute, scalar } = slot;
  let content: Content;
  if (attribute !== undefined) addAttribute(box, attribute.name, textOfSlot(output, slot, value, path), path);
  switch (slot.kind) {
    case 'children':
    case 'wrapper':
    case 'both':
      content = encodeChildren(session, plan, slot, value, path);
      break;
    case 'attribute':
      return;
    case 'otherAttributes':
      output.attributeOrder = attributeOrderOf(value);
      return addKeptAttributes(session, plan, box, value, path, label);
    case 'innerXML':
      content = innerMarkup(session, value, path, label);
      break;
    case 'text': {
      if (value === null && slot.isNullable) return addAttribute(box, nullIn(plan.scope).marker!, 'true', path);
      const text = textOfSlot(output, slot, value, path);
      content = slot.mayBeAbsent ? presentText(session, scalar!, text) : textContent(session, scalar!, text);
    }
  }
  if (parts === undefined) box.append(content);
  else parts.push({ slot, value, content });
}

function textOfSlot(output: Output, { scalar, label }: Slot, value: unknown, path: CodingPath): string {
  const { session, plan, box } = output;
  const site = scalar!.codec.isPure ? NOWHERE : (output.site ??= siteOf(session, plan.scope, box));
  return session.scalar(scalar!, value, site, path, label);
}

/** Kept content goes back where it stood. Else fields are sorted by name if asked, unless their order has a meaning. */
function addParts({ session, plan, box }: Output, parts: Part[], layout: Layout | undefined, owner: unknown): void {
  const isSorted = session.settings.sortKeys && plan.role !== 'group' && plan.claims === undefined;
  const arranged = layout?.entries
    ? restore(parts, layout, layout.owner === owner)
    : isSorted
      ? sortParts(parts)
      : parts;
  for (const child of plan.isPositional ? checkPlaces(plan, arranged) : arranged.map(({ content }) => content)) {
    box.append(child);
    if (textOf(child) !== undefined) box.isIndentable = false;
  }
}
