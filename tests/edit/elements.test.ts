import { describe, expect, test } from 'vitest';
import { create, Int, XMLAttribute, XMLElement, XMLInline } from 'xml-codable';
import { edit } from 'xml-codable/edit';
import { changed, lines, model } from './editing.js';

const optional = { optional: true };
const Inner = model({ x: XMLElement(String, optional), y: XMLElement(String, optional) });
const Abc = model({ a: XMLElement(Int, optional), b: XMLElement(Int, optional), c: XMLElement(Inner, optional) });
const set = (xml, fields, options) => changed(Abc, xml, (value) => Object.assign(value, fields), options);

describe('a new element', () => {
  test.each([
    ['<r>\n\t<a>1</a>\n\t<z/>\n</r>', { b: 2 }, '<r>\n\t<a>1</a>\n\t<b>2</b>\n\t<z/>\n</r>'],
    ['<r>\r\n  <a>1</a> <!-- a -->\r\n</r>', { b: 2 }, '<r>\r\n  <a>1</a> <!-- a -->\r\n  <b>2</b>\r\n</r>'],
    ['<r>\r <a>1</a>\r</r>', { b: 2 }, '<r>\r <a>1</a>\r <b>2</b>\r</r>'],
    ['<r>\n  <!-- z -->\n  <z/>\n</r>', { b: 2 }, '<r>\n  <b>2</b>\n  <!-- z -->\n  <z/>\n</r>'],
    ['<r><c/><a>1</a></r>', { b: 2 }, '<r><c/><a>1</a><b>2</b></r>'],
    ['<r><b>2</b>\n  <z/>\n</r>', { a: 1 }, '<r><a>1</a><b>2</b>\n  <z/>\n</r>'],
    ['<r> <a>1</a> </r>', { b: 2 }, '<r> <a>1</a> <b>2</b> </r>'],
    ['<r>\n  <a/>\n</r>', { b: 2 }, '<r>\n  <a/>\n  <b>2</b>\n</r>'],
    ['<r><z/><b></b></r>', { b: 2 }, '<r><z/><b>2</b></r>'],
    ['<r/>', { a: 1, c: { x: 'x' } }, '<r><a>1</a><c><x>x</x></c></r>'],
    ['<r>\n</r>', { a: 1 }, '<r>\n  <a>1</a>\n</r>'],
    ['<r>one <a>1</a> two</r>', { b: 2 }, '<r>one <a>1</a><b>2</b> two</r>'],
    ['<r>\n\t<z />\n</r>', { c: { x: '' } }, '<r>\n\t<c>\n\t\t<x />\n\t</c>\n\t<z />\n</r>'],
  ])('%j with %j', (before, fields, after) => {
    expect(set(before, fields)).toBe(after);
  });

  test.each(['<c/>', '<c />', '<c></c>', '<c> </c>', '<c>\n    </c>'])('opens up %j', (empty) => {
    expect(changed(Abc, `<r>\n    ${empty}\n</r>`, ({ c }) => Object.assign(c, { x: '1', y: '2' }))).toBe(
      '<r>\n    <c>\n        <x>1</x>\n        <y>2</y>\n    </c>\n</r>',
    );
  });
});

describe('a removed element', () => {
  test.each([
    ['<r>\r\n  <!-- a -->\r\n  <a>1</a>  \r\n\r\n  <z/>\r\n</r>', '<r>\r\n  <!-- a -->\r\n\r\n  <z/>\r\n</r>'],
    ['<r>\n  <a>1</a> <!-- a -->\n</r>', '<r>\n  <!-- a -->\n</r>'],
    ['<r>\n  <z/> <a>1</a>\n</r>', '<r>\n  <z/>\n</r>'],
    ['<r>\n  <a>1</a> <b>2</b>\n</r>', '<r>\n</r>'],
    ['<r>\n  <a>\n1<!-- in --></a></r>', '<r></r>'],
    ['<r>one <a>1</a>two</r>', '<r>one two</r>'],
  ])('%j', (before, after) => {
    expect(set(before, { a: undefined, b: undefined })).toBe(after);
  });

  test.each([
    ['first', '<r><a>3</a><a>2</a></r>'],
    ['last', '<r><a>1</a><a>3</a></r>'],
  ])('with duplicateKeys %j takes its duplicates along', (duplicateKeys, after) => {
    expect(set('<r><a>1</a><a>2</a></r>', { a: 3 }, { duplicateKeys })).toBe(after);
    expect(set('<r><a>1</a><a>2</a></r>', { a: undefined }, { duplicateKeys })).toBe('<r></r>');
  });
});

