import { XMLAttribute, XMLElement, XMLInline, XMLRoot, XMLType } from 'xml-codable';
import { FeedDate } from './date.js';
import { Media } from './media.js';
import { ATOM, EXTENSIONS } from './namespaces.js';
import { Quantity } from './quantity.js';
import { FeedText } from './text.js';

export class AtomLink {
  @XMLAttribute(String, { key: 'xml:base', optional: true }) base?: string;
  @XMLAttribute(String, { optional: true }) href?: string;
  @XMLAttribute(String, { default: 'alternate' }) rel!: string;
  @XMLAttribute(String, { optional: true }) type?: string;
  @XMLAttribute(Quantity, { optional: true }) length?: Quantity;
}

/** RFC 4287 requires an id, a title and an update time, but not every publisher does. */
export class AtomEntry {
  @XMLAttribute(String, { key: 'xml:base', optional: true }) base?: string;
  @XMLElement(String, { optional: true }) id?: string;
  @XMLElement(FeedText, { optional: true }) title?: FeedText;
  @XMLElement([AtomLink], { key: 'link' }) links!: AtomLink[];
  @XMLElement(FeedDate, { optional: true }) published?: FeedDate;
  @XMLElement(FeedDate, { optional: true }) updated?: FeedDate;
  @XMLElement(FeedDate, { key: 'dc:date', optional: true }) dcDate?: FeedDate;
  @XMLInline(Media) media!: Media;
}

/** A feed describes itself with the elements of an entry. */
@XMLRoot('feed')
@XMLType({ namespaces: { '': ATOM, ...EXTENSIONS } })
export class AtomFeed extends AtomEntry {
  @XMLElement(String, { optional: true }) logo?: string;
  @XMLElement([AtomEntry], { key: 'entry' }) entries!: AtomEntry[];
}
