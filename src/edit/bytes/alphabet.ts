// The bytes for each character of a legacy encoding. Platforms have only decoders, so we ask those about every sequence.

import { chunkDecoderFor } from '../../xml/bytes/byte-decoder.js';
import type { ChosenEncoding } from '../../xml/bytes/faults.js';
import { readKorean } from '../../xml/bytes/korean.js';

/** An escape sequence of ISO-2022-JP (RFC 1468), the one encoding with state: it says how the next bytes read. */
export type Shift = readonly number[];

export const ESCAPE = 0x1b;
export const TO_ASCII: Shift = [ESCAPE, 0x28, 0x42];
export const TO_KANJI: Shift = [ESCAPE, 0x24, 0x42];

/** The characters beyond ASCII that an encoding has. */
interface Alphabet {
  readonly spellings: ReadonlyMap<string, readonly number[]>;
  /** Matches each code point that it lacks. */
  readonly unwritable: RegExp;
}

/** Sequences, as the first and last value of each of their bytes. */
type Block = readonly (readonly [number, number])[];

const ANY_TRAIL = [0x40, 0xfe] as const;
const HIGH = [0xa1, 0xfe] as const;
const DIGIT = [0x30, 0x39] as const;
const KANJI = [0x21, 0x7e] as const;

// We read a label as the largest encoding that goes by it. Other parsers don't, so we write only what it promises.
// Of two spellings, that in the earlier block is written.
// prettier-ignore
const BLOCKS: readonly (readonly [RegExp, readonly Block[]])[] = [
  [/^us-ascii/, []],
  [/^shift_jis .*(932|31j|win)/, [[[0xa1, 0xdf]], [[0x81, 0xea], ANY_TRAIL], [[0xfa, 0xfc], ANY_TRAIL]]],
  [/^shift_jis/, [[[0xa1, 0xdf]], [[0x81, 0x84], ANY_TRAIL], [[0x88, 0xea], ANY_TRAIL]]],
  [/^euc-jp/, [[[0xa1, 0xa8], HIGH], [[0xb0, 0xf4], HIGH], [[0x8e, 0x8e], HIGH]]],
  [/^iso-2022-jp/, [[[0x21, 0x28], KANJI], [[0x30, 0x74], KANJI]]],
  [/^gb18030 .*18030/, [[[0x81, 0xfe], ANY_TRAIL], [[0x81, 0x84], DIGIT, [0x81, 0xfe], DIGIT]]],
  [/^gb18030 .*(gbk|936)/, [[[0x81, 0xa1], ANY_TRAIL], [[0xa3, 0xfd], ANY_TRAIL]]],
  [/^gb18030/, [[[0xa1, 0xa1], HIGH], [[0xa3, 0xa5], HIGH], [[0xa7, 0xa7], HIGH], [[0xb0, 0xf7], HIGH]]],
  [/^euc-kr .*(949|uhc)/, [[[0x81, 0xfe], ANY_TRAIL]]],
  [/^euc-kr/, [[HIGH, HIGH]]],
  [/^big5/, [[[0xa4, 0xc5], ANY_TRAIL], [[0xc9, 0xf9], ANY_TRAIL], [[0xa1, 0xa2], ANY_TRAIL]]],
  [/^iso-8859|^windows-\d+ .*(8859|latin|tis|\bl\d)/, [[[0xa0, 0xff]]]],
  [/^/, [[[0x80, 0xff]]]],
];

/** One character that is neither ASCII, a control, private, nor a stand-in for bad bytes. */
const PROPER = /^[^\0-\x9f\p{Co}\ufffd]$/u;

const alphabets = new Map<string, Alphabet>();

export function alphabetOf({ encoding, label = '' }: ChosenEncoding): Alphabet {
  const kind = BLOCKS.findIndex(([pattern]) => pattern.test(`${encoding} ${label.toLowerCase()}`));
  const key = `${encoding} ${kind}`;
  if (!alphabets.has(key)) alphabets.set(key, build(encoding, BLOCKS[kind][1]));
  return alphabets.get(key)!;
}

function build(encoding: string, blocks: readonly Block[]): Alphabet {
  const spellings = new Map<string, readonly number[]>();
  for (const block of blocks) {
    const read = characterReader(encoding, block.length);
    for (const bytes of sequencesOf(block)) {
      const character = read(bytes);
      if (PROPER.test(character) && !spellings.has(character)) spellings.set(character, bytes);
    }
  }
  return { spellings, unwritable: new RegExp(`[^\\0-\\x7f${[...spellings.keys()].sort().join('')}]`, 'gu') };
}

function characterReader(encoding: string, length: number): (bytes: readonly number[]) => string {
  if (length === 1) return (bytes) => chunkDecoderFor(encoding, false)(Uint8Array.from(bytes), true).text;
  if (encoding === 'euc-kr') return (bytes) => readKorean(Uint8Array.from(bytes)).text;
  // Our own reader would throw and be made anew for each of some thousand bad pairs.
  const decoder = new TextDecoder(encoding);
  const shift = encoding === 'iso-2022-jp' ? TO_KANJI : [];
  return (bytes) => decoder.decode(Uint8Array.of(...shift, ...bytes));
}

function sequencesOf(block: Block): number[][] {
  return block.reduce<number[][]>(
    (starts, [first, last]) =>
      starts.flatMap((start) => Array.from({ length: last - first + 1 }, (_, step) => [...start, first + step])),
    [[]],
  );
}
