// A value as the encoder would write it. The trees of two values are compared in place of the values, so that
// spelling and defaults cancel out, and every kind of field looks alike.

import { type Attribute, type ElementBox, textOf } from '../../boxes/elements.js';
import type { Leaf, TextBox } from '../../boxes/leaves.js';
import type { CodingPath } from '../../keys/coding-path.js';
import type { Name } from '../../keys/name.js';
import type { Plan, RecordPlan, ScalarPlan } from '../../plan/plan.js';

export type Node = Branch | LeafNode;

/** A run of text in mixed content, or a comment or an instruction in a kept element. */
export interface LeafNode {
  readonly kind: 'leaf';
  readonly leaf: Leaf;
  readonly parent: Branch;
  readonly digest: number;
}

/** An element, or one item of a group. */
export class Branch {
  /** A hash of what it says, by which equal nodes are found. */
  digest = NaN;
  /** For a node of the value that was read, once `Links` has looked: its element in the source. */
  box: ElementBox | undefined = undefined;
  /** The object that it was encoded from. When that object moves, its source text moves with it. */
  identity: object | undefined = undefined;
  /** Where the paths of its fields start. The fields in a wrapper are those of the class around it. */
  base: CodingPath;
  attributes: readonly Attribute[] = NOTHING;
  children: readonly Node[] = NOTHING;
  /** All of its text, for a scalar or a text field. */
  text: string | TextBox | undefined = undefined;
  /** For `@XMLInnerXML`. The children are what it reads as. */
  markup: string | undefined = undefined;
  /** Whether its children are one list, with texts among them. */
  isSequence = false;
  isIndentable = false;
  preservesSpace: boolean | undefined = undefined;
  declarations: ReadonlyMap<string, string> | undefined = undefined;

  constructor(
    /** `valueless` is for an element of the source that was read as no value, such as `<count/>`. */
    readonly kind: 'element' | 'group' | 'valueless',
    readonly name: Name,
    readonly path: CodingPath,
    /** Undefined for what a class writes by hand. */
    readonly plan: Plan | undefined,
    readonly value: unknown,
    readonly parent: Branch | undefined,
  ) {
    this.base = parent && this.isWrapper ? parent.base : path;
  }

  get record(): RecordPlan | undefined {
    return this.plan?.kind === 'record' ? this.plan : undefined;
  }

  /** How its text is coded. */
  get scalar(): ScalarPlan | undefined {
    return this.plan?.kind === 'scalar' ? this.plan : this.record?.content?.scalar;
  }

  get isKept(): boolean {
    return this.plan?.kind === 'kept';
  }

  get isWrapper(): boolean {
    return this.record?.role === 'wrapper';
  }

  /** A copy with these attributes and children. */
  with(attributes: readonly Attribute[], children: readonly Node[]): Branch {
    const copy = new Branch(this.kind, this.name, this.path, this.plan, this.value, this.parent);
    return Object.assign(copy, this, { attributes, children, digest: NaN });
  }

  emptied(): Branch {
    return Object.assign(this.with([], []), { text: undefined, markup: undefined });
  }
}

export const NOTHING: readonly never[] = [];

export function isBranch(node: Node): node is Branch {
  return node.kind !== 'leaf';
}

/** Equal for names that mean the same, whatever their prefixes. */
export function nameKey({ uri, local, qualified, declares }: Name): string {
  return uri === undefined || declares !== undefined || uri === '' ? qualified : `{${uri}}${local}`;
}

/** Whether nothing in it was changed, replaced or moved. */
export function isUntouched(was: Node, now: Node): boolean {
  if (was.digest !== now.digest) return false;
  // A digest alone could let a change pass, however seldom.
  if (!isBranch(was) || !isBranch(now)) {
    return !isBranch(was) && !isBranch(now) && textOf(was.leaf) === textOf(now.leaf);
  }
  return (
    was.identity === now.identity &&
    textOf(was.text ?? '') === textOf(now.text ?? '') &&
    areAlike(was.attributes, now.attributes, (a, b) => a.value === b.value) &&
    areAlike(was.children, now.children, isUntouched)
  );
}

function areAlike<T>(ours: readonly T[], theirs: readonly T[], isAlike: (a: T, b: T) => boolean): boolean {
  return ours.length === theirs.length && ours.every((item, index) => isAlike(item, theirs[index]));
}