describe('a list', () => {
  const Item = model({ id: XMLAttribute(String), size: XMLElement(Int, optional) });
  const List = model({
    title: XMLElement(String, optional),
    items: XMLElement([Item], { key: 'i' }),
    spare: XMLElement([Item], { key: 's', wrapper: 'spare', optional: true }),
  });
  const [a, b, c, d] = [...'abcd'].map((id) => `  <i id='${id}' x="${id}"><size>01</size><!--${id}--></i>`);
  const list = (...items) => lines('<r>', ...items, '</r>');

  test('is sorted within its layout', () => {
    expect(changed(List, list(c, '', '  <!-- mid -->', a, '  <z/>', b), ({ items }) => items.sort(byId))).toBe(
      list(a, '', '  <!-- mid -->', b, '  <z/>', c),
    );
  });

  test('moves one item, and leaves the others at their comments', () => {
    expect(changed(List, list(a, '  <!-- b -->', b, c, d), ({ items }) => items.push(items.shift()))).toBe(
      list('  <!-- b -->', b, c, d, a),
    );
  });

  test('an item that moves can change too', () => {
    expect(changed(List, list(a, b), ({ items }) => (items.reverse()[0].size = 2))).toBe(list(b.replace('01', '2'), a));
  });

  test('equal objects are told apart', () => {
    const twin = a.replace('x="a"', 'x="twin"');
    expect(changed(List, list(a, twin), ({ items }) => items.reverse())).toBe(list(twin, a));
    expect(changed(List, list(a, twin), ({ items }) => items.shift())).toBe(list(twin));
  });

  test('a new item takes after its siblings, and inherits nothing from the one that it replaces', () => {
    expect(changed(List, list(a, b), ({ items }) => (items[1] = create(Item, { id: 'n', size: 5 })))).toBe(
      list(a, `  <i id='n'><size>5</size></i>`),
    );
  });

  test('a new item inherits nothing from one that it merely resembles', () => {
    const Dependency = model({ group: XMLAttribute(String), name: XMLAttribute(String), version: XMLAttribute(Int) });
    const dependency = (name, rest = '') => `<d group="g" name="${name}" version="1"${rest}/>`;
    const xml = `<r>${dependency('a')}${dependency('b', ' scope="test"')}</r>`;
    expect(changed([Dependency], xml, (all) => (all[1] = { group: 'g', name: 'c', version: 1 }))).toBe(
      `<r>${dependency('a')}${dependency('c')}</r>`,
    );
  });

  test('a changed copy of an item is that item', () => {
    const change = (value) => (value.items = value.items.map((item) => ({ ...item, size: 2 })).reverse());
    expect(changed(List, list(a, b), change)).toBe(list(b, a).replaceAll('01', '2'));
  });

  test('a copy of the whole value is no change', () => {
    expect(changed(List, list(a, b), (value, document) => (document.value = structuredClone(value)))).toBe(list(a, b));
  });

  test('a new first item goes before the others, wherever the earlier fields are', () => {
    const title = '  <title>T</title>';
    expect(changed(List, list('  <!-- a -->', a, title), ({ items }) => items.unshift({ id: 'n' }))).toBe(
      list(`  <i id='n'/>`, '  <!-- a -->', a, title),
    );
  });

  test('an item that is added twice is written twice', () => {
    expect(changed(List, list(a), ({ items }) => items.push(items[0]))).toBe(list(a, a));
  });

  test('an item takes its source to another field, and is indented for it', () => {
    const xml = list('  <i id="a" p:x="1" xmlns:p="urn:p">', '    <other>two\n  lines</other>', '  </i>');
    expect(changed(List, xml, (value) => (value.spare = value.items.splice(0)))).toBe(
      list(
        '  <spare>',
        '    <s id="a" p:x="1" xmlns:p="urn:p">',
        '      <other>two\n  lines</other>',
        '    </s>',
        '  </spare>',
      ),
    );
  });

  test('an item that leaves its declarations behind takes them along', () => {
    const xml = '<r><spare xmlns:p="urn:p"><s id="a"><p:x/></s></spare></r>';
    expect(changed(List, xml, ({ items, spare }) => items.push(spare.pop()))).toBe(
      '<r><i id="a" xmlns:p="urn:p"><p:x/></i><spare xmlns:p="urn:p"></spare></r>',
    );
  });

  test.each([
    [[2, 1, 1], '<n>02</n><n k="a">1</n><n k="b">1</n>'],
    [[1, 2], '<n k="a">1</n><n>02</n>'],
    [[2, 1], '<n>02</n><n k="b">1</n>'],
    [[2, 2, 1], '<n k="a">2</n><n>02</n><n k="b">1</n>'],
    [[1, 3, 2, 1], '<n k="a">1</n><n>3</n><n>02</n><n k="b">1</n>'],
    [[2, 5], '<n>02</n><n k="b">5</n>'],
  ])('of scalars goes by their values: %j', (numbers, after) => {
    const Numbers = model({ n: XMLElement([Int]) });
    const xml = '<r><n k="a">1</n><n>02</n><n k="b">1</n></r>';
    expect(changed(Numbers, xml, (value) => (value.n = numbers))).toBe(`<r>${after}</r>`);
  });

  test('of 20,000 is shuffled', () => {
    const rows = Array.from({ length: 20_000 }, (_, index) => `  <i id="${index % 7}" x="${index}"/>`);
    const shuffled = (items) => items.map((_, index) => items[(index * 7919) % items.length]);
    expect(changed(List, list(...rows), (value) => (value.items = shuffled(value.items)))).toBe(
      list(...shuffled(rows)),
    );
  });

  function byId(one, other) {
    return one.id.localeCompare(other.id);
  }
});

