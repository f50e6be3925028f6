// `strict` on models that are written by hand.

import { describe, expect, test } from 'vitest';
import {
  choice,
  create,
  defineModel,
  dictionary,
  Flag,
  Int,
  ModelError,
  nullable,
  XMLAnyElement,
  XMLAttribute,
  XMLChoice,
  XMLDecoder,
  XMLElement,
  XMLEncoder,
  XMLInline,
  XMLInnerXML,
  XMLRoot,
  XMLText,
  XMLType,
} from 'xml-codable';
import { parseDocument } from 'xml-codable/query';
import * as xs from 'xml-codable/xs';
import { codesIn, errorsIn, outputErrorsOf, problemsIn, streamErrorsIn, XSI } from './judges.js';

@XMLRoot('line')
class Line {
  @XMLAttribute(xs.ID, { optional: true }) id?: string;
  @XMLAttribute(xs.IDREF, { optional: true }) see?: string;
  @XMLElement(String) item!: string;
  @XMLElement(Int, { optional: true }) count?: number;
}

@XMLRoot('invoice')
@XMLType({ content: 'id, (net, vat)?, line+' })
class Invoice {
  @XMLElement(Int) id!: number;
  @XMLElement(Number, { optional: true }) net?: number;
  @XMLElement(Number, { optional: true }) vat?: number;
  @XMLElement([Line]) line!: Line[];
}

const LINE = '<line><item>tea</item></line>';
const invoice = (body) => `<invoice ${XSI}>${body}</invoice>`;

/** A class of optional lists with this content, and a document with one element for each letter. */
function letters(content: string) {
  const fields = Object.fromEntries([...'abcdez'].map((name) => [name, XMLElement([String])]));
  const model = defineModel(class R {}, fields, XMLType({ content }));
  return (names: string) => [model, `<r>${names.replace(/./g, '<$&/>')}</r>`] as const;
}

test('strict is off by default', () => {
  const xml = invoice(`${LINE}<net>1</net><x/><id>1</id>`);
  expect(new XMLDecoder().decode(Invoice, xml)).toEqual({ id: 1, net: 1, line: [{ item: 'tea' }] });
});

test('an error says what was found, what could have stood there, and where', () => {
  const xml = `<invoice>\n  <id>1</id>\n  <net>2</net>\n  ${LINE}\n</invoice>`;
  expect(errorsIn(Invoice, xml).map((error) => error.toJSON())).toEqual([
    {
      kind: 'dataCorrupted',
      code: 'order',
      found: 'line',
      expected: '<vat>',
      problem: "<line> can't stand here in <invoice>: expected <vat>",
      codingPath: [],
      path: '/invoice/line[1]',
      line: 4,
      column: 3,
    },
  ]);
});

