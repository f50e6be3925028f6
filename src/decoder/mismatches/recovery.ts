// The one way in which reading fails, for XML and for JSON. A mismatch is thrown, unless someone listens.

import { messageOf } from '../../describe.js';
import {
  type CodingKey,
  DecodingError,
  type DecodingErrorKind,
  type ErrorPlace,
  isBeyondValue,
  type MismatchCode,
  type MismatchDetails,
  type MismatchHandler,
  type Repair,
  repairIn,
  withoutStack,
} from '../../errors.js';
import { countProblem } from '../../model/members.js';
import { findIssues, type Validator } from '../../model/validation.js';

/** Stands for a value that a mismatch has cost. Its field is left `undefined`, and its list goes on without it. */
export const OMITTED = Symbol('omitted');

/** For `recover` to give back where going on is more than taking a value. */
export const UNREPAIRED = Symbol('unrepaired');

/** All that an error says, apart from its place. */
export interface MismatchReport extends MismatchDetails {
  /** For the programmer: it may name classes and options. */
  readonly message: string;
  /** If it is not the usual one for the code. */
  readonly kind?: DecodingErrorKind;
  readonly cause?: unknown;
}

const KINDS: Partial<Record<MismatchCode, DecodingErrorKind>> = {
  missing: 'keyNotFound',
  empty: 'valueNotFound',
  nil: 'valueNotFound',
  value: 'typeMismatch',
  enumeration: 'typeMismatch',
  facet: 'typeMismatch',
  subtype: 'typeMismatch',
};

/** Which repairs a mismatch can use. */
export type Repairs = 'none' | 'value' | 'text or value';

/** The user's `onMismatch` and `safeDecode`'s list as one function. It gives a usable repair, or undefined to go on. */
export type Listener = (error: DecodingError, repairs: Repairs) => Repair | undefined;

/** The listener that asks `onMismatch`, and hands what stays unrepaired to `collect`. */
export function listenerOf(
  onMismatch: MismatchHandler<DecodingError> | undefined,
  collect?: (error: DecodingError) => void,
): Listener | undefined {
  if (!onMismatch && !collect) return undefined;
  return (error, repairs) => {
    let repair: Repair | undefined;
    try {
      repair = repairIn(onMismatch?.(error));
    } catch (thrown) {
      throw thrown === error ? withStack(error) : thrown;
    }
    if (repair && (repairs === 'text or value' || (repairs === 'value' && 'value' in repair))) return repair;
    collect?.(error);
    return undefined;
  };
}

/** Gives a stack trace to an error that was made without one. */
export function withStack<E extends Error>(error: E): E {
  (Error as { captureStackTrace?(error: Error): void }).captureStackTrace?.(error);
  return error;
}

/** The mismatches of one call. `At` is how a reader says where one is. */
export abstract class Recovery<At> {
  /** Grows whenever a value is left out. A `validate` is promised a whole value, so it does not see one with a gap. */
  gaps = 0;
  private isRereading = false;

  constructor(
    /** If undefined, the first mismatch is thrown. */
    public listener: Listener | undefined,
  ) {}

  protected abstract locate(at: At): ErrorPlace;

  /** The place of a part of the value that is at `at`. */
  abstract inside(at: At, keys: readonly CodingKey[]): At;

  /** How a sentence for the document's author names what is at `at`. */
  abstract subjectOf(at: At): string;

  error(report: MismatchReport, at: At): DecodingError {
    return new DecodingError(
      report.kind ?? KINDS[report.code] ?? 'dataCorrupted',
      report.message,
      this.locate(at),
      report,
    );
  }

  /** For a mismatch that no value stands for, such as an unknown element. */
  report(report: MismatchReport, at: At): void {
    this.ask(report, at, 'none');
  }

  /** The value to go on with: the listener's, what `reread` makes of the listener's text, or else `kept`. */
  recover(report: MismatchReport, at: At, kept: unknown = OMITTED, reread?: (text: string) => unknown): unknown {
    const repair = this.ask(report, at, reread && !this.isRereading ? 'text or value' : 'value');
    if (!repair || 'value' in repair) return this.countIfOmitted(repair ? repair.value : kept);
    this.isRereading = true;
    try {
      return reread!(repair.text);
    } finally {
      this.isRereading = false;
    }
  }

