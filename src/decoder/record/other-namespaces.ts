// Decides whether a child or an attribute that is a field's in all but its namespace is read as that field. It is so
// only in a document that would be refused anyway, so a listener never makes a mismatch that `decode` would not throw.

import type { Attribute, ElementBox } from '../../boxes/elements.js';
import type { CodingPath } from '../../keys/coding-path.js';
import type { Key } from '../../keys/key.js';
import type { Name } from '../../keys/name.js';
import type { Route, Slot } from '../../plan/plan.js';
import { isRequired } from '../../plan/sparse.js';
import { type DecodedParent, missingReport } from '../mismatches/missing.js';
import { declaresAny } from '../mismatches/namespaces.js';
import { isData } from '../mismatches/unknown.js';

/** An element that is being decoded. */
interface Parent extends DecodedParent {
  pathTo(slot: Slot): CodingPath;
  lookAhead(): Siblings;
}

/** What an element holds besides its current child. */
export interface Siblings {
  /** The slots that have a child of just their name, earlier or later. */
  readonly matched: ReadonlySet<Slot | undefined>;
  /** The names of the later children that nothing claims. */
  readonly unclaimed: readonly Name[];
}

/** The route of an unclaimed child, if it is adopted. The child then has a name that matches. */
export function adoptChild(parent: Parent, child: ElementBox): Route | undefined {
  const { session, plan, box } = parent;
  const { name } = child;
  for (const { key, value: route } of plan.elements.namesakes(name)) {
    if (!isMeant(parent, child, key, route.slot)) continue;
    const at = { box, path: parent.pathTo(route.slot) };
    const report = (): void => session.report(missingReport(parent, route.slot, route.slot.label, [name]), at);
    child.name = session.namespaces.adopt(name, key, report);
    return route;
  }
  return undefined;
}

function isMeant(parent: Parent, { name, scope }: ElementBox, key: Key, slot: Slot): boolean {
  const { session, plan, box } = parent;
  const { namespaces } = session;
  // `<media:title>` beside `<title>` is an extension. A document of another version lacks the model's namespace.
  const isVersion = key.uris ? !declaresAny(scope, key) : name.uri === box.name.uri;
  if (isVersion && key.uris && namespaces.has(name, key)) return true;
  const isMismatch = isRequired(slot) || (session.settings.refusesUnknown && !plan.otherElements);
  if (!isMismatch && !isVersion) return false;
  const { matched, unclaimed } = parent.lookAhead();
  const isLikelier = (other: Name): boolean =>
    other.local === name.local && other.uri !== name.uri && (other.uri === box.name.uri || namespaces.has(other, key));
  if (matched.has(slot) || unclaimed.some(isLikelier)) return false;
  if (isMismatch || namespaces.has(name, key) || namespaces.replaces(name, key, scope)) return true;
  // An optional field goes with a required one that is still to come.
  const isMissed = (other: Name): boolean =>
    plan.elements.namesakes(other).some(({ value }) => isRequired(value.slot) && !matched.has(value.slot));
  return unclaimed.some((other) => other.uri === name.uri && isMissed(other));
}

/** The slot of an unclaimed attribute, if it is adopted. */
export function adoptAttribute(parent: Parent, attribute: Attribute): Slot | undefined {
  const { session, plan, box } = parent;
  const { name } = attribute;
  for (const { key, value: slot } of isData(name) ? plan.attributes.namesakes(name) : []) {
    const { namespaces } = session;
    if (!isRequired(slot) && !namespaces.replaces(name, key, box.scope)) continue;
    if (box.attributes.some((other) => plan.attributes.find(other.name) === slot)) continue;
    const at = { box, path: parent.pathTo(slot) };
    attribute.name = namespaces.adopt(name, key, () => session.report(missingReport(parent, slot, slot.label, []), at));
    return slot;
  }
  return undefined;
}
