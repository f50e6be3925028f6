import { describe, expect, test } from 'vitest';
import { dictionary, XMLDecoder } from 'xml-codable';
import { edit } from 'xml-codable/edit';
import { expectError } from '../coding.js';

const Entries = dictionary(String);
const raw = (text) => Uint8Array.from(Buffer.from(text, 'latin1'));
const header = (label) => `<?xml version="1.0" encoding="${label}"?>\r\n`;

function bytesAfter(input, entries, options) {
  const document = edit(Entries, input, options);
  Object.assign(document.value, entries);
  return document.toBytes();
}

describe('bytes go back in their encoding', () => {
  test.each([
    // The label, bytes that stay, a new text, and its bytes.
    ['UTF-8', '\xf0\x9f\x98\x80', 'é', '\xc3\xa9'],
    ['US-ASCII', 'a', 'é', '&#233;'],
    ['ISO-8859-1', '\x80\xe9', 'ü€', '\xfc&#8364;'],
    ['windows-1252', '\x81\xe9', 'ü€Ж', '\xfc\x80&#1046;'],
    ['ISO-8859-9', '\xf0', 'ş€', '\xfe&#8364;'],
    ['ISO-8859-15', '\xe9', '€¤', '\xa4&#164;'],
    ['windows-1251', '\xe6', 'Ж😀', '\xc6&#128512;'],
    ['KOI8-R', '\xd6', 'Ж', '\xf6'],
    ['macintosh', '\x8e', 'ü', '\x9f'],
    ['Shift_JIS', '\x87\x90\x81\xe0\xb1\x95\x5c', '≒表①', '\x81\xe0\x95\x5c&#9312;'],
    ['windows-31j', '\xed\x40', '①', '\x87\x40'],
    ['EUC-JP', '\x8f\xb0\xa1\x8e\xb1\xa4\xa2', 'あｱé', '\xa4\xa2\x8e\xb1&#233;'],
    ['ISO-2022-JP', '\x1b$@$"\x1b(J\\\x1b(B', 'あa日', '\x1b$B$"\x1b(Ba\x1b$BF|\x1b(B'],
    ['GB2312', '\x81\x40\x94\x39\xfc\x36', '中丂', '\xd6\xd0&#19970;'],
    ['GBK', '\x80', '丂', '\x81\x40'],
    ['GB18030', '\x81\x30\x89\x38', 'ß', '\x81\x30\x89\x38'],
    ['Big5', '\xa2\xcc\xa4\x51', '十é', '\xa4\x51&#233;'],
    ['EUC-KR', '\x81\x41\xb0\xa1', '가갂', '\xb0\xa1&#44034;'],
    ['cp949', '\xb0\xa1', '갂', '\x81\x41'],
  ])('%s', (label, kept, text, written) => {
    const document = (middle) => raw(`${header(label)}<r><a>${kept}</a>\r\n<b>${middle}</b><!--${kept}--></r>`);
    expect(bytesAfter(document('old'), {})).toEqual(document('old'));
    expect(bytesAfter(document('old'), { b: text })).toEqual(document(written));
    expect(new XMLDecoder().decode(Entries, document(written)).b).toBe(text);
  });

  test.each([
    ['UTF-8 with a mark', (text) => Buffer.from(`\ufeff${text}`)],
    ['UTF-16LE with a mark', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16BE with a mark', (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['UTF-16BE without', (text) => Buffer.from(text, 'utf16le').swap16()],
  ])('%s', (_, bytesOf) => {
    expect(bytesAfter(bytesOf('<r>\r\n<a>é😀</a></r>'), { b: '😁' })).toEqual(
      Uint8Array.from(bytesOf('<r>\r\n<a>é😀</a>\r\n<b>😁</b></r>')),
    );
  });

  test('ISO-2022-JP shifts again where a change cuts a run', () => {
    const document = (text) => raw(`${header('ISO-2022-JP')}<r><a>\x1b$B${text}\x1b(B</a></r>`);
    expect(bytesAfter(document('$"$$$&'), { a: 'あxう' })).toEqual(document('$"\x1b(Bx\x1b$B$&'));
    expect(bytesAfter(document('$"$$$&'), { a: 'いう' })).toEqual(document('$$$&'));
  });

  test('stray bytes that lenient read stay', () => {
    expect(bytesAfter(raw('<r><a>\xe9 \xc3\xa9</a><b/></r>'), { b: 'é' }, { lenient: true })).toEqual(
      raw('<r><a>\xe9 \xc3\xa9</a><b>\xc3\xa9</b></r>'),
    );
  });

  test('the encoding option names it', () => {
    expect(bytesAfter(raw('<r><a>\xe6</a></r>').buffer, { a: 'Ж' }, { encoding: 'cp1251' })).toEqual(
      raw('<r><a>\xc6</a></r>'),
    );
  });

  test('the input may be overwritten afterwards', () => {
    const input = raw('<r><a>1</a></r>');
    const document = edit(Entries, input);
    input.fill(0);
    expect(document.toBytes()).toEqual(raw('<r><a>1</a></r>'));
  });
});

describe('a character that the encoding lacks', () => {
  const latin = (body) => `${header('ISO-8859-1')}<r>${body}</r>`;

  test('interrupts a CDATA section', () => {
    expect(bytesAfter(raw(latin('<a><![CDATA[x]]></a>')), { a: 'a€b' })).toEqual(
      raw(latin('<a><![CDATA[a]]>&#8364;<![CDATA[b]]></a>')),
    );
  });

  test('is refused in a name', () => {
    expectError(() => bytesAfter(raw(latin('')), { Ж: '' }), {
      name: 'EncodingError',
      codingPath: ['Ж'],
      message: "can't be written in ISO-8859-1",
    });
  });

  test('in a document that came as text becomes a reference only in its bytes', () => {
    const document = edit(Entries, latin('<a k="€">é€<![CDATA[€]]></a>'));
    expect(document.toString()).toBe(latin('<a k="€">é€<![CDATA[€]]></a>'));
    expect(document.toBytes()).toEqual(raw(latin('<a k="&#8364;">\xe9&#8364;<![CDATA[]]>&#8364;<![CDATA[]]></a>')));
    expectError(() => edit(Entries, latin('<!--€-->')).toBytes(), { name: 'EncodingError', message: 'a comment' });
  });
});

describe('text', () => {
  test('keeps its mark, and so does the text of bytes', () => {
    expect(edit(Entries, '\ufeff<r/>').toString()).toBe('\ufeff<r/>');
    expect(edit(Entries, Buffer.from('\ufeff<r/>')).toString()).toBe('\ufeff<r/>');
  });

  test('becomes bytes as it declares', () => {
    const xml = `${header('utf-16')}<r/>`;
    expect(edit(Entries, xml).toBytes()).toEqual(Uint8Array.from(Buffer.from(`\ufeff${xml}`, 'utf16le')));
    expect(edit(Entries, '<r><a>é</a></r>').toBytes()).toEqual(raw('<r><a>\xc3\xa9</a></r>'));
    expectError(() => edit(Entries, `${header('klingon')}<r/>`).toBytes(), {
      name: 'EncodingError',
      message: 'klingon',
    });
  });
});
