// Checks texts against their simple types, and keeps track of `xs:ID` and `xs:IDREF`.

import type { Attribute, ElementBox } from '../boxes/elements.js';
import { describe, messageOf } from '../describe.js';
import { isBeyondValue, type MismatchCode } from '../errors.js';
import { isBlank, trimSpace } from '../keys/characters.js';
import { CodingPath } from '../keys/coding-path.js';
import type { Context, ScalarPlan } from '../plan/plan.js';
import { Mismatch, NOWHERE, type Site } from '../scalars/codec.js';
import { type NodeRef, refuse, type Reporter } from './violations.js';

export function siteAt({ scope }: ElementBox, context?: Context, userInfo?: unknown): Site {
  return { ...NOWHERE, userInfo, namespaceOf: (prefix) => scope.uriOf(prefix) ?? context?.scope.uriOf(prefix) };
}

export class Values {
  /** Each starts with a space. That makes it a string of its own, where a slice would keep its whole chunk alive. */
  private readonly ids = new Set<string>();
  /** The references to IDs that have not come yet. */
  private readonly references = new Map<string, NodeRef[]>();
  /** Unless all of a document is seen, the ID of a reference may be in the rest. */
  isWholeDocument = true;

  constructor(
    private readonly reporter: Reporter,
    private readonly context: Context,
    private readonly userInfo: unknown,
  ) {}

  /** A text that `isBound` is left to the coder, which lets only an empty one pass that it should not. */
  check(
    { codec }: ScalarPlan,
    text: string,
    box: ElementBox,
    attribute: Attribute | undefined,
    isBound: boolean,
    mayBeEmpty = false,
    notesIds = true,
  ): void {
    // An element's default stands for no text at all, and not for whitespace.
    const needsText = !codec.readsEmpty || (codec.defaultText !== undefined && !codec.keepsSpace && text !== '');
    if (needsText && isBlank(text)) {
      if (!mayBeEmpty || codec.readsEmpty) this.refuse('empty', { box, attribute }, '', codec.description);
      return;
    }
    if (isBound && codec.idKind === undefined) return;
    const site = codec.isPure ? NOWHERE : siteAt(box, this.context, this.userInfo);
    if (!codec.keepsSpace) text = trimSpace(text);
    try {
      if (codec.check) codec.check(text, site);
      else if (!(mayBeEmpty && text === '')) codec.decode(text, CodingPath.root, site);
    } catch (thrown) {
      if (isBeyondValue(thrown)) throw thrown;
      // The ID that was meant is not known, so a reference to it must not be blamed.
      if (codec.idKind) this.isWholeDocument = false;
      if (thrown instanceof Mismatch) {
        return this.refuse(thrown.code, { box, attribute }, text, thrown.expected ?? codec.description);
      }
      return this.refuse('custom', { box, attribute }, text, `${codec.description}: ${messageOf(thrown)}`);
    }
    if (codec.idKind === undefined || !notesIds) return;
    const value = text || (codec.defaultText ?? '');
    for (const id of codec.separation ? codec.separation.split(value) : [trimSpace(value)]) {
      const kind = codec.idKind(id, site);
      if (kind !== undefined) this.note(kind, id, { box, attribute });
    }
  }

  refuse(code: MismatchCode, node: NodeRef, found: string, expected: string): void {
    const fault = code === 'empty' ? 'has no value, but should hold' : `holds ${describe(found)}, which is not`;
    refuse(this.reporter, code, node, `${fault} ${expected}`, expected, found);
  }

  startDocument(isWhole: boolean): void {
    this.isWholeDocument = isWhole;
    if (this.ids.size > 0) this.ids.clear();
    if (this.references.size > 0) this.references.clear();
  }

  /** Reports the references whose ID never came. */
  endDocument(): void {
    for (const [id, nodes] of this.isWholeDocument ? this.references : []) {
      for (const node of nodes) this.refuse('identity', node, id.slice(1), 'the ID of any element');
    }
  }

  private note(kind: 'ID' | 'IDREF', found: string, node: NodeRef): void {
    const { ids, references } = this;
    const id = ` ${found}`;
    if (kind === 'IDREF') {
      if (!this.isWholeDocument || ids.has(id)) return;
      const held = this.reporter.hold(node);
      if (!references.get(id)?.push(held)) references.set(id, [held]);
    } else if (ids.size < ids.add(id).size) {
      references.delete(id);
    } else {
      const fault = `holds the ID ${describe(found)}, which an earlier element has too`;
      refuse(this.reporter, 'identity', node, fault, 'an ID of its own', found);
    }
  }
}
