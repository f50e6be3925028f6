// Seven seeded documents that stand for what users decode. `node workloads.mjs DIR [SCALE]` writes them.
// Each is about 4 MB at scale 1, except `message`, which is one API reply of about 1 KB.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { MODES, NAMESPACES } from './transit-schema.mjs';
import { FIELDS, NAMESPACE } from './wide-schema.mjs';

const WORDS =
  'river stone lantern paper orbit maple signal harbor window copper meadow engine violet summit café naïve Zürich'.split(
    ' ',
  );
const HEADER = '<?xml version="1.0" encoding="UTF-8"?>\n';

function dice(seed) {
  const next = () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;
  const int = (below) => Math.floor(next() * below);
  const words = (count) => Array.from({ length: count }, () => WORDS[int(WORDS.length)]).join(' ');
  const date = () => new Date(Date.UTC(2000 + int(25), int(12), 1 + int(28), int(24), int(60), int(60)));
  return { int, words, date };
}

const times = (count, make) => Array.from({ length: Math.round(count) }, (_, index) => make(index)).join('');
const iso = (date) => date.toISOString().replace('.000', '');

/** Indented records: mostly elements, with numbers, dates, booleans, a list and some escapes. */
export function catalog(scale = 1) {
  const { int, words, date } = dice(1);
  return `${HEADER}<catalog>\n${times(
    9000 * scale,
    (i) => `  <book id="bk${i}" available="${int(2) === 1}">
    <author>${words(2)}</author>
    <title>${words(3)}${i % 10 ? '' : ' &amp; more'}</title>
    <price>${(int(10000) / 100).toFixed(2)}</price>
    <pages>${40 + int(900)}</pages>
    <published>${iso(date())}</published>
${times(1 + int(3), () => `    <category>${words(1)}</category>\n`)}    <description>${words(14)}</description>
  </book>\n`,
  )}</catalog>\n`;
}

/** A SpreadsheetML worksheet: tiny elements, many attributes, no indentation, a default namespace. */
export function sheet(scale = 1) {
  const { int } = dice(2);
  const cell = (row) => (column) => {
    const shared = column % 3 === 0;
    return `<c r="${'ABCDEFGHIJ'[column]}${row}" s="${int(8)}"${shared ? ' t="s"' : ''}><v>${shared ? int(500) : int(1e7) / 100}</v></c>`;
  };
  return `${HEADER}<worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><sheetData>${times(9500 * scale, (i) => `<row r="${i + 1}" spans="1:10">${times(10, cell(i + 1))}</row>`)}</sheetData></worksheet>`;
}

/** A Media RSS feed: long CDATA, escaped text, prefixed names, RFC 822 dates, characters beyond Latin-1. */
export function feed(scale = 1) {
  const { int, words, date } = dice(3);
  return `${HEADER}<rss version="2.0" xmlns:media="http://search.yahoo.com/mrss/"><channel>\n<title>Notes — 日本語</title>\n${times(
    2400 * scale,
    (i) => `<item>
<title>${words(6)}</title>
<link>https://example.org/post?id=${i}&amp;from=feed</link>
<guid isPermaLink="false">post-${i}</guid>
<pubDate>${date().toUTCString()}</pubDate>
<description><![CDATA[${times(4, () => `<p>${words(40)} “${words(2)}”</p>`)}]]></description>
<media:content url="https://example.org/v/${i}.m3u8" duration="${int(4000)}"><media:title>${words(4)} &lt;HD&gt;</media:title></media:content>
</item>\n`,
  )}</channel></rss>\n`;
}

/** Paragraphs whose children are an ordered choice of run, properties and an empty br. */
export function choices(scale = 1) {
  const { int, words } = dice(4);
  const entry = () => {
    const pick = int(5);
    if (pick === 0) return '<br/>';
    if (pick === 1) return `<properties><id>${int(9999)}</id><title>${words(3)}</title></properties>`;
    return `<run><id>${int(9999)}</id><text>${words(6)}</text></run>`;
  };
  return `${HEADER}<container>\n${times(8000 * scale, () => `<p>${times(4 + int(9), entry)}</p>\n`)}</container>\n`;
}

