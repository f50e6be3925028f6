// RSS 1.0, and RSS 0.90 before it. The items stand beside the channel, and not in it.

import { XMLAttribute, XMLElement, XMLRoot, XMLType } from 'xml-codable';
import { ATOM, EXTENSIONS } from './namespaces.js';
import { Image, RssEntry } from './rss.js';

export class RdfItem extends RssEntry {
  /** The item's URI, which should also be its link. */
  @XMLAttribute(String, { key: 'rdf:about', optional: true }) about?: string;
}

@XMLRoot('rdf:RDF')
@XMLType({
  namespaces: {
    '': [
      'http://purl.org/rss/1.0/',
      'http://my.netscape.com/rdf/simple/0.9/',
      'http://channel.netscape.com/rdf/simple/0.9/',
    ],
    rdf: 'http://www.w3.org/1999/02/22-rdf-syntax-ns#',
    atom: ATOM,
    ...EXTENSIONS,
  },
})
export class RdfFeed {
  @XMLElement(RssEntry) channel!: RssEntry;
  @XMLElement(Image, { optional: true }) image?: Image;
  @XMLElement([RdfItem], { key: 'item' }) items!: RdfItem[];
}
