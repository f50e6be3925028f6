import { describe, expect, it } from 'vitest';
import { generate } from 'xml-codable/generate';
import { folderWith } from '../load/places.js';
import { inferred, XSI } from './inferred.js';

describe('a field from samples', () => {
  it('is optional if some element lacks it, and a list if some repeats it', async () => {
    const { classes } = await inferred(
      '<book id="1"><title>a</title><tag>x</tag></book>',
      '<book id="2" lang="en"><title>b</title><pages>3</pages><tag>x</tag><tag>y</tag></book>',
    );
    expect(classes).toEqual({ Book: 'id!: number; lang?: string; title!: string; pages?: number; tag!: string[]' });
  });

  it('stands in an order that all samples keep, though none has every child', async () => {
    const { classes } = await inferred('<r><c/><d/></r>', '<r><a/><b/></r>', '<r><b/><c/><e/></r>');
    expect(classes).toEqual({ R: 'a?: string; b?: string; c?: string; d?: string; e?: string' });
  });

  it('is an ordered choice only over the children that interleave', async () => {
    const { values } = await inferred('<r><head>h</head><a>1</a><b>x</b><a>2</a><foot>f</foot></r>');
    const items = [
      { kind: 'a', value: 1 },
      { kind: 'b', value: 'x' },
      { kind: 'a', value: 2 },
    ];
    expect(values).toEqual([{ head: 'h', items, foot: 'f' }]);
  });

  it('is an ordered choice if samples disagree about the order', async () => {
    const { classes } = await inferred('<r><a/><b/></r>', '<r><b/><c/></r>', '<r><c/><a/></r>');
    expect(classes).toEqual({ R: 'items!: RItem[]' });
  });
});

describe('mixed content in samples', () => {
  const text = (value) => ({ kind: 'text', value });

  it('keeps its texts in place', async () => {
    const { values } = await inferred('<p>a <b>b</b>.</p>', '<p>plain</p>');
    expect(values).toEqual([
      { content: [text('a '), { kind: 'b', value: 'b' }, text('.')] },
      { content: [text('plain')] },
    ]);
  });

  it.each(['<p><x>New</x> <y>York</y></p>', '<p>one<b> <i>two</i></b></p>'])('has the space in %s', async (xml) => {
    expect((await inferred(xml)).written).toEqual([xml]);
  });

  it('is not made of indentation', async () => {
    const { classes } = await inferred('<r>\n <list>\n </list>\n <list>\n  <a>1</a>\n </list>\n</r>');
    expect(classes).toEqual({ List: 'a?: number', R: 'list!: List[]' });
  });
});

describe('one name in several places', () => {
  it('has one class where it looks alike', async () => {
    const { classes } = await inferred(
      '<r><a><at><x>1</x><y>2</y></at></a><b><at><x>1</x><y>2</y><z>3</z></at></b><c><at/></c></r>',
    );
    expect(classes).toMatchObject({ At: 'x?: number; y?: number; z?: number', A: 'at!: At', C: 'at!: At' });
  });

  it('has a type for each shape', async () => {
    const { classes } = await inferred(
      '<r><a><n><first>x</first></n></a><b><n><host>x</host></n></b><c><n>1</n></c><d><n>x</n></d></r>',
    );
    expect(classes).toMatchObject({
      AN: 'first!: string',
      BN: 'host!: string',
      A: 'n!: AN',
      B: 'n!: BN',
      C: 'n!: number',
      D: 'n!: string',
    });
  });

  it('may be recursive, directly or not', async () => {
    const { classes } = await inferred(
      '<node id="1"><node id="2"><node id="3"/></node><node id="4"/></node>',
      '<ul><li><ul><li><ul/></li></ul></li></ul>',
    );
    expect(classes).toEqual({
      Node: 'id!: number; node!: Node[]',
      Li: 'ul!: InstanceType<typeof Ul>',
      Ul: 'li?: Li',
    });
  });
});

describe('namespaces in samples', () => {
  it('count, and prefixes do not', async () => {
    const { values } = await inferred(
      '<feed xmlns="urn:f" xmlns:m="urn:m" xml:lang="en"><title>a</title><m:title id="x" m:id="1">b</m:title></feed>',
      '<f:feed xmlns:f="urn:f"><f:title>c</f:title><plain>d</plain></f:feed>',
    );
    expect(values).toEqual([
      { lang: 'en', title: 'a', mTitle: { mId: 1, id: 'x', value: 'b' } },
      { title: 'c', plain: 'd' },
    ]);
  });

  it('tell roots of one name apart', async () => {
    const { values } = await inferred('<r xmlns="urn:v1"><a>1</a></r>', '<r xmlns="urn:v2"><a>x</a></r>', '<r>2</r>');
    expect(values).toEqual([{ a: 1 }, { a: 'x' }, { value: 2 }]);
  });

  it('keep schema locations, on any element', async () => {
    const { values } = await inferred(
      `<r ${XSI} xsi:schemaLocation="urn:a a.xsd"><e xsi:noNamespaceSchemaLocation="e.xsd"/></r>`,
      `<r xmlns="urn:a" ${XSI} xsi:noNamespaceSchemaLocation="r.xsd"/>`,
    );
    expect(values).toEqual([
      { schemaLocation: 'urn:a a.xsd', e: { noNamespaceSchemaLocation: 'e.xsd' } },
      { noNamespaceSchemaLocation: 'r.xsd' },
    ]);
  });
});

