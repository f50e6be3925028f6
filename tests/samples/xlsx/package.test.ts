import { strToU8 } from 'fflate';
import { describe, expect, test } from 'vitest';
import { Workbook, WorkbookError } from '../../../samples/xlsx/index.js';
import {
  links,
  MAIN,
  oneSheet,
  open,
  part,
  type Parts,
  R,
  sheetPart,
  valuesOf,
  workbookPart,
  zip,
} from './workbooks.js';

const ROW = '<row><c t="s"><v>0</v></c></row>';
const STRINGS = part('sst', '<si><t>é</t></si>');
const plain = oneSheet(ROW, { 'xl/sharedStrings.xml': STRINGS });

const rewritten = (rewrite: (xml: string) => string | Uint8Array): Parts =>
  Object.fromEntries(Object.entries(plain).map(([name, xml]) => [name, rewrite(xml as string)]));

const linked = (target: string, entry: string): Parts => ({
  ...plain,
  'xl/_rels/workbook.xml.rels': links(['worksheet', target]),
  'xl/worksheets/sheet1.xml': undefined,
  [entry]: sheetPart(ROW),
});

describe('the same workbook', () => {
  test.each<[string, Parts]>([
    [
      'in Strict namespaces',
      rewritten((xml) =>
        xml
          .replaceAll(MAIN, 'http://purl.oclc.org/ooxml/spreadsheetml/main')
          .replaceAll(R, 'http://purl.oclc.org/ooxml/officeDocument/relationships'),
      ),
    ],
    [
      'with other prefixes',
      rewritten((xml) =>
        xml
          .replace(/<(\/?)(?=\w)/g, '<$1x:')
          .replace('xmlns=', 'xmlns:x=')
          .replace('xmlns:r=', 'xmlns:d3p1=')
          .replace('r:id', 'd3p1:id'),
      ),
    ],
    ['in UTF-16', rewritten((xml) => Buffer.from(`\uFEFF<?xml version="1.0" encoding="UTF-16"?>${xml}`, 'utf16le'))],
    ['with an absolute target', linked('/data/a.xml', 'data/a.xml')],
    ['with a target that lacks its leading slash', linked('xl/a.xml', 'xl/a.xml')],
    ['with dots in a target', linked('./../data/a.xml', 'data/a.xml')],
    ['with backslashes', linked('worksheets\\a.xml', 'xl\\worksheets\\a.xml')],
    ['with names in another case', linked('sheet.XML', 'XL/Sheet.xml')],
    ['with escapes in a target', linked('a%20%C3%A9.xml', 'xl/a é.xml')],
    ['with escapes in an entry', linked('a b.xml', 'xl/a%20b.xml')],
    ['with a bare percent sign', linked('100%.xml', 'xl/100%.xml')],
    ['with no root relationships', { ...plain, '_rels/.rels': undefined }],
    [
      'with its parts elsewhere, among links of unknown types',
      {
        '_rels/.rels': links(['urn:vendor/officeDocument', 'sheet.xml'], ['officeDocument', '/book.xml']),
        'book.xml': workbookPart(['S']),
        '_rels/book.xml.rels': links(['worksheet', 'sheet.xml'], ['urn:x', 'gone'], ['sharedStrings', 'text.xml']),
        'sheet.xml': sheetPart(ROW),
        'text.xml': STRINGS,
      },
    ],
  ])('%s', async (_, parts) => {
    const workbook = open(parts);
    expect(valuesOf(workbook)).toEqual({ A1: 'é' });
    expect((await workbook.sheet('S').rows().next()).value).toEqual([{ row: 1, column: 1, value: 'é' }]);
  });
});

test('sheets of every kind are listed and read, and code modules are left out', async () => {
  const workbook = open({
    'xl/workbook.xml': part(
      'workbook',
      `<sheets>
         <sheet name="Chart" r:id="rId1"/><sheet name="Dialog" state="hidden" r:id="rId2"/>
         <sheet name="Macro" state="veryHidden" r:id="rId3"/><sheet name="Module" r:id=""/>
       </sheets>`,
    ),
    'xl/_rels/workbook.xml.rels': links(
      ['chartsheet', 'c.xml'],
      ['dialogsheet', 'd.xml'],
      ['http://schemas.microsoft.com/office/2006/relationships/xlMacrosheet', 'm.xml'],
    ),
    'xl/c.xml': part('chartsheet', '<sheetViews/>'),
    'xl/d.xml': part('dialogsheet', '<sheetViews/>'),
    'xl/m.xml': `<m:macrosheet xmlns="${MAIN}" xmlns:m="http://schemas.microsoft.com/office/excel/2006/main">
      <sheetData><row><c><v>1</v></c></row></sheetData></m:macrosheet>`,
  });
  const sheets = workbook.sheets.map(async (sheet) => {
    const { value: firstRow } = await sheet.rows().next();
    return [sheet.name, sheet.kind, sheet.visibility, valuesOf(workbook, sheet.name), firstRow];
  });
  expect(await Promise.all(sheets)).toEqual([
    ['Chart', 'chart', 'visible', {}, undefined],
    ['Dialog', 'dialog', 'hidden', {}, undefined],
    ['Macro', 'macro', 'veryHidden', { A1: 1 }, [{ row: 1, column: 1, value: 1 }]],
  ]);
});

describe('a file that is no workbook', () => {
  function compoundFile(stream: string): Uint8Array {
    const bytes = Buffer.alloc(1536);
    bytes.write('d0cf11e0a1b11ae1', 'hex');
    bytes.write(stream, 1152, 'utf16le');
    return bytes;
  }

  test.each<[string, Uint8Array]>([
    ['the file is empty', new Uint8Array()],
    ['not an .xlsx workbook: the file is not a zip archive', strToU8('a,b\n1,2\n')],
    ['the zip archive is truncated or damaged', zip(plain).subarray(0, 700)],
    ['the workbook is encrypted: save a copy without the password', compoundFile('EncryptedPackage')],
    [
      'this is an .xls workbook or another old Office file, which is not supported: save it as .xlsx',
      compoundFile('Workbook'),
    ],
    [
      'this is a binary .xlsb workbook, which is not supported: save it as .xlsx',
      zip({ '_rels/.rels': links(['officeDocument', 'xl/workbook.bin']), 'xl/workbook.bin': 'binary' }),
    ],
    ['not an .xlsx workbook: the zip archive has no workbook part', zip({ 'content.xml': '<a/>' })],
    ['the sheet "S" has no part: nothing has the id rId1', zip({ ...plain, 'xl/_rels/workbook.xml.rels': links() })],
    ['the part xl/worksheets/sheet1.xml is missing', zip({ ...plain, 'xl/worksheets/sheet1.xml': undefined })],
    ['there is no sheet "S", only "T"', zip({ ...plain, 'xl/workbook.xml': workbookPart(['T']) })],
  ])('%s', (message, bytes) => {
    expect(() => valuesOf(new Workbook(bytes))).toThrow(expect.objectContaining({ name: 'WorkbookError', message }));
  });

  test.each([
    ['bad XML', sheetPart('<row>')],
    ['another root', part('sst', '')],
    ['another namespace', '<worksheet xmlns="urn:other"><sheetData/></worksheet>'],
  ])('a sheet with %s is an error that names its part', async (_, xml) => {
    const sheet = open({ ...plain, 'xl/worksheets/sheet1.xml': xml }).sheet('S');
    expect(() => sheet.read()).toThrow(/^xl\/worksheets\/sheet1\.xml: /);
    await expect(sheet.rows().next()).rejects.toThrow(WorkbookError);
  });
});
