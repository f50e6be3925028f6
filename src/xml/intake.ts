import { codePointName, findIllegal } from '../keys/characters.js';
import { ByteDecoder } from './bytes/byte-decoder.js';

/** Turns chunks of bytes or text into text that holds only legal characters and `\n` line ends (section 2.11). */
export class Intake {
  /** Why the text stops early. The reader reports it when it gets there, after any earlier error. */
  fault: string | undefined = undefined;
  private bytes: ByteDecoder | undefined = undefined;
  private isAtStart = true;
  private isAfterReturn = false;
  private highSurrogate = '';

  constructor(
    private readonly encoding: string | undefined,
    private readonly lenient: boolean,
  ) {}

  take(chunk: string | Uint8Array, final: boolean): string {
    const text = this.normalizeLineEnds(this.decode(chunk, final));
    const illegal = this.lenient ? -1 : findIllegal(text);
    if (illegal < 0) return text;
    const code = text.charCodeAt(illegal);
    const cause = code === 0 ? ': the input may be binary, or UTF-16 that was read as another encoding' : '';
    this.fault = `the character ${codePointName(code)} is not allowed in XML${cause} (the lenient option reads it)`;
    return text.slice(0, illegal);
  }

  /** Bytes are read in one encoding to their end. `label` is what a later declaration names, or empty. */
  encodingProblem(label: string): string | undefined {
    if (!this.bytes || this.lenient || this.bytes.continuesIn(label)) return undefined;
    return `this document is in ${label || 'UTF-8'}, but the one before it is not: decode each of them by itself`;
  }

  private decode(chunk: string | Uint8Array, final: boolean): string {
    if (typeof chunk !== 'string') {
      this.bytes ??= new ByteDecoder(this.encoding, this.lenient);
      const text = this.bytes.decode(chunk, final);
      this.fault = this.bytes.fault;
      return text;
    }
    if (this.bytes) {
      if (chunk === '' && !final) return '';
      const rest = this.decode(new Uint8Array(0), true);
      this.bytes = undefined;
      this.isAtStart = false;
      return this.fault === undefined ? rest + this.wholeCharacters(chunk, final) : rest;
    }
    return this.wholeCharacters(chunk, final);
  }

  private wholeCharacters(chunk: string, final: boolean): string {
    let text = this.highSurrogate + chunk;
    if (text === '') return text;
    if (this.isAtStart && text.charCodeAt(0) === 0xfeff) text = text.slice(1);
    this.isAtStart = false;
    const isCut = !final && (text.charCodeAt(text.length - 1) & 0xfc00) === 0xd800;
    this.highSurrogate = isCut ? text.slice(-1) : '';
    return isCut ? text.slice(0, -1) : text;
  }

  private normalizeLineEnds(text: string): string {
    if (text === '') return text;
    const rest = this.isAfterReturn && text[0] === '\n' ? text.slice(1) : text;
    this.isAfterReturn = text[text.length - 1] === '\r';
    return rest.includes('\r') ? rest.replace(/\r\n?/g, '\n') : rest;
  }
}
