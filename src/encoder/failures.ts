// The errors of writing, for XML and JSON alike.

import { describe, messageOf } from '../describe.js';
import { EncodingError, isStackOverflow, ModelError } from '../errors.js';
import type { CodingPath } from '../keys/coding-path.js';

export function fail(problem: string, path: CodingPath, cause?: unknown): never {
  throw new EncodingError(problem, path.keys, cause === undefined ? undefined : { cause });
}

export function mismatch(expected: string, label: string, value: unknown, path: CodingPath, hint = ''): never {
  if (value === undefined) fail(`missing a value for ${label}: expected ${expected}`, path);
  const advice = hint || (value === null ? 'only a nullable type can be null' : '');
  fail(`expected ${expected} for ${label}, found ${describe(value)}${advice && `: ${advice}`}`, path);
}

/** Reports what user code threw. */
export function blame(thrown: unknown, what: string, path: CodingPath): never {
  if (thrown instanceof ModelError || isStackOverflow(thrown)) throw thrown;
  fail(`${what}: ${messageOf(thrown)}`, path, thrown);
}

/** Only a deep value can be a cycle, so shallow ones pay nothing. */
export function checkCycle(value: unknown, path: CodingPath): void {
  if (path.depth < 64) return;
  const steps: CodingPath[] = [];
  for (let step: CodingPath | undefined = path; step; step = step.parent) steps.push(step);
  if (value === undefined || !steps.some((step) => step.owner === value)) return;
  const seen = new Set<unknown>();
  const repeat = steps.reverse().find(({ owner }) => owner !== undefined && seen.size === seen.add(owner).size);
  fail('the value contains itself: XML can hold no cycle', repeat?.parent ?? path);
}

export function guardStack<T>(encode: () => T): T {
  try {
    return encode();
  } catch (thrown) {
    if (!isStackOverflow(thrown)) throw thrown;
    throw new EncodingError('the value nests too deeply for the call stack, or is made anew without end');
  }
}
