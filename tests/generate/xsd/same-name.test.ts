// One element name that has two declarations in a type, or in a type and its bases.

import { describe, expect, test } from 'vitest';
import { modelOf } from './modules.js';
import * as s from './parts.js';

const { choice, element, extension, many, maybe, restriction, root, sequence, type } = s;
const [x, y] = [element('x'), element('y')];

describe('branches with different defaults', () => {
  const branches = (first, second) => choice(sequence(x, first), sequence(y, second));
  const WARNING =
    'main.xsd:2: the default of "a" depends on where it stands, so an empty one is read as empty, and written back so';

  test.each([
    ['xs:string', '', 'fixed="d"'],
    ['xs:string', 'default="c"', 'default="d"'],
    ['xs:int', 'fixed="1"', 'fixed="2"'],
    ['xs:int', 'default="1"', 'default="2"'],
  ])('never lend each other their value: %s, %s, %s', async (name, first, second) => {
    const { warnings, read, rewrite } = await modelOf(
      root(branches(element('a', name, first), element('a', name, second))),
    );
    const documents = ['<r><x>0</x><a/></r>', '<r><y>0</y><a/></r>'];
    expect([warnings, documents.map(rewrite)]).toEqual([[WARNING], documents]);
    expect(documents.map(read)).toEqual([
      { x: 0, a: '' },
      { y: 0, a: '' },
    ]);
  });

  test('keep a default that only one of them can mean', async () => {
    const { warnings, read } = await modelOf(root(branches(element('a'), element('a', 'xs:int', 'default="2"'))));
    expect([warnings, read('<r><y>0</y><a/></r>')]).toEqual([[], { y: 0, a: 2 }]);
  });

  test('may repeat, and have attributes', async () => {
    const [first, second] = [1, 2].map((value) => element('a', 'T', `default="${value}"`));
    const { rewrite } = await modelOf(
      type('T', s.textExtension('xs:int', s.attribute('u'))) + root(many(branches(first, second))),
    );
    const xml = '<r><y>0</y><a u="1"/><x>0</x><a>7</a></r>';
    expect(rewrite(xml)).toBe(xml);
  });
});

describe.each([true, false])('an element that a restriction drops, with decorators: %s', (decorators) => {
  const addedAgain = (dropped, added) =>
    modelOf(
      type('A', sequence(maybe(x), dropped)) +
        type('B', restriction('A', sequence(maybe(x)))) +
        type('C', restriction('B', sequence(maybe(x)))) +
        root(extension('C', sequence(added))),
      { decorators },
    );
  const xml = '<r><x>1</x><a>text</a></r>';

  test.each([
    ['a field', maybe(element('a')), { a2: 'text' }],
    ['a list', many(element('a')), { a: [], a2: 'text' }],
    ['a case', maybe(choice(element('a'), y)), { a: 'text' }],
    ['in a group', many(sequence(element('a'), y)), { items: [], a: 'text' }],
  ])('may come back in an extension with another type: %s', async (_, dropped, value) => {
    const { warnings, read, rewrite } = await addedAgain(dropped, element('a', 'xs:string'));
    expect([warnings, read(xml), rewrite(xml)]).toEqual([[], { x: 1, ...value }, xml]);
  });

  test("may come back through an extension's wildcard", async () => {
    const { rewrite } = await addedAgain(maybe(element('a')), '<xs:any processContents="skip"/>');
    expect(rewrite(xml)).toBe(xml);
  });
});

test.each([
  [1, '<a>text</a><a>1</a>', ['other', 'a']],
  [1, '<a u="1">01</a><a>1</a>', ['other', 'a']],
  [2, '<b/><a><b/></a><a>1</a>', ['other', 'other', 'a']],
])('%i wildcards before an element take its name too: %s', async (count, children, kinds) => {
  const any = s.times(count, count, '<xs:any processContents="skip"/>');
  const { read, rewrite } = await modelOf(root(sequence(x, any, element('a'))));
  const xml = `<r><x>0</x>${children}</r>`;
  expect([read(xml).items.map(({ kind }) => kind), rewrite(xml)]).toEqual([kinds, xml]);
});
