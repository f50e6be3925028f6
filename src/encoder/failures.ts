// What can be wrong with a value that is being written, as XML or as JSON, and where that is reported.

import type { ElementBox, Origin } from '../boxes/elements.js';
import { errorOf, type Fault, type Report, throwFault } from '../boxes/output-checks.js';
import { clip, describe, messageOf } from '../describe.js';
import {
  EncodingError,
  isStackOverflow,
  type MismatchHandler,
  ModelError,
  type Repair,
  repairIn,
  withoutStack,
} from '../errors.js';
import { CodingPath } from '../keys/coding-path.js';
import { Key } from '../keys/key.js';
import type { Name } from '../keys/name.js';
import type { Plan } from '../plan/plan.js';

/** Where a value was to go in the document: the name of its element, the key of its attribute, or in words. */
export type Subject = Name | Key | string | undefined;

/** How the `problem` of an error names a place in the document. */
export function nameInDocument(subject: Subject): string {
  if (typeof subject === 'string') return subject;
  if (subject instanceof Key) return `the attribute ${clip(subject.name.qualified)}`;
  return subject === undefined || subject.qualified.startsWith('#') ? 'the content' : `<${clip(subject.qualified)}>`;
}

/** The text of a string, a number or the like. */
export function primitiveText(value: unknown): string | undefined {
  return ['string', 'number', 'bigint', 'boolean'].includes(typeof value) ? String(value) : undefined;
}

/** How a `problem` describes the value of a class. */
export const CONTENT = 'the content that its type asks for';

/** What a place takes. */
export interface Expectation {
  /** For the programmer, as in `an instance of Book`. */
  readonly type: string;
  /** The same for the document's author, as in `a list`. By default it is `type`. */
  readonly description?: string;
  readonly label: string;
  readonly subject?: Subject;
  readonly hint?: string;
}

/** A value that is missing, or is not what its place takes. `text` is how it would be written. */
export function wrongValue(value: unknown, expectation: Expectation, text = primitiveText(value)): Fault {
  const { type, description = type, label, subject, hint } = expectation;
  const place = nameInDocument(subject);
  if (value === undefined) {
    const message = `missing a value for ${label}: expected ${type}`;
    return { code: 'missing', expected: subject ? place : description, problem: `${place} is missing`, message };
  }
  const advice = hint || (value === null ? 'only a nullable type can be null' : '');
  const message = `expected ${type} for ${label}, found ${describe(value)}${advice && `: ${advice}`}`;
  if (value === null) return { code: 'nil', expected: description, problem: `${place} can't be nil`, message };
  const held = text === undefined ? 'a value that' : `${describe(text)}, which`;
  const problem = `${place} holds ${held} is not ${description}`;
  return { code: 'value', found: text ?? '', expected: description, problem, message };
}

/** A value that carries no class, where no type is given. */
export function untyped(
  value: unknown,
  message = `${describe(value)} does not carry its type: pass the type option`,
): Fault {
  const code = value === undefined ? 'missing' : value === null ? 'nil' : 'value';
  return { code, expected: 'a value of a known type', problem: 'the type of a value is not known', message };
}

/** What user code threw. A mistake in the model, or the end of the stack, is not about the value and is thrown on. */
export function userFault(thrown: unknown, what: string, subject?: Subject): Fault {
  if (thrown instanceof ModelError || isStackOverflow(thrown)) throw thrown;
  const reason = messageOf(thrown);
  const problem = `${nameInDocument(subject)} can't be written: ${reason}`;
  return { code: 'custom', problem, message: `${what}: ${reason}`, cause: thrown };
}

const GAPS: readonly Fault['code'][] = ['missing', 'nil', 'value', 'enumeration', 'subtype'];

export interface StrictOutput {
  /** The code of each fault so far, by its place, so that validation does not repeat it. */
  readonly faults: Map<Origin, Fault['code']>;
  /** Validates an element. One that is coded by hand is skipped, so it hands in each that it has had encoded. */
  check(box: ElementBox, plan: Plan): void;
}

