import { CodePage } from './code-page.js';
import { foreignFormatOf, LabelFinder, SIGNATURE_LENGTH, signatureOf } from './detection.js';
import {
  type ChosenEncoding,
  contradiction,
  foreignFormat,
  invalidBytes,
  unfinishedCharacter,
  unknownEncoding,
} from './faults.js';
import { readKorean } from './korean.js';
import { encodingNamed, isUtf16 } from './labels.js';
import { type ChunkDecoder, readAscii, readMixedUtf8, readUtf16BE, readUtf16LE, readUtf8 } from './unicode.js';

const DEFAULT: ChosenEncoding = { encoding: 'utf-8', origin: 'default' };

/**
 * Turns a document's bytes into text, whole or in chunks split anywhere. The encoding comes from the byte-order mark,
 * else the `encoding` option, else the look of UTF-16, else the declaration, else it is UTF-8.
 */
export class ByteDecoder {
  /** Why the text stopped. Its place is the end of the text that was returned. */
  fault: string | undefined;
  /** The encoding, as far as it is known yet. */
  source: ChosenEncoding = DEFAULT;
  private started = false;
  private read: ChunkDecoder | undefined;
  /** Present while a declaration may still name an encoding. */
  private finder: LabelFinder | undefined;
  /** Less than a signature, or less than a character. */
  private held: Uint8Array | undefined;

  constructor(
    private readonly encoding: string | undefined,
    private readonly lenient: boolean,
  ) {}

  /** The text up to the first bad byte, which sets `fault`. The chunk is not kept. */
  decode(chunk: Uint8Array, final: boolean): string {
    if (this.fault !== undefined) return '';
    let fresh = chunk;
    if (!this.started) {
      const start = this.afterHeld(chunk);
      if (start.length < SIGNATURE_LENGTH && !final) {
        this.held = new Uint8Array(start);
        return '';
      }
      this.started = true;
      fresh = this.begin(start);
      if (this.fault !== undefined) return '';
    }

    const end = this.finder?.search(fresh) ?? -1;
    if (end >= 0) {
      const label = this.finder?.label;
      this.finder = undefined;
      this.fault = label ? this.declare(label) : undefined;
      if (this.fault !== undefined) return this.convert(fresh.subarray(0, end), false);
    }
    return this.convert(fresh, final);
  }

  /** Whether the encoding in use is also right for a further document that declares `label`, or with `''` none. */
  continuesIn(label: string): boolean {
    const encoding = label
      ? encodingNamed(label)
      : this.source.origin === 'declaration'
        ? 'utf-8'
        : this.source.encoding;
    return this.fits(encoding) || (encoding === 'us-ascii' && !isUtf16(this.source.encoding));
  }

  /** Settles what the first bytes and the option can, and returns the bytes after any mark. */
  private begin(bytes: Uint8Array): Uint8Array {
    const foreign = foreignFormatOf(bytes);
    if (foreign !== undefined) {
      this.fault = foreignFormat(...foreign);
      return bytes;
    }
    const { encoding, mark } = signatureOf(bytes);
    if (mark > 0) this.source = { encoding, origin: 'mark' };
    else if (encoding !== 'utf-8') this.source = { encoding, origin: 'bytes' };

    if (this.encoding && mark === 0) this.fault = this.obey(this.encoding);
    // An option that confirms the mark still overrules the declaration.
    else if (!this.encoding || !this.fits(encodingNamed(this.encoding))) this.finder = new LabelFinder(encoding);
    return mark === 0 ? bytes : bytes.subarray(mark);
  }

  /** Follows the `encoding` option, or returns the fault. */
  private obey(label: string): string | undefined {
    const encoding = encodingNamed(label);
    if (encoding === undefined) return unknownEncoding(label, 'option');
    // Plain "UTF-16" leaves the byte order to the bytes.
    if (encoding !== 'utf-16') this.use({ encoding, origin: 'option', label });
    else if (!this.fits(encoding) && !this.lenient) return contradiction(label, 'option', this.source);
    return undefined;
  }

  /** Follows the declaration, or returns the fault (XML 1.0, 4.3.3). */
  private declare(label: string): string | undefined {
    const encoding = encodingNamed(label);
    if (this.source.origin === 'default' && !isUtf16(encoding)) {
      if (encoding === undefined) return unknownEncoding(label, 'declaration');
      this.use({ encoding, origin: 'declaration', label });
    } else if (!this.fits(encoding) && !this.lenient) {
      return contradiction(label, 'declaration', this.source);
    }
    return undefined;
  }

  private fits(encoding: string | undefined): boolean {
    return encoding === this.source.encoding || (encoding === 'utf-16' && isUtf16(this.source.encoding));
  }

  private use(source: ChosenEncoding): void {
    this.source = source;
    this.read = undefined;
  }

  private convert(chunk: Uint8Array, final: boolean): string {
    this.read ??= chunkDecoderFor(this.source.encoding, this.lenient);
    const { text, invalid, unfinished } = this.read(this.afterHeld(chunk), final);
    if (invalid !== undefined) this.fault = invalidBytes(invalid, this.source);
    else if (unfinished !== undefined && final) this.fault = unfinishedCharacter(unfinished, this.source);
    else if (unfinished !== undefined) this.held = new Uint8Array(unfinished);
    return text;
  }

  private afterHeld(chunk: Uint8Array): Uint8Array {
    if (this.held === undefined) return chunk;
    const joined = new Uint8Array(this.held.length + chunk.length);
    joined.set(this.held);
    joined.set(chunk, this.held.length);
    this.held = undefined;
    return joined;
  }
}

/** A reader for one document in an encoding that `encodingNamed` gave. */
export function chunkDecoderFor(encoding: string, lenient: boolean): ChunkDecoder {
  switch (encoding) {
    case 'utf-8':
      return lenient ? readMixedUtf8 : readUtf8;
    case 'us-ascii':
      return lenient ? readMixedUtf8 : readAscii;
    case 'utf-16le':
      return readUtf16LE;
    case 'utf-16be':
      return readUtf16BE;
    case 'euc-kr':
      return readKorean;
    default: {
      // Files that declare ISO-8859-1 use 0x80 to 0x9F for Windows punctuation, not for controls.
      const page = new CodePage(encoding === 'iso-8859-1' ? 'windows-1252' : encoding);
      return (bytes, final) => page.read(bytes, final);
    }
  }
}
