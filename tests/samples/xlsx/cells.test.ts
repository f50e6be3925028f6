import { describe, expect, test } from 'vitest';
import { CellError, Duration, formatRange, TimeOfDay, WorkbookError } from '../../../samples/xlsx/index.js';
import { links, oneSheet, open, part, sheetPart, valuesOf } from './workbooks.js';

const sheetOf = (rows: string, more = {}) => open(oneSheet(rows, more)).sheet('S');
const valueOf = (cell: string, more = {}) => valuesOf(open(oneSheet(`<row>${cell}</row>`, more))).A1;
const alternate = (choice: string, fallback?: string) =>
  `<mc:AlternateContent><mc:Choice Requires="x">${choice}</mc:Choice>${
    fallback === undefined ? '' : `<mc:Fallback>${fallback}</mc:Fallback>`
  }</mc:AlternateContent>`;

describe('values', () => {
  test.each([
    ['<c><v>1.5E-3</v></c>', 0.0015],
    ['<c t="n" s=""><v> -7\n</v></c>', -7],
    ['<c s="99"><v>7</v></c>', 7],
    ['<c t="b"><v>0</v></c>', false],
    ['<c t="b"><v>true</v></c>', true],
    ['<c t="e"><f>1/0</f><v>#DIV/0!</v></c>', new CellError('#DIV/0!')],
    ['<c t="str"><f>A2</f><v> a_x000D_b </v></c>', ' a\rb '],
    ['<c t="str"><f>""</f><v/></c>', ''],
    ['<c t="inlineStr"><v>stale</v><is><t>007</t></is></c>', '007'],
    ['<c t="inlineStr"><v>only</v></c>', 'only'],
    ['<c t="d"><v>2024-02-29</v></c>', new Date('2024-02-29T00:00:00Z')],
    ['<c t="d"><v>2024-02-29T10:20:30.4999999</v></c>', new Date('2024-02-29T10:20:30.500Z')],
    ['<c t="d"><v>2024-02-29T10:20:30+02:00</v></c>', new Date('2024-02-29T08:20:30Z')],
    ['<c t="d"><v>00:01:02</v></c>', new TimeOfDay(62_000)],
    ['<c t="d"><v>PT25H0M1.5S</v></c>', new Duration(90_001_500)],
    ['<c/>', undefined],
    ['<c><f>1+1</f><v/></c>', undefined],
    ['<c t="s"><v></v></c>', undefined],
  ])('%s', (cell, value) => {
    expect(valueOf(cell)).toStrictEqual(value);
  });

  test.each([
    ['<c><v>0x10</v></c>', 'S!A1: expected a number, found "0x10"'],
    ['<c t="b"><v>maybe</v></c>', 'S!A1: expected a boolean, found "maybe"'],
    ['<c t="s"><v>3</v></c>', 'S!A1: expected the index of a shared string, found "3"'],
    ['<c t="d"><v>2023-02-30</v></c>', 'S!A1: expected an ISO 8601 date, found "2023-02-30"'],
    ['<c r="1A"/>', '"1A" is not a cell reference'],
  ])('%s is refused', (cell, message) => {
    expect(() => valueOf(cell)).toThrow(new WorkbookError(message));
  });
});

describe('strings, shared and inline', () => {
  test.each([
    ['', ''],
    ['<t> a </t>', ' a '],
    ['<t xml:space="preserve">\n</t>', '\n'],
    ['<t><![CDATA[<a>]]>&amp;</t>', '<a>&'],
    ['<t>a_x000d__x005F_x000D__xD83D__xDE00__x12_</t>', 'a\r_x000D_😀_x12_'],
    ['\n <t>a</t>\n <r><t>b</t></r>\n <r><rPr><b/><b/></rPr><t> </t></r>\n <r/>', 'ab '],
    ['<t>東京</t><rPh sb="0" eb="2"><t>トウキョウ</t></rPh><phoneticPr fontId="1"/>', '東京'],
    [alternate('<r><t>new</t></r>', '<r><t>old</t></r>'), 'old'],
  ])('%j', (content, text) => {
    const strings = { 'xl/sharedStrings.xml': part('sst', `<si/><si>${content}</si><extLst/>`) };
    expect(valueOf('<c t="s"><v>1</v></c>', strings)).toBe(text);
    expect(valueOf(`<c t="inlineStr"><is>${content}</is></c>`)).toBe(text);
  });

  test('runs keep their fonts', () => {
    const font = '<rPr><b/><i val="0"/><sz val="9.5"/><color rgb="FFFF0000"/><rFont val="Arial"/></rPr>';
    const sheet = sheetOf(`<row><c t="inlineStr"><is><r><t>a</t></r><r>${font}<t>b</t></r></is></c></row>`);
    expect(sheet.read().cell('A1')?.richText?.runs).toEqual([
      { text: { value: 'a' } },
      {
        text: { value: 'b' },
        font: {
          bold: { val: true },
          italic: { val: false },
          size: { val: 9.5 },
          color: { rgb: 'FFFF0000' },
          name: { val: 'Arial' },
        },
      },
    ]);
  });
});

