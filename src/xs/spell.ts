// Writing is a search for a text that is valid and reads back equal. Nearly always the first one is.

import { describe, messageOf } from '../describe.js';
import type { CodingPath } from '../keys/coding-path.js';
import { isPlainObject } from '../model/plain-objects.js';
import { Mismatch, type Diagnosis, type Site, unwritable } from '../scalars/codec.js';
import { isBytes, isDate } from '../scalars/platform.js';
import type { Datatype, Objection } from './datatype.js';
import { respell } from './respell.js';

export function spell(type: Datatype, value: unknown, path: CodingPath, site: Site, checksFacets: boolean): string {
  let text: string | undefined;
  try {
    text = type.write(value, path, site);
  } catch (thrown) {
    const isBare = thrown instanceof Mismatch && thrown.expected === undefined;
    throw isBare ? unwritable(type.description, value, thrown.message) : thrown;
  }
  if (text === undefined) throw unwritable(type.description, value);
  const problem = faultOf(type, text, value, path, site, true, type.isAmbiguous);
  if (problem === undefined) return text;
  // Even unchecked, a pattern is followed where it can be: a valid 00042 is not written back as 42.
  const mayStay = !checksFacets && faultOf(type, text, value, path, site, false, type.isAmbiguous) === undefined;
  if (mayStay && type.patterns.length === 0) return text;
  for (const other of type.spellings?.(value, path, site, type.patterns) ?? respell(type, value, text)) {
    if (type.patterns.every((pattern) => pattern.matches(other)) && spells(type, other, value, path, site)) {
      return other;
    }
  }
  if (mayStay) return text;
  throw new Mismatch(messageOf(problem), { ...diagnose(type, problem, text, site), text });
}

/** A facet is to blame only if the text is otherwise of the type, and in its enumeration. */
export function diagnose(type: Datatype, problem: Objection, text: string, site: Site): Diagnosis {
  const isFacet = typeof problem !== 'string' && problem.code === 'facet';
  const cause = (isFacet ? type.objection(text, site, false) : undefined) ?? problem;
  if (typeof cause === 'string') return { expected: type.description };
  return { code: cause.code, expected: cause.expected ?? type.description };
}

/** Whether a text is valid, and reads as the value. */
export function spells(type: Datatype, text: string, value: unknown, path: CodingPath, site: Site): boolean {
  return faultOf(type, text, value, path, site, true, true) === undefined;
}

/** Every text that may be a value's, the usual one first. None for a value of another type. */
export function* candidates(type: Datatype, value: unknown, path: CodingPath, site: Site): Iterable<string> {
  const text = tryWrite(type, value, path, site);
  if (text === undefined) return;
  yield text;
  yield* type.spellings?.(value, path, site, type.patterns) ?? respell(type, value, text);
}

export function tryWrite(type: Datatype, value: unknown, path: CodingPath, site: Site): string | undefined {
  try {
    return type.write(value, path, site);
  } catch (thrown) {
    if (thrown instanceof Mismatch) return undefined;
    throw thrown;
  }
}

function faultOf(
  type: Datatype,
  text: string,
  value: unknown,
  path: CodingPath,
  site: Site,
  isStrict: boolean,
  readsBack: boolean,
): Objection | undefined {
  const normal = type.normalize(text, site);
  if (normal !== text) return `by its whiteSpace it would read back as ${describe(normal)}`;
  const problem = type.objection(text, site, isStrict);
  if (problem !== undefined || !readsBack) return problem;
  try {
    const again = type.read(text, path, site);
    return areEqual(again, value) ? undefined : `it would read back as ${describe(again)}`;
  } catch (thrown) {
    if (thrown instanceof Mismatch) return `it would not read back: ${thrown.message}`;
    throw thrown;
  }
}

function areEqual(left: unknown, right: unknown): boolean {
  if (typeof left !== 'object' || typeof right !== 'object' || !left || !right) return Object.is(left, right);
  if (isDate(left)) return isDate(right) && left.getTime() === right.getTime();
  if (isBytes(left) !== isBytes(right) || Array.isArray(left) !== Array.isArray(right)) return false;
  if (isBytes(left) || Array.isArray(left)) {
    const other = right as ArrayLike<unknown>;
    return left.length === other.length && left.every((item, index) => areEqual(item, other[index]));
  }
  // An instance of the user's, or a URL, shows its content only through its own codec.
  if (!isPlainObject(left)) return Object.getPrototypeOf(left) === Object.getPrototypeOf(right);
  return Object.entries(left).every(([key, item]) => areEqual(item, Reflect.get(right, key)));
}
