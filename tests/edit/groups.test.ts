import fc from 'fast-check';
import { expect, test } from 'vitest';
import { choice, Int, XMLChoice, XMLDecoder, XMLElement, XMLEncoder, XMLInline } from 'xml-codable';
import { edit } from 'xml-codable/edit';
import { changed, model } from './editing.js';
import { randomFrom, RUNS } from './random.js';

test('groups of groups can be reversed', () => {
  const Pair = model({ p: XMLElement(Int), q: XMLElement(Int, { optional: true }) });
  const Block = model({ t: XMLElement(Int), pairs: XMLInline([Pair]), c: XMLElement(Int) });
  const Blocks = model({ blocks: XMLInline([Block]) });
  const first = '<t>1</t><p k="a">1</p><q>1</q><p k="b">2</p><c>1</c>';
  const second = '<t>2</t><p k="c">3</p><p k="d">4</p><q>4</q><c>2</c>';
  const xml = `<r>${first}${second}</r>`;
  expect(changed(Blocks, xml, ({ blocks }) => blocks.reverse())).toBe(`<r>${second}${first}</r>`);
  expect(changed(Blocks, xml, ({ blocks }) => blocks.reverse().forEach(({ pairs }) => pairs.reverse()))).toBe(
    '<r><t>2</t><p k="d">4</p><q>4</q><p k="c">3</p><c>2</c><t>1</t><p k="b">2</p><p k="a">1</p><q>1</q><c>1</c></r>',
  );
});

/** A group that starts with a required element. It has a model, and makes values in which no number repeats. */
function randomGroup(random, depth, counter) {
  const fields = {};
  const makers = {};
  const several = (make) => () => Array.from({ length: random.below(4) }, make);
  const number = () => ++counter.numbers;
  for (let index = 0, count = 2 + random.below(3); index < count; index++) {
    const name = `e${++counter.names}`;
    const nested = depth > 0 ? ['groups', 'groups', 'cases', 'optional group'] : [];
    const kind = index === 0 ? 'one' : random.pick('one', 'optional', 'list', ...nested);
    const inner = nested.includes(kind) && randomGroup(random, depth - 1, counter);
    const maybe = (make) => () => (random.oneIn(2) ? make() : undefined);
    const oneCase = () => (random.oneIn(2) ? { kind: name, value: number() } : { kind: 'g', value: inner.make() });
    [fields[name], makers[name]] = {
      one: () => [XMLElement(Int), number],
      optional: () => [XMLElement(Int, { optional: true }), maybe(number)],
      list: () => [XMLElement([Int]), several(number)],
      groups: () => [XMLInline([inner.type]), several(inner.make)],
      'optional group': () => [XMLInline(inner.type, { optional: true }), maybe(inner.make)],
      cases: () => [XMLChoice([choice({ [name]: Int, g: XMLInline(inner.type) })]), several(oneCase)],
    }[kind]();
  }
  const type = model(fields);
  const make = () => Object.assign(new type(), ...Object.entries(makers).map(([name, each]) => ({ [name]: each() })));
  return { type, make };
}

/** Changes `value` in place, with parts of `other`: new ones, or ones that are taken out of the document. */
function change(value, other, random) {
  if (Array.isArray(value)) {
    for (const item of value) {
      const source = random.pick(...other, ...value);
      if (typeof item === 'object' && item !== source && item.kind === source.kind) change(item, source, random);
    }
    if (random.oneIn(3)) value.splice(random.below(value.length), 1);
    if (random.oneIn(3)) value.splice(random.below(value.length + 1), 0, ...other.splice(0, 1));
    if (random.oneIn(2)) value.reverse();
    if (random.oneIn(4)) value.push(...value.splice(0, 1));
    return;
  }
  for (const key of new Set([...Object.keys(value), ...Object.keys(other)])) {
    if (typeof value[key] === 'object' && other[key]) change(value[key], other[key], random);
    else if (random.oneIn(3)) [value[key], other[key]] = [other[key], value[key]];
  }
}

test.each([{}, { indent: 2 }])('any change to nested groups reads back, under %j', (options) => {
  const property = fc.property(fc.integer(), (seed) => {
    const random = randomFrom(seed);
    const group = randomGroup(random, 2, { names: 0, numbers: 0 });
    const type = model({ groups: XMLInline([group.type]) });
    const write = (value) => new XMLEncoder(options).encode(value, { type, rootKey: 'r' });
    const groups = () => Array.from({ length: 1 + random.below(3) }, group.make);
    const extra = () => random.pick('', '', '', '<z/>', '<!--c-->');
    const xml = write({ groups: groups() }).replace(/<\/e\d+>/g, (tag) => tag + extra());
    const document = edit(type, xml);
    change(document.value.groups, groups(), random);
    let output;
    expect(() => (output = document.toString()), `${xml}\n${write(document.value)}`).not.toThrow();
    expect(write(new XMLDecoder().decode(type, output))).toBe(write(document.value));
  });
  fc.assert(property, { seed: 26, numRuns: RUNS, endOnFailure: true });
});
