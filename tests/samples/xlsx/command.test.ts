import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, expect, test } from 'vitest';
import { links, oneSheet, part, workbookPart, zip } from './workbooks.js';

const root = fileURLToPath(new URL('../../..', import.meta.url));
const folder = mkdtempSync(join(tmpdir(), 'xlsx-'));
afterAll(() => rmSync(folder, { recursive: true }));

/** Runs the command as npm does when the user is in `folder`. */
function run(...files: string[]) {
  const { stdout, stderr, status } = spawnSync(
    process.execPath,
    ['--import', 'tsx', 'samples/xlsx/main.ts', ...files],
    {
      cwd: root,
      env: { ...process.env, INIT_CWD: folder, TZ: 'Asia/Tokyo', TSX_TSCONFIG_PATH: 'samples/tsconfig.json' },
      encoding: 'utf8',
    },
  );
  return { stdout, stderr, status };
}

const cells = '<c><v>1</v></c><c/><c t="d"><v>2024-01-02T03:04:05</v></c><c t="e"><f>NA()</f><v>#N/A</v></c>';
const good = oneSheet(`<row>${cells}</row>`, {
  'xl/workbook.xml': workbookPart(['__proto__', 'Chart', '1']),
  'xl/_rels/workbook.xml.rels': links(
    ['worksheet', 'worksheets/sheet1.xml'],
    ['chartsheet', 'chart.xml'],
    ['worksheet', 'empty.xml'],
  ),
  'xl/empty.xml': part('worksheet', '<sheetData/>'),
});
writeFileSync(join(folder, 'good.xlsx'), zip(good));
writeFileSync(join(folder, 'bad.xlsx'), zip(oneSheet('<row><c><v>1</v></c></row><row><c><v>x</v></c></row>')));
const LINE = '{"file":"good.xlsx","sheets":{"__proto__":{"A1":1,"C1":"2024-01-02T03:04:05Z","D1":"#N/A"},"1":{}}}\n';

test('prints a line for each file', () => {
  expect(run('good.xlsx', 'good.xlsx')).toEqual({ stdout: LINE + LINE, stderr: '', status: 0 });
});

test('reports the files that it cannot read, and prints the others', () => {
  expect(run('absent.xlsx', 'bad.xlsx', 'good.xlsx')).toEqual({
    stdout: LINE,
    stderr: 'absent.xlsx: no such file\nbad.xlsx: S!A2: expected a number, found "x"\n',
    status: 1,
  });
});

test('without a file, says how it is used', () => {
  expect(run()).toEqual({ stdout: '', stderr: 'usage: npm run -s xlsx -- FILE...\n', status: 2 });
});
