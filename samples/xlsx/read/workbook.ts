import { WorkbookError } from '../error.js';
import { withFallbacks } from '../models/alternate-content.js';
import { SharedStringsPart } from '../models/shared-strings.js';
import { WorkbookPart } from '../models/workbook.js';
import { Package } from './package.js';
import type { DateSystem } from './serial-dates.js';
import { Sheet, type SheetKind } from './sheet.js';
import { Styles } from './styles.js';

const KINDS = new Map<string | undefined, SheetKind>([
  ['chartsheet', 'chart'],
  ['dialogsheet', 'dialog'],
  ['xlMacrosheet', 'macro'],
  ['xlIntlMacrosheet', 'macro'],
]);

/** An .xlsx or .xlsm file. Opening it reads the strings and number formats, but no sheet. */
export class Workbook {
  /** In the order of their tabs, hidden ones included. */
  readonly sheets: readonly Sheet[];
  readonly dateSystem: DateSystem;

  constructor(bytes: Uint8Array) {
    const parts = new Package(bytes);
    const main = findWorkbookPart(parts);
    const { date1904, sheets } = parts.decode(WorkbookPart, main);
    this.dateSystem = date1904 ? 1904 : 1900;

    const stringsPart = parts.find(main, 'sharedStrings', 'sharedStrings.xml');
    const strings = stringsPart ? withFallbacks(parts.decode(SharedStringsPart, stringsPart).strings) : [];
    const styles = new Styles(parts, parts.find(main, 'styles', 'styles.xml'));
    const shared = { parts, strings, styles, dateSystem: this.dateSystem };

    const links = new Map(parts.relationships(main).map((link) => [link.id, link]));
    this.sheets = withFallbacks(sheets)
      .filter(({ relationshipId }) => relationshipId !== '')
      .map(({ name, state, relationshipId }) => {
        const link = links.get(relationshipId);
        if (!link) throw new WorkbookError(`the sheet "${name}" has no part: nothing has the id ${relationshipId}`);
        const part = parts.follow(main, link);
        return new Sheet(name, KINDS.get(link.role) ?? 'worksheet', state, { ...shared, part });
      });
  }

  /** The sheet with this name. It is an error if there is none. */
  sheet(name: string): Sheet {
    const sheet = this.sheets.find((candidate) => candidate.name === name);
    if (sheet) return sheet;
    const names = this.sheets.map((other) => `"${other.name}"`).join(', ');
    throw new WorkbookError(`there is no sheet "${name}", only ${names}`);
  }
}

function findWorkbookPart(parts: Package): string {
  const part = parts.find('', 'officeDocument', 'xl/workbook.xml');
  if (!part) throw new WorkbookError('not an .xlsx workbook: the zip archive has no workbook part');
  if (/\.bin$/i.test(part)) {
    throw new WorkbookError('this is a binary .xlsb workbook, which is not supported: save it as .xlsx');
  }
  return part;
}
