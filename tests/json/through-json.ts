import { type CodableType, DecodingError, EncodingError } from 'xml-codable';
import { fromPlain, type PlainOptions, toPlain } from 'xml-codable/json';
import { expect } from 'vitest';

/** Checks the exact JSON of a value, and that the value comes back from its text. */
export function expectBothWays(type: CodableType, value: unknown, plain: unknown, options?: PlainOptions) {
  const written = toPlain(value as never, type, options);
  expect(JSON.stringify(written)).toBe(JSON.stringify(plain));
  expect(written).toEqual(plain);
  expect(fromPlain(type, JSON.parse(JSON.stringify(written)), options)).toEqual(value);
}

/** The facts of the decoding or encoding error that `run` throws. */
export function failureOf(run: () => unknown) {
  try {
    run();
  } catch (error) {
    if (!(error instanceof DecodingError || error instanceof EncodingError)) throw error;
    const { codingPath } = error;
    const problem = error.message.split('\n')[0];
    return error instanceof DecodingError
      ? { kind: error.kind, codingPath, path: error.path, problem }
      : { codingPath, problem };
  }
  throw new Error('nothing was thrown');
}

export function make<T extends object>(model: new () => T, fields: Partial<T>): T {
  return Object.assign(new model(), fields);
}
