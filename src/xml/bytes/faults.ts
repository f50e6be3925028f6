import { clip, describe } from '../../describe.js';
import { isUtf16 } from './labels.js';

/** The encoding that a document is read in, and how we know. */
export interface ChosenEncoding {
  readonly encoding: string;
  readonly origin: 'mark' | 'option' | 'bytes' | 'declaration' | 'default';
  /** The name as the option or the declaration spells it. */
  readonly label?: string;
}

const ORIGINS: Record<ChosenEncoding['origin'], string> = {
  mark: 'from the byte-order mark',
  option: 'from the `encoding` option',
  bytes: 'from the first bytes',
  declaration: 'from the XML declaration',
  default: 'the default, as no encoding is declared',
};

export function invalidBytes(bytes: Uint8Array, source: ChosenEncoding): string {
  const problem = `${hex(bytes)} ${bytes.length === 1 ? 'is' : 'are'} not valid in ${named(source)}`;
  if (isUtf16(source.encoding)) return `${problem}: a lone surrogate, as when text is cut inside a character`;
  // A byte-order mark outranks the option, so it would not help.
  const remedy = source.origin === 'mark' ? '' : 'name the real one with the `encoding` option';
  if (source.encoding === 'utf-8' || source.encoding === 'us-ascii') {
    const likely = source.encoding === 'utf-8' ? 'windows-1252' : 'UTF-8';
    const lenient = `${remedy && `${remedy}, or `}set \`lenient\` to read it as UTF-8 with stray windows-1252 bytes`;
    return `${problem}: the text is probably in another encoding, such as ${likely}; ${lenient}`;
  }
  const extension = source.encoding === 'big5' ? 'uses an extension that this platform lacks (HKSCS), or ' : '';
  return `${problem}: the text ${extension}is probably in another encoding; ${remedy}`;
}

export function unfinishedCharacter(bytes: Uint8Array, source: ChosenEncoding): string {
  return `the input ends inside a character, after ${hex(bytes)} in ${named(source)}: it was probably cut short`;
}

export function unknownEncoding(label: string, origin: 'option' | 'declaration'): string {
  const problem = `unknown or unsupported encoding ${describe(label)} (${ORIGINS[origin]})`;
  return origin === 'option'
    ? `${problem}: give the name of a charset alone, such as "utf-8" or "windows-1252"`
    : `${problem}: name the real one with the \`encoding\` option, or convert the document to UTF-8`;
}

export function contradiction(label: string, origin: 'option' | 'declaration', actual: ChosenEncoding): string {
  const claimant = origin === 'option' ? 'the `encoding` option' : 'the XML declaration';
  const found = actual.origin === 'default' ? 'in an 8-bit encoding such as UTF-8' : named(actual);
  return (
    `${claimant} says ${describe(label)}, but the input is ${found}: ` +
    'it was probably saved again in another encoding; set `lenient` to go by the bytes'
  );
}

export function foreignFormat(start: readonly number[], format: string): string {
  return `the input starts with ${hex(start)}, so it is ${format}`;
}

function named({ encoding, origin, label }: ChosenEncoding): string {
  return `${clip(label ?? encoding.toUpperCase())} (${ORIGINS[origin]})`;
}

function hex(bytes: ArrayLike<number>): string {
  const digits = Array.from(bytes, (byte) => `0x${byte.toString(16).toUpperCase().padStart(2, '0')}`);
  return `${bytes.length === 1 ? 'byte' : 'bytes'} ${digits.join(' ')}`;
}