describe('one fault is one error', () => {
  test.each([
    [`${LINE}<id>1</id>`, "order: <line> can't stand here in <invoice>: expected <id>"],
    [LINE, 'missing: <invoice> lacks <id>'],
    ['<id>1</id>', 'count: <invoice> must have at least 1 <line>, but has none'],
    [`<id>1</id><x><y/></x>${LINE}`, 'unknown: <x> is not allowed in <invoice>: expected <net> or <line>'],
    [`<id>x</id>${LINE}`, 'value: <id> holds "x", which is not an integer'],
    [`<id>1</id><net/><vat>1</vat>${LINE}`, 'empty: <net> has no value, but should hold a number such as 1234.5'],
    [`<id>1</id>hello${LINE}`, 'unknown: <invoice> holds the text "hello": expected only elements'],
    [`<id n="1">1</id>${LINE}`, 'unknown: the attribute n of <id> is not allowed: expected no more attributes'],
    [`<id>1</id><line><count>1</count><item/></line>`, "order: <count> can't stand here in <line>: expected <item>"],
    [`<id>1</id><line><item/><count xsi:nil="true"/></line>`, "nil: <count> has xsi:nil, but can't be nil"],
    [
      `<id>1</id><line xsi:type="Gift"><item/></line>`,
      'subtype: <line> names the type "Gift", which is not known here: expected its declared type',
    ],
    [
      '<id>1</id><line id="a"><item/></line><line id="a"><item/></line>',
      'identity: the attribute id of <line> holds the ID "a", which an earlier element has too',
    ],
    [
      '<id>1</id><line see="b"><item/></line>',
      'identity: the attribute see of <line> holds "b", which is not the ID of any element',
    ],
  ])('in %s', async (body, problem) => {
    const xml = invoice(body);
    const places = (errors) =>
      errors.map(({ code, problem, path, line, column }) => [code, problem, path, line, column]);
    expect(problemsIn(Invoice, xml)).toEqual([problem]);
    expect(problemsIn(Invoice, parseDocument(xml))).toEqual([problem]);
    expect(errorsIn(Invoice, xml, { unknownKeys: 'throw' })).toHaveLength(1);
    expect(places(await streamErrorsIn(Invoice, xml))).toEqual(places(errorsIn(Invoice, xml)));
  });

  test.each([
    [`<id>1</id><id>2</id>${LINE}`, 'repeated'],
    [`<id>1<b/></id>${LINE}`, 'value'],
    ['<id>1</id><line><iten/><count>1</count></line>', 'unknown'],
    ['<id>1</id><line><iten/><item/></line>', 'unknown'],
    ['<id>1</id><line id="a b" see="a"><item/></line>', 'value'],
    [`<id xsi:nil="true"/>${LINE}`, 'nil'],
    ['<id>1</id><line id="1"><item/></line>', 'value'],
    [`<x:id xmlns:x="urn:x">1</x:id>${LINE}`, 'namespace'],
  ])('that the decoder finds too, in %s', async (body, code) => {
    const streamed = (await streamErrorsIn(Invoice, invoice(body))).map((error) => error.code);
    expect([codesIn(Invoice, invoice(body)), streamed]).toEqual([[code], [code]]);
  });

  test.each([
    ['a, b, c, any(##any, skip)*', 'zabc'],
    ['a, b, c, any(##any, skip)*', 'bac'],
    ['a, d, a', 'ad'],
    ['a, d, a', 'da'],
  ])('for "%s" with %s', (content, names) => {
    expect(errorsIn(...letters(content)(names))).toHaveLength(1);
  });

  test.each(['a, b, c, d, e', 'a?, b?, c?, d?, e?', 'a, b?, c+, d*, e', '(a, b), (c | z), (d, e)?'])(
    'wherever one child of %s is moved, doubled or lost',
    (content) => {
      const documentOf = letters(content);
      const counts = new Set();
      for (const [from, letter] of [...'abcde'].entries()) {
        const rest = [...'abcde'].toSpliced(from, 1);
        const moved = [0, 1, 2, 3, 4].map((to) => rest.toSpliced(to, 0, letter));
        const doubled = [0, 1, 2, 3, 4, 5].map((to) => [...'abcde'].toSpliced(to, 0, letter));
        for (const names of [rest, ...moved, ...doubled]) {
          const { length } = errorsIn(...documentOf(names.join('')));
          counts.add(length > 1 ? names.join('') : length);
        }
      }
      expect(counts).toEqual(new Set([0, 1]));
    },
  );
});

test('every violation is listed, in the order of the document, and all is kept', () => {
  const xml = invoice('<vat>1</vat><id>x</id><line n="1"><item>a</item></line><line/><line><item/><x/></line>');
  const { errors, partial } = new XMLDecoder({ strict: true }).safeDecode(Invoice, xml);
  expect(errors!.map(({ code, path }) => `${code} ${path}`).sort()).toEqual([
    'missing /invoice/line[2]',
    'order /invoice/vat',
    'unknown /invoice/line[1]/@n',
    'unknown /invoice/line[3]/x',
    'value /invoice/id',
  ]);
  expect(errors!.slice(-3).map(({ codingPath }) => codingPath)).toEqual([
    ['line', 0],
    ['line', 1, 'item'],
    ['line', 2],
  ]);
  expect(partial).toEqual({ vat: 1, line: [{ item: 'a' }, {}, { item: '' }] });
});

