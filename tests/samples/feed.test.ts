import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { XMLEncoder } from 'xml-codable';
import { decodeFeed, Feed } from '../../samples/feed/feed.js';
import { listing } from '../../samples/feed/listing.js';
import { summarize } from '../../samples/feed/summary.js';

const ATOM = 'http://www.w3.org/2005/Atom';
const MRSS = 'http://search.yahoo.com/mrss/';
const NOTHING = { media: [], thumbnails: [] };

const sample = (name: string) => readFileSync(new URL(`../../samples/feed/${name}`, import.meta.url));
const itemsOf = (input: string | Uint8Array) => summarize(decodeFeed(input)).items;
const rss = (item: string) => `<rss xmlns:m="${MRSS}" xmlns:a="${ATOM}"><channel><item>${item}</item></channel></rss>`;
const atom = (entry: string) => `<feed xmlns="${ATOM}"><entry>${entry}</entry></feed>`;

describe('the sample feeds', () => {
  it('lists RSS', () => {
    expect(listing(summarize(decodeFeed(sample('podcast.rss')))).split('\n')).toEqual([
      '# Example Café',
      '  link: https://example.org/',
      '',
      '- Crème & sugar',
      '  date: 2024-03-05T08:30:00.000Z',
      '  link: https://example.org/2',
      '  media: https://example.org/2.mp4 (video/mp4, 1280x720)',
      '  media: https://example.org/2.mp3 (audio/mpeg)',
      '  thumbnail: https://example.org/2.jpg (320x180)',
      '',
      '- Why 93 °C?',
      '  date: 2024-02-27T08:00:00.000Z',
      '  link: https://example.org/1',
      '  thumbnail: https://example.org/1.jpg',
    ]);
  });

  it('lists Atom', () => {
    expect(listing(summarize(decodeFeed(sample('videos.atom')))).split('\n')).toEqual([
      '# Example Videos',
      '  date: 2024-03-06T10:00:00.000Z',
      '  link: https://example.org/videos',
      '',
      '- A naïve soufflé',
      '  date: 2024-03-05T12:00:00.000Z',
      '  link: https://example.org/watch?v=1',
      '  media: https://example.org/v/1 (video/mp4, 640x390)',
      '  thumbnail: https://example.org/v/1.jpg (480x360)',
    ]);
  });

  it('lists RSS 1.0', () => {
    expect(listing(summarize(decodeFeed(sample('journal.rdf')))).split('\n')).toEqual([
      '# Example Journal',
      '  link: https://example.org/journal',
      '  thumbnail: https://example.org/cover.png',
      '',
      '- Yeast at 4 °C',
      '  date: 2024-03-05T08:30:00.000Z',
      '  link: https://example.org/papers/2?from=feed',
      '',
      '- On crusts',
      '  date: 2024-02-27T00:00:00.000Z',
      '  link: https://example.org/papers/1',
    ]);
  });

  it.each([
    ['as RSS 0.90', (xml) => xml.replace('http://purl.org/rss/1.0/', 'http://my.netscape.com/rdf/simple/0.9/')],
    [
      'with other prefixes',
      (xml) =>
        xml
          .replace(/\brdf(?=[:=])/g, 'r')
          .replace('xmlns=', 'xmlns:s=')
          .replace(/<(\/?)(\w+[ >])/g, '<$1s:$2'),
    ],
  ])('reads RSS 1.0 %s', (_, change) => {
    const xml = sample('journal.rdf').toString();
    expect(summarize(decodeFeed(change(xml)))).toEqual(summarize(decodeFeed(xml)));
  });

  it.each(['podcast.rss', 'videos.atom', 'journal.rdf'])('writes %s back', (name) => {
    const feed = decodeFeed(sample(name));
    expect(summarize(decodeFeed(new XMLEncoder().encode(feed, { type: Feed })))).toEqual(summarize(feed));
  });
});

