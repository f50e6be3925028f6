import type { Report } from '../boxes/output-checks.js';
import { describe } from '../describe.js';
import { XMLError } from '../errors.js';

export interface OutputFormat {
  /** One level of indentation. Undefined for none at all. */
  readonly indent: string | undefined;
  readonly selfClose: boolean;
  /** The characters that must be written as references. */
  readonly unwritable: RegExp | undefined;
  /** For copying a document, as `startTag` describes it. */
  readonly isFaithful: boolean;
  /** For copying what `lenient` has read: characters that XML forbids are written as they are. */
  readonly isLenient?: boolean;
  /** Where faults go. By default they are thrown. */
  readonly report?: Report | undefined;
}

/** For copying a document as it is. */
export const FAITHFUL: OutputFormat = { indent: undefined, selfClose: true, unwritable: undefined, isFaithful: true };

export function indentUnit(indent: number | string | undefined): string | undefined {
  if (indent === undefined || indent === 0 || indent === '') return undefined;
  if (typeof indent === 'number' && Number.isInteger(indent) && indent > 0 && indent <= 100) return ' '.repeat(indent);
  if (typeof indent === 'string' && /^[ \t]+$/.test(indent)) return indent;
  throw new XMLError(`indent must be a count of spaces, or a string of spaces and tabs, not ${describe(indent)}`);
}
