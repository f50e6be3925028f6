// `strict` on generated models. libxml2 must give each verdict too, unless a case says otherwise.

import { describe, expect, test } from 'vitest';
import { XMLDecoder } from 'xml-codable';
import { loadModels } from 'xml-codable/generate';
import { generateFrom, modelOf, run, schema } from '../generate/xsd/modules.js';
import * as s from '../generate/xsd/parts.js';
import { codesIn, libxml2Verdicts, outputErrorsOf, problemsIn, streamErrorsIn, XSI } from './judges.js';

const { attribute, choice, element, extension, many, maybe, restriction, root, sequence, simpleType, times, type } = s;
const [a, b, c] = [...'abc'].map((name) => element(name));
const any = (more) => `<xs:any ${more}/>`;
const ref = (name) => `<xs:element ref="${name}"/>`;
const constraint = (kind, name, selector, fields, more = '') =>
  `<xs:${kind} name="${name}" ${more}><xs:selector xpath="${selector}"/>` +
  `${fields.map((field) => `<xs:field xpath="${field}"/>`).join('')}</xs:${kind}>`;
const holder = (name, body, constraints) =>
  `<xs:element name="${name}"><xs:complexType>${body}</xs:complexType>${constraints}</xs:element>`;

/** `cases` are the content of `<r>`, or whole documents, each with the code of its one violation. */
async function expectCodes(body, cases: Record<string, string>, { attributes = '', departs = [] as string[] } = {}) {
  const xsd = schema(body, attributes);
  const documents = Object.keys(cases).map((text) =>
    (/^<r[ />]/.test(text) ? text : `<r>${text}</r>`).replace('<r', `<r ${XSI} xmlns:o="urn:o" xmlns:t="urn:t"`),
  );
  const { AnyRoot } = (await modelOf({ 'main.xsd': xsd })).exports;
  const loaded = await loadModels([{ name: 'main.xsd', text: xsd }], { onWarning() {} });
  const table = (values) => Object.fromEntries(Object.keys(cases).map((text, index) => [text, values[index]]));
  expect(table(documents.map((xml) => codesIn(AnyRoot, xml).join()))).toEqual(cases);
  const streamed = await Promise.all(documents.map((xml) => streamErrorsIn(loaded.AnyRoot, xml)));
  expect(table(streamed.map(({ length }) => length))).toEqual(table(Object.values(cases).map((code) => +!!code)));
  const verdicts = Object.entries(cases).map(([text, code]) => (code === '') !== departs.includes(text));
  expect(table(libxml2Verdicts(xsd, documents))).toEqual(table(verdicts));
}

describe('the module', () => {
  const optionsIn = async (body) =>
    (await modelOf(body)).source.match(/content: .*?['`](?=,| })|xs\.\w+\('.*?\)(?=[,\]])/gs);
  const names = [...'defghijkl'];

  test.each([
    [sequence(a, maybe(b), times(2, 5, c))],
    [sequence(a, choice(b, sequence(c, element('d'))))],
    [many(choice(a, many(b)))],
    [many(sequence(maybe(a), maybe(b)))],
    [sequence(maybe(sequence(maybe(a), maybe(b))), many(sequence(c, element('d'))))],
  ])('says no more of a class whose fields say it all: %s', async (content) => {
    expect(await optionsIn(root(content))).toBeNull();
  });

  test.each([
    [root(sequence(a, maybe(sequence(b, c)))), ["content: 'a, (b, c)?'"]],
    [root(`<xs:all>${a}${maybe(b)}</xs:all>`), ["content: 'a & b?'"]],
    [type('B', sequence(a)) + root(extension('B', maybe(sequence(b, c)))), ["content: '..., (b, c)?'"]],
    [
      root(sequence(maybe(sequence(a, b)), many(choice(...names.map((name) => element(name)))))),
      ["content: '(a, b)?, %items*'"],
    ],
    [
      root(sequence(any('namespace="urn:a urn:(b)" processContents="lax"'))),
      ["content: 'any(urn:a urn:%28b%29, lax)'"],
    ],
    [root('<xs:anyAttribute namespace="##other" processContents="skip"/>'), ["xs.anyAttribute('##other, skip')"]],
    [holder('r', sequence(many(a)), constraint('key', 'k', './/a', ['.'])), ["xs.key('k', './/a', '.')"]],
  ])('says what fields can not: %s', async (body, expected) => {
    expect(await optionsIn(body)).toEqual(expected);
  });
});

