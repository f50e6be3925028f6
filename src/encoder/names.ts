// Checks the names that come from data or from a call, and not from a model.

import { type Report, textIn, throwFault } from '../boxes/output-checks.js';
import { describe } from '../describe.js';
import { isQualifiedName } from '../keys/characters.js';
import type { CodingPath } from '../keys/coding-path.js';
import type { Name } from '../keys/name.js';
import type { Context } from '../plan/plan.js';
import { primitiveText } from './failures.js';

/** The name if it is legal, or else the one that the handler gives as text. Undefined to go on without it. */
export function legalName(
  name: unknown,
  what: string,
  path: CodingPath,
  isElement: boolean,
  report: Report,
  mayRepair = true,
): string | undefined {
  const isName = typeof name === 'string' && isQualifiedName(name);
  if (isName && !(isElement && name.startsWith('xmlns:'))) return name;
  const message = `${what} ${describe(name)} ${isName ? 'has a prefix that no element can have' : 'is not a legal XML name'}`;
  const other = textIn(report({ code: 'value', found: primitiveText(name), expected: 'an XML name', message }, path));
  return other !== undefined && mayRepair ? legalName(other, what, path, isElement, report, false) : undefined;
}

export function checkName(name: unknown, what: string, path: CodingPath): string {
  return legalName(name, what, path, false, throwFault)!;
}

export function checkElementName(name: unknown, what: string, path: CodingPath): string {
  return legalName(name, what, path, true, throwFault)!;
}

export function elementName(context: Context, name: unknown, type: unknown, what: string, path: CodingPath): Name {
  return context.scopeOf(type).key(checkElementName(name, what, path)).name;
}
