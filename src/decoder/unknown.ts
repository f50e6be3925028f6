// What no field claims. It is skipped, unless `unknownKeys` is `'throw'`.

import { type Attribute, type ElementBox, isElement, textOf } from '../boxes/elements.js';
import { clip, describe } from '../describe.js';
import { isBlank, trimSpace } from '../keys/characters.js';
import type { CodingPath } from '../keys/coding-path.js';
import type { KeyTable } from '../keys/key.js';
import type { Name } from '../keys/name.js';
import { nearMiss } from '../keys/near-miss.js';
import type { Route } from '../plan/plan.js';
import type { Findings } from './findings.js';
import { missHint, noteName } from './hints.js';
import { refuseMarkup } from './scalar.js';
import type { Place, Session } from './session.js';

const NO_SUGGESTION = " (unknownKeys is 'throw')";

export function skipElement(session: Session, found: Findings, child: ElementBox): void {
  const { plan, box } = found;
  const { label, content, routeCount } = plan;
  noteName((found.notes().unclaimed ??= []), child.name);
  // Skipping it would take words out of the middle of the text.
  if (content !== undefined && routeCount === 0 && holdsText(child)) {
    const advice = 'give it a field, or use mixed content or @XMLInnerXML to keep the markup';
    refuseMarkup(session, content.scalar!, child, content.label, { box, path: found.pathTo(content) }, advice);
  } else if (session.settings.refusesUnknown) {
    const problem = `unknown element <${clip(child.name.qualified)}> in ${label}${likelyCause(found, child)}`;
    session.fail('dataCorrupted', problem, { box: child, path: found.path });
  }
}

function holdsText(box: ElementBox): boolean {
  const elements = [box];
  for (const element of elements) {
    for (const child of element.load()) {
      if (isElement(child)) elements.push(child);
      else if (!isBlank(textOf(child) ?? '')) return true;
    }
  }
  return false;
}

function likelyCause({ plan, box, path, values }: Findings, child: ElementBox): string {
  const { name } = child;
  const shown = clip(name.qualified);
  const namesake = plan.elements.keys.find((key) => key.name.local === name.local);
  if (namesake) return missHint(namesake, false, [name], []);
  const grandchild = child.load().find(isElement);
  const inner = grandchild && plan.elements.find(grandchild.name);
  if (inner) {
    return `: it holds <${clip(grandchild.name.qualified)}>, so ${inner.slot.label} may need wrapper: '${shown}'`;
  }
  const suggestion = suggest(name.qualified, plan.elements);
  // A list that takes its wrapper for its one item meets the real items inside that.
  const isBareItem =
    typeof path.key === 'number' && plan.role === 'element' && values.every((value) => value === undefined);
  if (!isBareItem || suggestion !== NO_SUGGESTION) return suggestion;
  const outer = clip(box.name.qualified);
  return `${suggestion}: if <${outer}> is around the items, give the list { wrapper: '${outer}', key: '${shown}' }`;
}

/** Whether an attribute says something of its own, and not how to read the element. */
export function isData(name: Name): boolean {
  return name.declares === undefined && !name.isSchemaInstance(name.local) && name.qualified !== 'xml:space';
}

export function refuseAttribute(
  session: Session,
  label: string,
  place: Place & { readonly attribute: Attribute },
  known?: KeyTable<unknown>,
): void {
  const { name } = place.attribute;
  const { qualified } = name;
  if (!isData(name)) return;
  session.fail('dataCorrupted', `unknown attribute ${clip(qualified)} in ${label}${suggest(qualified, known)}`, place);
}

/** A scalar has no fields, so nothing claims the attributes of its element. */
export function refuseScalarAttributes(session: Session, route: Route, box: ElementBox, path: CodingPath): void {
  const { plan, label } = route;
  if ((plan.kind === 'nullable' ? plan.plan : plan).kind !== 'scalar') return;
  for (const attribute of box.attributes) refuseAttribute(session, label, { box, path, attribute });
}

export function skipText(session: Session, { plan, box, path, values }: Findings, text: string): void {
  const found = describe(trimSpace(text));
  const isCollection = plan.shape === undefined && plan.slots.length === 1 && plan.slots[0].collects !== 'one';
  // A list or a dictionary that came out empty would hide that the element is a scalar.
  if (isCollection && values[0] === undefined) {
    const problem = `expected child elements for ${plan.label}, found the text ${found}`;
    session.fail('typeMismatch', `${problem}: for a list in one text, use tokens`, { box, path });
  } else if (session.settings.refusesUnknown) {
    session.fail('dataCorrupted', `unknown text ${found} in ${plan.label}: add an @XMLText field`, { box, path });
  }
}

function suggest(name: string, known: KeyTable<unknown> | undefined): string {
  const meant = nearMiss(name, known?.keys.map((key) => key.name.qualified) ?? []);
  return meant === undefined ? NO_SUGGESTION : `: the model has ${meant}`;
}