test('content models', () =>
  expectCodes(root(sequence(a, maybe(sequence(b, c)), times(0, 2, choice(element('d'), element('e'))))), {
    '<a>1</a><b>1</b><c>1</c><e>1</e><d>1</d>': '',
    '<a>1</a><b>1</b>': 'order',
    '<a>1</a><c>1</c><b>1</b>': 'order',
    '<a>1</a><d>1</d><d>1</d><d>1</d>': 'count',
    '<a>1</a><d>1</d><e>1</e><d>1</d>': 'order',
    '<d>1</d>': 'missing',
    '<a>1</a><d/>': 'empty',
  }));

test('a field that a fault in the order leaves empty is no second error', () =>
  expectCodes(root(choice(sequence(a, choice(b, c)), sequence(choice(b, c), element('d')))), { '<d>1</d>': 'order' }));

test('text, where the type has none', () =>
  expectCodes(
    root(choice(element('empty', 'E'), element('mixed', 'M'))) +
      type('E', '') +
      type('M', sequence(a, b), 'mixed="true"'),
    {
      ' <empty><!-- c --></empty> ': '',
      '<empty> </empty>': 'unknown',
      '<mixed>x<a>1</a>y<b>1</b></mixed>': '',
      '<mixed>x<b>1</b>y<a>1</a></mixed>': 'order',
    },
  ));

test('a restriction narrows its base, and an extension of it may add again', () =>
  expectCodes(
    type(
      'B',
      sequence(maybe(a), many(b)) + attribute('x') + '<xs:anyAttribute namespace="##other" processContents="skip"/>',
    ) +
      type('N', restriction('B', sequence(times(1, 2, b)) + '<xs:attribute name="x" use="prohibited"/>')) +
      type('W', extension('N', sequence(c) + attribute('x'))) +
      element('r', 'B'),
    {
      '<r x="1" o:y="1"><a>1</a></r>': '',
      '<r xsi:type="N"><b>1</b></r>': '',
      '<r xsi:type="N"><a>1</a><b>1</b></r>': 'unknown',
      '<r xsi:type="N" x="1"><b>1</b></r>': 'unknown',
      '<r xsi:type="N" o:y="1"><b>1</b></r>': 'unknown',
      '<r xsi:type="W" x="1"><b>1</b><c>1</c></r>': '',
      '<r xsi:type="W" x="one"><b>1</b><c>1</c></r>': 'value',
    },
  ));

