import type { Name } from '../keys/name.js';
import type { Context } from '../plan/plan.js';

/** An element's name as a user is given it, as the key of a dictionary or of a container. */
export function keyOf({ scope, matching }: Context, name: Name): string {
  return matching.ignorePrefixes ? name.local : scope.spell(name);
}