test('onMismatch still repairs what is missing or misspelt', () => {
  const onMismatch = ({ code }) => (code === 'missing' ? { value: 'tea' } : { text: '7' });
  const decoded = new XMLDecoder({ strict: true, onMismatch }).decode(Invoice, invoice('<id>x</id><line/>'));
  expect(decoded).toEqual({ id: 7, line: [{ item: 'tea' }] });
});

describe('content', () => {
  test.each([
    ['a, b', ['ab'], ['', 'a', 'ba', 'abb']],
    ['a | b+', ['a', 'bb'], ['', 'ab', 'aa']],
    ['(a, b?){2,3}', ['aa', 'abaab'], ['ab', 'aaaa', 'abba']],
    ['a{2}, b{1,}', ['aab', 'aabbb'], ['ab', 'aaab', 'aa']],
    ['a & b? & (c | d)', ['ac', 'dba'], ['a', 'acd', 'aac', '']],
    ['(a & b)?', ['', 'ba'], ['a']],
    ['a, any(##local, skip), a?', ['aa', 'aza'], ['a', 'azz']],
    ['a{20,30}, b', [`${'a'.repeat(20)}b`, `${'a'.repeat(30)}b`], [`${'a'.repeat(19)}b`, `${'a'.repeat(31)}b`]],
    ['(a, b){0,20}', ['ab'.repeat(20)], ['ab'.repeat(21)]],
    ['', [''], ['a']],
  ])('"%s"', (content, valid, invalid) => {
    const documentOf = letters(content);
    expect([...valid, ...invalid].filter((names) => errorsIn(...documentOf(names)).length === 0)).toEqual(valid);
    expect(errorsIn(...documentOf(invalid.at(-1)! || invalid[0]))).toHaveLength(1);
  });

  test.each([
    ['a, b | c', 'R: expected "," or the end in content, found "|"'],
    ['(a, b', 'R: expected "," or ")" in content, found ""'],
    ['a,', 'R: expected a name or "(" in content, found ""'],
    ['a{3,2}', 'R: expected a maximum that is not below its minimum in content, found "{3,2}"'],
    ['%nothing', 'R: expected "..." or "%" and the name of a field in content, found "%nothing"'],
    ['..., a', 'R: expected "..." or "%" and the name of a field in content, found "..."'],
    ['a, (b & c)', 'R: "&" must join the whole content, and that can\'t repeat'],
    ['any(##others)', 'R: "##others" has no meaning in the wildcard "##others"'],
    ['a, y', 'R: no field reads the y in its content'],
  ])('"%s" is a mistake in the model', (content, message) => {
    expect(() => errorsIn(...letters(content)('ay'))).toThrow(new ModelError(message));
  });

  test("goes on with a subclass's own fields, or refers to the base's and to a field", () => {
    class Noted extends Invoice {
      @XMLElement(String) note!: string;
    }
    @XMLType({ content: '%items{2}, ...' })
    class Headed extends Invoice {
      @XMLChoice([choice({ a: null, b: null })]) items!: ({ kind: 'a' } | { kind: 'b' })[];
    }
    const body = `<id>1</id>${LINE}`;
    expect([
      codesIn(Noted, invoice(`${body}<note/>`)),
      codesIn(Noted, invoice(`<note/>${body}`)),
      codesIn(Headed, invoice(`<b/><a/>${body}`)),
      codesIn(Headed, invoice(`<b/>${body}`)),
    ]).toEqual([[], ['order'], [], ['count']]);
  });
});

