// No change moves or loses what the model doesn't know, in silence.

import { describe, expect, test } from 'vitest';
import { create, Int, XMLAttribute, XMLElement, XMLInline } from 'xml-codable';
import { expectError } from '../coding.js';
import { changed, model } from './editing.js';

const optional = { optional: true };
const unclear = (remedy) => ({ name: 'EncodingError', message: `could be lost or go to another item: ${remedy}` });

describe('a list of scalars', () => {
  /** `A1 B2` is `<s sku="A">1</s><s sku="B">2</s>`. */
  const list = (items) =>
    `<r>${items.replace(/([A-Z]?)(\S+) ?/g, (_, sku, text) => `<s${sku && ` sku="${sku}"`}>${text}</s>`)}</r>`;
  const set = (before, values) =>
    changed(
      [typeof values[0] === 'number' ? Number : String],
      list(before),
      (_, document) => (document.value = values),
    );

  test.each([
    ['adding 1 to each', 'A1 B2 C3', [2, 3, 4], 'A2 B3 C4'],
    ['adding 1 to some', 'A1 B2 C3', [2, 3, 3], 'A2 B3 C3'],
    ['taking 0.1 from each', 'A0.1 B0.2 C0.3 D0.4', [0, 0.1, 0.2, 0.3], 'A0 B0.1 C0.2 D0.3'],
    ['doubling each', 'A1 B2 C4 D8', [2, 4, 8, 16], 'A2 B4 C8 D16'],
    ['new values, one of which was there', 'A1 B2 C3 D4', [9, 1, 7, 5], 'A9 B1 C7 D5'],
    ['a sort', 'A3 B1 C2', [1, 2, 3], 'B1 C2 A3'],
    ['removing the first', 'A1 B2 C3', [2, 3], 'B2 C3'],
    ['adding a first', 'A1 B2 C3', [0, 1, 2, 3], '0 A1 B2 C3'],
    ['a queue', 'Aw Bx Cy Dz', ['x', 'y', 'z', 'a'], 'Bx Cy Dz a'],
    ['items that hold the same', 'Aa Ab', ['b', 'c'], 'Ab Ac'],
  ])('keeps each item with its attribute after %s', (_, before, values, after) => {
    expect(set(before, values)).toBe(list(after));
  });

  test.each([
    ['Atodo Bdoing Cdone', ['doing', 'done', 'gone']],
    ['Av1 Bv2 Cv3 Dv4 Ev5', ['v2', 'v3', 'v4', 'v5', 'v6']],
    ['A1 B2 C3', [2, 3, 4, 5]],
    ['A1 B2 C3', [3, 4]],
    ['A1 B2 C3', [20, 30]],
  ])('refuses to guess how %s became %j', (before, values) => {
    expectError(() => set(before, values), unclear('make the item a class with an @XMLText field'));
    expect(set(before.replace(/[A-Z]/g, ''), values)).toBe(list(values.join(' ')));
  });
});

