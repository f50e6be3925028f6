import { Int, XMLAttribute, XMLChoice, XMLElement, XMLText } from 'xml-codable';
import { type OrAlternate, orAlternate, withFallbacks } from './alternate-content.js';
import { EscapedString } from './escaped-string.js';
import { RunFont } from './font.js';

class Text {
  /** Excel drops edge whitespace without it. Other producers leave it out and still mean their spaces. */
  @XMLAttribute(String, { key: 'xml:space', optional: true }) space?: string;
  @XMLText(EscapedString, { trim: false }) value!: string;
}

/** A stretch of text in one font. */
export class Run {
  @XMLElement(RunFont, { key: 'rPr', optional: true }) font?: RunFont;
  @XMLElement(Text, { key: 't', optional: true }) text?: Text;
}

/** The reading of a stretch of East Asian text. It is shown above the text, and is no part of it. */
export class PhoneticRun {
  @XMLAttribute(Int, { key: 'sb' }) start!: number;
  @XMLAttribute(Int, { key: 'eb' }) end!: number;
  @XMLElement(Text, { key: 't', optional: true }) text?: Text;
}

/** A shared string, an inline string or the text of a comment: plain text, then formatted runs. */
export class RichText {
  @XMLElement(Text, { key: 't', optional: true }) plain?: Text;
  @XMLChoice([orAlternate('r', Run)]) private entries: OrAlternate<Run>[] = [];
  @XMLElement([PhoneticRun], { key: 'rPh' }) phoneticRuns: PhoneticRun[] = [];

  /** Text without formatting. */
  static of(value: string): RichText {
    const text = new RichText();
    text.plain = { value, space: /^\s|\s$|\n/.test(value) ? 'preserve' : undefined };
    return text;
  }

  get runs(): Run[] {
    return withFallbacks(this.entries);
  }

  toString(): string {
    return this.runs.reduce((text, run) => text + (run.text?.value ?? ''), this.plain?.value ?? '');
  }
}
