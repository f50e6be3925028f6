import { type ElementBox, isNameless } from '../../boxes/elements.js';
import { Decoding } from '../../decoder/element.js';
import type { FieldInfo } from '../../decoder/session.js';
import type { CodingPath } from '../../keys/coding-path.js';
import type { Plan } from '../../plan/plan.js';

/** An element or a group, and what it was read as. */
export interface Claim {
  readonly box: ElementBox;
  readonly path: CodingPath;
  /** Where the paths of its fields start. */
  base: CodingPath;
  readonly outerPlan: Plan;
  /** The innermost plan that was applied to it. */
  plan: Plan;
  value: unknown;
  /** What was read inside it. */
  inner: Claim[] | undefined;
}

/** A decoder that notes what it reads. */
export class TracingDecoder extends Decoding {
  override isObserved = true;
  /** What was read at the top level. */
  readonly roots: Claim[] = [];
  readonly claims = new Map<ElementBox, Claim>();
  private open: Claim | undefined = undefined;

  override decode(plan: Plan, box: ElementBox, path: CodingPath, field: FieldInfo): unknown {
    const outer = this.open;
    if (outer?.box === box) {
      if (outer.plan.kind !== 'manual' || plan === outer.plan.record) Object.assign(outer, { plan, base: path });
      return super.decode(plan, box, path, field);
    }
    const base = outer && plan.kind === 'record' && plan.role === 'wrapper' ? outer.base : path;
    const claim: Claim = { box, path, base, outerPlan: plan, plan, value: undefined, inner: undefined };
    this.open = claim;
    try {
      claim.value = super.decode(plan, box, path, field);
    } finally {
      this.open = outer;
    }
    (outer ? (outer.inner ??= []) : this.roots).push(claim);
    this.claims.set(box, claim);
    return claim.value;
  }
}

/** The elements that a claim stands for: its own, or those of a group. */
export function elementsOf({ box, inner = [] }: Claim): ElementBox[] {
  return isNameless(box) ? inner.flatMap(elementsOf) : [box];
}
