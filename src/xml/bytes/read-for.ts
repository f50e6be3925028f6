import { CodePage } from './code-page.js';
import { readKorean } from './korean.js';
import type { Read } from './reading.js';
import { readUtf16BE, readUtf16LE } from './utf16.js';
import { readAscii, readMixedUtf8, readUtf8 } from './utf8.js';

/** A reader for one document in an encoding that `encodingNamed` gave. */
export function readFor(encoding: string, lenient: boolean): Read {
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
