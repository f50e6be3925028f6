// From particles to a row of items. What is worked out for a group is kept, so the time follows the size of the
// schema, and not that of its groups written out.

import { type ElementDeclaration, type ModelGroup, type Particle, substitutionGroupOf } from '../components.js';
import { remember } from '../remember.js';
import type { Report } from '../report.js';
import { chooseOnce, repeat, type Repetition } from './branches.js';
import { allLeaves, type Item, type Leaf, type Leaves, oneOf, optional, type Term } from './items.js';
import { mergeRepeatedNames } from './repeated-names.js';

// A few groups that each use the next twice would expand exponentially. Beyond these limits, the content is one list.
const MAX_COPIES = 64;
const MAX_DEPTH = 32;

export class Flattener {
  private readonly substitutions = new Map<ElementDeclaration, Term | undefined>();
  private readonly choices = new Map<ModelGroup, readonly Item[]>();
  private readonly repetitions = new Map<ModelGroup, Repetition | undefined>();
  private depth = 0;

  constructor(private readonly report: Report) {}

  itemsOf(particle: Particle | undefined): Item[] {
    if (!particle) return [];
    const items = ++this.depth <= MAX_DEPTH ? this.rowOf(particle) : undefined;
    this.depth--;
    if (items) return items;
    const leaves = this.leavesOf(particle);
    return leaves.size > 0 ? [{ term: oneOf(leaves), min: 0, max: Infinity }] : [];
  }

  /** Every element and wildcard that the particle can hold. */
  leavesOf(particle: Particle | undefined): Leaves {
    const terms: Term[] = [];
    const seen = new Set<Particle['term']>();
    const pending = particle ? [particle] : [];
    for (let next; (next = pending.pop());) {
      const { term, max } = next;
      if (max === 0 || seen.has(term)) continue;
      seen.add(term);
      const one = term.kind === 'element' ? this.substitutionOf(term) : term.kind === 'any' ? term : undefined;
      if (one) terms.push(one);
      if ('particles' in term) for (const inner of term.particles.toReversed()) pending.push(inner);
    }
    return allLeaves(terms, this.report);
  }

  /** Undefined if it would hold too many copies of a group. */
  private rowOf(particle: Particle): Item[] | undefined {
    const items: Item[] = [];
    const copies = new Map<ModelGroup, number>();
    const pending = [particle];
    for (let next; (next = pending.pop());) {
      const { term, min, max } = next;
      if (max === 0) continue;
      if (term.kind === 'element' || term.kind === 'any') {
        const one = term.kind === 'any' ? term : this.substitutionOf(term);
        if (one) items.push({ ...next, term: one });
      } else if (max > 1) {
        const repetition = this.repetitionOf(term);
        if (repetition) items.push(times(repetition, next));
      } else if (term.kind === 'choice' && term.particles.length > 1) {
        for (const item of this.choiceOf(term)) items.push(min === 0 ? optional(item) : item);
      } else {
        copies.set(term, (copies.get(term) ?? 0) + 1);
        if (copies.get(term)! > MAX_COPIES) return undefined;
        for (const inner of term.particles.toReversed()) pending.push(min === 0 ? { ...inner, min } : inner);
      }
    }
    return items;
  }

  /** The element, or the choice of those that may stand for it. Undefined if all are abstract. */
  private substitutionOf(head: ElementDeclaration): Term | undefined {
    if (!head.substitutes) return head.isAbstract ? undefined : head;
    return remember(this.substitutions, head, () => {
      const concrete: Leaf[] = substitutionGroupOf(head).filter(({ isAbstract }) => !isAbstract);
      return concrete.length > 0 ? oneOf(allLeaves(concrete, this.report), head) : undefined;
    });
  }

  private choiceOf(group: ModelGroup): readonly Item[] {
    return remember(this.choices, group, () => chooseOnce(this.branchesOf(group), group, this.report));
  }

  private repetitionOf(group: ModelGroup): Repetition | undefined {
    return remember(this.repetitions, group, () => repeat(this.branchesOf(group), group, this.report));
  }

  /** A sequence is one branch. The branches of a choice in a choice are the outer one's. */
  private branchesOf(group: ModelGroup): (readonly Item[])[] {
    const branches: (readonly Item[])[] = [];
    const seen = new Set<ModelGroup>();
    const pending: Particle[] = [{ term: group, min: 1, max: 1 }];
    for (let next; (next = pending.pop());) {
      const { term, min, max } = next;
      if (term.kind === 'choice' && max === 1) {
        if (min === 0) branches.push([]);
        if (!seen.has(term)) for (const inner of term.particles.toReversed()) pending.push(inner);
        seen.add(term);
      } else {
        branches.push(mergeRepeatedNames(this.itemsOf(next), this.report));
      }
    }
    return branches;
  }
}

function times({ isCounted, ...repetition }: Repetition, { min, max, documentation }: Particle): Item {
  const least = repetition.min * min;
  const counts = { min: isCounted ? least : Math.min(least, 1), max: repetition.max * max };
  return { ...repetition, ...counts, documentation: documentation ?? repetition.documentation };
}
