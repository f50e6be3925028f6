// Random content models, as a schema's text and as the documents that they allow.

import fc from 'fast-check';
import { schema } from './modules.js';
import { extension, restriction } from './parts.js';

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
  narrowing: fc.option(fc.array(fc.nat(5), { minLength: 7, maxLength: 7 }), { freq: 2, nil: undefined }),
  isMixed: fc.nat(7).map((number) => number === 7),
});

/** All the content of the root. With `narrowing`, that is a restriction, which lacks some branches and occurrences. */
export function rootContent({ base, content, narrowing }) {
  let step = 0;
  function narrow(particle) {
    const way = narrowing[step++ % narrowing.length];
    const { kind, min, max } = particle;
    const counts = [{ max: min }, { min: Math.max(min, 1) }, { max: Math.min(max, min + 1) }][way];
    const particles = particle.particles?.map(narrow).slice(kind === 'choice' && way === 3 ? -1 : 0);
    return { ...particle, ...counts, particles };
  }
  const whole = { kind: 'sequence', particles: base ? [base, content] : [content], min: 1, max: 1 };
  return narrowing ? { ...whole, particles: whole.particles.map(narrow) } : whole;
}

export function schemaOf(model) {
  const { base, content, narrowing, isMixed } = model;
  const groups: string[] = [];
  function write({ kind, name, namespace, particles, isNamed, min, max }) {
    if (max === 0) return '<xs:sequence/>';
    const counts = `minOccurs="${min}" maxOccurs="${max === Infinity ? 'unbounded' : max}"`;
    if (kind === 'element') return `<xs:element ref="${name}" ${counts}/>`;
    if (kind === 'any') return `<xs:any namespace="${namespace}" processContents="skip" ${counts}/>`;
    const inner = particles.map(write).join('');
    if (!isNamed) return `<xs:${kind} ${counts}>${inner}</xs:${kind}>`;
    groups.push(`<xs:group name="g${groups.length}"><xs:${kind}>${inner}</xs:${kind}></xs:group>`);
    return `<xs:group ref="g${groups.length - 1}" ${counts}/>`;
  }
  const type = (name, inner) => `<xs:complexType name="${name}" mixed="${isMixed}">${inner}</xs:complexType>`;
  const types = base
    ? type('Base', write(base)) + type('Own', extension('Base', write(content)))
    : type('Own', write(content));
  const narrow = narrowing ? type('Narrow', restriction('Own', write(rootContent(model)))) : '';
  const elements = [...'abcdefgh'].map((name) => `<xs:element name="${name}" type="xs:int"/>`).join('');
  return schema(`<xs:element name="r" type="${narrowing ? 'Narrow' : 'Own'}"/>${types}${narrow}${groups.join('')}${elements}
    <xs:element name="head" type="xs:int" abstract="true"/>
    <xs:element name="s" substitutionGroup="head"/><xs:element name="t" substitutionGroup="head"/>`);
}

/** `next(n)` gives a number below `n`. Each element holds its position, so that any change of order shows. */
export function documentOf(model, next) {
  const pick = (items) => items[next(items.length)];
  function names({ kind, name, namespace, particles, min, max }) {
    const turns = Array.from({ length: Math.min(max, min + next(3)) });
    return turns.flatMap(() => {
      if (kind === 'element') return name === 'head' ? pick(['s', 't']) : name;
      if (kind === 'any') return namespace === '##any' ? pick(['a', 'b', 'z']) : 'o:x';
      return kind === 'choice' ? names(pick(particles)) : particles.flatMap(names);
    });
  }
  const children = names(rootContent(model)).map((name, index) => {
    const text = model.isMixed ? pick(['', 'word ']) : '';
    return `${text}<${name}${name === 'o:x' ? ' xmlns:o="urn:other"' : ''}>${index}</${name}>`;
  });
  return children.length > 0 ? `<r>${children.join('')}</r>` : '<r/>';
}
