import { describe, expect, test } from 'vitest';
import {
  choice,
  create,
  dictionary,
  Int,
  union,
  XMLAnyAttribute,
  XMLAnyElement,
  XMLAttribute,
  XMLChoice,
  XMLElement,
  XMLInline,
  XMLInnerXML,
  XMLText,
  XMLType,
} from 'xml-codable';
import { make, XSI } from '../coding.js';
import { changed, lines, model } from './editing.js';

describe('a choice', () => {
  const Pay = choice({ card: String, cash: null, credit: Int });
  const Order = model({ id: XMLElement(Int), pay: XMLChoice(Pay) });

  test('whose case changes gets the new element in the old place', () => {
    const xml = lines('<o>', '  <id>1</id>', '  <z/>', '  <card x="1">A</card> <!-- c -->', '</o>');
    expect(changed(Order, xml, (order) => (order.pay = { kind: 'cash' }))).toBe(
      xml.replace('<card x="1">A</card>', '<cash/>'),
    );
    expect(changed(Order, xml, (order) => (order.pay = { kind: 'card', value: 'B' }))).toBe(xml.replace('>A<', '>B<'));
  });

  test('in a list keeps the order of its cases', () => {
    const change = (list) => list.reverse().splice(1, 0, { kind: 'cash' });
    expect(changed([Pay], '<l><card x="1">A</card><credit>01</credit></l>', change)).toBe(
      '<l><credit>01</credit><cash/><card x="1">A</card></l>',
    );
  });

  test('of the root replaces it', () => {
    const change = (_, document) => (document.value = { kind: 'credit', value: 2 });
    expect(changed(XMLChoice(Pay), '<!-- c -->\n<card>A</card>\n', change)).toBe('<!-- c -->\n<credit>2</credit>\n');
  });
});

describe('mixed content', () => {
  const Bold = model({ text: XMLText(String) });
  const Para = model({ parts: XMLChoice([union({ text: XMLText(), b: Bold })]) });
  const xml = '<p>One &#38; <!--c-->two <b k="1">bold</b>\n  three <br/>four</p>';

  test.each([
    [(parts) => (parts[0] = 'One & 2 '), '<p>One &#38; <!--c-->2 <b k="1">bold</b>\n  three <br/>four</p>'],
    [(parts) => (parts[2] = '\n  three 4'), '<p>One &#38; <!--c-->two <b k="1">bold</b>\n  three <br/>4</p>'],
    [(parts) => parts.splice(1, 1), '<p>One &#38; <!--c-->two \n  three <br/>four</p>'],
    [(parts) => parts.shift(), '<p><!--c--><b k="1">bold</b>\n  three <br/>four</p>'],
    [
      (parts) => parts.push(make(Bold, { text: ' <' }), ' end '),
      '<p>One &#38; <!--c-->two <b k="1">bold</b>\n  three <br/>four<b> &lt;</b> end </p>',
    ],
  ])('%s', (change, after) => {
    expect(changed(Para, xml, ({ parts }) => change(parts))).toBe(after);
  });
});

