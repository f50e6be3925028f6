import { zipSync } from 'fflate';
import { create, XMLEncoder } from 'xml-codable';
import { ContentTypesPart } from '../models/content-types.js';
import { RELATIONSHIPS } from '../models/namespaces.js';
import { Relationship, RelationshipsPart } from '../models/relationships.js';
import { SharedStringsPart } from '../models/shared-strings.js';
import { SheetElement, WorkbookPart } from '../models/workbook.js';
import { SheetPart } from '../models/worksheet.js';
import { checkSheetNames } from './checks.js';
import type { SheetContent } from './content.js';
import { sheetPart } from './sheet.js';
import { StringTable } from './string-table.js';

const MEDIA_TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml';

interface Part {
  readonly role: string;
  /** From the part that links to it. */
  readonly target: string;
  readonly bytes: Uint8Array;
}

const encoder = new XMLEncoder();

/** The bytes of an .xlsx file with these sheets. */
export function writeWorkbook(sheets: readonly SheetContent[]): Uint8Array {
  checkSheetNames(sheets.map(({ name }) => name));
  const strings = new StringTable();
  // The sheets come first, so that a sheet's index is also that of its link.
  const parts: Part[] = sheets.map((sheet, index) => ({
    role: 'worksheet',
    target: `worksheets/sheet${index + 1}.xml`,
    bytes: encode(SheetPart, sheetPart(sheet, strings), 'worksheet'),
  }));
  parts.push({
    role: 'sharedStrings',
    target: 'sharedStrings.xml',
    bytes: encode(SharedStringsPart, strings.toPart()),
  });
  const main: Part = { role: 'officeDocument', target: 'xl/workbook.xml', bytes: encode(WorkbookPart, tabs(sheets)) };

  return zipSync({
    '[Content_Types].xml': encode(ContentTypesPart, contentTypes(main, parts)),
    '_rels/.rels': encode(RelationshipsPart, linksTo([main])),
    [main.target]: main.bytes,
    'xl/_rels/workbook.xml.rels': encode(RelationshipsPart, linksTo(parts)),
    ...Object.fromEntries(parts.map(({ target, bytes }) => [`xl/${target}`, bytes])),
  });
}

function encode<T extends object>(type: new () => T, value: T, rootKey?: string): Uint8Array {
  return encoder.encodeToBytes(value, { type, rootKey, header: { encoding: 'UTF-8', standalone: true } });
}

const linkId = (index: number): string => `rId${index + 1}`;

function tabs(sheets: readonly SheetContent[]): WorkbookPart {
  return {
    sheets: sheets.map(({ name }, index) =>
      create(SheetElement, { name, sheetId: index + 1, state: 'visible', relationshipId: linkId(index) }),
    ),
    // Formulas may have been given no results, or stale ones.
    fullCalcOnLoad: true,
  };
}

function linksTo(parts: readonly Part[]): RelationshipsPart {
  return {
    relationships: parts.map(({ role, target }, index) =>
      create(Relationship, { id: linkId(index), type: `${RELATIONSHIPS[0]}/${role}`, target }),
    ),
  };
}

function contentTypes(main: Part, parts: readonly Part[]): ContentTypesPart {
  return {
    defaults: [
      { extension: 'rels', contentType: 'application/vnd.openxmlformats-package.relationships+xml' },
      { extension: 'xml', contentType: 'application/xml' },
    ],
    overrides: [
      { partName: `/${main.target}`, contentType: `${MEDIA_TYPE}.sheet.main+xml` },
      ...parts.map(({ role, target }) => ({ partName: `/xl/${target}`, contentType: `${MEDIA_TYPE}.${role}+xml` })),
    ],
  };
}
