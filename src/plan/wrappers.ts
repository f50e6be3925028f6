// A wrapper is a record of its own, whose slots fill its host's class. So any number of fields can share one.
import type { RecordPlan, Slot } from './plan.js';

export function wrapperOf({ target }: Slot): RecordPlan {
  return (target as { plan: unknown }).plan as RecordPlan;
}

/** Whether the record is a wrapper for one list alone, so that its being there makes the list present. */
export function wrapsOneList({ role, slots }: RecordPlan): boolean {
  return role === 'wrapper' && slots.length === 1 && slots[0].collects === 'list';
}
