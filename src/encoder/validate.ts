// Under `strict`, runs the `validate` options of fields, cases and classes. A validator is promised a whole value of the
// right type, so it runs after the value has been encoded, and only if that left no gap.

import { type Fault, valueIn } from '../boxes/output-checks.js';
import { messageOf } from '../describe.js';
import { isBeyondValue } from '../errors.js';
import type { CodingPath } from '../keys/coding-path.js';
import { readMember } from '../model/members.js';
import { findIssues, type Validator } from '../model/validation.js';
import type { Shape } from '../plan/plan.js';
import { nameInDocument, primitiveText, type Subject } from './failures.js';
import type { Session } from './session.js';

/** A value that has just been encoded. */
export interface Encoded {
  readonly value: unknown;
  readonly path: CodingPath;
  readonly label: string;
  readonly subject: Subject;
  /** The reporter's count from before. */
  readonly gaps: number;
}

/** Gives what the handler wants encoded in place of the value, if anything. A part of it can't be replaced. */
export function validate(
  { reporter }: Session,
  validator: Validator<unknown>,
  encoded: Encoded,
): { value: unknown } | undefined {
  const { value, path, label, subject, gaps } = encoded;
  if (reporter.gaps !== gaps) return undefined;
  const refusal = (keys: readonly (string | number)[], reason: string | undefined, cause: unknown): Fault => ({
    code: 'custom',
    found: primitiveText(keys.reduce((outer, key) => Object(outer)[key] as unknown, value)),
    problem: `${nameInDocument(subject)} is not valid${reason ? `: ${reason}` : ''}`,
    message: `${[label, ...keys].join('.')} is not valid: ${reason ?? 'validate returned false'}`,
    cause,
  });
  let faults: [Fault, CodingPath][];
  try {
    faults = findIssues(validator, value, label).map((issue) => [
      refusal(issue.path, issue.message, issue.cause),
      issue.path.reduce((outer, key) => outer.to(key), path),
    ]);
  } catch (thrown) {
    if (isBeyondValue(thrown)) throw thrown;
    faults = [[refusal([], messageOf(thrown), thrown), path]];
  }
  for (const [fault, at] of faults) {
    const repair = reporter.repair(fault, value, at);
    if (repair && at === path && valueIn(repair) !== value) return { value: valueIn(repair) };
  }
  return undefined;
}

/** The same for the validators of a class, and of the objects that are inline in it. */
export function validateInstance(session: Session, shape: Shape, encoded: Encoded): { value: unknown } | undefined {
  if (session.reporter.gaps !== encoded.gaps) return undefined;
  for (const inline of shape.inlines) {
    const value = readMember(inline, encoded.value as object);
    if (value === undefined) continue;
    const inner = { ...encoded, value, path: encoded.path.to(inline.property) };
    validateInstance(session, inline.shape, inner);
    if (inline.validate) validate(session, inline.validate, { ...inner, label: inline.label });
  }
  for (const validator of shape.validators) {
    const repair = validate(session, validator, { ...encoded, label: shape.model.name });
    if (repair) return repair;
  }
  return undefined;
}
