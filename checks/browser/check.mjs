import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { checkout, Consumer } from '../consumer.mjs';
import { launchChromium } from './chromium.mjs';
import { serve } from './server.mjs';

const XML = '<book id="a"><title>Café &amp; thé</title><price>12.5</price></book>';
const BOOK = { id: 'a', title: 'Café & thé', price: 12.5 };
const LIST = { id: 'primes', items: [2, 3] };

const consumer = new Consumer();
consumer.installPacked('class-transformer');
consumer.copy(new URL('page', import.meta.url));
consumer.copy(`${checkout}/samples/soap/inventory.ts`, 'inventory.ts');

function bundle(contents) {
  const options = { bundle: true, minify: true, format: 'esm', platform: 'browser', target: 'es2022', write: false };
  return buildSync({ stdin: { contents, resolveDir: consumer.folder }, ...options }).outputFiles[0].text;
}

const scripts = new Map();
const server = await serve((name) => scripts.get(name));
const browser = await launchChromium();
after(async () => {
  await browser.close();
  server.close();
});

async function reportOf(name) {
  scripts.set(name, bundle(`import './${name}.js';`));
  const page = await browser.newPage();
  const crashed = new Promise((_, reject) => page.on('pageerror', reject));
  const reported = page
    .goto(`http://127.0.0.1:${server.address().port}/${name}`)
    .then(() => page.locator('output').textContent());
  return JSON.parse(await Promise.race([crashed, reported]));
}

test('the CSP refuses eval and new Function', async () => {
  const { results, violations } = await reportOf('eval');
  assert.match(results.eval, /^EvalError/);
  assert.match(results.newFunction, /^EvalError/);
  assert.deepEqual(violations, ['eval', 'eval']);
});

test('the minified bundle decodes, encodes and streams', async () => {
  const results = {
    decode: BOOK,
    decodeBytes: BOOK,
    encode: XML,
    encodeToDocument: BOOK,
    decodeStream: ['Emma', 'Thérèse'],
    encodeStream: `<catalog>${XML}</catalog>`,
    errorName: ['DecodingError'],
  };
  assert.deepEqual(await reportOf('coders'), { results, violations: [] });
});

test('a bundle with no encoder keeps elements, and reads HTML entities', async () => {
  const results = { kept: ['<a k="v">1</a>'], lenient: 'é' };
  assert.deepEqual(await reportOf('decoder'), { results, violations: [] });
});

test('xs and edit run', async () => {
  const results = { xs: '19.90', edit: XML.replace('12.5', '13') };
  assert.deepEqual(await reportOf('entries'), { results, violations: [] });
});

test("decode reads the browser's own DOM, XML and HTML", async () => {
  const results = { xmlDocument: BOOK, htmlElement: LIST, htmlDocument: LIST };
  assert.deepEqual(await reportOf('native-decode'), { results, violations: [] });
});

test("query reads the browser's own DOM, XML and HTML", async () => {
  const results = {
    text: BOOK.title,
    xmlDecode: BOOK,
    xmlXPath: '12.5',
    htmlAttribute: LIST.id,
    htmlDecode: LIST.items,
    htmlXPath: '3',
  };
  assert.deepEqual(await reportOf('native-query'), { results, violations: [] });
});

test('a generated SOAP client calls its service', async () => {
  const results = {
    reply: { parts: { part: [{ sku: '007', name: 'Écrou', stock: 12, price: null }] } },
    fault: [true, 'Client', '999'],
    redirect: ['SoapError', 0],
    timeout: ['SoapError', 200, 'TimeoutError'],
  };
  assert.deepEqual(await reportOf('soap'), { results, violations: [] });
});

test('generate and loadModels run on texts, with no eval', async () => {
  const results = {
    generate: [['Price', 'Book'], []],
    loadModels: [{ title: 'Emma', price: { value: 12.5 } }, '<book><title>Emma</title><price>12.5</price></book>'],
    sample: { item: [1, 2] },
    path: "GenerateError: book.xsd: can't be read: a browser has no files, so give it as an input { name, text }",
  };
  assert.deepEqual(await reportOf('generate'), { results, violations: [] });
});

const only = (...names) => `export { ${names.join(', ')} } from 'xml-codable';`;
const fromXs = (...names) => `export { ${names.join(', ')} } from 'xml-codable/xs';`;
const everything = (...entries) => entries.map((entry) => `export * from 'xml-codable${entry}';`).join('');
const DECODING = Object.keys(await import('xml-codable')).filter((name) => !/^XML(Encoder|AnyElement)$/.test(name));

/** Each bundle's source, and the most kB that it may be when gzipped. */
const BUNDLES = {
  'one decorator': [only('XMLElement'), 10],
  'all that decodes, but XMLAnyElement': [only(...DECODING), 100],
  'a decoder with xs types and no facets': [
    `${only('XMLDecoder', 'XMLElement')}${fromXs('date', 'decimal', 'int', 'token')}`,
    100,
  ],
  'a decoder with all of xs': [`${only('XMLDecoder', 'XMLElement')}${everything('/xs')}`],
  'all that decodes': [only(...DECODING, 'XMLAnyElement')],
  'the main entry': [everything('')],
  ...Object.fromEntries(
    ['xs', 'query', 'json', 'edit', 'soap', 'generate'].map((name) => [`with ${name}`, [everything('', `/${name}`)]]),
  ),
};

for (const [name, [source, limit = Infinity]] of Object.entries(BUNDLES)) {
  test(`a bundle for a browser: ${name}`, (context) => {
    const code = Buffer.from(bundle(source));
    const [minified, gzipped] = [code, gzipSync(code, { level: 9 })].map((bytes) => bytes.length / 1000);
    context.diagnostic(`${minified.toFixed(0)} kB minified, ${gzipped.toFixed(1)} kB gzipped`);
    assert.ok(gzipped <= limit, `the limit is ${limit} kB gzipped`);
  });
}

test('a bundle that keeps no element holds no xmldom', () => {
  const XMLDOM = /HierarchyRequestError/;
  assert.doesNotMatch(bundle(only(...DECODING)), XMLDOM);
  assert.match(bundle(only('XMLDecoder', 'XMLAnyElement')), XMLDOM);
});
