import { expect, test } from 'vitest';
import { Duration, TimeOfDay } from '../../../samples/xlsx/index.js';
import { oneSheet, open, part, valuesOf, workbookPart } from './workbooks.js';

/** `format` is the id of a built-in format, or a code. */
function read(serial: number, format: number | string, properties = '') {
  const [id, formats] =
    typeof format === 'number'
      ? [format, '']
      : [164, `<numFmts><numFmt numFmtId="164" formatCode='${format}'/></numFmts>`];
  const parts = oneSheet(`<row><c s="1"><v>${serial}</v></c></row>`, {
    'xl/workbook.xml': workbookPart(['S'], properties),
    'xl/styles.xml': part('styleSheet', `${formats}<cellXfs><xf/><xf numFmtId="${id}"/></cellXfs>`),
  });
  return valuesOf(open(parts)).A1;
}

test.each([14, 17, 22, 27, 31, 36, 50, 58, 71, 81, 'YYYY', 'mmm', '[$-F800]dddd', '"a;b"d', 'yy"年"m"月";@', 'h:mm'])(
  'format %s makes a date',
  (format) => {
    expect(read(45_000.5, format)).toEqual(new Date('2023-03-15T12:00:00Z'));
  },
);

test.each([
  0,
  11,
  37,
  49,
  59,
  200,
  'General',
  '0.0E+00',
  '0" days"',
  '0\\h',
  '[Red]0',
  '[Magenta]0',
  '[$USD] 0',
  '0_m*s',
  '0;d',
])('format %s leaves a number', (format) => {
  expect(read(45_000.5, format)).toBe(45_000.5);
});

test.each([
  ['[=0]"";yyyy-mm-dd', 45_000, new Date('2023-03-15')],
  ['[=0]\\-;[Red]d/m', 45_000, new Date('2023-03-15')],
  ['[=0]0;yyyy-mm-dd', 45_000, new Date('2023-03-15')],
  ['[=0]0;yyyy-mm-dd', 0, 0],
  ['[&lt;=366]0" days";d/m/y', 366, 366],
  ['[&lt;=366]0" days";d/m/y', 367, new Date('1901-01-01')],
  ['[&lt;1]h:mm;[h]:mm', 1.5, new Duration(36 * 3_600_000)],
  ['[>99]"";0', 100, 100],
])('in the format %s, %d follows the section that is for it', (format, serial, value) => {
  expect(read(serial, format)).toStrictEqual(value);
});

test.each([46, 79, '[h]', '[MM]:SS', '[Blue][ss].00'])('format %s makes a duration', (format) => {
  expect(read(1.5, format)).toStrictEqual(new Duration(36 * 3_600_000));
});

test.each([
  [0.75, new TimeOfDay(18 * 3_600_000)],
  [1, new Date('1900-01-01T00:00:00Z')],
  [59.5, new Date('1900-02-28T12:00:00Z')],
  [60, 60],
  [61, new Date('1900-03-01T00:00:00Z')],
  [-1.5, new Date('1899-12-28T12:00:00Z')],
  [45_000.416_666_666_6, new Date('2023-03-15T10:00:00Z')],
  [45_000.999_999_999_9, new Date('2023-03-16T00:00:00Z')],
  [45_000.000_001_423_6, new Date('2023-03-15T00:00:00.123Z')],
  [2_958_465, new Date('9999-12-31T00:00:00Z')],
  [2_958_466, 2_958_466],
  [1e300, 1e300],
])('in the 1900 system, %d is %j', (serial, value) => {
  expect(read(serial, 22)).toStrictEqual(value);
});

test.each([
  [0, 14, new Date('1904-01-01T00:00:00Z')],
  [0.5, 21, new TimeOfDay(12 * 3_600_000)],
  [59, 14, new Date('1904-02-29T00:00:00Z')],
  [60, 14, new Date('1904-03-01T00:00:00Z')],
])('in the 1904 system, %d in format %d is %j', (serial, format, value) => {
  expect(read(serial, format, '<workbookPr date1904="true"/>')).toStrictEqual(value);
});

test('times and durations are ISO 8601 in JSON', () => {
  const values = [new TimeOfDay(37_800_000), new TimeOfDay(5), new Duration(131_401_500), new Duration(-60_000)];
  expect(values.map((value) => value.toJSON())).toEqual(['10:30:00', '00:00:00.005', 'PT36H30M1.5S', '-PT0H1M0S']);
});
