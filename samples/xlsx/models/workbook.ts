import { enumOf, type Infer, Int, XMLAttribute, XMLChoice, XMLElement, XMLRoot, XMLType } from 'xml-codable';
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

class WorkbookProperties {
  @XMLAttribute(Boolean, { default: false }) date1904!: boolean;
}

class CalculationProperties {
  @XMLAttribute(Boolean, { default: false }) fullCalcOnLoad!: boolean;
}

/** The workbook part, usually `xl/workbook.xml`. */
@XMLRoot('workbook')
@XMLType({ namespaces })
export class WorkbookPart {
  @XMLElement(WorkbookProperties, { key: 'workbookPr', optional: true }) properties?: WorkbookProperties;
  @XMLChoice([orAlternate('sheet', SheetElement)], { wrapper: 'sheets' }) sheets!: OrAlternate<SheetElement>[];
  @XMLElement(CalculationProperties, { key: 'calcPr', optional: true }) calculation?: CalculationProperties;
}
