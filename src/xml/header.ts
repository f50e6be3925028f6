import { InstructionBox } from '../boxes/leaves.js';
import { describe } from '../describe.js';
import { EncodingError } from '../errors.js';
import { charsetNamed } from './bytes/charset.js';
import { encodingNamed, isUtf16 } from './bytes/labels.js';

/** The XML declaration. */
export interface XMLHeader {
  /** `1.0` by default. */
  version?: string | number;
  /** `UTF-8` by default. */
  encoding?: string;
  standalone?: boolean | 'yes' | 'no';
}

/** XML 1.1 forbids these as they are, or reads them as line ends. */
export const RESTRICTED_IN_1_1 = /[\x7F-\x9F\u2028]/;

/** A header that is checked, and ready to be written. */
export interface XMLDeclaration {
  readonly box: InstructionBox;
  readonly encoding: string;
  readonly unwritable: RegExp | undefined;
}

let usual: XMLDeclaration | undefined;

export function xmlDeclaration(header: boolean | XMLHeader | undefined): XMLDeclaration | undefined {
  if (!header) return undefined;
  if (header === true) return (usual ??= xmlDeclaration({}));
  if (typeof header === 'string') {
    throw new EncodingError(`header must be true or { version, encoding, standalone }, not ${describe(header)}`);
  }
  const { version: given = '1.0', encoding = 'UTF-8', standalone } = header;
  const version = typeof given === 'number' ? given.toFixed(1) : given;
  const answer = typeof standalone === 'boolean' ? (standalone ? 'yes' : 'no') : standalone;
  if (!/^1\.[01]$/.test(version)) throw new EncodingError(`header.version must be 1.0 or 1.1, not ${describe(given)}`);
  if (!/^[A-Za-z][\w.-]*$/.test(encoding)) {
    throw new EncodingError(`${describe(encoding)} is not the name of an encoding`);
  }
  if (answer !== undefined && answer !== 'yes' && answer !== 'no') {
    throw new EncodingError(`header.standalone must be a boolean, "yes" or "no", not ${describe(standalone)}`);
  }
  const text = `version="${version}" encoding="${encoding}"${answer ? ` standalone="${answer}"` : ''}`;
  const lacking = charsetNamed(encoding)?.unwritable;
  const unwritable = version === '1.1' ? unwritableInVersion11(lacking) : lacking;
  return { box: new InstructionBox('xml', text), encoding, unwritable };
}

/** `lacking` matches the characters that the encoding lacks. */
export function unwritableInVersion11(lacking: RegExp | undefined): RegExp {
  return new RegExp(RESTRICTED_IN_1_1.source + (lacking ? `|${lacking.source}` : ''), 'gu');
}

/** Chunks of text reach a file as UTF-8. That is true to another header only if they hold nothing but ASCII. */
export function unwritableInStream({ encoding, unwritable }: XMLDeclaration): RegExp | undefined {
  const name = encodingNamed(encoding);
  if (name === 'utf-8') return unwritable;
  if (name !== undefined && !isUtf16(name)) return /[\x7F-\u{10FFFF}]/gu;
  throw new EncodingError(`a stream is text, and can't be in ${describe(encoding)}: use UTF-8, or encodeToBytes`);
}
