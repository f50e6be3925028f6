// Notes which elements the decoder reads, and as what.

import { type ElementBox, isNameless, type Origin } from '../../boxes/elements.js';
import { Decoding } from '../../decoder/element.js';
import type { ErrorLocation, FieldInfo } from '../../decoder/session.js';
import type { CodingKey, ErrorPlace } from '../../errors.js';
import type { CodingPath } from '../../keys/coding-path.js';
import type { Name } from '../../keys/name.js';
import type { Plan } from '../../plan/plan.js';

/** An element or a group that a field has claimed, and what it was read as. */
export class Claim {
  /** Where the paths of its fields start. */
  base: CodingPath;
  /** The innermost plan that was applied to it. */
  plan: Plan;
  /** `OMITTED` if a mismatch cost the value. */
  value: unknown = undefined;
  /** What was read inside it: claims, or while `isPacked`, the box, key, plan and value of each. */
  parts: readonly unknown[] = NONE;
  isPacked = false;

  constructor(
    readonly box: ElementBox,
    readonly path: CodingPath,
    readonly outerPlan: Plan,
  ) {
    this.base = path;
    this.plan = outerPlan;
  }
}

const NONE: readonly never[] = [];
const PACKED_LENGTH = 4;

/** The claims of one document. Those of an element's scalar fields are packed until someone asks for one. */
export class Claims {
  /** The namespaces of the claimed elements. */
  readonly namespaces = new Set<string>();
  private readonly byBox = new Map<ElementBox, Claim>();

  get(box: ElementBox): Claim | undefined {
    const parent = box.parent && this.byBox.get(box.parent);
    if (parent?.isPacked) this.inside(parent);
    return this.byBox.get(box);
  }

  has(box: ElementBox): boolean {
    return this.get(box) !== undefined;
  }

  /** What was read directly inside `claim`, in the order of reading. */
  inside(claim: Claim): readonly Claim[] {
    if (!claim.isPacked) return claim.parts as Claim[];
    const inner: Claim[] = [];
    for (let at = 0; at < claim.parts.length; at += PACKED_LENGTH) {
      const [box, key, plan, value] = claim.parts.slice(at, at + PACKED_LENGTH) as [
        ElementBox,
        CodingKey,
        Plan,
        unknown,
      ];
      inner.push(Object.assign(new Claim(box, claim.base.to(key), plan), { value }));
    }
    this.add(claim, inner);
    return inner;
  }

  /** The elements that a claim stands for: its own, or those of a group. */
  elementsOf(claim: Claim): ElementBox[] {
    return isNameless(claim.box) ? this.inside(claim).flatMap((inner) => this.elementsOf(inner)) : [claim.box];
  }

  add(outer: Claim | undefined, inner: readonly Claim[]): void {
    for (const claim of inner) this.byBox.set(claim.box, claim);
    if (outer) [outer.parts, outer.isPacked] = [inner, false];
  }

  /** Like `add`, but packs what it can. */
  pack(outer: Claim, inner: readonly Claim[]): void {
    for (const { box, path, plan } of inner) {
      if (plan.kind !== 'scalar' || box.parent !== outer.box || path.parent !== outer.base) {
        return this.add(outer, inner);
      }
    }
    const parts = new Array<unknown>(PACKED_LENGTH * inner.length);
    let at = 0;
    for (const { box, path, plan, value } of inner) {
      parts[at++] = box;
      parts[at++] = path.key;
      parts[at++] = plan;
      parts[at++] = value;
    }
    outer.parts = parts;
    outer.isPacked = true;
  }
}

/** A decoder that can tell its listener where in the text a mismatch is. */
export class LocatingDecoder extends Decoding {
  /** That of the last mismatch. */
  origin: Origin = undefined;

  protected override locate(at: ErrorLocation): ErrorPlace {
    this.origin = (at.attribute ?? at.box).origin;
    return super.locate(at);
  }
}

/** A decoder that notes what it reads. */
export class TracingDecoder extends LocatingDecoder {
  override isObserved = true;
  readonly claims = new Claims();
  /** The finished claims of the open elements. In the end, those at the top level. */
  readonly finished: Claim[] = [];
  private open: Claim | undefined = undefined;
  private isRepairing = false;

  override decode(plan: Plan, box: ElementBox, path: CodingPath, field: FieldInfo): unknown {
    if (this.isRepairing) return super.decode(plan, box, path, field);
    const { open: outer, finished, claims } = this;
    if (outer?.box === box) {
      if (outer.plan.kind !== 'manual' || plan === outer.plan.record) Object.assign(outer, { plan, base: path });
      return super.decode(plan, box, path, field);
    }
    const claim = new Claim(box, path, plan);
    if (outer && plan.kind === 'record' && plan.role === 'wrapper') claim.base = outer.base;
    const first = finished.length;
    const { attributes } = box;
    this.open = claim;
    try {
      claim.value = super.decode(plan, box, path, field);
    } finally {
      this.open = outer;
      // Going on after `xsi:nil` with content takes the mark off the box, but the source still has it.
      if (box.kind === 'keyed') box.attributes = attributes;
      if (finished.length > first) claims.pack(claim, finished.splice(first));
    }
    finished.push(claim);
    if (!outer) claims.add(undefined, [claim]);
    claims.namespaces.add(box.name.uri ?? '');
    return claim.value;
  }

  /** A repair's text is read from an element that is not in the document. */
  override decodeInstead(text: string, plan: Plan, at: ErrorLocation, field: FieldInfo, name?: Name): unknown {
    const { isRepairing } = this;
    this.isRepairing = true;
    try {
      return super.decodeInstead(text, plan, at, field, name);
    } finally {
      this.isRepairing = isRepairing;
    }
  }
}
