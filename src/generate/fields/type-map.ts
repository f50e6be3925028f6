// The option `types`: which components it names, and whether their texts can be read as it asks.

import type { DateStrategy } from '../../index.js';
import { keyOf, type Name, type Schema } from '../components.js';
import { MAPPED_TYPES, ownScalarOf, type TypeMapping } from '../options.js';
import { GenerateError, type Report } from '../report.js';
import { BUILT_IN } from '../resolve/definitions.js';
import type { Scalar } from './module.js';
import { ScalarRunner } from './scalar-runner.js';

/** One entry of `types`. Those that the generator makes unasked have no name. */
export interface Mapping {
  readonly name?: string;
  readonly target: TypeMapping;
}

/** A text of each built-in type whose texts are all of one kind. A string may hold anything. */
const TYPICAL: readonly [local: RegExp, text: string][] = [
  [/^(negative|nonPositive)Integer$/, '-1'],
  [/^(decimal|float|double|integer|long|int|short|byte|unsigned.*|.*Integer)$/, '12'],
  [/^boolean$/, 'true'],
  [/^dateTime$/, '2026-12-24T18:30:00Z'],
  [/^date$/, '2026-12-24'],
  [/^time$/, '18:30:00Z'],
  [/^gYear$/, '2026'],
  [/^gYearMonth$/, '2026-12'],
  [/^gMonthDay$/, '--12-24'],
  [/^gMonth$/, '--12'],
  [/^gDay$/, '---24'],
  [/^duration$/, 'PT20M'],
  [/Binary$/, 'CAFE'],
  [/^(language|NCName|Name|ID|IDREF|QName)$/, 'en'],
];

const DATE_STRATEGIES = ['rfc822', 'isoDate', 'secondsSince1970', 'millisecondsSince1970'] satisfies DateStrategy[];

export class TypeMap {
  private readonly entries = new Map<string, Mapping>();
  private readonly unused: Set<string>;
  /** Each type that a mapping was applied to, and what it became. */
  private readonly uses: { mapping: Mapping; declared: Scalar; mapped: Scalar }[] = [];

  constructor(
    types: Readonly<Record<string, TypeMapping>>,
    private readonly prefixes: Schema['prefixes'],
  ) {
    for (const [name, target] of Object.entries(types)) {
      if (!MAPPED_TYPES.includes(target) && !ownScalarOf(target)) {
        const choices = `${MAPPED_TYPES.join(', ')}, or a scalar of your own, as in ./money.js#money`;
        throw new GenerateError(`${name} can't be mapped to ${target}: choose one of ${choices}`);
      }
      this.entries.set(name, { name, target });
    }
    this.unused = new Set([...this.entries.keys()].filter((name) => !BUILT_IN.has(/^xsd?:(.*)/.exec(name)?.[1] ?? '')));
  }

  ofBuiltIn(local: string): Mapping | undefined {
    return this.entries.get(`xs:${local}`) ?? this.entries.get(`xsd:${local}`);
  }

  /** For a type or an element. An attribute's name may also follow an `@`. */
  of(name: Name | undefined, marks: readonly string[] = ['']): Mapping | undefined {
    if (!name || this.entries.size === 0) return undefined;
    const keys = spellingsOf(name, this.prefixes).flatMap((spelling) => marks.map((mark) => mark + spelling));
    for (const key of keys) this.unused.delete(key);
    return keys.map((key) => this.entries.get(key)).find(Boolean);
  }

  apply(declared: Scalar, mapping: Mapping): Scalar {
    const mapped = mappedTo(declared, mapping.target);
    if (mapping.name !== undefined) this.uses.push({ mapping, declared, mapped });
    return mapped;
  }

  /** Refuses a name that matches nothing, and warns of a mapping under which documents would not decode. */
  check(report: Report): void {
    const [name] = this.unused;
    if (name !== undefined) {
      const remedy = 'check its spelling, and write a built-in type as in xs:decimal';
      throw new GenerateError(`--type ${name}: no type, element or attribute with text has this name: ${remedy}`);
    }
    const trial = new ScalarRunner();
    const warned = new Set<Mapping>();
    for (const { mapping, declared, mapped } of this.uses) {
      if (warned.has(mapping) || ownScalarOf(mapping.target)) continue;
      const { texts, origin, type = mapped } = textsToTry(declared, mapping.target);
      const text = texts.find((text) => trial.valueOf(type, { text }) === undefined);
      if (text === undefined) continue;
      warned.add(mapping);
      const remedy = mapping.target === 'Date' ? dateRemedy(type, texts) : 'choose another type';
      report.warn(`--type ${mapping.name}=${mapping.target} can't read ${JSON.stringify(text)}, ${origin}: ${remedy}`);
    }
  }
}

function mappedTo(type: Scalar, target: TypeMapping): Scalar {
  // A type that was guessed from samples is no rule, so it is replaced where that can be done.
  if (type.kind === 'builtIn' && type.isGuess) {
    const local = { String: 'string', Number: 'double', Int: 'integer' }[target as string];
    if (local) return { ...type, local };
    if (ownScalarOf(target)) return { kind: 'readAs', type: { ...type, local: 'string' }, as: target };
  }
  return type.kind === 'readAs' && type.as === target ? type : { kind: 'readAs', type, as: target };
}

/** Texts of the type. `type` is given where they would break the facets of the mapped type. */
function textsToTry(declared: Scalar, as: TypeMapping): { texts: readonly string[]; origin: string; type?: Scalar } {
  let base = declared;
  while (base.kind !== 'builtIn' && base.kind !== 'union' && base.kind !== 'tokens') {
    const members = base.kind === 'restrict' ? base.facets.enumeration : undefined;
    if (Array.isArray(members)) return { texts: members.map(String), origin: 'a value of its enumeration' };
    base = base.type;
  }
  if (base.kind !== 'builtIn') return { texts: [], origin: '' };
  const { local, examples } = base;
  if (examples) return { texts: examples, origin: 'a value in the samples' };
  const text = TYPICAL.find(([pattern]) => pattern.test(local))?.[1];
  return { texts: text ? [text] : [], origin: `a value of xs:${local}`, type: { kind: 'readAs', type: base, as } };
}

function dateRemedy(type: Scalar, texts: readonly string[]): string {
  const read = (dateStrategy: DateStrategy): unknown[] => {
    const trial = new ScalarRunner({ dateStrategy });
    return texts.map((text) => trial.valueOf(type, { text }));
  };
  // Milliseconds, taken for seconds, give a year such as 58,000.
  const isDate = (value: unknown): boolean => value instanceof Date && value.getUTCFullYear() < 3000;
  const alone = DATE_STRATEGIES.find((strategy) => read(strategy).every(isDate));
  const beside = DATE_STRATEGIES.find((strategy) => read(['iso8601', strategy]).every(isDate));
  const strategy = alone ? `'${alone}'` : beside ? `['iso8601', '${beside}']` : "{ format: 'dd.MM.yyyy' } or the like";
  return `if these are dates, give the decoder and the encoder dateStrategy: ${strategy}`;
}

/** The ways in which an option may name a component, the most exact first. */
export function spellingsOf(name: Name, prefixes: Schema['prefixes']): string[] {
  const prefix = prefixes.get(name.namespace);
  return [keyOf(name), ...(prefix ? [`${prefix}:${name.local}`] : []), name.local];
}