describe('a copy', () => {
  const inList = (Item) => model({ d: XMLElement([Item]), spare: XMLElement([Item]) });
  const Version = model({ version: XMLElement(Int) });
  const Versions = inList(Version);
  const d = (id, version) => `<d><id>${id}</id><version>${version}</version></d>`;
  const versions = `<r>${d('a', 1)}${d('b', 2)}</r>`;
  const bumped = (item) => ({ ...item, version: item.version + 1 });

  test('of an object of one field is known by its place', () => {
    const bump = (value) => (value.d = value.d.map(bumped));
    expect(changed(Versions, `<r>${d('a', 1)}</r>`, bump)).toBe(`<r>${d('a', 2)}</r>`);
    expect(changed(Versions, versions, bump)).toBe(`<r>${d('a', 2)}${d('b', 3)}</r>`);
    const bumpAll = (value) => (value.r = value.r.map((inner) => ({ ...inner, d: inner.d.map(bumped) })));
    expect(changed(model({ r: XMLElement([Versions]) }), `<x>${versions}</x>`, bumpAll)).toBe(
      `<x><r>${d('a', 2)}${d('b', 3)}</r></x>`,
    );
  });

  test.each([
    (value) => (value.d[1] = bumped(value.d[1])),
    (value) => value.d.unshift(bumped(value.d.pop())),
    (value) => (value.d = value.d.slice(1).map(bumped)),
    (value) => (value.d = value.d.map(({ version }) => create(Version, { version: version + 5 }))),
    (value) => value.spare.push({ ...value.d.pop() }),
  ])("that can't be traced is refused: %s", (change) => {
    expectError(() => changed(Versions, versions, change), unclear('change'));
    expect(() => changed(Versions, versions.replace(/<id>.<\/id>/g, ''), change)).not.toThrow();
  });

  test('is not what create makes', () => {
    expect(changed(Versions, versions, (value) => (value.d[1] = create(Version, { version: 3 })))).toBe(
      `<r>${d('a', 1)}<d><version>3</version></d></r>`,
    );
  });

  const Lines = inList(model({ n: XMLAttribute(Int), id: XMLAttribute(String) }));
  const line = (n, id) => `<d n="${n}" id="${id}" x="${id}"/>`;
  const lines = `<r>${line(1, 'a')}${line(2, 'b')}${line(3, 'c')}</r>`;

  test('is known by the field that all copies kept, wherever that stands', () => {
    expect(changed(Lines, lines, (value) => (value.d = value.d.map((each) => ({ ...each, n: each.n + 1 }))))).toBe(
      `<r>${line(2, 'a')}${line(3, 'b')}${line(4, 'c')}</r>`,
    );
  });

  test('is refused if two fields point to two items', () => {
    const renumber = (value) => (value.d = value.d.reverse().map((each, index) => ({ ...each, n: index + 1 })));
    expectError(() => changed(Lines, lines, renumber), {
      ...unclear('change or move the decoded object'),
      codingPath: ['d', 0],
    });
  });

  test('is not what has nothing in common with a removed item, and stands elsewhere', () => {
    expect(changed(Lines, lines, (value) => value.d.shift() && value.d.push({ n: 9, id: 'z' }))).toBe(
      `<r>${line(2, 'b')}${line(3, 'c')}<d n="9" id="z"/></r>`,
    );
  });
});

describe('the wrapper of a list', () => {
  const wrapped = (wrapper) => model({ s: XMLElement([String], { wrapper, optional: true }) });
  const refusal = { name: 'EncodingError', message: 'set the list to []' };

  test.each([
    ['w', '<w k="1"><s>a</s><u>keep</u></w>', '<w k="1"><u>keep</u></w>'],
    ['w', '<w k="1"><s>a</s></w>', '<w k="1"></w>'],
    ['v/w', '<v><w><s>a</s><u/></w></v>', '<v><w><u/></w></v>'],
    ['v/w', '<v k="1"><w><s>a</s><u/></w></v>', '<v k="1"><w><u/></w></v>'],
  ])('does not go with more in it: %s, %s', (wrapper, before, emptied) => {
    const set = (s) => changed(wrapped(wrapper), `<r>${before}</r>`, (value) => (value.s = s));
    expectError(() => set(undefined), { ...refusal, codingPath: ['s'] });
    expect(set([])).toBe(`<r>${emptied}</r>`);
  });

  test('goes if it holds just the list', () => {
    expect(changed(wrapped('v/w'), '<r><v k="1"><w><s x="1">a</s></w></v></r>', (value) => delete value.s)).toBe(
      '<r><v k="1"></v></r>',
    );
  });

  test('does not go with an inline class either', () => {
    const Outer = model({ inner: XMLInline(wrapped('w'), optional) });
    expectError(() => changed(Outer, '<r><w><s>a</s><u/></w></r>', (value) => delete value.inner), refusal);
  });
});

test.each([
  ['<r>a]]<s/>>b</r>', '<r>a]]&gt;b</r>'],
  ['<r>a]<s/>]>b</r>', '<r>a]]&gt;b</r>'],
  ['<r>]<s/>]<s/>></r>', '<r>]]&gt;</r>'],
  ['<r><![CDATA[]]]><s/>></r>', '<r><![CDATA[]]]>></r>'],
])('the texts around a removed element never join to end a CDATA section: %s', (before, after) => {
  expect(changed(model({ s: XMLElement([String]) }), before, (value) => (value.s = []))).toBe(after);
});
