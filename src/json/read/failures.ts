// The errors of reading JSON. Writing shares those of the XML encoder.

import { describe, messageOf } from '../../describe.js';
import { DecodingError, type DecodingErrorKind, isBeyondValue } from '../../errors.js';
import { countProblem } from '../../model/members.js';
import { findIssues, type Validator } from '../../model/validation.js';
import type { Place } from '../place.js';

export function refuse(kind: DecodingErrorKind, problem: string, place: Place, cause?: unknown): never {
  const where = { codingPath: place.path.keys, path: place.pointer };
  throw new DecodingError(kind, problem, where, cause === undefined ? undefined : { cause });
}

export function refuseValue(expected: string, plain: unknown, place: Place, hint = ''): never {
  const isNothing = plain === null || plain === undefined;
  const advice = plain === null ? 'only a nullable type can be null' : isNothing ? '' : hint;
  const problem = `expected ${expected} for ${place.label}, found ${describe(plain)}${advice && `: ${advice}`}`;
  refuse(isNothing ? 'valueNotFound' : 'typeMismatch', problem, place);
}

/** Runs user code, and reports what it throws. */
export function attempt<T>(run: () => T, what: string, place: Place): T {
  try {
    return run();
  } catch (thrown) {
    refuseThrown(thrown, what, place);
  }
}

export function refuseThrown(thrown: unknown, what: string, place: Place): never {
  if (isBeyondValue(thrown)) throw thrown;
  refuse('dataCorrupted', `${what}: ${messageOf(thrown)}`, place, thrown);
}

export function validate(validator: Validator<unknown>, value: unknown, label: string, place: Place): void {
  const [issue] = attempt(() => findIssues(validator, value, label), `${label} is not valid`, place);
  if (!issue) return;
  // The issue's path is in the model's terms, so the pointer stays at the value that was checked.
  const inner = issue.path.reduce((outer, key) => outer.to(key, undefined), place);
  refuse('dataCorrupted', `${[label, ...issue.path].join('.')} is not valid: ${issue.message}`, inner, issue.cause);
}

export function checkCount(bounds: Parameters<typeof countProblem>[0], value: unknown, place: Place): void {
  const problem = Array.isArray(value) && countProblem(bounds, value.length);
  if (problem) refuse(value.length > 0 ? 'dataCorrupted' : 'keyNotFound', problem, place);
}
