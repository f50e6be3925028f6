import { decodeHTML } from 'entities';
import { type Infer, union, XMLAnyElement, XMLAttribute, XMLChoice, XMLText } from 'xml-codable';

const Part = union({ text: XMLText(String), markup: XMLAnyElement() });

/** A text construct of Atom (RFC 4287, 3.1). It serves RSS too, whose publishers often forget to escape markup. */
export class FeedText {
  @XMLAttribute(String, { default: 'text' }) type!: string;
  @XMLChoice([Part]) parts!: Infer<typeof Part>[];

  /** The words on one line, without markup. This is text to print, and must be escaped before it goes into HTML. */
  get plain(): string {
    const text = this.parts.map((part) => (typeof part === 'string' ? part : part.textContent)).join('');
    const words = this.type === 'html' ? decodeHTML(text.replace(/<[/!a-z][^<>]*>/gi, '')) : text;
    // By &#146; a publisher means the quotation mark of windows-1252, as HTML has it, and not a control character.
    const repaired = words.replace(/[\x80-\x9f]/g, (control) => decodeHTML(`&#${control.charCodeAt(0)};`));
    return repaired.replace(/[\s\p{Cc}]+/gu, ' ').trim();
  }
}
