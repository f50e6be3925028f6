import { describe, expect, test } from 'vitest';
import {
  choice,
  defineModel,
  dictionary,
  type Infer,
  Int,
  nullable,
  XMLAttribute,
  XMLChoice,
  XMLElement,
} from 'xml-codable';
import { decode, expectCoding, make, XSI } from '../coding.js';
import { br, count, COUNT, Entry, page, run, RUN } from './entries.js';

describe.each([
  ['a class with attributes', RUN, run],
  ['a scalar', COUNT, count],
  ['an empty class', '<page/>', page],
  ['no payload', '<br/>', br],
])('a case with %s', (_, xml, entry) => {
  test.each([
    ['among the children', XMLChoice(Entry), `<r>${xml}</r>`, entry],
    ['that is optional', XMLChoice(Entry, { optional: true }), `<r>${xml}</r>`, entry],
    ['in an element', XMLElement(Entry), `<r><v>${xml}</v></r>`, entry],
    ['in a wrapper', XMLChoice(Entry, { wrapper: 'w' }), `<r><w>${xml}</w></r>`, entry],
    ['in a list', XMLChoice([Entry]), `<r>${xml}<br/>${xml}</r>`, [entry, br, entry]],
    ['in a wrapped list', XMLChoice([Entry], { wrapper: 'w' }), `<r><w>${xml}${xml}</w></r>`, [entry, entry]],
    ['in repeated elements', XMLElement([Entry]), `<r><v>${xml}</v><v><br/></v></r>`, [entry, br]],
    ['in a list of lists', XMLElement([[Entry]]), `<r><v>${xml}<br/></v><v/></r>`, [[entry, br], []]],
    ['in a dictionary', XMLElement(dictionary(Entry)), `<r><v><a>${xml}</a></v></r>`, { a: entry }],
    [
      'that is nullable',
      XMLElement([nullable(Entry)]),
      `<r><v>${xml}</v><v ${XSI} xsi:nil="true"/></r>`,
      [entry, null],
    ],
  ])('round-trips %s', (_, field, document, v) => {
    const Holder = defineModel(class {}, { v: field });
    expectCoding(Holder, document, make(Holder, { v }));
  });

  test('round-trips at the top level', () => {
    expectCoding(Entry, `<r>${xml}</r>`, entry);
    expectCoding([Entry], `<r>${xml}<br/></r>`, [entry, br]);
    expectCoding([[Entry]], `<r><item>${xml}</item><item/></r>`, [[entry], []]);
  });

  test('round-trips as the root itself', () => {
    expectCoding(XMLChoice(Entry), xml, entry, { rootKey: undefined });
  });
});

describe('several choices beside ordinary fields', () => {
  const Align = choice({ left: null, right: null });
  const End = choice({ stop: Int });
  class Paragraph {
    @XMLChoice(Align) align!: Infer<typeof Align>;
    @XMLAttribute(String) style!: string;
    @XMLElement(String) title!: string;
    @XMLChoice([Entry]) entries!: Entry[];
    @XMLElement(Entry, { optional: true }) lead?: Entry;
    @XMLChoice(End, { optional: true }) end?: Infer<typeof End>;
  }
  const fields = { align: { kind: 'left' }, style: 'a', title: 't' };
  const full = make(Paragraph, { ...fields, entries: [br, run, br], lead: count, end: { kind: 'stop', value: 1 } });

  test('are written in declaration order', () => {
    expectCoding(
      Paragraph,
      `<p style="a"><left/><title>t</title><br/>${RUN}<br/><lead>${COUNT}</lead><stop>1</stop></p>`,
      full,
    );
  });

  test('are read in any order, and past unknown elements', () => {
    const xml = `<p style="a"><stop>1</stop><br/><lead>${COUNT}</lead>${RUN}<x><br/></x><title>t</title><br/><left/></p>`;
    expect(decode(Paragraph, xml)).toStrictEqual(full);
  });

  test('may be empty or absent', () => {
    expectCoding(Paragraph, '<p style="a"><left/><title>t</title></p>', make(Paragraph, { ...fields, entries: [] }));
  });
});

describe('cases', () => {
  test('that are choices have an element of their own, unless they are XMLChoice', () => {
    const Outer = choice({ boxed: Entry, bare: XMLChoice(Entry) });
    const value = [
      { kind: 'boxed', value: br },
      { kind: 'bare', value: count },
    ];
    expectCoding([Outer], `<r><boxed><br/></boxed>${COUNT}</r>`, value);
  });

  test('may have keys of their own, with or without payload', () => {
    const Keyed = choice({ size: XMLElement(Int, { key: 'sz' }), tab: XMLElement(null, { key: 't' }) });
    expectCoding([Keyed], '<r><sz>1</sz><t/></r>', [{ kind: 'size', value: 1 }, { kind: 'tab' }]);
  });

  test('follow the key strategy, and keep their kind', () => {
    expectCoding(
      choice({ lineBreak: null }),
      '<r><line-break/></r>',
      { kind: 'lineBreak' },
      { keyStrategy: 'kebabCase' },
    );
  });

  test('may be lists, empty strings and null', () => {
    const Value = choice({ list: [Int], text: String, maybe: nullable(Int) });
    const value = [
      { kind: 'list', value: [1] },
      { kind: 'text', value: '' },
      { kind: 'maybe', value: null },
    ];
    expectCoding([Value], `<r><list><item>1</item></list><text/><maybe ${XSI} xsi:nil="true"/></r>`, value);
  });

  test('may hold their own choice', () => {
    const Term = choice({ n: Int, not: () => Term, sum: [() => Term] });
    const one = { kind: 'n', value: 1 };
    const value = { kind: 'sum', value: [one, { kind: 'not', value: one }] };
    expectCoding(XMLChoice(Term), '<sum><n>1</n><not><n>1</n></not></sum>', value);
  });
});
