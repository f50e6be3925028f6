import { clip, messageOf } from '../../describe.js';
import { LimitError, ModelError } from '../../errors.js';
import type { CodingPath } from '../../keys/coding-path.js';
import type { CodableType, Infer } from '../../model/types.js';
import { Mismatch, type Site } from '../../scalars/codec.js';
import { type Datatype, identityOf, NORMALIZERS, type Objection, readString } from '../datatype.js';
import { define, type NarrowsOf, type SimpleType } from '../simple-type.js';
import { candidates, diagnose, tryWrite } from '../spelling.js';
import { datatypeOf } from './base.js';

const WHITESPACE = /[ \t\r\n]/;
/** A union that nests deeper remembers its result for each text during a call. */
const MAX_PLAIN_DEPTH = 3;

/** An enumeration narrows only a union of strings. With other members, its `'1'` may stand for the number 1. */
type UnionNarrows<M> = [Infer<M>] extends [string] ? (false extends NarrowsOf<M> ? false : true) : false;

/** A text of any of the members. The first that fits gives the value. */
export function union<const M extends readonly CodableType[]>(
  ...members: M
): SimpleType<Infer<M[number]>, UnionNarrows<M[number]>> {
  return define(members, { members }, (source) => {
    if (members.length === 0) throw new ModelError('xs.union needs one or more types');
    const datatypes = members.map((member) => datatypeOf(member, source));
    const type = unionDatatype(datatypes, source.options.maxScalarLength);
    return type.unionDepth! > MAX_PLAIN_DEPTH ? visitedOnce(type) : type;
  });
}

function unionDatatype(members: readonly Datatype[], maxScalarLength: number): Datatype {
  const collapses = members.every((member) => member.whiteSpace === 'collapse');
  const alternatives = [...new Set(members.flatMap((member) => member.alternatives ?? member))];
  const isString = alternatives.every((member) => member.read === readString && !member.bounded);

  function firstValid(text: string, site: Site, checksFacets: boolean): Datatype | undefined {
    // Only whitespace is ever normalized.
    const isNormal = collapses || !WHITESPACE.test(text);
    for (const member of alternatives) {
      const normal = isNormal ? text : member.normalize(text, site);
      if (member.objection(normal, site, checksFacets, true) === undefined) return member;
    }
    return undefined;
  }
  /** Facets select the member even where they are not enforced, so that `facets: false` changes no valid value. */
  function memberFor(text: string, site: Site): Datatype | undefined {
    return firstValid(text, site, true) ?? firstValid(text, site, false);
  }
  function normalize(text: string, site: Site): string {
    if (collapses) return NORMALIZERS.collapse(text);
    return WHITESPACE.test(text) ? (memberFor(text, site)?.normalize(text, site) ?? text) : text;
  }
  function readBy(member: Datatype, text: string, path: CodingPath, site: Site): unknown {
    if (member.bounded && text.length > maxScalarLength) {
      throw new LimitError('maxScalarLength', `${member.expected} is longer than ${maxScalarLength} characters`);
    }
    return member.read(text, path, site);
  }

  return {
    expected: anyOf(members.map((member) => member.expected)),
    description: anyOf(members.map((member) => member.description)),
    readsEmpty: members.some((member) => member.readsEmpty),
    preservesSpace: members.some((member) => member.preservesSpace),
    bounded: members.every((member) => member.bounded),
    isPure: members.every((member) => member.isPure),
    whiteSpace: collapses ? 'collapse' : 'preserve',
    space: { name: '', identity: (text, site) => identityOf(memberFor(text, site)!, text, site) },
    patterns: [],
    isAmbiguous: true,
    unionDepth: 1 + members.reduce((depth, member) => Math.max(depth, member.unionDepth ?? 0), 0),
    idKind: members.some((member) => member.idKind)
      ? (text, site) => memberFor(text, site)?.idKind?.(text, site)
      : undefined,
    alternatives,
    normalize,
    objection(text: string, site: Site, checksFacets: boolean, isBrief?: boolean): Objection | undefined {
      if (firstValid(text, site, checksFacets)) return undefined;
      if (isBrief) return '';
      const texts = members.map((member) => member.normalize(text, site));
      const problems = members.map((member, index) => member.objection(texts[index], site, checksFacets)!);
      const reasons = problems.map((problem, index) => messageOf(problem) || `it is not ${members[index].expected}`);
      const diagnoses = members.map((member, index) => diagnose(member, problems[index], texts[index], site));
      const isUnlisted = diagnoses.every(({ code }) => code === 'enumeration');
      return new Mismatch(`no member of the union fits: ${clip(reasons.join('; '), 600)}`, {
        code: diagnoses.some(({ code }) => code === 'facet') ? 'facet' : isUnlisted ? 'enumeration' : 'value',
        expected: anyOf(diagnoses.map(({ expected }) => expected!)),
      });
    },
    read: isString ? readString : (text, path, site) => readBy(memberFor(text, site)!, text, path, site),
    readChecked(raw: string, path: CodingPath, site: Site): unknown {
      const text = normalize(raw, site);
      const member = firstValid(text, site, true);
      return member && readBy(member, text, path, site);
    },
    write(value: unknown, path: CodingPath, site: Site): string | undefined {
      let first: string | undefined;
      for (const member of alternatives) {
        const text = tryWrite(member, value, path, site);
        if (text !== undefined && member.objection(text, site, true, true) === undefined) return text;
        first ??= text;
      }
      return first;
    },
    *spellings(value: unknown, path: CodingPath, site: Site): Iterable<string> {
      for (const member of alternatives) yield* candidates(member, value, path, site);
    },
  };
}

function anyOf(phrases: readonly string[]): string {
  return clip([...new Set(phrases)].join(' or '), 1000);
}

/** The results of the unions that the current call has visited, by method and by text or value. */
let results: Map<unknown, Map<unknown, unknown>> | undefined;

/** Unions of unions may share members. With 30 that each name the one before twice, the first is reached 2^30 times. */
function visitedOnce(type: Datatype): Datatype {
  const { objection, spellings } = type;
  const isFlat = type.alternatives!.every((member) => member.unionDepth === undefined);
  const variants = [0, 1, 2, 3].map((flags) =>
    once((text: string, site: Site) => objection(text, site, flags % 2 === 1, flags > 1)),
  );
  return {
    ...type,
    normalize: isFlat ? type.normalize : once(type.normalize),
    // A brief answer needs no memory unless a member is itself a restricted union.
    objection: (text, site, checksFacets, isBrief) =>
      isBrief && isFlat
        ? objection(text, site, checksFacets, true)
        : variants[(checksFacets ? 1 : 0) + (isBrief ? 2 : 0)](text, site),
    write: once(type.write),
    spellings: once((...parameters) => new Set(spellings!(...parameters))),
  };
}

function once<Parameters extends unknown[], Result>(method: (...parameters: Parameters) => Result): typeof method {
  return (...parameters) => {
    const outer = results;
    const known = (results ??= new Map()).get(method) ?? new Map<unknown, unknown>();
    results.set(method, known);
    try {
      if (!known.has(parameters[0])) known.set(parameters[0], method(...parameters));
      return known.get(parameters[0]) as Result;
    } finally {
      results = outer;
    }
  };
}
