import { symlinkSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { generate, GenerateError } from 'xml-codable/generate';
import { folderWith } from './places.js';
import { classesOf, declaring, importing, MONEY, schema } from './schemas.js';

describe('an input', () => {
  it('is told apart by its root element, not by its name', async () => {
    const at = folderWith({ 'a.xml': declaring('order'), 'b.txt': '<schema><table/></schema>' });
    expect(await classesOf([at('a.xml'), at('b.txt')])).toEqual(['Order', 'Schema']);
  });

  it('may be a file URL, or a path with characters that URLs reserve', async () => {
    const at = folderWith({ 'a b#1%20é/a.xsd': declaring('a', 'b.xsd'), 'a b#1%20é/b.xsd': declaring('b') });
    const path = at('a b#1%20é/a.xsd');
    expect([await classesOf(path), await classesOf(pathToFileURL(path).href)]).toEqual([
      ['A', 'B'],
      ['A', 'B'],
    ]);
  });

  it('may be in UTF-16, with a doctype', async () => {
    const text = `\uFEFF<!DOCTYPE xs:schema SYSTEM "XMLSchema.dtd" [<!ENTITY n "order">]>${declaring('&n;')}`;
    expect(await classesOf(folderWith({ 'a.xsd': Buffer.from(text, 'utf16le') })('a.xsd'))).toEqual(['Order']);
  });

  it('is read once, under however many names', async () => {
    const at = folderWith({ 'a.xsd': declaring('a', 'link.xsd', './sub/../a.xsd') });
    symlinkSync(at('a.xsd'), at('link.xsd'));
    expect(await classesOf([at('a.xsd'), at('link.xsd')])).toEqual(['A']);
  });

  it.each([
    ['', ':1: not well-formed XML'],
    ['{ "a": 1 }', 'looks like JSON'],
    [schema('<xs:element name="a">'), ':3: not well-formed XML'],
    ['<a>&nbsp;</a>', 'For the generator, correct the file'],
    ['<html><body>Sign in</body></html>', 'this is an HTML page'],
    ['<schema/>', '<schema> is in no namespace: an XML Schema must be in http://www.w3.org/2001/XMLSchema'],
    ['<schema xmlns="http://www.w3.org/1999/XMLSchema"/>', 'is in the namespace http://www.w3.org/1999/XMLSchema'],
    ['<description xmlns="http://www.w3.org/ns/wsdl"/>', 'WSDL 2.0 is not read'],
  ])('is refused if it holds %j', async (content, message) => {
    const path = folderWith({ 'a.xsd': content })('a.xsd');
    const error = await generate([path]).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(GenerateError);
    expect(error).toMatchObject({ file: path, message: expect.stringContaining(message) });
  });

  it('gets a warning if only its name is that of a schema', async () => {
    const path = folderWith({ 'a.xsd': '<order/>' })('a.xsd');
    expect((await generate([path])).warnings).toEqual([
      `${path}: the root is <order>, so this is taken as a sample document`,
    ]);
  });

  it('is no DTD', async () => {
    await expect(generate([folderWith({ 'a.dtd': '<!ELEMENT a EMPTY>' })('a.dtd')])).rejects.toThrow(
      'a DTD is not read',
    );
  });

  it('must be a file', async () => {
    const at = folderWith({});
    await expect(generate([at('a.xsd')])).rejects.toThrow(`${at('a.xsd')}: can't be read: there is no such file`);
    await expect(generate([at()])).rejects.toThrow(`${at()}: can't be read: it is a folder`);
  });
});

describe('a reference', () => {
  it.each([
    ['sub/b c.xsd', 'sub/b c.xsd'],
    ['sub/b%20c.xsd', 'sub/b c.xsd'],
    [' sub\\b.xsd ', 'sub/b.xsd'],
    ['100%.xsd', '100%.xsd'],
    ['service?xsd=1', 'service?xsd=1'],
  ])('to %j finds %j', async (location, name) => {
    const at = folderWith({ 'a.xsd': declaring('a', location), [name]: declaring('b') });
    expect(await classesOf(at('a.xsd'))).toEqual(['A', 'B']);
  });

  it.each([
    ['', 'xml:base="sub/"', 'i.xsd'],
    ['xml:base="sub/other.xsd"', '', 'i.xsd'],
    ['xml:base="sub/deep/"', 'xml:base="../"', 'i.xsd'],
    ['xml:base="https://schemas.invalid/"', 'xml:base="v1/"', 'mapped.xsd'],
  ])('follows %j on the schema and %j on itself', async (outer, own, location) => {
    const text = schema(`<xs:include ${own} schemaLocation="${location}"/>`, outer);
    const at = folderWith({ 'a.xsd': text, 'i.xsd': declaring('wrong'), 'sub/i.xsd': declaring('right') });
    const map = { 'https://schemas.invalid/v1/mapped.xsd': at('sub/i.xsd') };
    expect(await classesOf(at('a.xsd'), { map })).toEqual(['Right']);
  });

  it('to a missing file names the referring line and --map', async () => {
    const at = folderWith({ 'a.xsd': declaring('a', 'b.xsd'), 'b.xsd': declaring('b', 'a.xsd', 'gone.xsd') });
    await expect(generate([at('a.xsd')])).rejects.toMatchObject({
      file: at('b.xsd'),
      line: 3,
      message: `${at('b.xsd')}:3: can't read gone.xsd: there is no such file. Name a local copy with --map gone.xsd=FILE`,
    });
  });

  it.each([
    ['<html/>', /a\.xsd:2: can't read b\.xsd: it is no XML Schema or WSDL, but <html>/],
    ['\n\nNot found', /a\.xsd:2: can't read b\.xsd: .*b\.xsd:3: not well-formed XML/],
  ])('to a file that holds %j is refused', async (content, message) => {
    const at = folderWith({ 'a.xsd': declaring('a', 'b.xsd'), 'b.xsd': content });
    await expect(generate([at('a.xsd')])).rejects.toThrow(message);
  });

  it('to a device is refused', async () => {
    const at = folderWith({ 'a.xsd': declaring('a', '/dev/null') });
    await expect(generate([at('a.xsd')])).rejects.toThrow('it is not a regular file');
  });

  it('that is an import takes an input of its namespace if its location fails', async () => {
    const at = folderWith({ 'a.xsd': importing('gone.xsd'), 'money.xsd': MONEY });
    expect(await classesOf([at('a.xsd'), at('money.xsd')])).toEqual(['Money', 'Price']);
  });
});
