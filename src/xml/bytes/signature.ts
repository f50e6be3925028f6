/** How many bytes tell the encoding family (XML 1.0, appendix F). No document is shorter. */
export const SIGNATURE_LENGTH = 4;

/** What the first bytes of a document show. */
export interface Signature {
  /** `utf-8` stands for every encoding that extends ASCII, unless there is a mark. */
  readonly encoding: 'utf-8' | 'utf-16le' | 'utf-16be';
  /** The length of the byte-order mark, or 0. */
  readonly mark: number;
}

const UTF_32 = 'UTF-32, which is not supported; convert it to UTF-8';
const FOREIGN: readonly (readonly [readonly number[], string])[] = [
  [[0x00, 0x00, 0xfe, 0xff], UTF_32],
  [[0xff, 0xfe, 0x00, 0x00], UTF_32],
  [[0x00, 0x00, 0x00, 0x3c], UTF_32],
  [[0x3c, 0x00, 0x00, 0x00], UTF_32],
  [[0x4c, 0x6f, 0xa7, 0x94], 'EBCDIC, which is not supported; convert it to UTF-8'],
  [[0x50, 0x4b, 0x03, 0x04], 'a zip archive (such as .xlsx or .docx); unpack it and pass an XML file from inside'],
  [[0x1f, 0x8b], 'compressed with gzip; decompress it first'],
];

export function signatureOf(bytes: Uint8Array): Signature {
  const first = bytes[0];
  const second = bytes[1];
  if (first === 0xef && second === 0xbb && bytes[2] === 0xbf) return { encoding: 'utf-8', mark: 3 };
  if (first === 0xff && second === 0xfe) return { encoding: 'utf-16le', mark: 2 };
  if (first === 0xfe && second === 0xff) return { encoding: 'utf-16be', mark: 2 };
  // XML has no NUL character, so a zero byte can only be half of a code unit.
  if (first > 0 && second === 0) return { encoding: 'utf-16le', mark: 0 };
  if (first === 0 && second > 0) return { encoding: 'utf-16be', mark: 0 };
  return { encoding: 'utf-8', mark: 0 };
}

/** The first bytes and what they show the input to be, if that is something we can't read. */
export function foreignFormatOf(bytes: Uint8Array): readonly [readonly number[], string] | undefined {
  if (bytes[0] === 0x3c && bytes[1] !== 0) return undefined;
  return FOREIGN.find(([start]) => start.every((byte, at) => bytes[at] === byte));
}
