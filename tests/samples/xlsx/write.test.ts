import { spawnSync } from 'node:child_process';
import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { formatRange, type SheetContent, Workbook, WorkbookError, writeWorkbook } from '../../../samples/xlsx/index.js';
import { valuesOf } from './workbooks.js';

const STRINGS = ['=1+1', ' a ', '\t', 'a\r\nb\rc', '<&>"\']]>', '007', '#N/A', 'é😀', '_x000D_', 'a', 'a', ''];
const CONTROLS = ['\0a\x01\x1F', '\uFFFF'];
const NUMBERS = [0, -1.5, 0.1 + 0.2, 1e21, 5e-324, Number.MAX_SAFE_INTEGER];

const sheets: SheetContent[] = [
  { name: 'R&D <"é">', rows: [STRINGS, CONTROLS, NUMBERS, [true, false]] },
  {
    name: '__proto__',
    rows: [
      ['title'],
      [],
      [null, { formula: '=1+1', value: 2 }, { formula: '"a"&" "', value: 'a ' }],
      [{ formula: '1<2', value: true }, { formula: 'B3*2' }],
    ],
    mergedRanges: ['A1:C1', 'E5:D2'],
  },
  { name: 'Empty', rows: [] },
];

const byReference = (rows: unknown[][]) =>
  Object.fromEntries(rows.flatMap((row, y) => row.map((value, x) => ['ABCDEFGHIJKL'[x] + (y + 1), value])));

const literals = byReference([STRINGS, CONTROLS, NUMBERS, [true, false]]);
const results = { A1: 'title', B3: 2, C3: 'a ', A4: true };
const formulas = { B3: '1+1', C3: '"a"&" "', A4: '1<2', B4: 'B3*2' };
const merged = ['A1:C1', 'D2:E5'];

test('what is written reads back', () => {
  const workbook = new Workbook(writeWorkbook(sheets));
  expect(workbook.sheets.map(({ name }) => [name, valuesOf(workbook, name)])).toEqual([
    ['R&D <"é">', literals],
    ['__proto__', results],
    ['Empty', {}],
  ]);
  const { cells, mergedRanges } = workbook.sheet('__proto__').read();
  expect(Object.fromEntries(cells.map((cell) => [cell.reference, cell.formula]))).toEqual(formulas);
  expect(mergedRanges.map(formatRange)).toEqual(merged);
});

test('text that looks like an escape, or would next to one, reads back', () => {
  const rows = [['_x005F_', '_x0041_x0042_', '_x0041\x01', '\uD800']];
  expect(valuesOf(new Workbook(writeWorkbook([{ name: 'S', rows }])))).toEqual(byReference(rows));
});

test('edge whitespace is marked for Excel, and a string is stored once', () => {
  const parts = unzipSync(writeWorkbook([{ name: 'S', rows: [[' a', 'b', 'b']] }]));
  expect(strFromU8(parts['xl/sharedStrings.xml']).match(/<si>.*<\/si>/)?.[0]).toBe(
    '<si><t xml:space="preserve"> a</t></si><si><t>b</t></si>',
  );
});

test.each<[string, SheetContent[]]>([
  ['a workbook needs at least one sheet', []],
  ['two sheets are named "s"', ['S', 's'].map((name) => ({ name, rows: [] }))],
  [
    `"a/b" can't name a sheet: use 1 to 31 characters, none of \\ / ? * : [ ], and no apostrophe at either end`,
    [{ name: 'a/b', rows: [] }],
  ],
  ['S!B1: expected a string, a finite number or a boolean, found NaN', [{ name: 'S', rows: [[1, NaN]] }]],
  ['S!A1: a cell holds at most 32767 characters', [{ name: 'S', rows: [['a'.repeat(32_768)]] }]],
  ['S!A1: the formula is empty', [{ name: 'S', rows: [[{ formula: '=' }]] }]],
  ['S!XFE1: a sheet ends at XFD1048576', [{ name: 'S', rows: [Array(16_385).fill(1)] }]],
  ['S!B2:C3: overlaps the merged range A1:B2', [{ name: 'S', rows: [], mergedRanges: ['B2:C3', 'A1:B2'] }]],
])('refused: %s', (message, content) => {
  expect(() => writeWorkbook(content)).toThrow(new WorkbookError(message));
});

// Debian's package is for the system's Python, which may not be the first on the path.
const python = ['/usr/bin/python3', 'python3'].find((name) => spawnSync(name, ['-c', 'import openpyxl']).status === 0);

// CI installs openpyxl, so there its absence is a failure.
describe.skipIf(!python && !process.env.CI)('openpyxl (skipped unless it is installed)', () => {
  const READ = `
import io, json, sys, warnings, openpyxl
from openpyxl.utils.escape import unescape
warnings.simplefilter('error', UserWarning)
data = sys.stdin.buffer.read()
cached, written = (openpyxl.load_workbook(io.BytesIO(data), data_only=flag) for flag in (True, False))
cells = lambda sheet: [cell for row in sheet.iter_rows() for cell in row if cell.value is not None]
# XML can't hold control characters, and openpyxl leaves it to its caller to undo their escapes.
value = lambda cell: unescape(cell.value) if cell.row == 2 else cell.value
print(json.dumps([{
    'name': sheet.title,
    'values': {cell.coordinate: value(cell) for cell in cells(sheet)},
    'formulas': {cell.coordinate: cell.value[1:] for cell in cells(written[sheet.title]) if cell.data_type == 'f'},
    'merged': sorted(map(str, sheet.merged_cells.ranges)),
} for sheet in cached]))
`;

  test('reads the same values, formulas and merged ranges', () => {
    const { stdout, stderr } = spawnSync(python ?? 'python3', ['-c', READ], { input: writeWorkbook(sheets) });
    expect(String(stderr)).toBe('');
    expect(JSON.parse(String(stdout))).toEqual([
      { name: 'R&D <"é">', values: literals, formulas: {}, merged: [] },
      { name: '__proto__', values: results, formulas, merged },
      { name: 'Empty', values: {}, formulas: {}, merged: [] },
    ]);
  });

  test('writes a workbook that we read', () => {
    const WRITE = `
import datetime, io, sys, openpyxl
book = openpyxl.Workbook()
book.active.append([' a ', 1.5, True, datetime.datetime(2024, 2, 29, 10, 20, 30, 123000)])
data = io.BytesIO()
book.save(data)
sys.stdout.buffer.write(data.getvalue())
`;
    expect(valuesOf(new Workbook(spawnSync(python ?? 'python3', ['-c', WRITE]).stdout), 'Sheet')).toEqual(
      byReference([[' a ', 1.5, true, new Date('2024-02-29T10:20:30.123Z')]]),
    );
  });
});
