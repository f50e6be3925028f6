import { type DecodedChunk, decodedUpTo } from './unicode.js';

const FIRST_SYLLABLE = 0xac00;
const LAST_SYLLABLE = 0xd7a3;
/** Rows that KS X 1001 leaves to the user, and that Node maps to private-use characters. */
const USER_ROWS = [0xc9, 0xfe];
/** Characters turn into text in batches that fit an argument list. */
const BATCH = 4096;

let characters: Uint16Array | undefined;

/** Reads EUC-KR with its Windows extension (code page 949), which Node's `TextDecoder` misreads even when fatal. */
export function readKorean(bytes: Uint8Array): DecodedChunk {
  const table = (characters ??= buildTable());
  let text = '';
  let batch: number[] = [];
  let at = 0;
  while (at < bytes.length) {
    const lead = bytes[at];
    if (lead < 0x80) {
      batch.push(lead);
      at += 1;
    } else {
      const isLead = lead !== 0x80 && lead !== 0xff;
      if (isLead && at + 1 === bytes.length) break;
      const character = isLead ? table[(lead << 8) | bytes[at + 1]] : 0;
      if (character === 0) {
        return { text: text + String.fromCharCode(...batch), invalid: bytes.subarray(at, at + (isLead ? 2 : 1)) };
      }
      batch.push(character);
      at += 2;
    }
    if (batch.length === BATCH) {
      text += String.fromCharCode(...batch);
      batch = [];
    }
  }
  return decodedUpTo(text + String.fromCharCode(...batch), bytes, at);
}

/** The character for each pair of bytes, or 0. */
function buildTable(): Uint16Array {
  const table = new Uint16Array(0x10000);
  addStandard(table);
  addExtension(table);
  return table;
}

function addStandard(table: Uint16Array): void {
  const decoder = new TextDecoder('euc-kr');
  for (let lead = 0xa1; lead <= 0xfe; lead++) {
    if (USER_ROWS.includes(lead)) continue;
    for (let trail = 0xa1; trail <= 0xfe; trail++) {
      const character = decoder.decode(Uint8Array.of(lead, trail)).charCodeAt(0);
      if (character !== 0xfffd) table[(lead << 8) | trail] = character;
    }
  }
  // The 1998 edition added the euro and registered signs, which Node lacks.
  table[0xa2e6] = 0x20ac;
  table[0xa2e7] = 0xae;
}

/** The 8,822 syllables that KS X 1001 lacks fill the pairs outside it in Unicode order. */
function addExtension(table: Uint16Array): void {
  const standard = new Set(table);
  let pair = 0x8141;
  for (let syllable = FIRST_SYLLABLE; syllable <= LAST_SYLLABLE; syllable++) {
    if (standard.has(syllable)) continue;
    while (!isExtensionPair(pair >> 8, pair & 0xff)) pair++;
    table[pair++] = syllable;
  }
}

function isExtensionPair(lead: number, trail: number): boolean {
  const isLetter = (trail >= 0x41 && trail <= 0x5a) || (trail >= 0x61 && trail <= 0x7a);
  return isLetter || (trail >= 0x81 && trail <= (lead < 0xa1 ? 0xfe : 0xa0));
}