describe('wildcards', () => {
  const globals = element('g') + attribute('n') + type('T', sequence(a));
  const within = (process) =>
    root(sequence(many(any(`processContents="${process}"`))) + `<xs:anyAttribute processContents="${process}"/>`) +
    globals;

  test.each([
    ['skip', '', '', ''],
    ['lax', 'value', '', 'missing'],
    ['strict', 'value', 'unknown', 'missing'],
  ])('with processContents="%s"', (process, bad, unknown, typed) =>
    expectCodes(
      within(process),
      {
        '<r n="1"><g>1</g></r>': '',
        '<g>x</g>': bad,
        '<r n="x"/>': bad,
        '<z/>': unknown,
        '<r z="1"/>': unknown,
        '<z><g>x</g></z>': unknown || bad,
        '<z xsi:type="T"/>': typed,
        '<z xsi:type="xs:int">1</z>': '',
      },
      // Part 1, 3.10.1, lets xsi:type stand in for a declaration.
      { departs: process === 'strict' ? ['<z xsi:type="xs:int">1</z>'] : [] },
    ),
  );

  test('by namespace', () =>
    expectCodes(
      root(
        sequence(
          maybe(any('namespace="##other" processContents="skip"')),
          any('namespace="##local ##targetNamespace" processContents="skip"'),
        ),
      ).replace('name="r"', 'name="x"') + holder('r', sequence(ref('t:x')), ''),
      {
        '<r xmlns="urn:t"><x><o:z/><z/></x></r>': '',
        '<r xmlns="urn:t"><x><z xmlns=""/></x></r>': '',
        '<r xmlns="urn:t"><x><o:z/></x></r>': 'order',
        '<r xmlns="urn:t"><x><z/><o:z/></x></r>': 'order',
      },
      { attributes: 'targetNamespace="urn:t" xmlns:t="urn:t"' },
    ));

  test('of attributes are intersected with those of groups, and united with that of the base', () => {
    const wildcard = (namespace) => `<xs:anyAttribute namespace="${namespace}" processContents="skip"/>`;
    return expectCodes(
      `<xs:attributeGroup name="G">${wildcard('urn:o urn:t')}</xs:attributeGroup>` +
        type('B', `<xs:attributeGroup ref="G"/>${wildcard('urn:o ##local')}`) +
        type('E', extension('B', wildcard('##local'))) +
        element('r', 'B'),
      { '<r o:z="1"/>': '', '<r t:z="1"/>': 'unknown', '<r z="1"/>': 'unknown', '<r xsi:type="E" z="1" o:z="1"/>': '' },
    );
  });

  test('let pass what `roots` leaves out, with a warning', async () => {
    const body = root(sequence(any(''))) + holder('other', sequence(a), '');
    const { exports, warnings } = await modelOf(body, { roots: ['r'] });
    expect([warnings, codesIn(exports.R, '<r><other/></r>')]).toEqual([
      [`main.xsd:2: strict won't check "other" inside a wildcard, since only a part of the schema is generated`],
      [],
    ]);
  });

  test('lead to imported elements that have no class', async () => {
    const other = schema(
      type(
        'Node',
        sequence(element('size', 'Size'), maybe(element('next', 'Node'))) + attribute('id', 'xs:ID', 'use="required"'),
      ) +
        simpleType('Size', 'xs:int', '<xs:maxInclusive value="9"/>') +
        type('Leaf', extension('Node', sequence(element('tag')))) +
        element('node', 'Node'),
      'targetNamespace="urn:o" xmlns="urn:o" elementFormDefault="qualified"',
    );
    const main = schema(
      `<xs:import namespace="urn:o" schemaLocation="o.xsd"/>${root(sequence(any('namespace="urn:o"')))}`,
    );
    const { exports } = await modelOf({ 'main.xsd': main, 'o.xsd': other });
    const documentOf = (inner) => `<r><node xmlns="urn:o" id="a"><size>1</size>${inner}</node></r>`;
    const inners = [
      '<next id="b"><size>9</size></next>',
      '<next id="a"><size>10</size></next>',
      '<next/>',
      `<next ${XSI} id="b" xsi:type="Leaf"><size>1</size></next>`,
    ];
    const codes = [[], ['identity', 'facet'], ['missing', 'missing'], ['missing']];
    expect(Object.keys(exports).sort()).toEqual(['AnyRoot', 'R']);
    expect(inners.map((inner) => codesIn(exports.R, documentOf(inner)))).toEqual(codes);
    const written = inners.map((inner) => outputErrorsOf(new XMLDecoder().decode(exports.R, documentOf(inner))));
    expect(written.map((errors) => errors.map(({ code }) => code))).toEqual(codes);
  });
});

test('block and abstract', () =>
  expectCodes(
    type('B', '') +
      type('E', extension('B', '')) +
      type('N', restriction('B', '')) +
      type('Shut', '', 'block="#all"') +
      type('Out', extension('Shut', '')) +
      element('head', 'B', 'block="extension" abstract="true"') +
      element('e', 'E', 'substitutionGroup="head"') +
      element('n', 'N', 'substitutionGroup="head"') +
      root(choice(element('v', 'B', 'block="restriction"'), element('w', 'Shut'), ref('head'))),
    {
      '<v xsi:type="E"/>': '',
      '<v xsi:type="B"/>': '',
      '<v xsi:type="N"/>': 'subtype',
      '<v xsi:type="Out"/>': 'subtype',
      '<w xsi:type="Out"/>': 'subtype',
      '<n/>': '',
      '<n/><e/>': 'repeated',
      '<n/><head/>': 'unknown',
    },
  ));

test('xsi:type on simple types', () =>
  expectCodes(
    simpleType('Small', 'xs:int', '<xs:maxInclusive value="9"/>') +
      simpleType('Alias', 'xs:int') +
      '<xs:simpleType name="Either"><xs:union memberTypes="Small xs:date"/></xs:simpleType>' +
      root(
        choice(
          element('d', 'xs:decimal'),
          element('u', 'Either'),
          element('l', 'Alias'),
          element('f', 'xs:int', 'fixed="1"'),
          element('k', 'Either', 'block="restriction"'),
        ),
      ),
    {
      '<d xsi:type="Small">9</d>': '',
      '<d xsi:type="Small">10</d>': 'facet',
      '<d xsi:type="xs:int">1.5</d>': 'value',
      '<d xsi:type="xs:string">1</d>': 'subtype',
      '<d xsi:type="Nothing">1</d>': 'subtype',
      '<u xsi:type="xs:date">2026-12-24</u>': '',
      '<u xsi:type="xs:date">1</u>': 'value',
      '<k xsi:type="Small">1</k>': 'subtype',
      '<l xsi:type="Alias">1</l>': '',
      '<f xsi:type="xs:byte"/>': '',
      '<f xsi:type="xs:int">2</f>': 'enumeration',
    },
  ));

