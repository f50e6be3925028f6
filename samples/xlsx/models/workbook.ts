import { enumOf, type Infer, Int, XMLAttribute, XMLChoice, XMLRoot, XMLType } from 'xml-codable';
import { type OrAlternate, orAlternate } from './alternate-content.js';
import { EscapedString } from './escaped-string.js';
import { namespaces } from './namespaces.js';

const Visibility = enumOf(['visible', 'hidden', 'veryHidden'], { open: true });
export type Visibility = Infer<typeof Visibility>;

/** A sheet's tab. */
export class SheetElement {
  @XMLAttribute(EscapedString) name!: string;
  @XMLAttribute(Int, { optional: true }) sheetId?: number;
  @XMLAttribute(Visibility, { default: 'visible' }) state!: Visibility;
  /** Empty for the code modules that old workbooks list among their sheets. */
  @XMLAttribute(String, { key: 'r:id', default: '' }) relationshipId!: string;
}

/** The workbook part, usually `xl/workbook.xml`. */
@XMLRoot('workbook')
@XMLType({ namespaces })
export class WorkbookPart {
  @XMLAttribute(Boolean, { wrapper: 'workbookPr', optional: true }) date1904?: boolean;
  @XMLChoice([orAlternate('sheet', SheetElement)], { wrapper: 'sheets' }) sheets!: OrAlternate<SheetElement>[];
  @XMLAttribute(Boolean, { wrapper: 'calcPr', optional: true }) fullCalcOnLoad?: boolean;
}
