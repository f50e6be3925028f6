import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { generate } from 'xml-codable/generate';
import { PlaygroundPage } from './playground-page.mjs';

const SOURCE = 'Source file';
const DOCUMENT = 'Document text';

const schema = (body) => `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">\n${body}\n</xs:schema>`;
const book = (pages, title = 'T') =>
  `<book id="1"><title>${title}</title><author>A</author><pages>${pages}</pages></book>`;
const example = (path) => readFileSync(new URL(`../../site/playground/examples/${path}`, import.meta.url), 'utf8');

export function playgroundTests(pageTest) {
  function playgroundTest(name, body, options) {
    async function ready(page) {
      const playground = new PlaygroundPage(page);
      assert.equal(await playground.status(), 'Decoded');
      await body(playground, page);
    }
    pageTest(`playground: ${name}`, '/playground.html', ready, options);
  }

  playgroundTest('a document is decoded as it is typed, and written back', async (playground, page) => {
    await playground.paste(DOCUMENT, `<shelf>${book(4)}</shelf>`);
    for (let left = '</pages></book></shelf>'.length; left > 0; left--) await page.keyboard.press('ArrowLeft');
    await page.keyboard.type('2');
    assert.equal(await playground.status(), 'Decoded');
    const rows = await playground.rows();
    const expected = 'shelf: Shelf|book: Array(1)|0: Book|id: "1"|title: "T"|author: Array(1)|0: "A"|pages: 42';
    assert.deepEqual(rows, expected.split('|'));
    await playground.button('XML written back').click();
    assert.equal((await playground.text('Encoded XML')).replace(/\n */g, ''), `<shelf>${book(42)}</shelf>`);
  });

  playgroundTest('the examples are valid', async (playground) => {
    await playground.flip('Strict');
    for (const [title, row] of [
      ['A feed, from samples', 'title: "Fog & foghorns"'],
      ['Mixed content and choices', 'kind: "minutes"'],
      ['A SOAP service', 'metres: 3.4'],
      ['Books', 'id: "007"'],
    ]) {
      assert.equal(await playground.choose(title), 'Valid', title);
      assert.deepEqual(await playground.problems('sources'), [], title);
      assert.ok((await playground.rows()).includes(row), `${title} shows ${row}`);
    }
  });

  playgroundTest('mismatches are marked and listed, and strict finds more', async (playground, page) => {
    assert.equal(await playground.choose('An invoice with mistakes'), '2 problems');
    assert.deepEqual(await playground.problems('document'), ['3:3 value', '7:12 enumeration']);
    assert.deepEqual(await playground.marks(DOCUMENT), ['24.12.2026', 'EURO']);
    assert.ok((await playground.rows()).includes('quantity: 2'));

    assert.equal(await playground.flip('Strict'), '3 problems');
    assert.deepEqual(await playground.marks(DOCUMENT), ['24.12.2026', 'EURO', '<Discount']);

    await page.getByRole('button', { name: /DueDate/ }).click();
    await page.keyboard.type('2026-12-24');
    await playground.status();
    assert.deepEqual(await playground.problems('document'), ['7:12 enumeration', '9:5 unknown']);
  });

  playgroundTest(
    'the module is what the generator writes, to copy or to download',
    async (playground, page) => {
      const inputs = [{ name: 'books.xsd', text: example('books/books.xsd') }];
      await playground.button('Copy').click();
      await playground.button('Copied').waitFor();
      assert.equal(await page.evaluate(() => navigator.clipboard.readText()), (await generate(inputs)).source);

      await playground.flip('Decorators');
      const [download] = await Promise.all([page.waitForEvent('download'), playground.button('Download').click()]);
      assert.equal(download.suggestedFilename(), 'books.ts');
      assert.equal(readFileSync(await download.path(), 'utf8'), (await generate(inputs, { decorators: false })).source);
    },
    { permissions: ['clipboard-read', 'clipboard-write'] },
  );

  playgroundTest('dropped files find each other, and are read in their encoding', async (playground, page) => {
    await playground.drop(SOURCE, {
      'city.xsd': schema('<xs:include schemaLocation="name.xsd"/><xs:element name="city" type="Name"/>'),
      'name.xsd': schema('<xs:complexType name="Name"><xs:attribute name="name"/></xs:complexType>'),
    });
    await playground.button('name.xsd').waitFor();
    const latin = (text) => [...Buffer.from(text, 'latin1')];
    await playground.drop(DOCUMENT, {
      'a.xml': latin('<?xml version="1.0" encoding="ISO-8859-1"?><city name="Orléans"/>'),
    });
    await page.getByRole('treeitem', { name: 'name: "Orléans"' }).waitFor();

    await playground.drop(DOCUMENT, { 'b.xml': latin('<city name="Nîmes"/>') });
    assert.match(await page.getByRole('alert').textContent(), /b\.xml can't be read as text in UTF-8/);
    assert.match(await playground.text(DOCUMENT), /Orléans/);
  });

  playgroundTest('files are added, renamed and removed', async (playground, page) => {
    await playground.choose('Your own files');
    await playground.paste(DOCUMENT, '<a>5</a>');
    await playground.paste(SOURCE, schema('<xs:include schemaLocation="n.xsd"/><xs:element name="a" type="N"/>'));
    await playground.button('Add a file').click();
    await playground.paste(SOURCE, schema('<xs:simpleType name="N"><xs:restriction base="xs:int"/></xs:simpleType>'));
    page.once('dialog', (dialog) => dialog.accept('n.xsd'));
    await playground.button('Rename this file').click();
    assert.deepEqual([await playground.status(), await playground.problems('sources')], ['Decoded', []]);
    assert.ok((await playground.rows()).at(-1).endsWith(': 5'));

    for (let count = 0; count < 3; count++) await playground.button('Add a file').click();
    await page.getByRole('combobox', { name: 'File' }).selectOption('n.xsd');
    page.once('dialog', (dialog) => dialog.accept());
    await playground.button('Remove this file').click();
    await playground.status();
    assert.match(await page.getByRole('list', { name: 'Problems in the sources' }).textContent(), /n\.xsd/);
  });

  playgroundTest('with no schema, the document is its own sample', async (playground) => {
    assert.equal(await playground.choose('Your own files'), 'Nothing to decode');
    assert.equal(await playground.paste(DOCUMENT, '<note><to>Ann</to></note>'), 'Decoded');
    assert.match(await playground.text('Generated module'), /export class Note/);
    assert.equal(await playground.paste(DOCUMENT, '<note>\n<to>Ann</note>'), 'No model');
    assert.deepEqual(await playground.problems('document'), ['2:8 syntax']);
  });

  playgroundTest('bad input gets its message in place, and survives a reload', async (playground, page) => {
    const document = '<shelf>\n<book></shelf>';
    await playground.paste(DOCUMENT, document);
    assert.equal((await playground.problems('document'))[0], '2:7 syntax');
    const source = schema('<xs:element name="a"></xs:elemen>');
    assert.equal(await playground.paste(SOURCE, source), 'No model');
    await playground.flip('Strict');
    await playground.choose('A SOAP service');
    await playground.choose('Books');

    await page.reload();
    assert.equal(await playground.status(), 'No model');
    assert.deepEqual([await playground.text(SOURCE), await playground.text(DOCUMENT)], [source, document]);
    assert.match((await playground.problems('sources')).join(), /^books\.xsd:2\S* error$/);
    assert.match((await playground.marks(SOURCE)).join(''), /xs:elemen/);

    page.once('dialog', (dialog) => dialog.accept());
    await playground.button('Reset').click();
    assert.equal(await playground.status(), 'Valid');
  });

  playgroundTest('markup in pasted text stays text, and no location is fetched', async (playground, page) => {
    const markup = '<img src="/missing.png">';
    await playground.paste(DOCUMENT, `<shelf>${book(`<![CDATA[${markup}]]>`, `<![CDATA[${markup}]]>`)}</shelf>`);
    assert.ok((await playground.rows()).includes(`title: ${JSON.stringify(markup)}`));
    await playground.editor(DOCUMENT).locator('.cm-lintRange').first().hover();
    assert.match(await page.locator('.cm-diagnosticText').first().textContent(), /<img src=/);
    assert.equal(await page.locator('.playground img[src]').count(), 0);

    const location = new URL('/other.xsd?fetched', page.url());
    await playground.paste(SOURCE, schema(`<xs:include schemaLocation="${location}"/><xs:element name="a"/>`));
    assert.match(await page.getByRole('list', { name: 'Problems in the sources' }).textContent(), /other\.xsd/);
  });

  playgroundTest('a 5 MB document is decoded in the worker, with progress, and is kept', async (playground, page) => {
    const buffer = Buffer.from(`<shelf>\n${`${book(1)}\n`.repeat(80_000)}${book('x')}\n</shelf>`);
    assert.ok(buffer.length > 5e6);
    await page.getByRole('status').evaluate((status) => {
      const seen = (globalThis.seen = new Set());
      const note = () => document.querySelector('progress') && seen.add(status.textContent);
      new MutationObserver(note).observe(status, { childList: true, characterData: true, subtree: true });
    });
    await playground
      .pane('Document')
      .locator('[type=file]')
      .setInputFiles({ name: 'a.xml', mimeType: 'text/xml', buffer });
    await page.getByRole('treeitem', { name: 'book: Array(80001)' }).waitFor();
    // The page can draw a stage only if its own thread is free while that stage runs.
    assert.deepEqual(
      await page.evaluate(() => ['Decoding…', 'Encoding…'].filter((text) => !globalThis.seen.has(text))),
      [],
    );

    await page.getByRole('treeitem', { name: '79,951 more…' }).click();
    await page.getByRole('treeitem', { name: '79,901 more…' }).waitFor();

    await page.reload();
    assert.equal(await playground.status(), '1 problem');
    await page.getByRole('button', { name: /^80002:/ }).click();
    await playground.editor(DOCUMENT).locator('.cm-lintRange', { hasText: 'x' }).waitFor();
  });

  playgroundTest('the keyboard reaches everything, and no editor traps it', async (playground, page) => {
    await page.getByRole('combobox', { name: 'Example' }).focus();
    const stops = [];
    for (let count = 0; count < 16; count++) {
      await page.keyboard.press('Tab');
      stops.push(
        await page
          .locator(':focus')
          .evaluate((node) => node.ariaLabel ?? (node.labels?.[0] ?? node).textContent.trim()),
      );
    }
    const expected = `Open files…|books.xsd|Add a file|Rename this file|Remove this file|${SOURCE}|Decorators|Copy|Download|Generated module|Strict|Open…|${DOCUMENT}|Value|XML written back|shelf: Shelf`;
    assert.deepEqual(stops, expected.split('|'));

    await page.keyboard.press('ArrowLeft');
    await page.getByRole('treeitem', { expanded: false }).waitFor();
    assert.deepEqual(await playground.rows(), ['shelf: Shelf']);
    await page.keyboard.press('ArrowRight');
    await page.getByRole('treeitem', { name: 'id: "007"' }).waitFor();
  });

  playgroundTest(
    "it fits a phone's width, and follows a dark theme",
    async (playground, page) => {
      await playground.choose('An invoice with mistakes');
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
      const cut = await page
        .locator('.playground :is(.toolbar, header) :is(button, select, label)')
        .evaluateAll((controls) => controls.filter((control) => control.getBoundingClientRect().right > 360).length);
      assert.equal(cut, 0);
      const background = await playground.pane('Document').evaluate((pane) => getComputedStyle(pane).backgroundColor);
      assert.ok(Math.max(...background.match(/\d+/g)) < 64, background);
    },
    { viewport: { width: 360, height: 740 }, colorScheme: 'dark' },
  );
}
