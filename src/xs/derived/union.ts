import { clip, messageOf } from '../../describe.js';
import { LimitError, ModelError } from '../../errors.js';
import type { CodingPath } from '../../keys/coding-path.js';
import type { CodableType, Infer } from '../../model/types.js';
import { Mismatch, type Site } from '../../scalars/codec.js';
import type { Datatype, Objection } from '../datatype.js';
import { define, type NarrowsOf, type SimpleType } from '../simple-type.js';
import { candidates, diagnose, tryWrite } from '../spell.js';
import { NORMALIZERS } from '../white-space.js';
import { datatypeOf } from './base.js';

/** In a union with other values, `'1'` in an enumeration may stand for the number 1. */
type UnionNarrows<M> = [Infer<M>] extends [string] ? (false extends NarrowsOf<M> ? false : true) : false;

/** A text of any of the members. The first that fits gives the value. */
export function union<const M extends readonly CodableType[]>(
  ...members: M
): SimpleType<Infer<M[number]>, UnionNarrows<M[number]>> {
  return define(members, (source) => {
    if (members.length === 0) throw new ModelError('xs.union needs one or more types');
    const datatypes = members.map((member) => datatypeOf(member, source));
    return unionDatatype(datatypes, source.options.maxScalarLength);
  });
}

function unionDatatype(members: readonly Datatype[], maxScalarLength: number): Datatype {
  const objectionOf = (member: Datatype, text: string, site: Site, isStrict: boolean): Objection | undefined =>
    member.objection(member.normalize(text, site), site, isStrict);
  // Facets select the member even where they are not enforced, so that `facets: false` changes no valid value.
  const memberFor = (text: string, site: Site): Datatype | undefined =>
    members.find((member) => objectionOf(member, text, site, true) === undefined) ??
    members.find((member) => objectionOf(member, text, site, false) === undefined);
  const collapses = members.every((member) => member.whiteSpace === 'collapse');
  return {
    expected: [...new Set(members.map((member) => member.expected))].join(' or '),
    description: [...new Set(members.map((member) => member.description))].join(' or '),
    readsEmpty: members.some((member) => member.readsEmpty),
    preservesSpace: members.some((member) => member.preservesSpace),
    bounded: members.every((member) => member.bounded),
    isPure: members.every((member) => member.isPure),
    whiteSpace: collapses ? 'collapse' : 'preserve',
    space: {
      name: '',
      identity(text: string, site: Site): string {
        const { space } = memberFor(text, site)!;
        return space.name + (space.name && ' ') + space.identity(text, site);
      },
    },
    patterns: [],
    isAmbiguous: true,
    normalize(text: string, site: Site): string {
      if (collapses) return NORMALIZERS.collapse(text);
      return /[ \t\r\n]/.test(text) ? (memberFor(text, site)?.normalize(text, site) ?? text) : text;
    },
    objection(text: string, site: Site, isStrict: boolean): Objection | undefined {
      if (members.some((member) => objectionOf(member, text, site, isStrict) === undefined)) return undefined;
      const problems = members.map((member) => objectionOf(member, text, site, isStrict)!);
      const reasons = problems.map((problem, index) => messageOf(problem) || `it is not ${members[index].expected}`);
      const details = problems.map((problem, index) =>
        diagnose(members[index], problem, members[index].normalize(text, site), site),
      );
      const isUnlisted = details.every(({ code }) => code === 'enumeration');
      return new Mismatch(`no member of the union fits: ${clip(reasons.join('; '), 600)}`, {
        code: details.some(({ code }) => code === 'facet') ? 'facet' : isUnlisted ? 'enumeration' : 'value',
        expected: [...new Set(details.map(({ expected }) => expected))].join(' or '),
      });
    },
    read(text: string, path: CodingPath, site: Site): unknown {
      const member = memberFor(text, site)!;
      if (member.bounded && text.length > maxScalarLength) {
        throw new LimitError('maxScalarLength', `${member.expected} is longer than ${maxScalarLength} characters`);
      }
      return member.read(text, path, site);
    },
    write(value: unknown, path: CodingPath, site: Site): string | undefined {
      let first: string | undefined;
      for (const member of members) {
        const text = tryWrite(member, value, path, site);
        if (text !== undefined && member.objection(text, site, true) === undefined) return text;
        first ??= text;
      }
      return first;
    },
    *spellings(value: unknown, path: CodingPath, site: Site): Iterable<string> {
      for (const member of members) yield* candidates(member, value, path, site);
    },
  };
}
