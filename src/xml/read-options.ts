import { describe } from '../describe.js';
import { XMLError } from '../errors.js';

/** Bounds on what a document may cost. Passing one is a `LimitError`. */
export interface Limits {
  /** How deep elements may nest. 512 by default. */
  maxDepth?: number;
  /** Attributes on one element. 10,000 by default. */
  maxAttributes?: number;
  /** Characters that entities and attribute defaults may add to a document. 10 million by default. */
  maxEntityExpansion?: number;
  /** Characters in one number or date. 10,000 by default. */
  maxScalarLength?: number;
  /** Characters that a stream may hold for one record. 256 MB by default. */
  maxRecordSize?: number;
}

/** How text and bytes are read. */
export interface ReadOptions {
  /** Also read HTML entities, a bare `&`, control characters and a declaration that contradicts the bytes. */
  lenient?: boolean;
  /** How many characters of the source an error shows. 80 by default; 0 shows none. */
  errorContextLength?: number;
  /** Bounds on hostile input. `Infinity` lifts one. */
  limits?: Limits;
}

export interface ReadSettings {
  readonly lenient: boolean;
  readonly errorContextLength: number;
  readonly limits: Required<Limits>;
}

const DEFAULT_LIMITS: Required<Limits> = {
  maxDepth: 512,
  maxAttributes: 10_000,
  maxEntityExpansion: 10_000_000,
  maxScalarLength: 10_000,
  maxRecordSize: 256 * 1024 * 1024,
};

export function readSettings({ lenient = false, errorContextLength, limits: given }: ReadOptions): ReadSettings {
  const limits = { ...DEFAULT_LIMITS };
  for (const [name, value] of Object.entries(given ?? {})) {
    if (!Object.hasOwn(limits, name)) {
      throw new XMLError(`there is no limit ${describe(name)}: there are ${Object.keys(limits).join(', ')}`);
    }
    limits[name as keyof Limits] = count(`limits.${name}`, value, limits[name as keyof Limits]);
  }
  return { lenient, errorContextLength: count('errorContextLength', errorContextLength, 80), limits };
}

function count(option: string, value: unknown, fallback: number): number {
  if (value === undefined) return fallback;
  if (typeof value === 'number' && value >= 0) return Math.floor(value);
  throw new XMLError(`${option} must be a number of 0 or more, not ${describe(value)}`);
}
