import { describe, expect, test } from 'vitest';
import { XMLDecoder, XMLEncoder, XMLSyntaxError } from 'xml-codable';

/** Each character stands for the byte with its code. */
const raw = (text) => Uint8Array.from(Buffer.from(text, 'latin1'));
const utf8 = (text) => new TextEncoder().encode(text);
const utf16le = (text) => Uint8Array.from(Buffer.from(text, 'utf16le'));
const utf16be = (text) => Uint8Array.from(Buffer.from(text, 'utf16le').swap16());
const header = (label) => `<?xml version="1.0" encoding="${label}"?>`;
const declared = (label, content) => raw(`${header(label)}\n<v>${content}</v>`);

const strict = new XMLDecoder();
const lenient = new XMLDecoder({ lenient: true });

function faultOf(bytes, options = {}) {
  try {
    strict.decode(String, bytes, options);
  } catch (error) {
    if (error instanceof XMLSyntaxError) return error;
    throw error;
  }
  throw new Error('the document was accepted');
}

describe('finding the encoding', () => {
  const text = 'é€😀\ufffd\ufeff.';

  test.each([
    ['UTF-8', utf8],
    ['UTF-16', utf16le],
    ['UTF-16', utf16be],
  ])('%s reads alike with and without a mark and a declaration (%#)', (label, encode) => {
    const starts = ['', '\ufeff', header(label), `\ufeff${header(label)}`, `\r\n ${header(label)}`];
    const values = starts.map((start) => strict.decode(String, encode(`${start}<v>${text}</v>`)));
    expect(values).toEqual(starts.map(() => text));
  });

  test('the option outranks the declaration', () => {
    expect(strict.decode(String, declared('UTF-8', '\xe9'), { encoding: 'latin1' })).toBe('é');
  });

  test('a mark outranks the option', () => {
    expect(strict.decode(String, utf8('\ufeff<v>é</v>'), { encoding: 'latin1' })).toBe('é');
  });

  test('the option "utf-16" takes its byte order from the bytes', () => {
    expect(strict.decode(String, utf16be('<v>é</v>'), { encoding: 'utf-16' })).toBe('é');
  });

  test('a declaration counts after any amount of whitespace', () => {
    expect(strict.decode(String, raw(`${'\n'.repeat(5000)}${header('cp1251')}<v>\xdf</v>`))).toBe('Я');
  });

  test('an attribute named encoding is not a declaration', () => {
    expect(strict.decode(String, utf8('<?xml version="1.0"?><v encoding="cp1251">é</v>'))).toBe('é');
  });

  test.each([
    ['utf8', '\xc3\xa9', 'é'],
    ['cp1252', '\x80\x93', '€“'],
    ['ISO8859_1', '\x80\xe9', '€é'],
    ['latin-1', '\xe9', 'é'],
    ['Latin-9', '\xa4', '€'],
    ['win-1251', '\xdf', 'Я'],
    ['KOI8_R', '\xf1', 'Я'],
    ['macroman', '\x8e', 'é'],
    ['cp932', '\x82\xa0\x87\x40\x7f', 'あ①\x7f'],
    ['EUC-JP', '\xa4\xa2', 'あ'],
    ['ISO-2022-JP', '\x1b$B$"\x1b(B', 'あ'],
    ['GB2312', '\xd6\xd0\x95\x32\x82\x36', '中𠀀'],
    ['cp936', '\x81\x40', '丂'],
    ['Big5', '\xa4\x40', '一'],
    ['EUC-KR', '\xb0\xa1\x8c\x63', '가똠'],
    ['cp949', '\x81\x41\xc6\x52\xa2\xe6', '갂힣€'],
  ])('reads a document that declares %s', (label, content, expected) => {
    expect(strict.decode(String, declared(label, content))).toBe(expected);
  });
});

