// The subset of XPath that identity constraints use (XML Schema Part 1, 3.11.6): `.//a/b/@c | d`.

import { describe } from '../../describe.js';
import { ModelError } from '../../errors.js';
import type { Key } from '../../keys/key.js';
import type { Name } from '../../keys/name.js';
import type { TypeDefinition } from '../declarations.js';

/** A name, `prefix:*`, or if undefined `*`. */
export type NameTest = Key | undefined;

export interface Path {
  /** Whether it starts with `.//`. */
  readonly isDescendant: boolean;
  readonly steps: readonly NameTest[];
  readonly attribute: { readonly test: NameTest } | undefined;
}

const NAME = String.raw`(?:\{[^}]*\}|[^\s/|@{}:*[\]()]+:)?(?:[^\s/|@{}:*[\]()]+|\*)`;
const PATH = new RegExp(String.raw`^(\.//)?(?:${NAME}/)*@?${NAME}$`);

/** The alternatives of a path. Names are spelled as the keys of `owner` are. */
export function parsePaths(source: string, owner: TypeDefinition, isSelector: boolean): Path[] {
  return (source.match(/(?:\{[^}]*\}|[^|\s])+/g) ?? ['']).map((text) => {
    const steps = (text.match(/(?:\{[^}]*\}|[^/])+/g) ?? []).filter((step) => step !== '.');
    const attribute = steps.at(-1)?.startsWith('@') ? steps.pop()!.slice(1) : undefined;
    if (!PATH.test(text) || steps.includes('..') || (attribute && isSelector)) {
      const example = isSelector ? '".//book" or "a/b | c"' : '"@id" or "a/b"';
      throw new ModelError(`${owner.record!.label}: expected an XPath such as ${example}, found ${describe(source)}`);
    }
    const testOf = (name: string, isAttribute: boolean) => (name === '*' ? undefined : owner.keyOf(name, isAttribute));
    return {
      isDescendant: text.startsWith('.//'),
      steps: steps.map((step) => testOf(step, false)),
      attribute: attribute === undefined ? undefined : { test: testOf(attribute, true) },
    };
  });
}

function passes(test: NameTest, { local, uri, prefix }: Name): boolean {
  if (test === undefined) return true;
  if (test.name.local !== local && test.name.local !== '*') return false;
  return test.uris ? test.uris.includes(uri ?? '') : test.name.prefix === prefix;
}

/** Whether one of the paths leads from the open element at `from` to the innermost one, or to that attribute of it. */
export function leadsTo(
  paths: readonly Path[],
  open: readonly Name[],
  from: number,
  attribute: Name | undefined,
): boolean {
  for (const { isDescendant, steps, attribute: last } of paths) {
    const start = open.length - steps.length;
    if (isDescendant ? start <= from : start !== from + 1) continue;
    if (attribute ? !last || !passes(last.test, attribute) : last) continue;
    let index = steps.length - 1;
    while (index >= 0 && passes(steps[index], open[start + index])) index--;
    if (index < 0) return true;
  }
  return false;
}