/** Sends the faults of one call to the user's `onMismatch`. Without one, it throws the first. */
export class Reporter {
  /** What is written in place of an inline object or a getter that failed, by its owner and its field. */
  substitutes: WeakMap<object, Map<string, unknown>> | undefined = undefined;
  /** The error that the handler heard last. */
  last: EncodingError | undefined = undefined;
  /** How many values have been missing or not of their type. */
  gaps = 0;
  /** Set under `strict`. */
  strict: StrictOutput | undefined = undefined;
  /** What was thrown to end the call. It must pass through every `encodeXML` as it is. */
  private stop: { readonly thrown: unknown } | undefined = undefined;
  /** The answers at the last place. A field that is both an attribute and an element meets each fault twice. */
  private answers: { origin: Origin; byFault: Map<string, Repair | undefined> } | undefined = undefined;
  /** The places that have been given a value. Each takes one, so that a handler can't repair its repairs without end. */
  private repaired: WeakSet<object> | undefined = undefined;

  constructor(private readonly handler: MismatchHandler<EncodingError> | undefined) {}

  readonly report: Report = (fault, origin) => {
    if (this.handler === undefined) this.abort(errorOf(fault, origin));
    this.strict?.faults.set(origin, fault.code);
    if (GAPS.includes(fault.code)) this.gaps++;
    if (this.answers === undefined || this.answers.origin !== origin) this.answers = { origin, byFault: new Map() };
    const { byFault } = this.answers;
    const key = `${fault.found} ${fault.message}`;
    if (byFault.has(key)) return byFault.get(key);
    let repair: Repair | undefined;
    try {
      repair = repairIn(this.handler((this.last = withoutStack(() => errorOf(fault, origin)))));
    } catch (thrown) {
      this.abort(thrown);
    }
    if (repair && typeof origin === 'object' && ('value' in repair || fault.code === 'custom')) {
      if ((this.repaired ??= new WeakSet()).has(origin)) repair = undefined;
      this.repaired.add(origin);
    }
    byFault.set(key, repair);
    return repair;
  };

  /** Like `report`, for a place that has `value`. To be given that same value again means to go on. */
  repair(fault: Fault, value: unknown, path: CodingPath): Repair | undefined {
    const repair = this.report(fault, path);
    return repair && 'value' in repair && Object.is(repair.value, value) ? undefined : repair;
  }

  abort(thrown: unknown): never {
    this.stop = { thrown };
    throw thrown;
  }

  /** The fault in what an `encodeXML` threw. What is to end the call is thrown on. */
  faultIn(thrown: unknown, what: string, subject: Subject): Fault {
    if (this.stop && Object.is(this.stop.thrown, thrown)) throw thrown;
    if (!(thrown instanceof EncodingError)) return userFault(thrown, what, subject);
    if (this.handler === undefined) throw thrown;
    const { code, found, expected, problem, message } = thrown;
    return { code, found, expected, problem, message: message.split('\n  at ', 1)[0], cause: thrown };
  }

  /** Only a deep value can be a cycle, so shallow ones pay nothing. */
  checkCycle(value: unknown, path: CodingPath): void {
    if (path.depth < 64) return;
    const steps: CodingPath[] = [];
    for (let step: CodingPath | undefined = path; step; step = step.parent) steps.push(step);
    if (value === undefined || !steps.some((step) => step.owner === value)) return;
    const seen = new Set<unknown>();
    const repeat = steps.reverse().find(({ owner }) => owner !== undefined && seen.size === seen.add(owner).size);
    const message = 'the value contains itself: XML can hold no cycle';
    this.abort(errorOf({ code: 'value', message }, repeat?.parent ?? path));
  }
}

// The next three are for what has no way to go on: the options of a call, JSON, and the limits of `edit`.

export function fail(message: string, path: CodingPath, cause?: unknown): never {
  throwFault({ code: 'value', message, cause }, path);
}

export function mismatch(type: string, label: string, value: unknown, path: CodingPath, hint = ''): never {
  throwFault(wrongValue(value, { type, label, hint }), path);
}

export function blame(thrown: unknown, what: string, path: CodingPath): never {
  throwFault(userFault(thrown, what), path);
}

export function guardStack<T>(encode: () => T): T {
  try {
    return encode();
  } catch (thrown) {
    if (!isStackOverflow(thrown)) throw thrown;
    fail('the value nests too deeply for the call stack, or is made anew without end', CodingPath.root);
  }
}