describe('bytes that do not fit', () => {
  test.each([
    ['UTF-8', '\xe9', 'byte 0xE9 is'],
    ['UTF-8', '\xc0\xaf', 'byte 0xC0 is'],
    ['UTF-8', '\xed\xa0\x80', 'byte 0xED is'],
    ['US-ASCII', '\xc3\xa9', 'byte 0xC3 is'],
    ['ISO-8859-7', '\xff', 'byte 0xFF is'],
    ['Shift_JIS', '\x82 ', 'bytes 0x82 0x20 are'],
    ['EUC-JP', '\x82\xa0', 'byte 0x82 is'],
    ['EUC-KR', '\xc9\xa1', 'bytes 0xC9 0xA1 are'],
  ])('a bad byte in %s is named and placed (%#)', (label, content, named) => {
    expect(faultOf(declared(label, `ab${content}`))).toMatchObject({
      message: expect.stringContaining(`${named} not valid in ${label} (from the XML declaration)`),
      line: 2,
      column: 6,
    });
  });

  test.each([
    ['a stray byte', raw('<v>\xe9</v>'), /`encoding` option.*`lenient`/],
    ['a cut UTF-8 character', raw('<v>\xe2\x82'), /ends inside a character, after bytes 0xE2 0x82/],
    ['a cut UTF-16 character', utf16le('<v>a</v>\n').slice(0, -1), /ends inside a character/],
    ['a cut Shift_JIS character', raw(`${header('Shift_JIS')}<v>\x82`), /ends inside a character/],
    ['a lone surrogate', utf16be('<v>\ud83d</v>'), /0xD8 0x3D.*lone surrogate/],
    ['an unknown name', declared('klingon', ''), /unknown or unsupported encoding "klingon"/],
    ['UTF-32', raw('\xff\xfe\0\0<\0\0\0'), /UTF-32/],
    ['EBCDIC', raw('\x4c\x6f\xa7\x94\x93'), /EBCDIC/],
    ['a zip archive', raw('PK\x03\x04\x14\0'), /zip archive/],
    ['gzip', raw('\x1f\x8b\x08\0\0'), /gzip/],
  ])('the error for %s gives the cause', (_, bytes, cause) => {
    expect(faultOf(bytes).message).toMatch(cause);
  });

  test('an unknown name in the option is an error', () => {
    expect(faultOf(utf8('<v/>'), { encoding: 'klingon' }).message).toMatch(/"klingon" \(from the `encoding` option\)/);
  });

  test.each([
    ['UTF-16 on 8-bit bytes', utf8(`${header('UTF-16')}<v>é</v>`)],
    ['Latin-1 after a UTF-8 mark', utf8(`\ufeff${header('ISO-8859-1')}<v>é</v>`)],
    ['UTF-8 after a UTF-16 mark', utf16be(`\ufeff${header('UTF-8')}<v>é</v>`)],
    ['the other byte order', utf16le(`${header('UTF-16BE')}<v>é</v>`)],
  ])('declaring %s needs lenient', (_, bytes) => {
    expect(faultOf(bytes).message).toMatch(/the XML declaration says.*`lenient`/);
    expect(lenient.decode(String, bytes)).toBe('é');
  });

  test.each(['UTF-8', 'US-ASCII'])('lenient reads stray bytes in %s as windows-1252', (label) => {
    expect(lenient.decode(String, declared(label, '\x93\xc3\xa9\xe9\xe2\x82\xac\x94'))).toBe('“éé€”');
  });
});

describe('streams', () => {
  /** Refills one buffer, as a reader of files may. */
  function* chunks(bytes, size) {
    const buffer = Buffer.alloc(size);
    for (let at = 0; at < bytes.length; at += size) {
      const chunk = bytes.subarray(at, at + size);
      buffer.set(chunk);
      yield buffer.subarray(0, chunk.length);
    }
  }

  async function collect(source) {
    const values: unknown[] = [];
    try {
      for await (const value of strict.decodeStream(String, source, { path: 'r/v' })) values.push(value);
    } catch (error) {
      if (!(error instanceof XMLSyntaxError)) throw error;
      values.push([error.message.split(' in ')[0], error.line, error.column]);
    }
    return values;
  }

  test.each([
    ['UTF-8', utf8('\ufeff<r><v>é</v><v>😀</v></r>'), ['é', '😀']],
    ['UTF-16', utf16be(`\ufeff${header('UTF-16')}<r><v>é</v><v>😀</v></r>`), ['é', '😀']],
    ['GB18030', raw(`${header('GB18030')}<r><v>\xd6\xd0</v><v>\x95\x32\x82\x36</v></r>`), ['中', '𠀀']],
    ['cp949', raw(`${header('cp949')}<r><v>\x8c\x63</v></r>`), ['똠']],
    ['bad UTF-8', raw('<r><v>a</v>\n<v>\xe2\x82</v></r>'), ['a', ['bytes 0xE2 0x82 are not valid', 2, 4]]],
    [
      'bad Shift_JIS',
      raw(`${header('sjis')}<r><v>\x82\xa0</v>\n<v>\x82 </v></r>`),
      ['あ', ['bytes 0x82 0x20 are not valid', 2, 4]],
    ],
  ])('%s reads alike in chunks of every size', async (_, bytes, expected) => {
    for (let size = 1; size <= bytes.length; size++) expect(await collect(chunks(bytes, size))).toEqual(expected);
  });
});

describe('writing bytes', () => {
  const write = (text, encoding) =>
    new XMLEncoder().encodeToBytes(text, { rootKey: 'v', type: String, header: { encoding } });

  test.each(['UTF-8', 'UTF-16', 'UTF-16LE', 'UTF-16BE', 'ISO-8859-1', 'latin1', 'US-ASCII'])(
    'text written as %s comes back whole',
    (encoding) => {
      expect(strict.decode(String, write('aé\x80€😀', encoding))).toBe('aé\x80€😀');
    },
  );

  test('only plain UTF-16 starts with a mark', () => {
    const starts = ['UTF-8', 'UTF-16', 'UTF-16LE', 'UTF-16BE'].map((encoding) => [...write('', encoding).slice(0, 2)]);
    expect(starts).toEqual([
      [0x3c, 0x3f],
      [0xff, 0xfe],
      [0x3c, 0x00],
      [0x00, 0x3c],
    ]);
  });

  test('Latin-1 has a byte for é, and ASCII a reference', () => {
    const high = (encoding) => [...write('é', encoding)].filter((byte) => byte > 0x7f);
    expect([high('ISO-8859-1'), high('US-ASCII')]).toEqual([[0xe9], []]);
  });

  test('an encoding that can only be read is refused', () => {
    expect(() => write('é', 'windows-1252')).toThrow(expect.objectContaining({ name: 'EncodingError' }));
  });
});
