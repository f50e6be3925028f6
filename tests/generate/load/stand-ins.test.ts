import { describe, expect, it } from 'vitest';
import { generate } from 'xml-codable/generate';
import { folderWith, serverWith } from './places.js';
import { classesOf, declaring, importing, MONEY } from './schemas.js';

const REMOTE = 'https://schemas.invalid/v1/money.xsd';

describe('map', () => {
  it.each([
    ['a URL', REMOTE, REMOTE, 'lib/money.xsd'],
    ['a prefix', REMOTE, 'https://schemas.invalid/v1/', 'lib'],
    ['a relative location', 'old/money.xsd', 'old/money.xsd', 'lib/money.xsd'],
    ['a namespace', REMOTE, 'urn:money', 'lib/money.xsd'],
    ['the namespace of an import with no location', undefined, 'urn:money', 'lib/money.xsd'],
  ])('replaces %s', async (_, location, key, target) => {
    const at = folderWith({ 'a.xsd': importing(location), 'lib/money.xsd': MONEY });
    expect(await classesOf(at('a.xsd'), { map: { [key]: at(target) } })).toEqual(['Money', 'Price']);
  });

  it('replaces an input, and what that refers to under its own URL, with no request', async () => {
    const { origin, requests } = await serverWith({});
    const at = folderWith({ 'a.xsd': declaring('a', 'b.xsd', 'c.xsd'), 'b.xsd': declaring('b'), x: declaring('c') });
    const map = { [`${origin}/a.xsd`]: at('a.xsd'), [`${origin}/c.xsd`]: at('x') };
    expect([await classesOf(`${origin}/a.xsd`, { map }), requests]).toEqual([['A', 'B', 'C'], []]);
  });

  it('lets no reference climb out of a mapped folder', async () => {
    const at = folderWith({ 'a.xsd': declaring('a', 'urn:lib/../b.xsd'), 'b.xsd': declaring('b') });
    await expect(generate([at('a.xsd')], { map: { 'urn:lib/': at('lib') } })).rejects.toThrow("can't read urn:lib/");
  });

  it('names a target that is missing', async () => {
    const at = folderWith({ 'a.xsd': importing(REMOTE) });
    await expect(generate([at('a.xsd')], { map: { [REMOTE]: at('gone.xsd') } })).rejects.toThrow(
      `${at('a.xsd')}:2: can't read ${REMOTE}: it is mapped to ${at('gone.xsd')}, and there is no such file`,
    );
  });
});

describe('a catalog', () => {
  const catalog = (entries: string) =>
    `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">\n${entries}</catalog>`;

  function run(entries: string, location: string | undefined = REMOTE) {
    const at = folderWith({
      'a.xsd': importing(location),
      'etc/catalog.xml': catalog(entries),
      'etc/lib/money.xsd': MONEY,
      'etc/lib/next.xml': catalog(`<nextCatalog catalog="../catalog.xml"/><uri name="${REMOTE}" uri="money.xsd"/>`),
      'etc/broken.xml': '<catalog',
      'etc/empty.xml': catalog(''),
    });
    return generate([at('a.xsd')], { catalog: at('etc/catalog.xml') });
  }

  it.each([
    `<uri name="${REMOTE}" uri="lib/money.xsd"/><uri name="${REMOTE}" uri="second.xsd"/>`,
    `<system systemId="${REMOTE}" uri="lib/money.xsd"/>`,
    '<uri name="urn:money" uri="lib/money.xsd"/>',
    '<public publicId="urn:money" uri="lib/money.xsd"/>',
    '<rewriteURI uriStartString="https://" rewritePrefix="no/"/><rewriteURI uriStartString="https://schemas.invalid/v1/" rewritePrefix="lib/"/>',
    '<rewriteSystem systemIdStartString="https://schemas.invalid/v1" rewritePrefix="lib"/>',
    '<uriSuffix uriSuffix=".xsd" uri="no.xsd"/><uriSuffix uriSuffix="/money.xsd" uri="lib/money.xsd"/>',
    '<systemSuffix systemIdSuffix="money.xsd" uri="lib/money.xsd"/>',
    `<rewriteURI uriStartString="https://" rewritePrefix="no/"/><system systemId="${REMOTE}" uri="lib/money.xsd"/>`,
    `<group xml:base="lib/"><uri name="${REMOTE}" uri="money.xsd"/></group>`,
    '<nextCatalog catalog="empty.xml"/><nextCatalog catalog="lib/next.xml"/>',
    '<delegateURI uriStartString="https://schemas.invalid/" catalog="lib/next.xml"/>',
  ])('finds a schema by %s', async (entries) => {
    expect(await run(entries)).toEqual({ source: expect.stringContaining('class Money'), warnings: [] });
  });

  it('looks no further for what it delegated', async () => {
    const entries = '<delegateURI uriStartString="https:" catalog="empty.xml"/><nextCatalog catalog="lib/next.xml"/>';
    await expect(run(entries)).rejects.toThrow(`can't read ${REMOTE}`);
  });

  it('skips a further catalog that is missing, with a warning', async () => {
    const { warnings } = await run('<nextCatalog catalog="gone.xml"/><nextCatalog catalog="lib/next.xml"/>');
    expect(warnings).toEqual([expect.stringMatching(/catalog\.xml:2: the catalog .*gone\.xml is skipped/)]);
  });

  it.each(['broken.xml', 'lib/money.xsd'])('skips the further catalog %s, with a warning', async (name) => {
    const { source, warnings } = await run(`<nextCatalog catalog="${name}"/><nextCatalog catalog="lib/next.xml"/>`);
    expect([source, warnings]).toEqual([expect.stringContaining('class Money'), [expect.stringContaining('skipped')]]);
  });

  it('takes a urn:publicid for the public identifier that it holds', async () => {
    const entry = '<public publicId="-//ACME//Money  1+2//EN" uri="lib/money.xsd"/>';
    expect(await run(entry, 'urn:publicid:-:ACME:Money+1%2B2:EN')).toEqual({
      source: expect.stringContaining('class Money'),
      warnings: [],
    });
  });

  it('gives no leave to use the network', async () => {
    const { origin, requests } = await serverWith({ '*': MONEY });
    const entries = `<uri name="${REMOTE}" uri="${origin}/money.xsd"/><nextCatalog catalog="${origin}/next.xml"/>`;
    await expect(run(entries)).rejects.toThrow('the network is used only with --fetch');
    expect(requests).toEqual([]);
  });

  it('must be one', async () => {
    await expect(run('<uri uri="a.xsd"/>')).rejects.toThrow('catalog.xml:2: <uri> needs the attribute name');
    const at = folderWith({ 'a.xsd': declaring('a'), 'books.xml': '<catalog/>' });
    await expect(generate([at('a.xsd')], { catalog: at('books.xml') })).rejects.toThrow('is no OASIS XML catalog');
    await expect(generate([at('a.xsd')], { catalog: at('gone.xml') })).rejects.toThrow('there is no such file');
  });
});