/** One SOAP reply, decoded many times over: shows the fixed cost of a call. */
export function message() {
  const { int, words, date } = dice(5);
  return `${HEADER}<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Body><OrderResponse xmlns="urn:example:orders"><id>${int(1e6)}</id><customer>${words(2)}</customer><placed>${iso(date())}</placed><paid>true</paid>${times(8, (i) => `<line sku="sku-${i}"><name>${words(3)}</name><quantity>${1 + int(9)}</quantity><price>${(int(10000) / 100).toFixed(2)}</price></line>`)}</OrderResponse></s:Body></s:Envelope>`;
}

/** Records that each hold about six of their hundred optional fields. */
export function wide(scale = 1) {
  const { int, words, date } = dice(6);
  const values = {
    string: () => words(3),
    token: () => `C${int(1000)}`,
    decimal: () => (int(1e6) / 100).toFixed(2),
    int: () => int(500),
    date: () => iso(date()).slice(0, 10),
    boolean: () => int(2) === 1,
  };
  const field = ({ name, type }) => (int(100) < 6 ? `    <${name}>${values[type]()}</${name}>\n` : '');
  const entry = (i) => `  <entry id="e${i}">\n${FIELDS.map(field).join('')}  </entry>\n`;
  return `${HEADER}<ledger xmlns="${NAMESPACE}">\n${times(13000 * scale, entry)}</ledger>\n`;
}

/** Stops with an outline, and journeys that call at them. One in eight has an extension, which is kept as DOM. */
export function transit(scale = 1) {
  const { int, words, date } = dice(7);
  const identity = (kind, n) => `id="EX:${kind}:${n}" version="${1 + int(9)}"`;
  const named = (tag, n, more = '') => `  <${tag} ${identity(tag, n)} changed="${iso(date())}" status="active"${more}>
${int(8) === 0 ? `    <c:Extensions><x:depot code="${int(99)}">${words(1)}</x:depot></c:Extensions>\n` : ''}\
    <c:Name lang="en">${words(2)}</c:Name>
${times(int(2), () => `    <c:Description>${words(8)}</c:Description>\n`)}`;
  const stop = (n) => `${named('Stop', n, int(4) === 0 ? ` x:zone="${int(9)}"` : '')}\
    <Outline system="urn:example:grid">
      <g:positions dimension="2">${Array.from({ length: 12 }, () => int(9e6) / 1e5).join(' ')}</g:positions>
    </Outline>
    <Mode>${MODES[int(4)]}</Mode>
    <Accessible>${int(2) === 1}</Accessible>
  </Stop>\n`;
  const call = (n) => `    <Call ${identity('Call', n)} order="${n + 1}" wait="PT${1 + int(5)}M">
      <StopRef ref="EX:Stop:${int(2000)}"/>
      <Arrival>${iso(date()).slice(11, 19)}</Arrival>
    </Call>\n`;
  const journey = (n) => `${named('Journey', n, ` duration="PT${1 + int(3)}H${1 + int(58)}M"`)}\
    <Fare>${(int(2000) / 100).toFixed(2)}</Fare>
${times(5, call)}  </Journey>\n`;
  const bindings = Object.entries({ ...NAMESPACES, x: 'urn:example:vendor' });
  const declarations = bindings.map(([prefix, uri]) => `xmlns${prefix && `:${prefix}`}="${uri}"`).join(' ');
  return `${HEADER}<Network ${declarations}>\n${times(2700 * scale, (n) => stop(n) + journey(n))}</Network>\n`;
}

export const workloads = { transit, wide, catalog, sheet, feed, choices, message };

/** Those whose models are generated from a schema. The others' are written by hand. */
export const GENERATED = ['transit', 'wide'];

if (import.meta.url === pathToFileURL(process.argv[1] ?? '').href) {
  const [folder = '.', scale = '1'] = process.argv.slice(2);
  mkdirSync(folder, { recursive: true });
  for (const [name, make] of Object.entries(workloads)) writeFileSync(join(folder, `${name}.xml`), make(Number(scale)));
}
