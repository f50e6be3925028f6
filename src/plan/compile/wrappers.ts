// Puts a slot inside the wrappers on its path.

import { describe } from '../../describe.js';
import { ModelError } from '../../errors.js';
import type { Context, RecordPlan, Slot } from '../plan.js';
import { wrapperOf } from '../slots.js';
import { addRoute, addSlot, emptyRecord, type SlotParts } from './record.js';

export function wrapperSteps(wrapper: string | undefined, label: string): string[] {
  if (wrapper === undefined) return [];
  if (typeof wrapper === 'string' && !wrapper.split('/').includes('')) return wrapper.split('/');
  throw new ModelError(`${label}: wrapper must be a name, or a path such as "when/start", not ${describe(wrapper)}`);
}

/** Adds a slot inside the wrappers that `steps` name, which are made as needed. Gives the record that it lies in too. */
export function addWrappedSlot(
  host: RecordPlan,
  context: Context,
  parts: SlotParts,
  steps: readonly string[],
): [RecordPlan, Slot] {
  const { label, property, inlines, optional } = parts;
  const wrappers: Slot[] = [];
  let record = host;
  for (const step of steps) {
    const key = context.elementKey(step, String, label);
    const shared = record.slots.find(
      ({ kind, target }) => kind === 'wrapper' && target!.kind === 'route' && target!.key!.overlaps(key),
    );
    // In messages, a wrapper goes by the first field in it.
    const opener = shared ?? addSlot(record, { kind: 'wrapper', label, property, inlines, optional });
    if (!shared) {
      const plan = emptyRecord(context, label, 'wrapper');
      plan.opener = opener;
      opener.target = addRoute(record, opener, { key, takes: 'key', plan });
    }
    wrappers.push(opener);
    record = wrapperOf(opener);
  }
  return [record, addSlot(record, wrappers.length > 0 ? { ...parts, wrappers } : parts)];
}
