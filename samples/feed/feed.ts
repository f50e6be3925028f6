import { choice, type DecodingError, type Infer, XMLChoice, XMLDecoder, XMLElement, type XMLInput } from 'xml-codable';
import { AtomFeed } from './atom.js';
import { RdfFeed } from './rdf.js';
import { RssFeed } from './rss.js';

/** At the top level, `XMLChoice` lets the root element's own name select the case. */
export const Feed = XMLChoice(choice({ rss: RssFeed, feed: AtomFeed, rdf: XMLElement(RdfFeed, { key: 'rdf:RDF' }) }));
export type Feed = Infer<typeof Feed>;

// Feeds are often made from string templates: with HTML's entities, bare ampersands and repeated elements.
const OPTIONS = { lenient: true, duplicateKeys: 'first' } as const;

/** A bad value costs only its own field, and `warn` is told of it. */
export function decodeFeed(input: XMLInput, warn?: (error: DecodingError) => void): Feed {
  const onMismatch = (error: DecodingError): void => {
    // The one required element is the channel, and there is no feed without it.
    if (error.code === 'missing' || error.codingPath.length < 2) throw error;
    warn?.(error);
  };
  return new XMLDecoder({ ...OPTIONS, onMismatch }).decode(Feed, input);
}
