import { XMLAttribute, XMLElement, XMLInline, XMLRoot, XMLText, XMLType } from 'xml-codable';
import { AtomLink } from './atom.js';
import { FeedDate } from './date.js';
import { Media } from './media.js';
import { ATOM, EXTENSIONS } from './namespaces.js';
import { Quantity } from './quantity.js';
import { FeedText } from './text.js';

export class Enclosure {
  @XMLAttribute(String, { optional: true }) url?: string;
  @XMLAttribute(String, { optional: true }) type?: string;
  @XMLAttribute(Quantity, { optional: true }) length?: Quantity;
}

export class Guid {
  @XMLAttribute(String, { default: 'true' }) isPermaLink!: string;
  @XMLText(String) value!: string;
}

export class Image {
  @XMLElement(String, { optional: true }) url?: string;
}

/** What a channel and an item have in common. */
export class RssEntry {
  @XMLElement(FeedText, { optional: true }) title?: FeedText;
  @XMLElement(FeedText, { key: 'dc:title', optional: true }) dcTitle?: FeedText;
  @XMLElement(String, { optional: true }) link?: string;
  @XMLElement([AtomLink], { key: 'atom:link' }) atomLinks!: AtomLink[];
  @XMLElement(FeedDate, { optional: true }) pubDate?: FeedDate;
  @XMLElement(FeedDate, { key: 'dc:date', optional: true }) dcDate?: FeedDate;
  @XMLElement(FeedDate, { key: 'atom:updated', optional: true }) updated?: FeedDate;
  @XMLInline(Media) media!: Media;
}

export class RssItem extends RssEntry {
  @XMLElement(Guid, { optional: true }) guid?: Guid;
  @XMLElement([Enclosure], { key: 'enclosure' }) enclosures!: Enclosure[];
}

export class RssChannel extends RssEntry {
  @XMLElement(FeedDate, { optional: true }) lastBuildDate?: FeedDate;
  @XMLElement(Image, { optional: true }) image?: Image;
  @XMLElement([RssItem], { key: 'item' }) items!: RssItem[];
}

@XMLRoot('rss')
@XMLType({ namespaces: { atom: ATOM, ...EXTENSIONS } })
export class RssFeed {
  @XMLAttribute(String, { default: '2.0' }) version!: string;
  @XMLElement(RssChannel) channel!: RssChannel;
}