test('fixed and nillable belong to the element, and not to its name or its type', () =>
  expectCodes(
    type('T', attribute('why', 'xs:int', 'use="required"')) +
      root(
        choice(
          sequence(a, element('v', 'xs:int', 'fixed="1"')),
          sequence(b, element('v', 'xs:int', 'nillable="true"')),
          element('nil', 'T', 'nillable="true"'),
          element('solid', 'T'),
          '<xs:element name="open" fixed="yes"/>',
        ) + attribute('version', 'xs:int', 'fixed="2"'),
      ),
    {
      '<a>1</a><v/>': '',
      '<a>1</a><v>2</v>': 'enumeration',
      '<a>1</a><v> </v>': 'empty',
      '<a>1</a><v xsi:nil="true"/>': 'nil',
      '<b>1</b><v>2</v>': '',
      '<b>1</b><v xsi:nil="true"/>': '',
      '<b>1</b><v/>': 'empty',
      '<nil why="1" xsi:nil="true"/>': '',
      '<nil xsi:nil="true"/>': 'missing',
      '<solid why="1" xsi:nil="false"/>': 'nil',
      '<open>yes</open>': '',
      '<open>no</open>': 'enumeration',
      '<r version="3"><open/></r>': 'enumeration',
    },
  ));

test('a default stands for no text, and not for whitespace', () =>
  expectCodes(root(sequence(element('v', 'xs:int', 'default="3"'))), { '<v/>': '', '<v> </v>': 'empty' }));

test('an attribute that is fixed and required must be there', () =>
  expectCodes(root(attribute('v', 'xs:int', 'fixed="2" use="required"')), { '<r v="2"/>': '', '<r/>': 'missing' }));

test('IDs and references', () =>
  expectCodes(
    root(many(choice(element('i', 'I'), element('to', 'xs:IDREFS')))) + type('I', attribute('id', 'xs:ID')),
    {
      '<to>a b</to><i id="b"/><i id=" a "/>': '',
      '<i id="a"/><i id="a"/>': 'identity',
      '<i id="a"/><to>a b</to>': 'identity',
    },
    // libxml2 does not follow an IDREF.
    { departs: ['<i id="a"/><to>a b</to>'] },
  ));

describe('identity constraints', () => {
  const item = type(
    'I',
    sequence(many(element('n', 'xs:decimal'))) + attribute('k', 'xs:decimal') + attribute('d', 'xs:int', 'default="1"'),
  );
  const items = many(choice(element('i', 'I'), element('j', 'I')));

  test('compare values, and not texts', () =>
    expectCodes(
      item +
        holder('r', items, constraint('key', 'k', 'i', ['@k']) + constraint('keyref', 'f', 'j', ['n'], 'refer="k"')),
      {
        '<j><n>2.0</n></j><j/><i k="1"/><i k="2"/>': '',
        '<i k="1"/><i k="1.0"/>': 'identity',
        '<i/>': 'identity',
        '<i k="1"/><j><n>2</n></j>': 'identity',
        '<i k="1"/><j><n>1</n><n>1</n></j>': 'identity',
        '<i k="x"/><j><n>1</n></j>': 'value',
      },
    ));

  test('take several fields, alternatives, and the default of an attribute', () =>
    expectCodes(item + holder('r', items, constraint('unique', 'u', 'i | j', ['@k', '@d'])), {
      '<i/><i/><i k="1"/><j k="1" d="2"/>': '',
      '<i k="1"/><j k="1" d="1"/>': 'identity',
    }));

  test('hold within one element, whose keys a keyref further out sees', () =>
    expectCodes(
      item +
        holder(
          'r',
          many(choice(holder('g', items, constraint('key', 'k', './/i', ['@k'])), element('j', 'I'))),
          constraint('keyref', 'f', 'j', ['@k'], 'refer="k"'),
        ),
      {
        '<g><i k="1"/></g><g><i k="2"/></g><j k="2"/>': '',
        '<g><i k="1"/></g><g><i k="1"/></g>': '',
        '<g><i k="1"/><i k="1"/></g>': 'identity',
        '<g><i k="1"/></g><j k="2"/>': 'identity',
        '<g><i k="1"/></g><g><i k="1"/></g><j k="1"/>': 'identity',
      },
    ));

  test('name elements by namespace', () =>
    expectCodes(
      holder(
        'r',
        many(choice(a, element('q', 'xs:int', 'form="qualified"'))),
        constraint('unique', 'u', 't:*', ['.']) + constraint('unique', 'v', 't:a', ['.']),
      ),
      {
        '<r xmlns="urn:t"><a xmlns="">1</a><a xmlns="">1</a><q>1</q></r>': '',
        '<r xmlns="urn:t"><q>1</q><q>1</q></r>': 'identity',
      },
      { attributes: 'targetNamespace="urn:t" xmlns:t="urn:t"' },
    ));
});

