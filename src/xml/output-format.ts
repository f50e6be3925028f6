import { InstructionBox } from '../boxes/leaves.js';
import { describe, EncodingError, XMLError } from '../errors.js';
import { charsetNamed } from './bytes/charset.js';

/** The XML declaration. */
export interface XMLHeader {
  /** `1.0` by default. */
  version?: string | number;
  /** `UTF-8` by default. */
  encoding?: string;
  standalone?: boolean | 'yes' | 'no';
}

export interface OutputFormat {
  /** One level of indentation. Undefined for none at all. */
  readonly indent: string | undefined;
  readonly selfClose: boolean;
  /** The characters that must be written as references. */
  readonly unwritable: RegExp | undefined;
  /** For copying a document, as `settle` describes it. */
  readonly isFaithful: boolean;
  /** For copying what `lenient` has read: characters that XML forbids are written as they are. */
  readonly isLenient?: boolean;
}

/** XML 1.1 forbids these as they are, or reads them as line ends. */
const RESTRICTED_IN_1_1 = '[\\x7F-\\x9F\\u2028]';

export function indentUnit(indent: number | string | undefined): string | undefined {
  if (indent === undefined || indent === 0 || indent === '') return undefined;
  if (typeof indent === 'number' && Number.isInteger(indent) && indent > 0 && indent <= 100) return ' '.repeat(indent);
  if (typeof indent === 'string' && /^[ \t]+$/.test(indent)) return indent;
  throw new XMLError(`indent must be a count of spaces, or a string of spaces and tabs, not ${describe(indent)}`);
}

export interface Declaration {
  readonly box: InstructionBox;
  readonly encoding: string;
  readonly unwritable: RegExp | undefined;
}

export function declarationOf(header: boolean | XMLHeader | undefined): Declaration | undefined {
  if (!header) return undefined;
  const { version: given = '1.0', encoding = 'UTF-8', standalone } = header === true ? ({} as XMLHeader) : header;
  const version = typeof given === 'number' ? given.toFixed(1) : given;
  const isStandalone = typeof standalone === 'boolean' ? (standalone ? 'yes' : 'no') : standalone;
  if (!/^1\.[01]$/.test(version)) throw new EncodingError(`header.version must be 1.0 or 1.1, not ${describe(given)}`);
  if (!/^[A-Za-z][\w.-]*$/.test(encoding))
    throw new EncodingError(`${describe(encoding)} is not the name of an encoding`);
  if (isStandalone !== undefined && isStandalone !== 'yes' && isStandalone !== 'no') {
    throw new EncodingError(`header.standalone must be a boolean, "yes" or "no", not ${describe(standalone)}`);
  }
  const text = `version="${version}" encoding="${encoding}"${isStandalone ? ` standalone="${isStandalone}"` : ''}`;
  let unwritable = charsetNamed(encoding)?.unwritable;
  if (version === '1.1') unwritable = new RegExp(RESTRICTED_IN_1_1 + (unwritable ? `|${unwritable.source}` : ''), 'gu');
  return { box: new InstructionBox('xml', text), encoding, unwritable };
}
