// Gives an element's attributes to the slots that claim them.

import type { Attribute } from '../../boxes/elements.js';
import { clip } from '../../describe.js';
import type { Slot } from '../../plan/plan.js';
import { refuseAttribute } from '../mismatches/unknown.js';
import { decodeAttribute } from '../scalar.js';
import { keepAttributes } from './kept.js';
import { adoptAttribute } from './other-namespaces.js';
import { fill, type RecordState } from './state.js';

/** Gives back the attributes that count only if their field has no element. */
export function takeAttributes(state: RecordState): [Slot, Attribute][] | undefined {
  const { session, plan, box } = state;
  let deferred: [Slot, Attribute][] | undefined;
  let others: Attribute[] | undefined;
  const { attributes } = box;
  for (let index = 0; index < attributes.length; index++) {
    const attribute = attributes[index];
    let slot = plan.attributes.find(attribute.name);
    if (slot === undefined && session.listener !== undefined) slot = adoptAttribute(state, attribute);
    if (slot === undefined) {
      if (isRead(state, attribute)) continue;
      if (plan.otherAttributes) (others ??= []).push(attribute);
      else if (session.settings.refusesUnknown) refuseAttribute(session, plan, { box, path: state.path, attribute });
    } else if (slot.kind === 'both') {
      (deferred ??= []).push([slot, attribute]);
    } else if (state.values[slot.index] === undefined || session.settings.duplicateKeys === 'last') {
      takeAttribute(state, slot, attribute);
    } else if (session.settings.duplicateKeys === 'throw') {
      const at = { box, path: state.pathTo(slot), attribute };
      const found = attribute.name.qualified;
      const message = `${clip(found)} is a second attribute for ${slot.label}: set duplicateKeys`;
      const problem = `${session.subjectOf(at)} repeats another`;
      const report = { code: 'repeated', message, found, expected: 'only one', problem } as const;
      state.set(slot, session.recover(report, at, state.values[slot.index]));
    }
  }
  if (others) fill(state, plan.otherAttributes!, keepAttributes(session, others, box));
  return deferred;
}

/** Whether the attribute has done its work without a field: it chose the class, or made the text null. */
function isRead({ session, plan }: RecordState, { name }: Attribute): boolean {
  if (plan.discriminator?.matches(name, session.settings.context.matching)) return true;
  return (plan.readsType && name.isSchemaInstance('type')) || (plan.readsNil && name.isSchemaInstance('nil'));
}

export function takeAttribute(state: RecordState, slot: Slot, attribute: Attribute): void {
  const value = decodeAttribute(state.session, slot.scalar!, attribute, state.box, state, slot);
  fill(state, slot, value, state.box, attribute);
}