describe('a wrapper', () => {
  const Build = model({
    name: XMLElement(String, { wrapper: 'build/output', optional: true }),
    mode: XMLAttribute(String, { wrapper: 'build', optional: true }),
    steps: XMLElement([String], { key: 'step', wrapper: 'steps' }),
  });

  test('is made when something is put in it', () => {
    expect(changed(Build, '<r>\n  <z/>\n</r>', (value) => (value.name = 'n'))).toBe(
      '<r>\n  <build>\n    <output>\n      <name>n</name>\n    </output>\n  </build>\n  <z/>\n</r>',
    );
    expect(changed(Build, '<r/>', ({ steps }) => steps.push('s'))).toBe('<r><steps><step>s</step></steps></r>');
  });

  test('that outlives its fields still comes before later ones', () => {
    const change = (value) => Object.assign(value, { mode: undefined, steps: ['s'] });
    expect(changed(Build, '<r><build mode="m"><z/></build></r>', change)).toBe(
      '<r><build><z/></build><steps><step>s</step></steps></r>',
    );
  });

  test('is used if it is there', () => {
    expect(changed(Build, '<r><build><z/><output/></build></r>', (value) => (value.name = 'n'))).toBe(
      '<r><build><z/><output><name>n</name></output></build></r>',
    );
  });

  test.each([
    ['<build><output><name>n</name></output></build>', ''],
    ['<build><output><name>n</name></output><z/></build>', '<build><z/></build>'],
    ['<build><output><!--c--><name>n</name></output></build>', '<build><output><!--c--></output></build>'],
  ])('goes with its last field, unless there is more in it: %j', (before, after) => {
    expect(changed(Build, `<r>${before}</r>`, (value) => delete value.name)).toBe(`<r>${after}</r>`);
  });
});

describe('a default', () => {
  const Size = model({ w: XMLAttribute(Int), h: XMLElement(Int) });
  let count = 0;
  const Settings = model({
    id: XMLAttribute(Int, { default: () => ++count }),
    name: XMLElement(String),
    low: XMLElement(Int, { default: 1, wrapper: 'range' }),
    high: XMLElement(Int, { default: 9, wrapper: 'range' }),
    tags: XMLElement([String], { key: 'tag', default: () => ['a'] }),
    size: XMLInline(Size, { default: () => create(Size, { w: 1, h: 1 }) }),
  });
  const xml = '<r><name>n</name></r>';

  test.each([
    [(value) => (value.name = 'm'), '<r><name>m</name></r>'],
    [(value) => (value.high = 5), '<r><name>n</name><range><high>5</high></range></r>'],
    [(value) => value.tags.push('b'), '<r><name>n</name><tag>a</tag><tag>b</tag></r>'],
    [(value) => (value.size.h = 2), '<r w="1"><name>n</name><h>2</h></r>'],
  ])('is written only once it is changed: %s', (change, after) => {
    expect(changed(Settings, xml, change)).toBe(after);
  });

  test('takes over when its field is removed', () => {
    expect(changed(Settings, '<r id="5"><name>n</name></r>', (value) => delete value.id)).toBe(xml);
  });
});

test('the output can be asked for again after more changes', () => {
  const document = edit(Abc, '<r> <a>01</a> </r>');
  const outputs = [{ a: 2 }, { b: 3 }, { a: 1, b: undefined }].map((fields) => {
    Object.assign(document.value, fields);
    return `${document}`;
  });
  expect(outputs).toEqual(['<r> <a>2</a> </r>', '<r> <a>2</a> <b>3</b> </r>', '<r> <a>01</a> </r>']);
});
