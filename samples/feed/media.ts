// Media RSS. Its elements may stand in a channel, an item, a group or a content, so each level inlines the same class.

import { XMLAttribute, XMLElement, XMLInline } from 'xml-codable';
import { Quantity } from './quantity.js';
import { FeedText } from './text.js';

export class Picture {
  @XMLAttribute(String, { optional: true }) url?: string;
  @XMLAttribute(Quantity, { optional: true }) width?: Quantity;
  @XMLAttribute(Quantity, { optional: true }) height?: Quantity;
}

export class MediaDetails {
  @XMLElement(FeedText, { key: 'media:title', optional: true }) title?: FeedText;
  @XMLElement(Picture, { key: 'media:player', optional: true }) player?: Picture;
  @XMLElement([Picture], { key: 'media:thumbnail' }) thumbnails!: Picture[];
}

export class MediaContent extends Picture {
  @XMLAttribute(String, { optional: true }) type?: string;
  @XMLAttribute(String, { optional: true }) medium?: string;
  @XMLAttribute(Quantity, { optional: true }) fileSize?: Quantity;
  @XMLAttribute(Quantity, { optional: true }) duration?: Quantity;
  @XMLInline(MediaDetails) details!: MediaDetails;
}

export class MediaGroup {
  @XMLElement([MediaContent], { key: 'media:content' }) contents!: MediaContent[];
  @XMLInline(MediaDetails) details!: MediaDetails;
}

/** All the media of an item or a feed. */
export class Media extends MediaGroup {
  @XMLElement([MediaGroup], { key: 'media:group' }) groups!: MediaGroup[];

  get allContents(): MediaContent[] {
    return [this, ...this.groups].flatMap((group) => group.contents);
  }

  get allDetails(): MediaDetails[] {
    return [this, ...this.groups, ...this.allContents].map((level) => level.details);
  }
}