describe('groups', () => {
  const Stop = model({ name: XMLElement(String), notes: XMLElement([String], { key: 'note' }) });
  const Route = model({ id: XMLElement(Int, { optional: true }), stops: XMLInline([Stop]) });
  const a = ['  <name>A</name>', '  <!-- in a -->', '  <z/>', '  <note x="1">a</note>'];
  const b = ['  <name >B</name>'];
  const route = (...parts) => lines('<r>', ...parts.flat(), '</r>');

  test.each([
    [(stops) => stops.reverse(), route(b, a)],
    [(stops) => stops[1].notes.push('b'), route(a, b, '  <note>b</note>')],
    [(stops) => stops.shift(), route('  <!-- in a -->', '  <z/>', b)],
    [(stops) => stops.reverse()[1].notes.push('n'), route(b, a, '  <note>n</note>')],
    [(stops) => stops.reverse()[1].notes.pop(), route(b, a.slice(0, -1))],
    [
      (stops) => stops.splice(1, 0, create(Stop, { name: 'N', notes: ['n'] })),
      route(a, '  <name>N</name>', '  <note>n</note>', b),
    ],
  ])('%s', (change, after) => {
    expect(changed(Route, route(a, b), ({ stops }) => change(stops))).toBe(after);
  });

  test("leave another field's element where it is", () => {
    const xml = '<r><name>A</name><id>1</id><note>a</note><name>B</name></r>';
    expect(changed(Route, xml, ({ stops }) => stops.reverse())).toBe(
      '<r><name>B</name><id>1</id><name>A</name><note>a</note></r>',
    );
  });

  test('as a case give way to another', () => {
    const Where = model({ at: XMLChoice(choice({ stop: XMLInline(Stop), code: Int })) });
    expect(changed(Where, route(a), (where) => (where.at = { kind: 'code', value: 1 }))).toBe(
      route('  <code>1</code>', '  <!-- in a -->', '  <z/>'),
    );
  });

  test('an ordered class changes the right one of two names', () => {
    const fields = { first: XMLElement(Int, { key: 'a' }), b: XMLElement(Int), last: XMLElement(Int, { key: 'a' }) };
    const Aba = model(fields, XMLType({ ordered: true }));
    expect(changed(Aba, '<r><a>01</a><b>1</b><a>01</a></r>', (value) => value.last++)).toBe(
      '<r><a>01</a><b>1</b><a>2</a></r>',
    );
  });
});

test('a dictionary gains, loses and changes entries', () => {
  const Project = model({ properties: XMLElement(dictionary(String)) });
  const project = (...entries) =>
    lines('<p>', '  <properties>', ...entries.map((e) => `    ${e}`), '  </properties>', '</p>');
  const change = ({ properties }) => delete Object.assign(properties, { 'b.c': 'two', d: '4' }).a;
  expect(changed(Project, project('<a>1</a>', '<!-- b -->', '<b.c>2</b.c>'), change)).toBe(
    project('<!-- b -->', '<b.c>two</b.c>', '<d>4</d>'),
  );
});

test('another subtype keeps the element, and what the two share', () => {
  @XMLType({ namespaces: { s: 'urn:s' }, subtypes: () => ({ 's:Circle': Circle, 's:Square': Square }) })
  class Shape {
    @XMLAttribute(Int) id!: number;
  }
  class Circle extends Shape {
    @XMLElement(Int) radius!: number;
  }
  class Square extends Shape {
    @XMLElement(Int) side!: number;
  }
  const Drawing = model({ shape: XMLElement(Shape) });
  const root = `<d ${XSI} xmlns:t="urn:s">`;
  const xml = `${root}<shape id="01" xsi:type="t:Circle"><radius>1</radius><z/></shape></d>`;
  expect(changed(Drawing, xml, (drawing) => (drawing.shape = create(Square, { id: 1, side: 2 })))).toBe(
    `${root}<shape id="01" xsi:type="t:Square"><side>2</side><z/></shape></d>`,
  );
  expect(
    changed(Drawing, '<d><shape id="1"/></d>', (drawing) => (drawing.shape = create(Square, { id: 1, side: 2 }))),
  ).toBe(`<d><shape id="1" xmlns:s="urn:s" ${XSI} xsi:type="s:Square"><side>2</side></shape></d>`);
});

