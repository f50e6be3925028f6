// Random schemas, and documents that are valid or damaged once. We must judge each as libxml2 does.

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { XMLDecoder, XMLEncoder } from 'xml-codable';
import { loadModels } from 'xml-codable/generate';
import { contentModel, documentOf, rootContent, schemaOf } from '../generate/xsd/content-models.js';
import { schema } from '../generate/xsd/modules.js';
import { errorsIn, libxml2Verdicts, outputErrorsOf, streamErrorsIn, XSI } from './judges.js';

/** Gives a number below its argument. */
type Random = (bound: number) => number;

interface Node {
  name: string;
  attributes: Record<string, string>;
  children: (Node | string)[];
}

const VALUES = { 'xs:int': ['1', '2', '03'], 'xs:token': ['x', 'y z'], 'xs:boolean': ['true', '0'], Digit: ['1', '9'] };
// libxml2 refuses valid documents where a group has numbers or a loop inside a loop, so the second test has those.
const COUNTS = [
  [1, 1],
  [1, 1],
  [1, 1],
  [0, 1],
  [0, 1],
  [0, Infinity],
  [1, Infinity],
];
const GLOBALS =
  '<xs:simpleType name="Digit"><xs:restriction base="xs:int"><xs:maxInclusive value="9"/></xs:restriction></xs:simpleType>' +
  '<xs:element name="head" type="xs:int" abstract="true"/><xs:element name="member" type="Digit" substitutionGroup="head"/>';

/** A schema, and a way to make documents that follow its types. Its keys may still be broken. */
function randomSchema(random: Random): { xsd: string; sample: () => Node } {
  const pick = (items) => items[random(items.length)];
  const types: string[] = [];
  // Each stands once, so that no two particles can take the same child.
  const others = ['head', 'wildcard'];
  let serial = 0;

  function element() {
    const name = `e${serial++}`;
    const complex = types.length < 3 && random(4) === 0 ? complexType() : undefined;
    const type = complex?.name ?? pick(Object.keys(VALUES));
    const trait = pick(['', '', '', 'nillable="true"', complex ? 'block="extension"' : `fixed="${VALUES[type][0]}"`]);
    const sample = (): Node[] => {
      const node = complex?.sample(name) ?? {
        name,
        attributes: {},
        children: [trait[0] === 'f' ? VALUES[type][0] : pick(VALUES[type])],
      };
      return [
        trait[0] === 'n' && random(3) === 0
          ? { ...node, attributes: { ...node.attributes, 'xsi:nil': 'true' }, children: [] }
          : node,
      ];
    };
    return { open: `xs:element name="${name}" type="${type}" ${trait}`, sample };
  }

  function term(depth: number, isInLoop: boolean) {
    const kind = pick([
      'element',
      'element',
      'element',
      'element',
      'other',
      ...(depth > 0 ? ['sequence', 'choice', 'choice'] : []),
    ]);
    if (kind === 'element' || (kind === 'other' && others.length === 0)) return element();
    if (kind !== 'other') {
      const counts = pick(isInLoop ? COUNTS.slice(0, -2) : COUNTS);
      return { ...group(kind, depth - 1, isInLoop || counts[1] > 1), counts };
    }
    if (others.splice(random(others.length), 1)[0] === 'head') {
      return { open: 'xs:element ref="head"', sample: () => [{ name: 'member', attributes: {}, children: ['1'] }] };
    }
    const open = `xs:any namespace="##other" processContents="${pick(['skip', 'lax'])}"`;
    return {
      open,
      sample: () => [{ name: 'o:x', attributes: {}, children: [{ name: 'member', attributes: {}, children: ['1'] }] }],
    };
  }

  function particle({ open, inner = '', sample, counts = pick(COUNTS) }, [min, max] = counts) {
    const text = `<${open} minOccurs="${min}" maxOccurs="${max === Infinity ? 'unbounded' : max}">${inner}</${open.split(' ')[0]}>`;
    return { text, sample: () => Array.from({ length: Math.min(max, min + random(3)) }, sample).flat() };
  }

  function group(kind: string, depth: number, isInLoop: boolean) {
    const make = () => (kind === 'all' ? particle(element(), [random(2), 1]) : particle(term(depth, isInLoop)));
    const parts = Array.from({ length: 1 + random(3) }, make);
    const chosen = () => (kind === 'choice' ? [pick(parts)] : kind === 'all' && random(2) ? parts.toReversed() : parts);
    return {
      open: `xs:${kind}`,
      inner: parts.map(({ text }) => text).join(''),
      sample: () => chosen().flatMap((part) => part.sample()),
    };
  }

  function complexType() {
    const index = types.push('') - 1;
    const name = `T${index}`;
    const kind = pick(['sequence', 'sequence', 'choice', 'all']);
    const counts = kind === 'all' ? [random(2), 1] : pick(COUNTS);
    const content = particle(group(kind, 2, counts[1] > 1), counts);
    const added = kind !== 'all' && random(2) === 0 ? particle(group('sequence', 0, true)) : undefined;
    const mixed = `mixed="${random(6) === 0}"`;
    const isRequired = random(3) === 0;
    const attributes = `<xs:attribute name="k" type="xs:int" use="${isRequired ? 'required' : 'optional'}"/>`;
    types[index] = `<xs:complexType name="${name}" ${mixed}>${content.text}${attributes}</xs:complexType>`;
    if (added) {
      const extension = `<xs:complexContent><xs:extension base="${name}">${added.text}</xs:extension></xs:complexContent>`;
      types[index] += `<xs:complexType name="${name}x" ${mixed}>${extension}</xs:complexType>`;
    }
    const sample = (element: string): Node => {
      const node: Node = {
        name: element,
        attributes: isRequired || random(2) ? { k: String(random(30)) } : {},
        children: content.sample(),
      };
      if (added && random(2)) {
        Object.assign(node.attributes, { 'xsi:type': `${name}x` }, void node.children.push(...added.sample()));
      }
      return node;
    };
    return { name, sample };
  }

  const root = complexType();
  const kind = pick(['', 'unique', 'key']);
  const key =
    kind &&
    `<xs:${kind} name="k"><xs:selector xpath="${pick(['e0', './/e1 | .//e2', '.'])}"/><xs:field xpath="@k"/></xs:${kind}>`;
  return {
    xsd: schema(`<xs:element name="r" type="T0">${key}</xs:element>${types.join('')}${GLOBALS}`),
    sample: () => root.sample('r'),
  };
}

