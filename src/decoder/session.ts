import { type Attribute, type ElementBox, isNameless, type Origin } from '../boxes/elements.js';
import { clip, messageOf } from '../describe.js';
import { DecodingError, type DecodingErrorKind, isBeyondValue, type SourcePosition } from '../errors.js';
import type { CodingPath } from '../keys/coding-path.js';
import { findIssues, type Validator } from '../model/validation.js';
import type { Plan } from '../plan/plan.js';
import type { TextInput } from '../xml/text-input.js';
import type { DecoderSettings } from './options.js';

/** Stands for a value whose error `safeDecode` has collected. */
export const FAILED = Symbol('failed');

/** Thrown to stop `safeDecode` when it has enough errors. */
export const ENOUGH = new Error('There are enough errors.');

const MAX_ERRORS = 100;

/** What is being decoded, for messages, and whether it may be left empty. */
export interface Demand {
  readonly label: string;
  readonly optional: boolean;
  readonly hasDefault: boolean;
}

export function required(label: string): Demand {
  return { label, optional: false, hasDefault: false };
}

export interface Place {
  readonly box: ElementBox;
  readonly path: CodingPath;
  readonly attribute?: Attribute | undefined;
}

/** The state of one call, and its errors. */
export abstract class Session {
  /** Where `safeDecode` collects. If undefined, the first error is thrown. */
  errors: DecodingError[] | undefined = undefined;
  /** Set by a subclass that must see every claimed element pass through `decode`. */
  isObserved = false;
  /** How many elements have kept content so far. */
  keptCount = 0;
  /** The classes whose `decodeXML` is running, each with its element. */
  byHand: { readonly model: unknown; readonly box: ElementBox; readonly outer: Session['byHand'] } | undefined =
    undefined;
  private keptVersions: Set<string> | undefined = undefined;

  readonly maxScalarLength: number;

  constructor(
    readonly settings: DecoderSettings,
    /** Undefined for a DOM. */
    readonly input: TextInput | undefined,
  ) {
    this.maxScalarLength = settings.limits.maxScalarLength;
  }

  /** The value of an element. Undefined if it is empty and `demand` allows that. */
  abstract decode(plan: Plan, box: ElementBox, path: CodingPath, demand: Demand): unknown;

  /** Of the URIs that the model allows for a prefix, those that kept content was read in. */
  get versions(): Set<string> {
    return (this.keptVersions ??= new Set());
  }

  fail(kind: DecodingErrorKind, problem: string, place: Place, cause?: unknown): typeof FAILED {
    return this.report(this.error(kind, problem, place, cause));
  }

  error(kind: DecodingErrorKind, problem: string, { box, path, attribute }: Place, cause?: unknown): DecodingError {
    const position = this.positionOf((attribute ?? box).origin);
    const place = { codingPath: path.keys, path: xmlPath(box, attribute), position };
    return new DecodingError(kind, problem, place, cause === undefined ? undefined : { cause });
  }

  report(error: DecodingError): typeof FAILED {
    if (this.errors === undefined) throw error;
    if (this.errors.push(error) >= MAX_ERRORS) throw ENOUGH;
    return FAILED;
  }

  /** Reports what user code threw. */
  blame(thrown: unknown, what: string, place: Place): typeof FAILED {
    if (isBeyondValue(thrown)) throw thrown;
    return this.fail('dataCorrupted', `${what}: ${messageOf(thrown)}`, place, thrown);
  }

  /** The value, or `FAILED`. */
  validate(validator: Validator<unknown>, value: unknown, label: string, place: Place): unknown {
    let issues;
    try {
      issues = findIssues(validator, value, label);
    } catch (thrown) {
      return this.blame(thrown, `${label} is not valid`, place);
    }
    for (const { message, path: keys, cause } of issues) {
      const path = keys.reduce((outer, key) => outer.to(key), place.path);
      this.fail('dataCorrupted', `${[label, ...keys].join('.')} is not valid: ${message}`, { ...place, path }, cause);
    }
    return issues.length === 0 ? value : FAILED;
  }

  positionOf(origin: Origin): SourcePosition | undefined {
    if (typeof origin === 'number') return this.input?.source.position(origin);
    if (!origin || !('lineNumber' in origin) || !origin.lineNumber) return undefined;
    return { line: origin.lineNumber, column: origin.columnNumber ?? 1, excerpt: '' };
  }
}

/** Such as `/catalog/book[2]/@id`. */
function xmlPath(box: ElementBox, attribute: Attribute | undefined): string {
  const steps = attribute ? [`@${attribute.name.qualified}`] : [];
  for (let step: ElementBox | undefined = box; step; step = step.parent) {
    if (isNameless(step)) continue;
    steps.push(clip(step.name.qualified, 200) + (step.ordinal ? `[${step.ordinal}]` : ''));
  }
  return `/${steps.reverse().join('/')}`;
}