describe('places', () => {
  const rows = `
    <row><c><v>1</v></c><c/><c><v>2</v></c></row>
    <row r="4.0"><c r="z4"><v>3</v></c><c><v>4</v></c></row>
    <row/>
    ${alternate('<row><c><v>0</v></c></row>', `<row>${alternate('<c/>')}<c><v>5</v></c></row>`)}
    <row><c r="C9"><v>7</v></c><c r="A9"><v>6</v></c><extLst/></row>
    <row><c><v>8</v></c></row>`;
  const values = { A1: 1, B1: undefined, C1: 2, Z4: 3, AA4: 4, A6: 5, A9: 6, C9: 7, A10: 8 };

  test('a row or a cell with no reference follows the one before it', () => {
    expect(valuesOf(open(oneSheet(rows)))).toStrictEqual(values);
  });

  test('a stream gives the same cells', async () => {
    const streamed = [];
    for await (const row of sheetOf(rows).rows()) streamed.push(...row.map((cell) => [cell.reference, cell.value]));
    expect(Object.fromEntries(streamed)).toStrictEqual(values);
  });

  test('cells are found by reference, row and column', () => {
    const sheet = sheetOf(rows).read();
    expect([sheet.cell('$AA$4')?.value, sheet.cell('B2')]).toEqual([4, undefined]);
    expect(
      [sheet.row(9), sheet.row(2), sheet.column('C'), sheet.column(27)].map((cells) =>
        cells.map((cell) => cell.reference),
      ),
    ).toEqual([['A9', 'C9'], [], ['C1', 'C9'], ['AA4']]);
  });

  test('merged ranges', () => {
    const merged = '<mergeCells count="2"><mergeCell ref="A1:B2"/><mergeCell ref="D4"/></mergeCells>';
    const sheet = sheetOf('', { 'xl/worksheets/sheet1.xml': sheetPart('', merged) }).read();
    expect(sheet.mergedRanges.map(formatRange)).toEqual(['A1:B2', 'D4:D4']);
  });

  test('a sheet of many chunks streams to its end', async () => {
    let sum = 0;
    for await (const [cell] of sheetOf('<row><c><v>2</v></c></row>'.repeat(50_000)).rows()) sum += Number(cell.value);
    expect(sum).toBe(100_000);
  });
});

describe('formulas', () => {
  test.each([
    ['A1+$A1+A$1+$A$1', 'B3+$A3+B$1+$A$1'],
    ['SUM(A1:Z2,A:$B,1:$2)*1.5E+3', 'SUM(B3:AA4,B:$B,3:$2)*1.5E+3'],
    [`LOG10(A1)&"A1 ""B2"""&'A1 B2'!A1&Q1!A1`, `LOG10(B3)&"A1 ""B2"""&'A1 B2'!B3&Q1!B3`],
    ['Sales[[#This Row],[Q1]]+rate_A1+A1.total', 'Sales[[#This Row],[Q1]]+rate_A1+A1.total'],
    ['XFD1+A1:A1048576', '#REF!+#REF!'],
  ])('shared %s moves to %s', (formula, moved) => {
    const sheet = sheetOf(
      `<row><c r="C1"><f t="shared" si="4" ref="C1:D3"><![CDATA[${formula}]]></f></c></row>
       <row><c r="D3"><f t="shared" si="4"/></c></row>`,
    );
    expect(sheet.read().cells.map((cell) => cell.formula)).toEqual([formula, moved]);
  });

  test('the text of a shared formula may come after a cell that uses it', () => {
    const sheet = sheetOf('<row><c><f t="shared" si="0"/></c><c><f t="shared" si="0">B2</f></c><c/></row>');
    expect(sheet.read().cells.map((cell) => cell.formula)).toEqual(['A2', 'B2', undefined]);
  });
});

describe('styles', () => {
  test('a cell has its number format, font and fill, with alternate content counted once', () => {
    const styles = part(
      'styleSheet',
      `<fonts>${alternate('<font/><font/>', '<font/>')}<font><u/><name val="Arial"/></font></fonts>
       <fills><fill/><fill><patternFill patternType="solid"><fgColor theme="4" tint="-0.5"/></patternFill></fill></fills>
       <cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
       <cellXfs>${alternate('<xf/>', '<xf/>')}<xf numFmtId="10" fontId="1" fillId="1"/></cellXfs>`,
    );
    expect(sheetOf('<row><c s="1"/></row>', { 'xl/styles.xml': styles }).read().cell('A1')?.style).toEqual({
      numberFormat: { id: 10, code: '0.00%' },
      font: { underline: { val: 'single' }, name: { val: 'Arial' } },
      fill: { pattern: { type: 'solid', foreground: { theme: 4, tint: -0.5 } } },
    });
  });

  test('a workbook without styles has the general format', () => {
    expect(sheetOf('<row><c s="3"/></row>').read().cell('A1')?.style).toEqual({
      numberFormat: { id: 0, code: 'General' },
    });
  });

  test('a bad font does not cost the values', () => {
    const styles = part('styleSheet', '<fonts><font><sz val="10,5"/></font></fonts>');
    expect(valueOf('<c><v>1</v></c>', { 'xl/styles.xml': styles })).toBe(1);
  });
});

test('comments have their authors and text', () => {
  const sheet = sheetOf('', {
    'xl/worksheets/_rels/sheet1.xml.rels': links(['comments', '../notes.xml']),
    'xl/notes.xml': part(
      'comments',
      `<authors><author/><author>Ada</author></authors>
       <commentList><comment ref="B2" authorId="1"><text><r><t>See </t></r><r><t>A1</t></r></text></comment></commentList>`,
    ),
  });
  expect(sheet.comments().map((comment) => ({ ...comment, text: String(comment.text) }))).toEqual([
    { reference: 'B2', author: 'Ada', text: 'See A1' },
  ]);
  expect(sheetOf('').comments()).toEqual([]);
});
