// Random content models, as a schema's text and as the documents that they allow.

import fc from 'fast-check';
import { schema } from './modules.js';

const occurs = fc.oneof(
  { weight: 5, arbitrary: fc.constant([1, 1]) },
  { weight: 3, arbitrary: fc.constant([0, 1]) },
  { weight: 3, arbitrary: fc.constantFrom([0, Infinity], [1, Infinity]) },
  { weight: 1, arbitrary: fc.constantFrom([0, 2], [1, 2], [2, 2], [2, 3], [2, Infinity]) },
);

const counted = (term) => fc.tuple(term, occurs).map(([term, [min, max]]) => ({ ...(term as object), min, max }));

// `head` is abstract, and `s` and `t` stand for it.
const element = fc.constantFrom(...'aabbcdefghs', 'head').map((name) => ({ kind: 'element', name }));
const wildcard = fc.constantFrom('##other', '##other', '##any').map((namespace) => ({ kind: 'any', namespace }));
const leaf = counted(fc.oneof({ weight: 14, arbitrary: element }, wildcard));

function group(depth) {
  const particle =
    depth === 0 ? leaf : fc.oneof({ weight: 3, arbitrary: leaf }, { weight: 2, arbitrary: group(depth - 1) });
  return counted(
    fc.record({
      kind: fc.constantFrom('sequence', 'choice'),
      isNamed: fc.boolean(),
      particles: fc.array(particle, { minLength: 1, maxLength: 3 }),
    }),
  );
}

export const contentModel = fc.record({
  // The generator warns of a base whose wildcard allows the names that an extension adds.
  base: fc.option(
    group(1).filter((base) => !JSON.stringify(base).includes('##any')),
    { freq: 2, nil: undefined },
  ),
  content: group(2),
  isMixed: fc.nat(7).map((number) => number === 7),
});

export function schemaOf({ base, content, isMixed }) {
  const groups: string[] = [];
  function write({ kind, name, namespace, particles, isNamed, min, max }) {
    const counts = `minOccurs="${min}" maxOccurs="${max === Infinity ? 'unbounded' : max}"`;
    if (kind === 'element') return `<xs:element ref="${name}" ${counts}/>`;
    if (kind === 'any') return `<xs:any namespace="${namespace}" processContents="skip" ${counts}/>`;
    const inner = particles.map(write).join('');
    if (!isNamed) return `<xs:${kind} ${counts}>${inner}</xs:${kind}>`;
    groups.push(`<xs:group name="g${groups.length}"><xs:${kind}>${inner}</xs:${kind}></xs:group>`);
    return `<xs:group ref="g${groups.length - 1}" ${counts}/>`;
  }
  const type = (name, inner) => `<xs:complexType name="${name}" mixed="${isMixed}">${inner}</xs:complexType>`;
  const extension = (inner) =>
    `<xs:complexContent><xs:extension base="Base">${inner}</xs:extension></xs:complexContent>`;
  const types = base ? type('Base', write(base)) + type('Own', extension(write(content))) : type('Own', write(content));
  const elements = [...'abcdefgh'].map((name) => `<xs:element name="${name}" type="xs:int"/>`).join('');
  return schema(`<xs:element name="r" type="Own"/>${types}${groups.join('')}${elements}
    <xs:element name="head" type="xs:int" abstract="true"/>
    <xs:element name="s" substitutionGroup="head"/><xs:element name="t" substitutionGroup="head"/>`);
}

/** `next(n)` gives a number below `n`. Each element holds its position, so that any change of order shows. */
export function documentOf({ base, content, isMixed }, next) {
  const pick = (items) => items[next(items.length)];
  function names({ kind, name, namespace, particles, min, max }) {
    const turns = Array.from({ length: Math.min(max, min + next(3)) });
    return turns.flatMap(() => {
      if (kind === 'element') return name === 'head' ? pick(['s', 't']) : name;
      if (kind === 'any') return namespace === '##any' ? pick(['a', 'b', 'z']) : 'o:x';
      return kind === 'choice' ? names(pick(particles)) : particles.flatMap(names);
    });
  }
  const children = [...(base ? names(base) : []), ...names(content)].map((name, index) => {
    const text = isMixed ? pick(['', 'word ']) : '';
    return `${text}<${name}${name === 'o:x' ? ' xmlns:o="urn:other"' : ''}>${index}</${name}>`;
  });
  return children.length > 0 ? `<r>${children.join('')}</r>` : '<r/>';
}
