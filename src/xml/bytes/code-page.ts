import type { DecodedChunk } from './unicode.js';

/** The most that is read again byte by byte to place a fault. */
const PIECE = 0x10000;
const LONGEST_CHARACTER = 4;
// Besides keeping state, `stream` stops Node 20 from reading windows-1252 as ISO-8859-1.
const STREAM = { stream: true };
const MULTI_BYTE = new Set(['big5', 'euc-jp', 'gb18030', 'iso-2022-jp', 'shift_jis']);

/** What Node gives, even when fatal, for bytes that it has no character for: in Big5, the whole Hong Kong extension. */
const STAND_INS = new Map([
  ['big5', /[\x80\ue000-\uf8ff]/],
  ['euc-jp', /[\x80-\x9f]/],
  ['windows-874', /[\ue000-\uf8ff]/],
  ['windows-1253', /\xaa/],
]);

/** Node follows IBM's tables for these, in which three ASCII controls trade places. */
const IBM_TABLES = new Set(['ibm866', 'shift_jis']);
const IBM_CONTROLS = '\x1a\x1c\x7f';

/**
 * Reads an encoding through the platform's `TextDecoder`. That says only that a piece is bad, not where, so a second
 * decoder follows one piece behind, ready to go through the bad piece byte by byte.
 */
export class CodePage {
  private readonly leader: TextDecoder;
  private readonly follower: TextDecoder;
  private readonly standIn: RegExp | undefined;
  /** How this platform reads `IBM_CONTROLS`. */
  private readonly controls: string = IBM_CONTROLS;
  /** The last bytes that the follower took in since it gave a character. */
  private pending: number[] = [];

  constructor(private readonly encoding: string) {
    this.leader = new TextDecoder(encoding, { fatal: true });
    this.follower = new TextDecoder(encoding, { fatal: true });
    this.standIn = STAND_INS.get(encoding);
    if (IBM_TABLES.has(encoding)) this.controls = this.leader.decode(new TextEncoder().encode(IBM_CONTROLS), STREAM);
  }

  read(bytes: Uint8Array, final: boolean): DecodedChunk {
    let text = '';
    for (let start = 0; start < bytes.length; start += PIECE) {
      const piece = bytes.subarray(start, start + PIECE);
      const part = this.attempt(this.leader, piece);
      if (part === undefined) return { text: text + this.step(piece), invalid: Uint8Array.from(this.pending) };
      text += part;
      if (MULTI_BYTE.has(this.encoding)) this.follow(piece);
    }
    return final && !this.endsWhole() ? { text, unfinished: Uint8Array.from(this.pending) } : { text };
  }

  /** Takes the last bytes singly, so that a fault names the same bytes wherever the input was split. */
  private follow(piece: Uint8Array): void {
    const tail = Math.max(0, piece.length - LONGEST_CHARACTER);
    if (tail > 0) this.follower.decode(piece.subarray(0, tail), STREAM);
    this.step(piece.subarray(tail));
  }

  /** The text up to the first bad byte. */
  private step(bytes: Uint8Array): string {
    let text = '';
    for (let at = 0; at < bytes.length; at++) {
      if (this.pending.push(bytes[at]) > LONGEST_CHARACTER) this.pending.shift();
      const part = this.attempt(this.follower, bytes.subarray(at, at + 1));
      if (part === undefined) break;
      if (part !== '') this.pending = [];
      text += part;
    }
    return text;
  }

  private attempt(decoder: TextDecoder, bytes: Uint8Array): string | undefined {
    let text: string;
    try {
      text = decoder.decode(bytes, STREAM);
    } catch {
      return undefined;
    }
    if (this.standIn?.test(text)) return undefined;
    if (this.controls === IBM_CONTROLS) return text;
    return text.replace(/[\x1a\x1c\x7f]/g, (control) => IBM_CONTROLS[this.controls.indexOf(control)]);
  }

  private endsWhole(): boolean {
    try {
      this.leader.decode();
      return true;
    } catch {
      return false;
    }
  }
}
