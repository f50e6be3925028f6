import type { CellValue, Sheet, Workbook } from './index.js';

const PIECE_LENGTH = 64 * 1024;

/** `{ file, sheets }` as one line of JSON, in pieces: a large workbook would not fit in one string. */
export async function* jsonLine(file: string, workbook: Workbook): AsyncGenerator<string> {
  yield `{"file":${JSON.stringify(file)},"sheets":{`;
  for (const [index, sheet] of workbook.sheets.filter(({ kind }) => kind !== 'chart').entries()) {
    yield `${index > 0 ? ',' : ''}${JSON.stringify(sheet.name)}:{`;
    yield* members(sheet);
    yield '}';
  }
  yield '}}\n';
}

async function* members(sheet: Sheet): AsyncGenerator<string> {
  let piece = '';
  let separator = '';
  for await (const row of sheet.rows()) {
    for (const { reference, value } of row) {
      if (value === undefined) continue;
      piece += `${separator}"${reference}":${toJSON(value)}`;
      separator = ',';
    }
    if (piece.length >= PIECE_LENGTH) {
      yield piece;
      piece = '';
    }
  }
  yield piece;
}

function toJSON(value: CellValue): string {
  return JSON.stringify(value instanceof Date ? value.toISOString().replace('.000Z', 'Z') : value);
}
