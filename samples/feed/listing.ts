import type { FeedSummary, Summary } from './summary.js';

/** One paragraph for the feed, and one for each item. */
export function listing(feed: FeedSummary): string {
  return [paragraph('#', feed), ...feed.items.map((item) => paragraph('-', item))].join('\n\n');
}

function paragraph(bullet: string, { title, date, link, media, thumbnails }: Summary): string {
  const lines = [`${bullet} ${title || '(no title)'}`];
  if (date) lines.push(`  date: ${date instanceof Date ? date.toISOString() : `${date} (not understood)`}`);
  if (link) lines.push(`  link: ${link}`);
  lines.push(...media.map((file) => `  media: ${describe(file)}`));
  lines.push(...thumbnails.map((file) => `  thumbnail: ${describe(file)}`));
  // A feed is a stranger's text, and a terminal would obey its control characters.
  return lines.map((line) => line.replace(/\p{Cc}+/gu, ' ')).join('\n');
}

function describe({ url, type, width, height }: Summary['media'][number]): string {
  const facts = [type, width && height && `${width}x${height}`].filter(Boolean);
  return facts.length > 0 ? `${url} (${facts.join(', ')})` : `${url}`;
}
