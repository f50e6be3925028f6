// Builds workbooks from literal XML, so that the reader is not tested against our own writer.

import { strToU8, zipSync } from 'fflate';
import { type CellValue, Workbook } from '../../../samples/xlsx/index.js';

export const MAIN = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';
export const R = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const MC = 'http://schemas.openxmlformats.org/markup-compatibility/2006';

export type Parts = Record<string, string | Uint8Array | undefined>;

export const part = (root: string, content: string) =>
  `<${root} xmlns="${MAIN}" xmlns:r="${R}" xmlns:mc="${MC}">${content}</${root}>`;

export const sheetPart = (rows: string, after = '') => part('worksheet', `<sheetData>${rows}</sheetData>${after}`);

/** Each link is a type and a target. Their ids count from `rId1`. */
export function links(...entries: [type: string, target: string][]): string {
  const elements = entries.map(
    ([type, target], index) =>
      `<Relationship Id="rId${index + 1}" Type="${type.includes(':') ? type : `${R}/${type}`}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${elements.join('')}</Relationships>`;
}

export function workbookPart(names: string[], before = ''): string {
  const sheets = names.map((name, index) => `<sheet name="${name}" sheetId="${index + 1}" r:id="rId${index + 1}"/>`);
  return part('workbook', `${before}<sheets>${sheets.join('')}</sheets>`);
}

/** A workbook whose one sheet, `S`, has these rows. */
export function oneSheet(rows: string, more: Parts = {}): Parts {
  return {
    '_rels/.rels': links(['officeDocument', 'xl/workbook.xml']),
    'xl/workbook.xml': workbookPart(['S']),
    'xl/_rels/workbook.xml.rels': links(
      ['worksheet', 'worksheets/sheet1.xml'],
      ['sharedStrings', 'sharedStrings.xml'],
      ['styles', 'styles.xml'],
    ),
    'xl/worksheets/sheet1.xml': sheetPart(rows),
    ...more,
  };
}

export function zip(parts: Parts): Uint8Array {
  const entries = Object.entries(parts).flatMap(([name, content]) =>
    content === undefined ? [] : [[name, typeof content === 'string' ? strToU8(content) : content] as const],
  );
  return zipSync(Object.fromEntries(entries));
}

export const open = (parts: Parts) => new Workbook(zip(parts));

export function valuesOf(workbook: Workbook, name = 'S'): Record<string, CellValue | undefined> {
  const { cells } = workbook.sheet(name).read();
  return Object.fromEntries(cells.map(({ reference, value }) => [reference, value]));
}
