import { choice, type Infer, XMLChoice, XMLDecoder, XMLElement, type XMLInput } from 'xml-codable';
import { AtomFeed } from './atom.js';
import { RdfFeed } from './rdf.js';
import { RssFeed } from './rss.js';

/** At the top level, `XMLChoice` lets the root element's own name select the case. */
export const Feed = XMLChoice(choice({ rss: RssFeed, feed: AtomFeed, rdf: XMLElement(RdfFeed, { key: 'rdf:RDF' }) }));
export type Feed = Infer<typeof Feed>;

// Feeds are often made from string templates: with HTML's entities, bare ampersands and repeated elements.
const decoder = new XMLDecoder({ lenient: true, duplicateKeys: 'first' });

export function decodeFeed(input: XMLInput): Feed {
  return decoder.decode(Feed, input);
}
