import { enumOf, type Infer, Int, XMLAttribute, XMLChoice, XMLElement, XMLText, XMLType } from 'xml-codable';
import { type OrAlternate, orAlternate } from './alternate-content.js';
import { EscapedString } from './escaped-string.js';
import { namespaces } from './namespaces.js';
import { RichText } from './rich-text.js';

const FormulaType = enumOf(['normal', 'shared', 'array', 'dataTable']);
const CellType = enumOf(['n', 's', 'str', 'inlineStr', 'b', 'e', 'd']);

/** A formula, without its `=`. Of the cells that share one, only one has the text. */
export class FormulaElement {
  @XMLAttribute(FormulaType, { key: 't', optional: true }) type?: Infer<typeof FormulaType>;
  @XMLAttribute(String, { key: 'ref', optional: true }) range?: string;
  @XMLAttribute(Int, { key: 'si', optional: true }) sharedIndex?: number;
  @XMLText(EscapedString) text!: string;
}

/** A cell as it is stored. What `value` means depends on `type`, and for a number on the style too. */
export class CellElement {
  @XMLAttribute(String, { key: 'r', optional: true }) reference?: string;
  @XMLAttribute(Int, { key: 's', optional: true }) styleIndex?: number;
  @XMLAttribute(CellType, { key: 't', optional: true }) type?: Infer<typeof CellType>;
  @XMLElement(FormulaElement, { key: 'f', optional: true }) formula?: FormulaElement;
  @XMLElement(EscapedString, { key: 'v', optional: true, trim: false }) value?: string;
  @XMLElement(RichText, { key: 'is', optional: true }) inlineString?: RichText;
}

export class RowElement {
  /** Not `Int`, because some producers write `2.0`. */
  @XMLAttribute(Number, { key: 'r', optional: true }) number?: number;
  @XMLChoice([orAlternate('c', CellElement)]) cells!: OrAlternate<CellElement>[];
}

/** A child of `sheetData`. */
export const RowEntry = orAlternate('row', RowElement);

class MergedRange {
  @XMLAttribute(String, { key: 'ref' }) range!: string;
}

/** A worksheet, a dialog sheet or a macro sheet. They differ in their root, so the class names none. */
@XMLType({ namespaces })
export class SheetPart {
  @XMLChoice([RowEntry], { wrapper: 'sheetData' }) rows!: OrAlternate<RowElement>[];
  /** Optional, because Excel refuses an empty `mergeCells`. */
  @XMLElement([MergedRange], { key: 'mergeCell', wrapper: 'mergeCells', optional: true }) merged?: MergedRange[];
}
