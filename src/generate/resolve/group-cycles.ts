import type { ModelGroup } from '../components.js';
import { GenerateError } from '../report.js';

/** A group may contain itself only inside an element (Part 1, 3.8.6). This is a loop, for groups may nest deep. */
export function refuseCycles(groups: readonly ModelGroup[]): void {
  const states = new Map<ModelGroup, 'open' | 'done'>();
  const pending = groups.map((group) => ({ group, isLeaving: false })).reverse();
  for (let next; (next = pending.pop());) {
    const { group, isLeaving } = next;
    if (isLeaving) states.set(group, 'done');
    if (states.get(group) === 'open') {
      const remedy = 'remove that reference, or put an element around it';
      throw new GenerateError(`the group "${group.name!.local}" contains itself: ${remedy}`, group.place);
    }
    if (states.has(group)) continue;
    states.set(group, 'open');
    pending.push({ group, isLeaving: true });
    for (const { term } of group.particles) if ('particles' in term) pending.push({ group: term, isLeaving: false });
  }
}