describe('without content, the fields say it', () => {
  class Pair {
    @XMLElement(Int) key!: number;
    @XMLElement(Int) value!: number;
  }
  class Shapes {
    @XMLElement(Flag) on!: boolean;
    @XMLElement([Int], { wrapper: 'sizes', key: 'size', maxItems: 2 }) sizes!: number[];
    @XMLElement(nullable(Int), { optional: true }) none?: number | null;
    @XMLElement(Int, { default: 5 }) usual!: number;
    @XMLElement(dictionary(Int), { optional: true }) map?: Record<string, number>;
    @XMLInline([Pair]) pairs!: Pair[];
    @XMLElement(defineModel(class Raw {}, { xml: XMLInnerXML() } as never), { optional: true }) raw?: object;
    @XMLElement([choice({ text: XMLText(), b: String })], { optional: true }) mixed?: unknown[];
    @XMLAnyElement() rest!: never[];
  }
  const pair = '<key>1</key><value>2</value>';

  test.each([
    ['', []],
    [`<on/><sizes><size>1</size></sizes><none xsi:nil="true"/><usual/><map><p>1</p></map>${pair}${pair}`, []],
    ['<raw>a<b/></raw><mixed>text</mixed><x><y/></x>', []],
    ['<sizes/><on/>', ['order']],
    ['<sizes><x/></sizes>', ['unknown']],
    ['<sizes><size>1</size><size>1</size><size>1</size></sizes>', ['count']],
    ['<map><p>x</p></map>', ['value']],
    ['<value>2</value><key>1</key>', ['order']],
    [`${pair}<key>1</key>`, ['order']],
    ['<x/><on/>', ['order']],
  ])('%s', (body, codes) => {
    expect(codesIn(Shapes, `<r ${XSI}>${body}</r>`)).toEqual(codes);
  });
});

test("xsi:type may name a subtype, or the element's own type", () => {
  @XMLType({ subtypes: () => ({ circle: Circle }) })
  class Shape {
    @XMLElement(String) name!: string;
  }
  class Circle extends Shape {
    @XMLElement(Int) radius!: number;
  }
  const shape = (type, body) => codesIn(Shape, `<s ${XSI} xsi:type="${type}">${body}</s>`);
  expect([
    shape('circle', '<name xsi:type="xs:string"/><radius>1</radius>'),
    shape('circle', '<radius>1</radius><name/>'),
    shape('circle', '<name xsi:type="xs:int"/><radius>1</radius>'),
    shape('square', '<name/><side>1</side>'),
    codesIn(Line, `<line ${XSI} xsi:type="LineType"><item/></line>`),
  ]).toEqual([[], ['order'], ['subtype'], ['subtype'], []]);
});

test('a key can be written by hand', () => {
  @XMLType({ rules: [xs.key('counts', 'line', 'count'), xs.keyref('total', 'counts', '.', 'id')] })
  class Keyed extends Invoice {}
  const line = (count) => `<line><item/><count>${count}</count></line>`;
  expect(problemsIn(Keyed, invoice(`<id>3</id>${line('1')}${line('+01')}`))).toEqual([
    'identity: <line> has "+01" in count, which an earlier element in <invoice> has too (the key "counts")',
    'identity: <invoice> has "3" in id, which is not a value of the key "counts" in <invoice>',
  ]);
  expect(() => XMLType({ rules: ['key'] as never })).toThrow(ModelError);
});

describe('in part of a document', () => {
  const xml = invoice('<x/><line id="a" see="far"><item/></line><line id="a"><item/></line><line><count/></line>');
  const expected = ['identity /invoice/line[2]/@id', 'empty /invoice/line[3]/count', 'missing /invoice/line[3]'];
  const place = ({ code, path }) => `${code} ${path}`;

  test('each record is checked, but not what is around it, nor where an IDREF points', () => {
    expect(errorsIn([Line], xml, {}, { path: 'invoice/line' }).map(place)).toEqual(expected);
  });

  test('each of several documents has IDs of its own', () => {
    const documents = invoice('<id>1</id><line id="a"><item/></line>').repeat(2);
    expect(errorsIn([Invoice], documents, {}, { path: 'invoice', fragment: true })).toEqual([]);
    expect(errorsIn([Line], documents, {}, { path: 'invoice/line', fragment: true })).toEqual([]);
  });

  test('a stream finds the same', async () => {
    const [errors, items] = [[] as string[], [] as unknown[]];
    const decoder = new XMLDecoder({ strict: true, onMismatch: (error) => void errors.push(place(error)) });
    for await (const line of decoder.decodeStream(Line, [...xml], { path: 'invoice/line' })) items.push(line.item);
    expect([errors, items]).toEqual([expected, ['', '', undefined]]);
  });
});

