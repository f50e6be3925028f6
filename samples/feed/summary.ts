// Reduces each format to what a feed reader shows.

import type { AtomEntry, AtomLink } from './atom.js';
import type { FeedDate } from './date.js';
import type { Feed } from './feed.js';
import type { Media, Picture } from './media.js';
import type { RdfItem } from './rdf.js';
import type { Enclosure, Guid, RssChannel, RssEntry, RssItem } from './rss.js';
import type { FeedText } from './text.js';

export interface Summary {
  title: string | undefined;
  /** A string is a date that could not be read. */
  date: Date | string | undefined;
  link: string | undefined;
  media: (Picture & { type?: string })[];
  thumbnails: Picture[];
}

export interface FeedSummary extends Summary {
  items: Summary[];
}

export function summarize(feed: Feed): FeedSummary {
  if (feed.kind === 'feed') {
    const { entries, logo, base } = feed.value;
    const items = entries.map((entry) => ofAtom(entry, base));
    return { ...withLogo(ofAtom(feed.value), logo && absolute(logo, base)), items };
  }
  if (feed.kind === 'rdf') {
    const { channel, image, items } = feed.value;
    return { ...withLogo(ofRss(channel), image?.url), items: items.map(ofRss) };
  }
  const { channel } = feed.value;
  return { ...withLogo(ofRss(channel), channel.image?.url), items: channel.items.map(ofRss) };
}

function ofRss(entry: RssEntry & Partial<RssItem & RssChannel & RdfItem>): Summary {
  const links = ofLinks(entry.atomLinks, undefined);
  return {
    title: titleOf(entry),
    date: bestDate(entry.pubDate, entry.dcDate, entry.updated, entry.lastBuildDate),
    link: entry.link || links.page || permalink(entry.guid) || webAddress(entry.about),
    ...ofMedia(entry.media, [...(entry.enclosures ?? []), ...links.enclosures]),
  };
}

function ofAtom(entry: AtomEntry, outerBase?: string): Summary {
  const links = ofLinks(entry.links, absolute(entry.base, outerBase));
  return {
    title: titleOf(entry),
    date: bestDate(entry.published, entry.updated, entry.dcDate),
    link: links.page,
    ...ofMedia(entry.media, links.enclosures),
  };
}

function ofLinks(links: AtomLink[], base: string | undefined): { page?: string; enclosures: Enclosure[] } {
  const related = (rel: string) =>
    links
      .filter((link) => link.rel === rel && link.href)
      .map((link) => ({ url: absolute(link.href, absolute(link.base, base)), type: link.type }));
  const pages = related('alternate');
  return { page: (pages.find(({ type }) => type === 'text/html') ?? pages[0])?.url, enclosures: related('enclosure') };
}

function ofMedia(media: Media, enclosures: Enclosure[]): Pick<Summary, 'media' | 'thumbnails'> {
  const contents = media.allContents.map(({ url, details, type, medium, width, height }) => {
    return { url: url || details.player?.url, type: type || medium, width, height };
  });
  return {
    media: distinct([...contents, ...enclosures]),
    thumbnails: distinct(media.allDetails.flatMap((details) => details.thumbnails)),
  };
}

function withLogo(summary: Summary, url: string | undefined): Summary {
  return { ...summary, thumbnails: distinct([...summary.thumbnails, { url }]) };
}

function titleOf({
  title,
  dcTitle,
  media,
}: {
  title?: FeedText;
  dcTitle?: FeedText;
  media: Media;
}): string | undefined {
  return title?.plain || dcTitle?.plain || media.allDetails.find((details) => details.title)?.title?.plain;
}

function bestDate(...dates: (FeedDate | undefined)[]): Date | string | undefined {
  return dates.find((date) => date instanceof Date) ?? dates.find(Boolean);
}

/** A guid is a link unless it says otherwise, but many that aren't don't say so. */
function permalink(guid: Guid | undefined): string | undefined {
  return guid?.isPermaLink.toLowerCase() === 'true' ? webAddress(guid.value) : undefined;
}

function webAddress(uri = ''): string | undefined {
  return /^https?:/.test(uri) ? uri : undefined;
}

/** Applies `xml:base`, if there is a usable one. */
function absolute(reference: string | undefined, base: string | undefined): string | undefined {
  if (reference === undefined) return base;
  return base && URL.canParse(reference, base) ? new URL(reference, base).href : reference;
}

/** Podcasts give the same file as an enclosure and as media content. */
function distinct<T extends Picture>(files: T[]): T[] {
  const seen = new Set<string>();
  return files.filter(({ url }) => url && !seen.has(url) && seen.add(url));
}
