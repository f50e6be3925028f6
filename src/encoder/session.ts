import type { ElementBox } from '../boxes/elements.js';
import { describe, EncodingError, isStackOverflow, messageOf, ModelError } from '../errors.js';
import { isQualifiedName } from '../keys/characters.js';
import type { CodingPath } from '../keys/coding-path.js';
import type { Name } from '../keys/name.js';
import type { Context, Plan } from '../model/plan.js';
import type { EncoderSettings } from './options.js';

/** What every part of the encoder is handed. */
export interface Session {
  readonly settings: EncoderSettings;
  /** The element `name` around `value`. `label` names the value in messages. */
  encode(plan: Plan, value: unknown, name: Name, path: CodingPath, label: string): ElementBox;
}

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

/** A name that comes from data or from a call, and not from a model. */
export function checkName(name: unknown, what: string, path: CodingPath): string {
  if (typeof name === 'string' && isQualifiedName(name)) return name;
  fail(`${what} ${describe(name)} is not a legal XML name`, path);
}

export function elementName(context: Context, name: unknown, type: unknown, what: string, path: CodingPath): Name {
  return context.scopeOf(type).key(checkElementName(name, what, path)).name;
}

export function checkElementName(name: unknown, what: string, path: CodingPath): string {
  const checked = checkName(name, what, path);
  return checked.startsWith('xmlns:')
    ? fail(`${what} ${describe(name)} has a prefix that no element can have`, path)
    : checked;
}

export function guardStack<T>(encode: () => T): T {
  try {
    return encode();
  } catch (thrown) {
    if (!isStackOverflow(thrown)) throw thrown;
    throw new EncodingError('the value nests too deeply for the call stack, or is made anew without end');
  }
}
