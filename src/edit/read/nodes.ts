// A value as the encoder would write it. The trees of two values are compared in place of the values, so that
// spelling and defaults cancel out, and every kind of field looks alike.

import { Attribute, type ElementBox, textOf } from '../../boxes/elements.js';
import type { Leaf, TextBox } from '../../boxes/leaves.js';
import type { CodingKey } from '../../errors.js';
import type { CodingPath } from '../../keys/coding-path.js';
import type { Name } from '../../keys/name.js';
import type { Plan, RecordPlan, ScalarPlan } from '../../plan/plan.js';
import { digestOf } from './digest.js';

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
  private ownAttributes: readonly Attribute[] = NOTHING;
  private ownChildren: readonly Node[] = NOTHING;
  /** In place of those two, until they are asked for. See `pack`. */
  private packedTexts: string | undefined = undefined;
  private packedFields: readonly PackedField[] = NOTHING;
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

  get attributes(): readonly Attribute[] {
    return this.unpacked().ownAttributes;
  }

  set attributes(attributes: readonly Attribute[]) {
    this.unpacked().ownAttributes = attributes;
  }

  get children(): readonly Node[] {
    return this.unpacked().ownChildren;
  }

  set children(children: readonly Node[]) {
    this.unpacked().ownChildren = children;
  }

  get isPacked(): boolean {
    return this.packedTexts !== undefined;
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
    return Object.assign(copy, this.unpacked(), { attributes, children, digest: NaN });
  }

  emptied(): Branch {
    return Object.assign(this.with([], []), { text: undefined, markup: undefined });
  }

  /** Gives it attributes and children as one text each. Most elements of a large document are never looked into. */
  pack(fields: readonly PackedField[], texts: readonly string[]): void {
    this.packedFields = fields;
    this.packedTexts = texts.join('\0');
  }

  /** Whether both are packed, and have the very same texts. */
  isPackedLike(other: Branch): boolean {
    return this.isPacked && this.packedTexts === other.packedTexts;
  }

  private unpacked(): this {
    if (this.packedTexts === undefined) return this;
    const texts = this.packedTexts.split('\0');
    this.packedTexts = undefined;
    texts.forEach((text, index) => {
      const { name, key, plan } = this.packedFields[index];
      const path = this.base.to(key);
      if (plan === undefined) {
        this.ownAttributes = withItem(this.ownAttributes, new Attribute(name, text, path));
      } else {
        const child = new Branch('element', name, path, plan, undefined, this);
        child.text = text;
        child.digest = digestOf(child);
        this.ownChildren = withItem(this.ownChildren, child);
      }
    });
    return this;
  }
}

/** A child that holds a scalar, or with no plan, an attribute. */
export interface PackedField {
  readonly name: Name;
  readonly key: CodingKey | undefined;
  readonly plan: Plan | undefined;
}

/** Adds to a list that is still being made. */
export function withItem<T>(list: readonly T[], item: T): readonly T[] {
  if (list.length === 0) return [item];
  (list as T[]).push(item);
  return list;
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
    (was.isPackedLike(now) ||
      (areAlike(was.attributes, now.attributes, (a, b) => a.value === b.value) &&
        areAlike(was.children, now.children, isUntouched)))
  );
}

function areAlike<T>(ours: readonly T[], theirs: readonly T[], isAlike: (a: T, b: T) => boolean): boolean {
  return ours.length === theirs.length && ours.every((item, index) => isAlike(item, theirs[index]));
}