describe('xsi:nil in samples', () => {
  it('is null, and spoils no type', async () => {
    const { classes, values } = await inferred(
      `<r ${XSI}><n xsi:nil="true"/><at xsi:nil="true"/></r>`,
      '<r><n>1</n><at><x>2</x></at></r>',
    );
    expect(classes).toEqual({ At: 'x!: number', R: 'n!: number | null; at!: At | null' });
    expect(values[0]).toEqual({ n: null, at: null });
  });

  it('keeps the attributes beside it', async () => {
    const { values } = await inferred(
      `<r ${XSI}><depth unit="m" xsi:nil="true"/><at why="lost" xsi:nil="true"/></r>`,
      '<r><depth unit="m">1</depth><at><x>2</x></at></r>',
    );
    expect(values[0]).toEqual({ depth: { unit: 'm', value: null }, at: { why: 'lost', nil: true } });
  });
});

describe('xsi:type in samples', () => {
  it('gives subclasses of a base with what they have in common', async () => {
    const { classes, values, exports } = await inferred(
      `<r ${XSI} xmlns:g="urn:g">
        <shape xsi:type="g:Circle" id="1"><name>a</name><size>1</size></shape>
        <shape xsi:type="g:Box" id="2" solid="true"><name>b</name><size>2x3</size></shape>
        <cover xsi:type="g:Circle" id="3"><name>c</name><size>4</size></cover>
      </r>`,
    );
    expect(classes).toEqual({
      Shape: 'id!: number; name!: string',
      'Circle extends Shape': 'size!: number',
      'Box extends Shape': 'solid!: boolean; size!: string',
      R: 'shape!: Shape[]; cover!: Shape',
    });
    expect(values[0].cover).toBeInstanceOf(exports.Circle);
  });

  it('may name built-in types', async () => {
    const { values } = await inferred(
      `<r ${XSI} xmlns:s="http://www.w3.org/2001/XMLSchema"><v xsi:type="s:int">1</v><v xsi:type="s:string">a</v></r>`,
    );
    expect(values).toEqual([{ v: [{ value: 1 }, { value: 'a' }] }]);
  });

  it('may be shared by roots, and stand beside xsi:nil', async () => {
    const { written } = await inferred(
      `<a ${XSI} xsi:type="T" id="1">1</a>`,
      `<b ${XSI} xsi:type="T" id="2" xsi:nil="true"/>`,
      `<b ${XSI} xsi:type="U"><c/></b>`,
    );
    expect(written.map((xml) => /xsi:type="(\w)"/.exec(xml)?.[1])).toEqual(['T', 'T', 'U']);
  });

  it('may stand on a root', async () => {
    const { values } = await inferred(
      `<pet ${XSI} xsi:type="Dog"><name>a</name><bark>1</bark></pet>`,
      '<pet><name>b</name></pet>',
    );
    expect(values).toEqual([{ name: 'a', bark: 1 }, { name: 'b' }]);
  });
});

describe('a sample', () => {
  it.each([
    ['<r><a><p:b/></a></r>', ': at /r/a/p:b, "p:b" has no declared prefix: add its xmlns declaration'],
    [`<r ${XSI}><a xsi:nil="true">1</a></r>`, ': at /r/a, xsi:nil is true, yet there is content'],
    ['<r>\n<a>\n</r>', ':3: not well-formed XML'],
  ])('is refused if it is %j', async (xml, message) => {
    const path = folderWith({ 'a.xml': xml })('a.xml');
    await expect(generate([path])).rejects.toThrow(path + message);
  });

  it('gets a warning if its names look like data', async () => {
    const children = Array.from({ length: 501 }, (_, index) => `<id${index}/>`).join('');
    const path = folderWith({ 'a.xml': `<r>${children}</r>` })('a.xml');
    expect((await generate([path])).warnings).toEqual([
      `${path}: <r> has children of 501 names: if the names are data, replace its class with dictionary(…)`,
    ]);
  });
});
