import { strFromU8 } from 'fflate';

// The container of .xls files, in which Office also keeps an encrypted .xlsx.
const COMPOUND_FILE = [0xd0, 0xcf, 0x11, 0xe0, 0xa1, 0xb1, 0x1a, 0xe1];
const ENCRYPTED_STREAM = [...'EncryptedPackage'].flatMap((letter) => [letter.charCodeAt(0), 0]);

/** Says what a file is, once it has failed to open as a zip. */
export function whyNotZip(bytes: Uint8Array): string {
  const holds = (pattern: number[], at: number) => pattern.every((byte, index) => bytes[at + index] === byte);

  if (bytes.length === 0) return 'the file is empty';
  if (strFromU8(bytes.subarray(0, 2)) === 'PK') return 'the zip archive is truncated or damaged';
  if (!holds(COMPOUND_FILE, 0)) return 'not an .xlsx workbook: the file is not a zip archive';
  // A stream's name starts one of the directory's 128-byte entries.
  for (let entry = 0; entry < bytes.length; entry += 128) {
    if (holds(ENCRYPTED_STREAM, entry)) return 'the workbook is encrypted: save a copy without the password';
  }
  return 'this is an .xls workbook or another old Office file, which is not supported: save it as .xlsx';
}
