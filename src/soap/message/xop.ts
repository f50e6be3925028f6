// MTOM: the bytes of a `base64Binary` travel as a MIME part, and an `xop:Include` stands in their place. The coders
// deal in text, so a short random token stands for the bytes while a coder runs, and no base64 is ever made of them.

import { CodingPath } from '../../keys/coding-path.js';
import { type Codec, NOWHERE } from '../../scalars/codec.js';
import { dataCodec } from '../../scalars/data/strategy.js';
import { isBytes } from '../../scalars/platform.js';
import { type Attachment, OCTETS } from './mime.js';

export const XOP = 'http://www.w3.org/2004/08/xop/include';

/** The tokens of the message that is being coded. Coding is synchronous, and plans are shared between messages. */
let active: BinaryTokens | undefined;

/** For the coders' option of this name: makes the codecs of base64 read and write tokens. */
export function wrapCodec(codec: Codec): Codec {
  if (!codec.checkBytes) return codec;
  return {
    ...codec,
    decode: (text, path, site) => active?.bytesOf(text) ?? codec.decode(text, path, site),
    encode: (value, path, site) => active?.tokenFor(value, codec) ?? codec.encode(value, path, site),
  };
}

/** The bytes of one message, each under a token that is itself valid base64. */
export class BinaryTokens {
  private readonly stem = randomHex(12);
  private readonly values = new Map<string, Uint8Array>();

  /** Undefined if the codec doesn't take these bytes as they are. Given their base64, it will then say why. */
  tokenFor(value: unknown, codec: Codec | undefined): string | undefined {
    if (!codec?.checkBytes || !isBytes(value)) return undefined;
    try {
      codec.checkBytes(value);
    } catch {
      return undefined;
    }
    const token = this.stem + String(this.values.size).padStart(8, '0');
    this.values.set(token, value);
    return token;
  }

  bytesOf(text: string): Uint8Array | undefined {
    return text.startsWith(this.stem) ? this.values.get(text) : undefined;
  }

  /** Replaces each token in an envelope with an `xop:Include`. In an attribute, where none can stand, it is base64. */
  extract(text: string, prefix: string): { envelope: string; parts: Attachment[] } {
    const parts: Attachment[] = [];
    const [name, declaration] = prefix ? [`${prefix}:Include`, `xmlns:${prefix}`] : ['Include', 'xmlns'];
    const envelope = text.replace(new RegExp(`${this.stem}\\d{8}`, 'g'), (token, at: number) => {
      const bytes = this.values.get(token)!;
      if (text[at - 1] !== '>' || !text.startsWith('</', at + token.length)) return toBase64(bytes);
      const id = `${parts.length + 1}.${this.stem}@xml-codable`;
      // The element's `xmime:contentType` is the type of its part.
      const type = /\s[^\s=]+:contentType="([ !#-~]+)"/.exec(text.slice(text.lastIndexOf('<', at), at))?.[1];
      parts.push({ id, type: type?.replaceAll('&quot;', '"') ?? OCTETS, bytes });
      return `<${name} ${declaration}="${XOP}" href="cid:${id}"/>`;
    });
    return { envelope, parts };
  }
}

/** Runs a coder that has `wrapCodec`. */
export function withTokens<T>(tokens: BinaryTokens | undefined, code: () => T): T {
  const outer = active;
  active = tokens;
  try {
    return code();
  } finally {
    active = outer;
  }
}

export function toBase64(bytes: Uint8Array): string {
  return dataCodec('base64').encode(bytes, CodingPath.root, NOWHERE);
}

export function randomHex(byteCount: number): string {
  const bytes = crypto.getRandomValues(new Uint8Array(byteCount));
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
}