describe('what real feeds hold', () => {
  it.each([rss(''), atom(''), rss('<title/><link/><pubDate/><enclosure url="" length=""/><m:content/>')])(
    'reads an item with nothing in it: %s',
    (xml) => expect(itemsOf(xml)).toEqual([NOTHING]),
  );

  it.each([
    [rss('<title>Q&A&nbsp;&mdash; caf&eacute;\u0008</title>'), 'Q&A — café'],
    [rss('<title>It&#146;s</title>'), 'It’s'],
    [rss('<title>Not <b>escaped</b></title>'), 'Not escaped'],
    [rss('<title>First</title><title>Second</title>'), 'First'],
    [rss('<m:title>Clip</m:title><title>Item</title>'), 'Item'],
    [rss('<m:group><m:title>Clip</m:title></m:group>'), 'Clip'],
    [atom('<title type="html">&lt;b>1&lt;/b> &amp;lt; 2&amp;#8230;</title>'), '1 < 2…'],
    [atom('<title>The &lt;b> tag</title>'), 'The <b> tag'],
    [`<a:feed xmlns:a="${ATOM}"><a:entry><a:title>Prefixed</a:title></a:entry></a:feed>`, 'Prefixed'],
  ])('reads the title of %s', (xml, title) => {
    expect(itemsOf(xml)).toEqual([{ ...NOTHING, title }]);
  });

  it.each([
    ['5 Mar 24 09:30 EST', new Date('2024-03-05T14:30Z')],
    ['Tuesday, 5 March 2024 9:30:00 GMT', new Date('2024-03-05T09:30Z')],
    ['2024-03-05T09:30:00+01:00', new Date('2024-03-05T08:30Z')],
    ['2024-03-05 09:30:00', new Date('2024-03-05T09:30Z')],
    ['2024-03-05 09:30:00 +0100', new Date('2024-03-05T08:30Z')],
    ['2024-03-05 09:30:00 UTC', new Date('2024-03-05T09:30Z')],
    ['Tue, Mar 5 2024 09:30:00 GMT', new Date('2024-03-05T09:30Z')],
    ['Tue, 05 Mar 2024 1:30 PM EST', new Date('2024-03-05T18:30Z')],
    ['March 5, 2024', new Date('2024-03-05')],
    ['05/03/2024', '05/03/2024'],
    ['30 Feb 2024 00:00 GMT', '30 Feb 2024 00:00 GMT'],
  ])('reads the date %s, or keeps its text', (text, date) => {
    expect(itemsOf(rss(`<pubDate>${text}</pubDate>`))).toEqual([{ ...NOTHING, date }]);
  });

  it.each([
    [rss('<a:link rel="self" href="https://example.org/self"/><link>https://example.org/1</link>')],
    [rss(`<link xmlns="${ATOM}" rel="hub" href="https://example.org/hub"/><link>https://example.org/1</link>`)],
    [rss('<a:link href="https://example.org/1"/><guid isPermaLink="false">https://example.org/id</guid>')],
    [atom('<link rel="replies" href="https://example.org/r"/><link xml:base="https://example.org/a" href="1"/>')],
  ])('finds the link of %s', (xml) => {
    expect(itemsOf(xml)).toEqual([{ ...NOTHING, link: 'https://example.org/1' }]);
  });

  it.each([
    [rss('<m:content url="https://example.org/1" type="video/mp4"/>').replace('mrss/', 'mrss')],
    [rss('<media:content url="https://example.org/1" type="video/mp4"/>')],
    [rss('<m:content type="video/mp4" duration="3:20"><m:player url="https://example.org/1"/></m:content>')],
    [rss('<enclosure url="https://example.org/1" type="video/mp4"/>')],
    [atom('<link rel="enclosure" href="https://example.org/1" type="video/mp4" length="unknown"/>')],
  ])('finds the media of %s', (xml) => {
    expect(itemsOf(xml)).toEqual([{ ...NOTHING, media: [{ url: 'https://example.org/1', type: 'video/mp4' }] }]);
  });

  it.each([
    ['ISO-8859-1', 'latin1'],
    ['UTF-16', 'utf16le'],
    ['UTF-8', 'latin1'],
  ] as const)('reads a feed that declares %s and is %s', (declared, actual) => {
    const xml = `<?xml version="1.0" encoding="${declared}"?>${rss('<title>Café</title>')}`;
    expect(itemsOf(Buffer.from(xml, actual))).toEqual([{ ...NOTHING, title: 'Café' }]);
  });

  it('survives a bad item, and says what is wrong with it', () => {
    const items = '<item><title>One</title><link><a>here</a></link></item><item><title>Two</title></item>';
    const problems: string[] = [];
    const feed = decodeFeed(`<rss><channel>${items}</channel></rss>`, ({ problem }) => problems.push(problem));
    expect(summarize(feed).items).toEqual([
      { ...NOTHING, title: 'One' },
      { ...NOTHING, title: 'Two' },
    ]);
    expect(problems).toEqual(['<link> holds the element <a>, but should hold only a text']);
  });

  it.each([
    ['', /empty/],
    ['<!DOCTYPE html><html><body>Not found<br></body></html>', /HTML/],
    ['<opml/>', /rss.*feed/],
    ['<rss/>', /channel/],
    ['<rss><channel><item>', /item/],
  ])('refuses "%s"', (xml, message) => {
    expect(() => decodeFeed(xml)).toThrow(message);
  });
});