  /** Like `recover`, for an error that is made already. */
  recoverFrom(error: DecodingError): unknown {
    if (!this.listener) throw error;
    return this.countIfOmitted((this.listener(error, 'value') as { value: unknown } | undefined)?.value);
  }

  /**
   * The report of what user code threw. `what` is the start of its message. After a gap, that code has most likely met
   * an `undefined`, and what it threw means nothing to the document's author.
   */
  blame(thrown: unknown, what: string, at: At, found = '', isAfterGap = false): MismatchReport {
    if (isBeyondValue(thrown)) throw thrown;
    const reason = messageOf(thrown);
    const fault = isAfterGap ? "can't be used without its bad or missing parts" : `is not valid: ${reason}`;
    const problem = `${this.subjectOf(at)} ${fault}`;
    return { code: 'custom', message: `${what}: ${reason}`, found, expected: '', problem, cause: thrown };
  }

  /** The value, or what the listener puts in its place. */
  validate(
    validator: Validator<unknown>,
    value: unknown,
    label: string,
    at: At,
    reread?: (text: string) => unknown,
  ): unknown {
    const found = typeof value === 'object' ? '' : String(value);
    let issues;
    try {
      issues = findIssues(validator, value, label);
    } catch (thrown) {
      return this.recover(this.blame(thrown, `${label} is not valid`, at, found), at, value, reread);
    }
    for (const { message: reason, path, cause } of issues) {
      const holder = path.slice(0, -1).reduce((outer, key) => Object(outer)[key] as unknown, value);
      const part: unknown = path.length === 0 ? value : Object(holder)[path.at(-1)!];
      const report: MismatchReport = {
        code: 'custom',
        message: `${[label, ...path].join('.')} is not valid: ${reason ?? 'validate returned false'}`,
        found: typeof part === 'object' || part === undefined ? '' : String(part),
        expected: '',
        problem: `${this.subjectOf(at)} is not valid${reason ? `: ${reason}` : ''}`,
        cause,
      };
      const repaired = this.recover(report, this.inside(at, path), part, path.length === 0 ? reread : undefined);
      if (Object.is(repaired, part)) continue;
      if (path.length === 0) return repaired;
      Reflect.set(Object(holder), path.at(-1)!, repaired === OMITTED ? undefined : repaired);
    }
    return value;
  }

  /** Runs the validators of a class. */
  validateAll(validators: readonly Validator<unknown>[], instance: unknown, label: string, at: At): unknown {
    let value = instance;
    for (const validator of validators) if (value !== OMITTED) value = this.validate(validator, value, label, at);
    return value;
  }

  protected ask(report: MismatchReport, at: At, repairs: Repairs): Repair | undefined {
    if (!this.listener) throw this.error(report, at);
    return this.listener(
      withoutStack(() => this.error(report, at)),
      repairs,
    );
  }

  private countIfOmitted(value: unknown): unknown {
    if (value !== OMITTED && value !== undefined) return value;
    this.gaps++;
    return OMITTED;
  }
}

/** The report for a list whose length is out of its bounds, if it is. `items` names them, as in `<line>`. */
export function countReport(bounds: Bounds, count: number, subject: string, items: string): MismatchReport | undefined {
  const message = countProblem(bounds, count);
  if (message === undefined) return undefined;
  const { minItems = 0, maxItems } = bounds;
  const expected = `${count < minItems ? `at least ${minItems}` : `at most ${maxItems}`} ${items}`;
  const problem = `${subject} must have ${expected}, but has ${count || 'none'}`;
  return {
    code: 'count',
    kind: count === 0 ? 'keyNotFound' : 'dataCorrupted',
    message,
    found: String(count),
    expected,
    problem,
  };
}

type Bounds = Parameters<typeof countProblem>[0];