test('a class that is coded by hand has the classes inside it validated', () => {
  class Folder {
    constructor(readonly inner: Invoice) {}
    static decodeXML(decoder) {
      return new Folder(decoder.keyedContainer().decode(Invoice, 'invoice'));
    }
    encodeXML(encoder) {
      encoder.keyedContainer().encode(this.inner, 'invoice');
    }
  }
  const xml = `<folder><x/>${invoice(`<id>1</id><net>1</net>${LINE}`)}</folder>`;
  const written = outputErrorsOf(new XMLDecoder().decode(Folder, xml), { rootKey: 'folder' });
  expect([codesIn(Folder, xml), written.map(({ code }) => code)]).toEqual([['order'], ['order']]);
});

describe('a strict encoder', () => {
  const encoder = new XMLEncoder({ strict: true });
  const valid = () =>
    create(Invoice, {
      id: 1,
      line: [
        { item: 'tea', see: 'b' },
        { item: 'jam', id: 'b' },
      ],
    });
  const summary = ({ code, codingPath }) => [code, ...codingPath].join(' ');

  test('writes a valid value as any encoder does, and makes each text once', () => {
    let reads = 0;
    const value = valid();
    Object.defineProperty(value.line[0], 'count', { get: () => ++reads });
    expect(encoder.encode(value)).toBe(
      '<invoice><id>1</id><line see="b"><item>tea</item><count>1</count></line><line id="b"><item>jam</item></line></invoice>',
    );
  });

  test.each([
    [(value) => (value.net = 1), 'order line 0'],
    [(value) => (value.line = []), 'count'],
    [(value) => (value.line[0].id = 'b'), 'identity line 1 id'],
    [(value) => (value.line[1].id = 'c'), 'identity line 0 see'],
    [(value) => (value.id = undefined), 'missing id'],
    [(value) => (value.line[0].item = undefined), 'missing line 0 item'],
    [(value) => (value.line[0].id = '1'), 'value line 0 id'],
  ])('refuses %s', (change, expected) => {
    const value = valid();
    change(value);
    expect(outputErrorsOf(value).map(summary)).toEqual([expected]);
    for (const write of ['encode', 'encodeToBytes', 'encodeToDocument']) {
      expect(() => encoder[write](value)).toThrow(expect.objectContaining({ code: expected.split(' ')[0] }));
    }
  });

  test('checks the items of a list and of a stream together', async () => {
    const lines = [create(Line, { item: 'a', see: 'z' })];
    const drain = async () => {
      let xml = '';
      for await (const chunk of encoder.encodeStream(lines, { rootKey: 'all' })) xml += chunk;
      return xml;
    };
    expect(outputErrorsOf(lines, { rootKey: 'all' }).map(summary)).toEqual(['identity 0 see']);
    await expect(drain()).rejects.toMatchObject({ code: 'identity' });
    lines.push(create(Line, { item: 'b', id: 'z' }));
    await expect(drain()).resolves.toBe(
      '<all><line see="z"><item>a</item></line><line id="z"><item>b</item></line></all>',
    );
  });
});

describe('validateStream', () => {
  test('places an error whose text has long been released', async () => {
    const xml = `\n<invoice>\n  <line see="z"><item/></line>${`\n${LINE}`.repeat(5000)}</invoice>`;
    const errors = await streamErrorsIn(Invoice, xml, 1000);
    expect(errors.map(({ code, path, line, column }) => [code, path, line, column])).toEqual([
      ['missing', '/invoice', 2, 1],
      ['identity', '/invoice/line[1]/@see', 3, 9],
    ]);
  });

  test('reports a wrong root, and throws at bad syntax', async () => {
    expect((await streamErrorsIn(Invoice, '<bill><x/></bill>')).map(({ problem }) => problem)).toEqual([
      "<bill> can't be the root: expected <invoice>",
    ]);
    await expect(streamErrorsIn(Invoice, '<invoice><id>')).rejects.toMatchObject({ name: 'XMLSyntaxError' });
  });
});
