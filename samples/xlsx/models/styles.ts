import { Int, XMLAttribute, XMLChoice, XMLElement, XMLRoot, XMLType } from 'xml-codable';
import { type OrAlternate, orAlternate } from './alternate-content.js';
import { EscapedString } from './escaped-string.js';
import { Color, Font } from './font.js';
import { namespaces } from './namespaces.js';

export class NumberFormat {
  @XMLAttribute(Int, { key: 'numFmtId' }) id!: number;
  /** Such as `yyyy-mm-dd`. The built-in formats that depend on the reader's locale have none. */
  @XMLAttribute(EscapedString, { key: 'formatCode', optional: true }) code?: string;
}

class PatternFill {
  @XMLAttribute(String, { key: 'patternType', default: 'none' }) type!: string;
  @XMLElement(Color, { key: 'fgColor', optional: true }) foreground?: Color;
  @XMLElement(Color, { key: 'bgColor', optional: true }) background?: Color;
}

class GradientStop {
  @XMLAttribute(Number) position!: number;
  @XMLElement(Color) color!: Color;
}

class GradientFill {
  @XMLAttribute(String, { default: 'linear' }) type!: string;
  @XMLAttribute(Number, { default: 0 }) degree!: number;
  @XMLElement([GradientStop], { key: 'stop' }) stops!: GradientStop[];
}

/** The background of a cell: a pattern, a gradient or nothing. */
export class Fill {
  @XMLElement(PatternFill, { key: 'patternFill', optional: true }) pattern?: PatternFill;
  @XMLElement(GradientFill, { key: 'gradientFill', optional: true }) gradient?: GradientFill;
}

/** What a cell's style index points at. */
export class CellFormat {
  @XMLAttribute(Int, { key: 'numFmtId', default: 0 }) numberFormatId!: number;
  @XMLAttribute(Int, { default: 0 }) fontId!: number;
  @XMLAttribute(Int, { default: 0 }) fillId!: number;
}

/** As much of the styles part as it takes to tell a date from a number, so that a bad font can't cost the values. */
@XMLRoot('styleSheet')
@XMLType({ namespaces })
export class FormatsPart {
  @XMLChoice([orAlternate('numFmt', NumberFormat)], { wrapper: 'numFmts' })
  numberFormats: OrAlternate<NumberFormat>[] = [];
  @XMLChoice([orAlternate('xf', CellFormat)], { wrapper: 'cellXfs' }) cellFormats: OrAlternate<CellFormat>[] = [];
}

/** The fonts and fills of the styles part. */
@XMLRoot('styleSheet')
@XMLType({ namespaces })
export class AppearancePart {
  @XMLChoice([orAlternate('font', Font)], { wrapper: 'fonts' }) fonts: OrAlternate<Font>[] = [];
  @XMLChoice([orAlternate('fill', Fill)], { wrapper: 'fills' }) fills: OrAlternate<Fill>[] = [];
}
