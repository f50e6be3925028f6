import { describe } from '../../describe.js';
import { EncodingError } from '../../errors.js';
import { ByteDecoder } from '../../xml/bytes/byte-decoder.js';
import { charsetNamed } from '../../xml/bytes/charset.js';
import { signatureOf } from '../../xml/bytes/detection.js';
import { type ChosenEncoding, unknownEncoding } from '../../xml/bytes/faults.js';
import { encodingNamed, isUtf16 } from '../../xml/bytes/labels.js';
import { Escaper } from '../../xml/escaper.js';
import type { Piece } from '../source/splices.js';
import { MARKUP_OR_TEXT } from '../source/tokens.js';
import { alphabetOf } from './alphabet.js';
import { BEYOND_ASCII, type Boundaries, boundariesOf, ByteWriter } from './byte-writer.js';

const MARK = '\ufeff';

/**
 * A document as it came, from which changed ones are made in the same encoding. What stays is copied and not encoded
 * again, because an encoding may have two spellings of a character.
 */
export class Original {
  private boundaries: Boundaries | undefined = undefined;

  private constructor(
    /** With its byte-order mark, if it has one. */
    readonly text: string,
    private readonly source: ChosenEncoding,
    private readonly bytes?: Uint8Array,
  ) {}

  /** Undefined if the bytes are not valid. They are not kept. */
  static ofBytes(bytes: Uint8Array, encoding: string | undefined, lenient: boolean): Original | undefined {
    const decoder = new ByteDecoder(encoding, lenient);
    const text = (signatureOf(bytes).mark > 0 ? MARK : '') + decoder.decode(bytes, true);
    const { source, fault } = decoder;
    if (fault !== undefined) return undefined;
    // Unicode's own encodings have one spelling of each character, unless `lenient` has read stray bytes.
    const isImplied = isUtf16(source.encoding) || (source.encoding === 'utf-8' && !lenient);
    return new Original(text, source, isImplied ? undefined : new Uint8Array(bytes));
  }

  /** Text has no bytes yet. It gets those of the encoding that is given, or else that it declares. */
  static ofText(text: string, given: string | undefined): Original {
    const declared = /^\ufeff?\s*<\?xml\s[^>]*?encoding\s*=\s*["']([^"']*)/.exec(text)?.[1];
    const label = given ?? declared ?? 'UTF-8';
    let encoding = encodingNamed(label) ?? '';
    // A reader goes by the mark, and no legacy encoding has one.
    if (text.startsWith(MARK) && !isUtf16(encoding)) encoding = 'utf-8';
    return new Original(text, { encoding, label, origin: given === undefined ? 'declaration' : 'option' });
  }

  get label(): string {
    return this.source.label ?? this.source.encoding.toUpperCase();
  }

  /** Matches the characters that the encoding lacks, if `text` may have any. */
  unwritableIn(text: string): RegExp | undefined {
    const { encoding } = this.source;
    const hasAll = encoding === '' || encoding.startsWith('utf-');
    return hasAll || !BEYOND_ASCII.test(text) ? undefined : alphabetOf(this.source).unwritable;
  }

  /** `text` is what `pieces` make together. Its new characters must be writable. */
  bytesOf(text: string, pieces: readonly Piece[]): Uint8Array {
    const { bytes, source } = this;
    const { encoding } = source;
    if (encoding === '') throw new EncodingError(unknownEncoding(this.label, source.origin as 'option'));
    if (isUtf16(encoding)) {
      return charsetNamed(encoding)!.encode(encoding === 'utf-16' && text.startsWith(MARK) ? text.slice(1) : text);
    }
    if (encoding === 'utf-8' && !bytes) return new TextEncoder().encode(text);
    const unwritable = bytes ? undefined : this.unwritableIn(this.text);
    const output = new ByteWriter(source);
    for (const piece of bytes ? pieces : [unwritable ? withinEncoding(text, unwritable, this.label) : text]) {
      if (typeof piece === 'string') {
        output.write(piece);
      } else {
        const { offsets, shifts } = (this.boundaries ??= boundariesOf(bytes!, this.text, encoding));
        const { start, end } = piece;
        output.copy(bytes!.subarray(offsets[start], offsets[end]), shifts?.[start], shifts?.[end]);
      }
    }
    return output.finish();
  }
}

/** A document that came as text may hold characters that its declared encoding lacks. They become references. */
function withinEncoding(document: string, unwritable: RegExp, label: string): string {
  const escaper = new Escaper(unwritable, true);
  const withReferences = (text: string): string =>
    text.replace(unwritable, (character) => `&#${character.codePointAt(0)};`);
  return document.replace(MARKUP_OR_TEXT, (token) => {
    if (escaper.canWrite(token)) return token;
    if (token.startsWith('<![CDATA[')) {
      return token.replace(unwritable, (lacking) => `]]>${withReferences(lacking)}<![CDATA[`);
    }
    const isQuoting = /^<(?:[^!?]|!ATTLIST|!ENTITY(?![^"']*\s(?:SYSTEM|PUBLIC)\s))/.test(token);
    const written = isQuoting
      ? token.replace(/"[^"]*"|'[^']*'/g, withReferences)
      : token[0] === '<'
        ? token
        : withReferences(token);
    if (escaper.canWrite(written)) return written;
    throw new EncodingError(unwritableProblem(token, label));
  });
}

export function unwritableProblem(markup: string, label: string): string {
  return `${describe(markup)} can't be written in ${label}, and a name or a comment can hold no reference`;
}
