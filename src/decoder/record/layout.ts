import { type ElementBox, isText, textOf } from '../../boxes/elements.js';
import type { Leaf } from '../../boxes/leaves.js';
import { isIndentation } from '../../keys/characters.js';
import type { NamespaceScope } from '../../keys/namespace-scope.js';
import { attachLayout, type Layout, type LayoutEntry } from '../../plan/layout.js';
import type { RecordPlan, Slot } from '../../plan/plan.js';
import type { Session } from '../session.js';

const NONE: readonly never[] = [];

/** Notes where everything stands in an element whose other children are kept. */
export class LayoutRecorder {
  /** The namespaces of the children, if the model allows several for a prefix. */
  readonly uris: (string | undefined)[] | undefined;
  /** A string is literal text that no field claims. Most of that is indentation, and is dropped again. */
  private readonly entries: (LayoutEntry | string)[] = [];
  private hasText = false;
  /** Whether there have been only elements, in the order of the fields that took them, and indentation. */
  private isPlain = true;
  private lastSlot = 0;

  constructor({ scope }: RecordPlan) {
    this.uris = scope.hasVersions ? [] : undefined;
  }

  addChild({ index, isKept }: Slot, element: ElementBox | undefined): void {
    const { uris } = this;
    this.entries.push(index);
    if (index < this.lastSlot) this.isPlain = false;
    this.lastSlot = index;
    if (uris !== undefined && !isKept && uris.at(-1) !== element?.name.uri) uris.push(element?.name.uri);
  }

  /** A piece of the text that a field claims. */
  addPiece(slot: Slot, piece: Leaf): void {
    this.isPlain = false;
    this.hasText ||= !isIndentation(textOf(piece)!);
    this.entries.push({ slot: slot.index, piece });
  }

  /** A comment, an instruction, or text that no field claims. */
  addLeaf(leaf: Leaf): void {
    if (typeof leaf === 'string') {
      this.hasText ||= !isIndentation(leaf);
      this.entries.push(leaf);
    } else if (leaf.kind !== 'doctype' && !('target' in leaf && leaf.target === 'xml')) {
      // Those two stand around a fragment's elements, and no element can hold them.
      this.isPlain = false;
      this.hasText ||= isText(leaf);
      this.entries.push({ leaf });
    }
  }

  /** None if the model alone would write the same. Line breaks are only indentation, unless there is text too. */
  finish(plan: RecordPlan, box: ElementBox, values: readonly unknown[]): readonly LayoutEntry[] {
    const keepsSpace = this.hasText || (this.entries.length > 0 && box.preservesSpace);
    if (this.isPlain && !keepsSpace) return NONE;
    const counts: number[] = [];
    const entries: LayoutEntry[] = [];
    for (const entry of this.entries) {
      if (typeof entry === 'string') {
        if (keepsSpace) entries.push({ leaf: entry });
      } else if (typeof entry === 'object') {
        if (keepsSpace || !('piece' in entry && typeof entry.piece === 'string')) entries.push(entry);
      } else if (plan.slots[entry].isKept) {
        counts[entry] ??= 0;
        entries.push({ slot: entry, element: (values[entry] as object[])[counts[entry]++] });
      } else {
        entries.push(entry);
      }
    }
    return entries;
  }
}

/** An element that has been decoded. */
interface Decoded {
  readonly plan: RecordPlan;
  readonly box: ElementBox;
  readonly values: readonly unknown[];
  readonly layout: LayoutRecorder | undefined;
}

/** For an object that keeps content, or holds one that does: notes on it how it was read. */
export function remember(session: Session, decoded: Decoded, owner: unknown): void {
  const { plan, box, values, layout: recorder } = decoded;
  const entries = recorder?.finish(plan, box, values);
  if (entries === undefined && !plan.scope.hasVersions) return;
  let versions: readonly string[] = NONE;
  if (plan.scope.hasVersions) {
    versions = plan.scope.versionsAmong([box.name.uri, ...(recorder?.uris ?? []), ...urisIn(box), ...session.versions]);
    for (const uri of versions) session.versions.add(uri);
  }
  const text = plan.content && values[plan.content.index];
  const layout: Layout = { owner, model: plan.shape?.model, entries, text, versions };
  attachLayout(owner, layout);
  // With nothing to put back, a copy of the object need only know that its children are not to be sorted.
  if (entries === NONE && versions === NONE) return attachLayout(values[plan.otherElements!.slot.index], layout);
  for (const { isKept, kind, index } of plan.slots) {
    if (isKept || kind === 'otherAttributes') attachLayout(values[index], layout);
    if (isKept) for (const element of (values[index] as unknown[] | undefined) ?? []) attachLayout(element, layout);
  }
}

/** The namespaces that the document declares around an element, the innermost first. */
function urisIn(box: ElementBox): string[] {
  const uris: string[] = [];
  for (let scope: NamespaceScope | undefined = box.scope; scope; scope = scope.parent) {
    for (const uri of scope.bindings.values()) if (uri !== '') uris.push(uri);
  }
  return uris;
}
