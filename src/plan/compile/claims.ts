// Gives names to routes, and refuses two that claim the same thing.
import { ModelError } from '../../errors.js';
import type { Key } from '../../keys/key.js';
import type { Member } from '../../model/members.js';
import type { RecordPlan, Route } from '../plan.js';

export function claim(record: RecordPlan, route: Route, key: Key, isAlias = false): void {
  const { elements, claims } = record;
  if (isAlias) return elements.addAlias(key, route);
  const rival = elements.add(key, route);
  if (!claims) return refuseRival(rival, route, `<${key.name.qualified}>`, route.slot !== rival?.slot);
  const claimants = claims.named.add(key, [route]);
  refuseRival(
    claimants?.find(({ slot }) => slot === route.slot),
    route,
    `<${key.name.qualified}>`,
  );
  claimants?.push(route);
  record.isPositional ||= claimants !== undefined;
}

export function claimOthers(record: RecordPlan, route: Route): void {
  const { claims, otherElements } = record;
  const rival = claims ? claims.others.find(({ slot }) => slot === route.slot) : otherElements;
  refuseRival(rival, route, 'the other children', route.slot !== rival?.slot);
  record.otherElements ??= route;
  claims?.others.push(route);
  record.isPositional ||= claims !== undefined;
}

type Claimant = Pick<Member, 'label'>;

export function refuseRival(rival: Claimant | undefined, claimant: Claimant, what: string, canBeOrdered = false): void {
  if (!rival) return;
  const remedy = canBeOrdered
    ? ': change a key, or tell them apart by their places with @XMLType({ ordered: true })'
    : '';
  throw new ModelError(`${rival.label} and ${claimant.label} both claim ${what}${remedy}`);
}
