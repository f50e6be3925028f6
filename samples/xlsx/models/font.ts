import { Int, XMLAttribute, XMLElement } from 'xml-codable';

/** One of: ARGB in hex, an index into the theme, or an index into the legacy palette. */
export class Color {
  @XMLAttribute(String, { optional: true }) rgb?: string;
  @XMLAttribute(Int, { optional: true }) theme?: number;
  @XMLAttribute(Int, { optional: true }) indexed?: number;
  @XMLAttribute(Number, { optional: true }) tint?: number;
}

/** `<b/>` is on, and `<b val="0"/>` is off. */
class Toggle {
  @XMLAttribute(Boolean, { default: true }) val!: boolean;
}

class Underline {
  @XMLAttribute(String, { default: 'single' }) val!: string;
}

class Size {
  @XMLAttribute(Number, { optional: true }) val?: number;
}

class Name {
  @XMLAttribute(String, { optional: true }) val?: string;
}

abstract class FontProperties {
  @XMLElement(Toggle, { key: 'b', optional: true }) bold?: Toggle;
  @XMLElement(Toggle, { key: 'i', optional: true }) italic?: Toggle;
  @XMLElement(Toggle, { optional: true }) strike?: Toggle;
  @XMLElement(Underline, { key: 'u', optional: true }) underline?: Underline;
  @XMLElement(Size, { key: 'sz', optional: true }) size?: Size;
  @XMLElement(Color, { optional: true }) color?: Color;
}

/** The font of a cell. */
export class Font extends FontProperties {
  @XMLElement(Name, { optional: true }) name?: Name;
}

/** The font of a run of rich text, which differs only in the key of its name. */
export class RunFont extends FontProperties {
  @XMLElement(Name, { key: 'rFont', optional: true }) name?: Name;
}
