// What no field claims. It is skipped, unless `unknownKeys` is `'throw'`.

import type { Attribute, ElementBox } from '../boxes/elements.js';
import { clip, describe } from '../describe.js';
import { trimSpace } from '../keys/characters.js';
import type { CodingPath } from '../keys/coding-path.js';
import type { KeyTable } from '../keys/key.js';
import { nearMiss } from '../keys/near-miss.js';
import type { Route } from '../plan/plan.js';
import type { Findings } from './findings.js';
import { noteName } from './hints.js';
import type { Place, Session } from './session.js';

export function skipElement(session: Session, found: Findings, child: ElementBox): void {
  noteName((found.unclaimed ??= []), child.name);
  if (!session.settings.refusesUnknown) return;
  const { label, elements } = found.plan;
  const { qualified } = child.name;
  const problem = `unknown element <${clip(qualified)}> in ${label}${suggest(qualified, elements)}`;
  session.fail('dataCorrupted', problem, { box: child, path: found.path });
}

export function refuseAttribute(
  session: Session,
  label: string,
  place: Place & { readonly attribute: Attribute },
  known?: KeyTable<unknown>,
): void {
  const { name } = place.attribute;
  const { declares, local, qualified } = name;
  if (declares !== undefined || name.isSchemaInstance(local) || qualified === 'xml:space') return;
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
  const isCollection = plan.shape === undefined && plan.slots.some((slot) => slot.collects !== 'one');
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
  return meant === undefined ? " (unknownKeys is 'throw')" : `: the model has ${meant}`;
}
