export const ATOM = 'http://www.w3.org/2005/Atom';

/** The extensions that all formats use. Keys match by URI, whatever prefix a feed chose. */
export const EXTENSIONS = {
  // The first is the specification's. The others are in use too, and are only read.
  media: ['http://search.yahoo.com/mrss/', 'http://search.yahoo.com/mrss', 'http://www.rssboard.org/media-rss'],
  dc: 'http://purl.org/dc/elements/1.1/',
};