describe('kept content', () => {
  const Open = model({ a: XMLElement(Int, { optional: true }), rest: XMLAnyElement(), more: XMLAnyAttribute() });
  const x = `  <p:x k='1'>\n    <y>a &#38; b</y><!--c-->\n  </p:x>`;
  const open = (...parts) => lines(`<r xmlns:p='urn:p' p:id='1'>`, ...parts, '</r>');
  const xml = open(x, '  <!-- a -->', '  <a>1</a>', '  <z/>');

  test.each([
    [({ rest }) => rest[0].setAttribute('k', '2'), xml.replace(`k='1'`, `k='2'`)],
    [({ rest }) => (rest[0].childNodes[1].textContent = 'a & c'), xml.replace('; b', '; c')],
    [({ rest }) => rest[0].removeChild(rest[0].childNodes[2]), xml.replace('<!--c-->', '')],
    [
      ({ rest }) => rest[1].appendChild(rest[1].ownerDocument.createComment('n')),
      xml.replace('<z/>', '<z><!--n--></z>'),
    ],
    [({ rest }) => rest.reverse(), open('  <z/>', '  <!-- a -->', '  <a>1</a>', x)],
    [
      ({ rest }) => rest.push(rest[1].ownerDocument.createElementNS('urn:p', 'p:n')),
      xml.replace('<z/>', '<z/>\n  <p:n/>'),
    ],
    [({ more }) => Object.assign(more, { 'p:id': '2', n: '3' }), xml.replace(`p:id='1'`, `p:id='2' n='3'`)],
    [(value) => (value.more = {}), xml.replace(` p:id='1'`, '')],
    [(value) => value.a++, xml.replace('<a>1', '<a>2')],
  ])('%s', (change, after) => {
    expect(changed(Open, xml, change)).toBe(after);
  });

  test('inner markup is written as it is given', () => {
    const Page = model({ body: XMLElement(model({ markup: XMLInnerXML() }, XMLType({ namespaces: { m: 'urn:m' } }))) });
    const setMarkup = (before, markup) => changed(Page, before, ({ body }) => (body.markup = markup));
    expect(setMarkup('<p>\r\n<body>a</body></p>', `<b k='1'>x</b>\n`)).toBe(
      `<p>\r\n<body><b k='1'>x</b>\r\n</body></p>`,
    );
    expect(setMarkup('<p><body/></p>', '<m:b/>')).toBe('<p><body xmlns:m="urn:m"><m:b/></body></p>');
  });
});

describe('a class coded by hand', () => {
  class Table {
    entries = new Map<string, number>();

    static decodeXML(decoder) {
      const table = new Table();
      const items = decoder.unkeyedContainer();
      while (!items.isAtEnd) table.entries.set(items.decode(String, 'key'), items.decode(Int, 'integer'));
      return table;
    }

    encodeXML(encoder) {
      const items = encoder.unkeyedContainer();
      for (const key of [...this.entries.keys()].sort()) {
        items.encode(key, 'key');
        items.encode(this.entries.get(key), 'integer');
      }
    }
  }
  const entry = (key, number) => [`\t<key>${key}</key>`, `\t<integer>${number}</integer>`];
  const table = (...entries) => lines('<dict>', ...entries.flat(), '</dict>');

  test('is changed in place, whatever order it writes in', () => {
    const xml = table(entry('b', '02'), entry('a', '01'));
    expect(changed(Table, xml, ({ entries }) => entries.set('a', 5))).toBe(table(entry('b', '02'), entry('a', 5)));
  });

  test('gains and loses children', () => {
    const xml = table(entry('a', '01'), entry('c', '03'));
    expect(changed(Table, xml, ({ entries }) => entries.set('b', 2))).toBe(
      table(entry('a', '01'), entry('b', 2), entry('c', '03')),
    );
    expect(changed(Table, xml, ({ entries }) => entries.delete('a'))).toBe(table(entry('c', '03')));
  });

  test('may nest containers', () => {
    class Deep {
      static decodeXML(decoder) {
        return make(Deep, { n: decoder.keyedContainer().nested('in').keyedContainer().decode(Int, 'n') });
      }

      encodeXML(encoder) {
        encoder.keyedContainer().nested('in').keyedContainer().encode(this.n, 'n');
      }
    }
    expect(changed(Deep, '<r><z/><in k="1"> <n>1</n> </in></r>', (deep) => deep.n++)).toBe(
      '<r><z/><in k="1"> <n>2</n> </in></r>',
    );
  });
});
