import { XMLChoice, XMLRoot, XMLType } from 'xml-codable';
import { type OrAlternate, orAlternate } from './alternate-content.js';
import { namespaces } from './namespaces.js';
import { RichText } from './rich-text.js';

/** The table of strings that cells name by index. */
@XMLRoot('sst')
@XMLType({ namespaces })
export class SharedStringsPart {
  @XMLChoice([orAlternate('si', RichText)]) strings!: OrAlternate<RichText>[];
}