test('a document in a newer namespace gets one error, and is checked as if it were right', async () => {
  const xsd = schema(
    root(sequence(a, maybe(sequence(b, c)))),
    'targetNamespace="urn:1" elementFormDefault="qualified"',
  );
  const { AnyRoot, R } = (await modelOf({ 'main.xsd': xsd })).exports;
  const xml = '<r xmlns="urn:2"><a>1</a><b>1</b></r>';
  for (const model of [AnyRoot, R]) {
    const streamed = (await streamErrorsIn(model, xml)).map(({ code }) => code);
    expect([codesIn(model, xml), streamed]).toEqual([
      ['namespace', 'order'],
      ['namespace', 'order'],
    ]);
  }
});

test.each([
  [element('v', 'Gone'), '<v/>', '<v> can\'t be validated: unknown type "Gone" in no namespace'],
  [
    holder('v', sequence('<xs:group ref="Gone"/>'), ''),
    '<v/>',
    '<v> can\'t be validated: unknown group "Gone" in no namespace',
  ],
  [
    holder('v', attribute('u', 'Gone'), ''),
    '<v u="1"/>',
    'the attribute u of <v> can\'t be validated: unknown type "Gone" in no namespace',
  ],
])('a document that reaches what the schema lacks is not called valid: %s', async (particle, body, problem) => {
  const { R } = (await modelOf(root(choice(a, particle)))).exports;
  expect([problemsIn(R, '<r><a>1</a></r>'), problemsIn(R, `<r>${body}</r>`)]).toEqual([[], [`unknown: ${problem}`]]);
});

test.each([[[]], [['r']]])('nor is one with an element of a missing import, under the roots %j', async (roots) => {
  const body = `<xs:import namespace="urn:o" schemaLocation="gone.xsd"/>${root(sequence(ref('o:t')))}`;
  const { R } = (await modelOf({ 'main.xsd': schema(body, 'xmlns:o="urn:o"') }, roots[0] && { roots })).exports;
  expect(problemsIn(R, `<r ${XSI}><t xmlns="urn:o" xsi:type="xs:int">1</t></r>`)).toEqual([
    "unknown: <t> can't be validated: the schema of its namespace is missing",
  ]);
});

describe('size', () => {
  test('a count of a million is never written out', async () => {
    const { R } = (await modelOf(root(sequence(times(0, 1e6, a), times(3, 1e6, sequence(b, maybe(c))))))).exports;
    const body = '<a>1</a>'.repeat(20_000);
    expect([2, 20_000].map((count) => codesIn(R, `<r>${body}${'<b>1</b>'.repeat(count)}</r>`))).toEqual([
      ['order'],
      [],
    ]);
  });

  test('a content model that is too large is refused', async () => {
    const group = (index) => `<xs:group ref="g${index}"/>`;
    const doubling = Array.from(
      { length: 40 },
      (_, at) => `<xs:group name="g${at}">${sequence(group(at + 1), group(at + 1))}</xs:group>`,
    );
    const body = `${doubling.join('')}<xs:group name="g40">${sequence(maybe(a), b)}</xs:group>${root(group(0))}`;
    const { source, warnings } = await generateFrom({ 'main.xsd': schema(body) });
    const reason = 'its content model has over 50000 elements, or over 200 levels of groups';
    expect([warnings.at(-1), problemsIn(run(source).R, '<r/>')]).toEqual([
      `main.xsd:2: strict refuses every element of this type: ${reason}`,
      [`unknown: <r> can't be validated: ${reason}`],
    ]);
  });
});
