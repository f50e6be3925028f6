// Each of these would take for ever, or overflow the stack, if groups were written out or types were followed in depth.

import { expect, test } from 'vitest';
import { generateFrom, modelOf, schema } from './modules.js';
import * as s from './parts.js';

const { choice, element, root, sequence } = s;
const ref = (index) => `<xs:group ref="g${index}"/>`;
const chain = (length, make) => Array.from({ length }, (_, index) => make(index)).join('');
const groups = (length, make) =>
  chain(length, (index) => `<xs:group name="g${index}">${make(index)}</xs:group>`) +
  `<xs:group name="g${length}">${sequence(s.maybe(element('z')))}</xs:group>${root(ref(0))}`;

test.each([
  ['sequences', (index) => sequence(ref(index + 1), ref(index + 1))],
  ['choices', (index) => choice(ref(index + 1), sequence(element(`e${index}`), ref(index + 1)))],
])('%s that each use the next twice', async (_, make) => {
  const { rewrite } = await modelOf(groups(60, make));
  expect(rewrite('<r><z>1</z></r>')).toBe('<r><z>1</z></r>');
});

test('groups that nest five thousand deep', async () => {
  const body = groups(5000, (index) => sequence(element(`e${index}`), ref(index + 1)));
  expect(s.fieldsOf((await generateFrom({ 'main.xsd': schema(body) })).source, 'R')).toHaveLength(5001);
});

test('a chain of five thousand types', async () => {
  const body = chain(5000, (index) =>
    s.type(`T${index}`, sequence(s.maybe(element('next', `T${(index + 1) % 5000}`)))),
  );
  expect((await generateFrom({ 'main.xsd': schema(body) })).source.match(/^export class/gm)).toHaveLength(5000);
});

test('a chain of five thousand extensions', async () => {
  const link = (index) => s.extension(`T${index}`, sequence(element(`e${index}`)) + s.attribute(`a${index}`));
  const body = s.type('T0', '') + chain(5000, (index) => s.type(`T${index + 1}`, link(index)));
  const { source } = await generateFrom({ 'main.xsd': schema(body) });
  expect(s.fieldsOf(source, 'T5000')).toEqual(['a4999?: number', 'e4999!: number']);
});

test('a large maxOccurs', async () => {
  const { read } = await modelOf(root(s.times(1, 99999999, sequence(s.times(1, '9'.repeat(30), element('a'))))));
  expect(read('<r><a>1</a><a>2</a></r>')).toEqual({ a: [1, 2] });
});

test('unions that each name the one before twice', async () => {
  const union = (index) =>
    `<xs:simpleType name="U${index + 1}"><xs:union memberTypes="U${index} U${index}"/></xs:simpleType>`;
  const body =
    s.simpleType('U0', 'xs:string') + chain(60, union) + s.simpleType('E', 'U60', '<xs:enumeration value="x"/>');
  expect((await modelOf(body + root(sequence(element('a', 'E'))))).read('<r><a>x</a></r>')).toEqual({ a: 'x' });
});

test('a large substitution group still meets a member at a second place', async () => {
  const members = element('h') + chain(100, (index) => element(`s${index}`, 'xs:int', 'substitutionGroup="h"'));
  const [head, member] = ['h', 's7'].map((name) => `<xs:element ref="${name}"/>`);
  const base = s.type('B', sequence(head, element('x')));
  const { read } = await modelOf(members + base + root(s.extension('B', sequence(member, element('y'), head))));
  expect(read('<r><s7>1</s7><x>2</x><s7>3</s7><y>4</y><s7>5</s7></r>')).toEqual({
    h: { kind: 's7', value: 1 },
    x: 2,
    s7: 3,
    y: 4,
    hChoice: { kind: 's7', value: 5 },
  });
});
