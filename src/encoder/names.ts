// Checks the names that come from data or from a call, and not from a model.

import { describe } from '../describe.js';
import { isQualifiedName } from '../keys/characters.js';
import type { CodingPath } from '../keys/coding-path.js';
import type { Name } from '../keys/name.js';
import type { Context } from '../plan/plan.js';
import { fail } from './failures.js';

export function checkName(name: unknown, what: string, path: CodingPath): string {
  if (typeof name === 'string' && isQualifiedName(name)) return name;
  fail(`${what} ${describe(name)} is not a legal XML name`, path);
}

export function elementName(context: Context, name: unknown, type: unknown, what: string, path: CodingPath): Name {
  return context.scopeOf(type).key(checkElementName(name, what, path)).name;
}

export function checkElementName(name: unknown, what: string, path: CodingPath): string {
  const checked = checkName(name, what, path);
  if (checked.startsWith('xmlns:')) fail(`${what} ${describe(name)} has a prefix that no element can have`, path);
  return checked;
}
