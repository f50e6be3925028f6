import { Int, XMLAttribute, XMLElement, XMLRoot, XMLType } from 'xml-codable';
import { EscapedString } from './escaped-string.js';
import { namespaces } from './namespaces.js';
import { RichText } from './rich-text.js';

class CommentElement {
  @XMLAttribute(String, { key: 'ref' }) reference!: string;
  @XMLAttribute(Int, { key: 'authorId', default: 0 }) authorIndex!: number;
  @XMLElement(RichText, { default: () => new RichText() }) text!: RichText;
}

/** The comments of one sheet, which newer versions of Excel call notes. */
@XMLRoot('comments')
@XMLType({ namespaces })
export class CommentsPart {
  @XMLElement([EscapedString], { key: 'author', wrapper: 'authors' }) authors!: string[];
  @XMLElement([CommentElement], { key: 'comment', wrapper: 'commentList' }) comments!: CommentElement[];
}
