// Gives an element's attributes to the slots that claim them.

import type { Attribute } from '../boxes/elements.js';
import { clip } from '../describe.js';
import type { RecordPlan, Slot } from '../plan/plan.js';
import { fill, type Findings } from './findings.js';
import { keepAttributes } from './kept.js';
import { decodeAttribute } from './scalar.js';
import type { Session } from './session.js';
import { refuseAttribute } from './unknown.js';

/** Gives back the attributes that count only if their field has no element. */
export function takeAttributes(session: Session, found: Findings): [Slot, Attribute][] | undefined {
  const { plan, box } = found;
  let deferred: [Slot, Attribute][] | undefined;
  let others: Attribute[] | undefined;
  const { attributes } = box;
  for (let index = 0; index < attributes.length; index++) {
    const attribute = attributes[index];
    const slot = plan.attributes.find(attribute.name);
    if (slot === undefined) {
      if (isRead(session, plan, attribute)) continue;
      if (plan.otherAttributes) {
        (others ??= []).push(attribute);
      } else if (session.settings.refusesUnknown) {
        refuseAttribute(session, plan.label, { box, path: found.path, attribute }, plan.attributes);
      }
    } else if (slot.kind === 'both') {
      (deferred ??= []).push([slot, attribute]);
    } else if (found.values[slot.index] === undefined || session.settings.duplicateKeys === 'last') {
      takeAttribute(session, found, slot, attribute);
    } else if (session.settings.duplicateKeys === 'throw') {
      const problem = `${clip(attribute.name.qualified)} is a second attribute for ${slot.label}: set duplicateKeys`;
      session.fail('dataCorrupted', problem, { box, path: found.pathTo(slot), attribute });
    }
  }
  if (others) fill(session, found, plan.otherAttributes!, keepAttributes(others, box));
  return deferred;
}

/** Whether the attribute has done its work without a field: it chose the class, or made the text null. */
function isRead(session: Session, plan: RecordPlan, { name }: Attribute): boolean {
  if (plan.discriminator?.matches(name, session.settings.context.matching)) return true;
  return (plan.readsType && name.isSchemaInstance('type')) || (plan.readsNil && name.isSchemaInstance('nil'));
}

export function takeAttribute(session: Session, found: Findings, slot: Slot, attribute: Attribute): void {
  const value = decodeAttribute(session, slot.scalar!, attribute, found.box, found, slot);
  fill(session, found, slot, value, found.box, attribute);
}
