import { describe, expect, it } from 'vitest';
import { generate } from 'xml-codable/generate';
import { folderWith, serverWith } from './places.js';
import { classesOf, declaring, importing, MONEY } from './schemas.js';

const texts = (files: Record<string, string>) => Object.entries(files).map(([name, text]) => ({ name, text }));

describe('an input given as text', () => {
  it('gives the module that its file gives', async () => {
    const at = folderWith({ 'a.xsd': declaring('a') });
    expect(await generate(texts({ 'a.xsd': declaring('a') }))).toEqual(await generate([at('a.xsd')]));
  });

  it.each([
    ['by a relative name', 'main/a.xsd', '../common/b.xsd', 'common/b.xsd'],
    ['by a name with characters that URLs reserve', 'a.xsd', 'b%20c.xsd', 'b c.xsd'],
    ['by a URL', 'a.xsd', 'https://schemas.invalid/b.xsd', 'https://schemas.invalid/b.xsd'],
    ['from a URL', 'https://schemas.invalid/a.xsd', 'b.xsd', 'https://schemas.invalid/b.xsd'],
    ['without its folder', 'a.xsd', '../common/b.xsd', 'b.xsd'],
  ])('finds another %s', async (_, first, location, second) => {
    expect(await classesOf(texts({ [first]: declaring('a', location), [second]: declaring('b') }))).toEqual(['A', 'B']);
  });

  it('finds an import by its namespace, or by the map', async () => {
    const inputs = texts({ 'a.xsd': importing('urn:x'), 'm.xsd': MONEY, 'b.xsd': declaring('b', 'old.xsd') });
    expect(await classesOf(inputs, { map: { 'old.xsd': 'a.xsd' } })).toEqual(['B', 'Money', 'Price']);
  });

  it('mixes with files, in both directions', async () => {
    const at = folderWith({ 'a.xsd': declaring('a', 'b.xsd') });
    expect(await classesOf([at('a.xsd'), { name: at('b.xsd'), text: declaring('b', 'a.xsd') }])).toEqual(['A', 'B']);
  });

  it('reaches no file that is no input', async () => {
    const at = folderWith({ 'b.xsd': declaring('b') });
    await expect(generate(texts({ 'a.xsd': declaring('a', at('b.xsd')) }))).rejects.toThrow(
      `a.xsd:2: can't read ${at('b.xsd')}: an input that is given as text can refer only to other inputs`,
    );
  });

  it('reaches the network only with fetch, whatever its name', async () => {
    const { origin, requests } = await serverWith({ '/b.xsd': declaring('b') });
    const inputs = texts({ [`${origin}/a.xsd`]: declaring('a', 'b.xsd') });
    await expect(generate(inputs)).rejects.toThrow('the network is used only with --fetch');
    expect([await classesOf(inputs, { fetch: true }), requests]).toEqual([['A', 'B'], ['/b.xsd']]);
  });

  it.each(['ISO-8859-2', 'UTF-16'])('is characters, though it declares %s', async (encoding) => {
    const text = `<?xml version="1.0" encoding="${encoding}"?>${declaring('żółw')}`;
    expect((await generate(texts({ 'a.xsd': text }))).source).toContain('export class Żółw');
  });

  it('is named in errors, and needs a name of its own', async () => {
    await expect(generate(texts({ 'a.xsd': '\n<a>' }))).rejects.toMatchObject({ file: 'a.xsd', line: 2 });
    await expect(generate(texts({ 'a.xml': '<a/>', './a.xml': '<b/>' }))).rejects.toThrow('two inputs have this name');
  });
});
