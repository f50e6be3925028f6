import type { ClassTransformOptions } from 'class-transformer';
import { describe } from '../describe.js';
import { type DecodingError, type MismatchHandler, XMLError } from '../errors.js';
import { checkOptionNames, oneOf } from '../model/options/coder-checks.js';
import type { CodingOptions } from '../model/options/options.js';
import type { ReadOptions } from '../xml/read-options.js';

/** The options that mean what they do in class-transformer. */
export interface ExposureOptions {
  /** The `groups` of `@Expose` and `@Transform` that apply. */
  groups?: readonly string[];
  /** Compared with their `since` and `until`. */
  version?: number;
  /** With `'excludeAll'`, a class that does not say otherwise has only its `@Expose` properties. */
  strategy?: 'exposeAll' | 'excludeAll';
  /** Every class has only its `@Expose` properties. */
  excludeExtraneousValues?: boolean;
  /** Leaves out the properties whose names start with one of these. */
  excludePrefixes?: readonly string[];
}

/** The options of `toPlain` and `fromPlain`. `namespaces` is for classes that are coded by hand. */
export interface PlainOptions
  extends ExposureOptions, Pick<CodingOptions, 'userInfo' | 'namespaces' | 'facets'>, Pick<ReadOptions, 'limits'> {}

/** The options of `fromPlain`. */
export interface FromPlainOptions extends PlainOptions {
  /** Hears of each mismatch in place of an exception, and may repair it, as on an `XMLDecoder`. */
  onMismatch?: MismatchHandler<DecodingError>;
}

const EXPOSURE_OPTIONS = ['groups', 'version', 'strategy', 'excludeExtraneousValues', 'excludePrefixes'] as const;

export function checkPlainOptions(options: PlainOptions): void {
  checkOptionNames(options, EXPOSURE_OPTIONS);
  oneOf('strategy', options.strategy, ['exposeAll', 'excludeAll']);
  const { facets = true } = options;
  if (typeof facets !== 'boolean') throw new XMLError(`facets must be true or false, found ${describe(facets)}`);
}

/** Those of the options that class-transformer is given. */
export function exposureOf(options: ExposureOptions): ClassTransformOptions {
  return Object.fromEntries(EXPOSURE_OPTIONS.map((name) => [name, options[name]]));
}
