// Builds the site, follows its links, and drives its search and its playground in Chromium.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { launchChromium } from '../browser/chromium.mjs';
import { checkout, Consumer, ENTRIES } from '../consumer.mjs';
import { badAddresses } from './links.mjs';
import { playgroundTests } from './playground.mjs';
import { serve } from './server.mjs';

const site = join(checkout, 'site');
const built = join(site, 'dist');
const run = (command, ...args) => spawnSync(command, args, { cwd: site, encoding: 'utf8', timeout: 600_000 });

function succeed(...command) {
  const { status, stdout, stderr } = run(...command);
  assert.equal(status, 0, `${command.join(' ')} failed\n${stdout}${stderr}`);
}

succeed('node', 'scripts/ready.mjs');
succeed('npm', 'run', 'build');

const server = await serve(built);
const browser = await launchChromium();
after(async () => {
  await browser.close();
  server.close();
});

/** A test on a fresh page. It also fails on an error in the page, and on any request but a GET of the site's files. */
function pageTest(name, path, body, options = {}) {
  test(name, async () => {
    const context = await browser.newContext({ viewport: { width: 1400, height: 1400 }, ...options });
    context.setDefaultTimeout(60_000);
    const faults = [];
    await context.route('**', (route) => {
      const request = route.request();
      const { origin, search } = new URL(request.url());
      if (origin === server.origin && !search && request.method() === 'GET') return route.continue();
      faults.push(`${request.method()} ${request.url()}`);
      return route.abort();
    });
    const page = await context.newPage();
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    try {
      await page.goto(server.origin + path);
      await body(page);
      assert.deepEqual(faults, []);
    } finally {
      await context.close();
    }
  });
}

test("the site's own code type-checks", () => succeed('npm', 'run', 'typecheck'));

test('every link leads somewhere, and nothing is on another host', () => assert.deepEqual(badAddresses(built), []));

test('a dead link, a dead anchor and a foreign script are found', () => {
  const scratch = new Consumer();
  scratch.write(
    'index.html',
    '<a id="a" href="#a"></a><a href="#b"></a><a href="b.html"></a><script src="//c.test/c.js"></script>',
  );
  assert.deepEqual(badAddresses(scratch.folder), [
    'index.html: #b has no such anchor',
    'index.html: b.html is missing',
    'index.html: //c.test/c.js is on another host',
  ]);
});

test('the API reference has every value that each entry exports', async () => {
  for (const entry of ENTRIES) {
    const html = readFileSync(join(built, `api/${entry}.html`), 'utf8');
    const headings = new Set(
      [...html.matchAll(/<h3 [^>]*>(?:<del>)?(?:<code[^>]*>\w+<\/code> )?(\w+)/g)].map(([, name]) => name),
    );
    const missing = Object.keys(await import(entry)).filter((name) => !headings.has(name));
    assert.deepEqual(missing, [], entry);
  }
});

test('an export with no doc comment fails the reference', () => {
  const scratch = new Consumer();
  scratch.write('tsconfig.json', { compilerOptions: { types: [], lib: ['ES5'] } });
  for (const entry of ENTRIES) {
    const bare = entry === 'xml-codable/xs' ? 'export function bare(): void {}' : '';
    scratch.write(entry.replace('xml-codable', 'src') + '/index.ts', `/** Told. */\nexport const told = 1;\n${bare}`);
  }
  const { status, stderr } = run('node', 'scripts/reference.mjs', scratch.folder, scratch.path('api'));
  assert.deepEqual([status, stderr.match(/\S+ exports \w+/g)], [1, ['xml-codable/xs exports bare']]);
});

pageTest('search finds the manual and the reference', '/', async (page) => {
  for (const [words, heading] of [
    ['express', 'XML over HTTP'],
    ['rootKeyOf', 'xml-codable'],
  ]) {
    await page.getByRole('button', { name: 'Search' }).click();
    await page.getByRole('searchbox').fill(words);
    await page
      .getByRole('option')
      .filter({ hasText: new RegExp(words, 'i') })
      .first()
      .click();
    await page.getByRole('heading', { level: 1 }).filter({ hasText: heading }).waitFor();
    await page.locator(`h2#${words.toLowerCase()}, h3#${words.toLowerCase()}`).waitFor();
  }
});

playgroundTests(pageTest);