function damage(root: Node, random: Random): void {
  const nodes = [root];
  for (const { children } of nodes) nodes.push(...children.filter((child) => typeof child !== 'string'));
  const { children, attributes } = nodes[random(nodes.length)];
  const at = random(children.length || 1);
  const ways = [
    () => children.splice(at, 1),
    () => children.splice(random(children.length + 1), 0, ...children.slice(at, at + 1)),
    () => children.splice(random(children.length + 1), 0, ...children.splice(at, 1)),
    () => children.splice(at, 0, { ...nodes[random(nodes.length)], children: ['1'] }),
    () => children.splice(at, 1, ['x', '10', '2'][random(3)]),
    () => delete attributes[Object.keys(attributes)[0]],
    () => Object.assign(attributes, [{ k: 'x' }, { z: '1' }, { 'xsi:nil': 'true' }][random(3)]),
    () => (attributes['xsi:type'] = ['T0', 'T1x', 'Digit', 'xs:byte', 'xs:string'][random(5)]),
  ];
  ways[random(ways.length)]();
}

function textOf(node: Node | string): string {
  if (typeof node === 'string') return node;
  const attributes = Object.entries(node.attributes).map(([name, value]) => ` ${name}="${value}"`);
  return `<${node.name}${attributes.join('')}>${node.children.map(textOf).join('')}</${node.name}>`;
}

const SEEDS = fc.sample(fc.nat(), { seed: 19, numRuns: 80 });

test('the decoder, the stream and the encoder judge as libxml2 does', { timeout: 600_000 }, async () => {
  const tally = { valid: 0, invalid: 0 };
  const disagreements: unknown[] = [];
  for (let state of SEEDS) {
    const random: Random = (bound) => ((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) >>> 8) % bound;
    const { xsd, sample } = randomSchema(random);
    const documents = Array.from({ length: 12 }, (_, index) => {
      const root = sample();
      if (index > 2) damage(root, random);
      return textOf(root).replace('<r', `<r ${XSI} xmlns:o="urn:o"`);
    }).filter(({ length }) => length < 5000);
    const verdicts = libxml2Verdicts(xsd, documents);
    const { AnyRoot: type } = await loadModels([{ name: 'random.xsd', text: xsd }], { onWarning() {} });
    for (const [index, xml] of documents.entries()) {
      const compare = (who, text, isValid, [error]) =>
        isValid !== !error && disagreements.push({ who, xsd, text, problem: error?.problem });
      tally[verdicts[index] ? 'valid' : 'invalid']++;
      compare('decoder', xml, verdicts[index], errorsIn(type, xml));
      compare('stream', xml, verdicts[index], await streamErrorsIn(type, xml, 200));
      const { partial, data = partial } = new XMLDecoder().safeDecode(type, xml);
      let isWritable = !!data;
      const written = data && new XMLEncoder({ onMismatch: () => void (isWritable = false) }).encode(data, { type });
      if (isWritable) compare('encoder', written, libxml2Verdicts(xsd, [written])[0], outputErrorsOf(data, { type }));
    }
  }
  expect(disagreements).toEqual([]);
  expect(Math.min(tally.valid, tally.invalid)).toBeGreaterThan(250);
});

test('nested counts and ambiguous models are judged as a regular expression does', { timeout: 600_000 }, async () => {
  const next = fc.infiniteStream(fc.nat()).map((numbers) => (bound) => numbers.next().value % bound);
  const patternOf = ({ kind, name, namespace, particles, min, max }) => {
    const leaf = kind === 'any' ? (namespace === '##any' ? '.' : 'x') : name === 'head' ? '[st]' : name;
    return `(?:${particles?.map(patternOf).join(kind === 'choice' ? '|' : '') ?? leaf}){${min},${max === Infinity ? '' : max}}`;
  };
  const property = fc.asyncProperty(contentModel, next, async (model, random) => {
    const { R } = await loadModels([{ name: 'random.xsd', text: schemaOf(model) }], { onWarning() {} });
    const pattern = new RegExp(`^${patternOf(rootContent(model))}$`);
    for (let turn = 0; turn < 8; turn++) {
      const names = Array.from(documentOf(model, random).matchAll(/<(?:o:)?([^r/])/g), ([, name]) => name).slice(0, 10);
      if (turn % 2) names.splice(random(names.length + 1), random(2), ...'abcs'.slice(random(5)).slice(0, 1));
      const children = names.map((name) => (name === 'x' ? '<x xmlns="urn:other"/>' : `<${name}>1</${name}>`));
      const errors = await streamErrorsIn(R, `<r>${children.join('')}</r>`, 200);
      expect([names.join(''), errors.length === 0]).toEqual([names.join(''), pattern.test(names.join(''))]);
    }
  });
  await fc.assert(property, { seed: 19, numRuns: SEEDS.length });
});
