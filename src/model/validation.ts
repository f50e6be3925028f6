import { type CodingKey, ModelError } from '../errors.js';

/** The part of the Standard Schema interface (standardschema.dev) that we call. */
export interface StandardSchema {
  readonly '~standard': { validate(value: unknown): unknown };
}

/** A function that throws or returns `false` for a bad value, or a Standard Schema. It checks, and never converts. */
export type Validator<T> = ((value: T) => unknown) | StandardSchema;

interface Issue {
  /** Undefined if a function returned `false`. */
  readonly message: string | undefined;
  /** The way to the bad part, inside the value. */
  readonly path: readonly CodingKey[];
  readonly cause: unknown;
}

interface SchemaResult {
  readonly issues?: readonly { message: string; path?: readonly (PropertyKey | { key: PropertyKey })[] }[];
}

export function isValidator(value: unknown): value is Validator<unknown> {
  return typeof value === 'function' || (typeof value === 'object' && value !== null && '~standard' in value);
}

/** What is wrong with `value`. An error that the validator throws is left to the caller. */
export function findIssues(validator: Validator<unknown>, value: unknown, label: string): readonly Issue[] {
  const isSchema = '~standard' in validator;
  const result = isSchema ? validator['~standard'].validate(value) : validator(value);
  if (result instanceof Promise) {
    result.catch(() => undefined);
    throw new ModelError(`${label}: validate gave a promise, but decoding is synchronous`);
  }
  if (!isSchema) return result === false ? [{ message: undefined, path: [], cause: undefined }] : [];
  const { issues = [] } = result as SchemaResult;
  return issues.map(({ message, path = [] }) => {
    const keys = Array.from(path, (step) => (typeof step === 'object' ? step.key : step));
    return { message, path: keys.map((key) => (typeof key === 'number' ? key : String(key))), cause: issues };
  });
}
