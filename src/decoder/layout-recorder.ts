import { type ElementBox, textOf } from '../boxes/elements.js';
import type { Leaf } from '../boxes/leaves.js';
import { isBlank, isIndentation } from '../keys/characters.js';
import type { LayoutEntry } from '../plan/layout.js';
import type { RecordPlan, Slot } from '../plan/plan.js';

/** Notes where everything stands in an element whose other children are kept. */
export class LayoutRecorder {
  /** The namespaces of the children. */
  readonly uris: (string | undefined)[] = [];
  private readonly entries: LayoutEntry[] = [];
  private hasText = false;

  addChild(slot: Slot, element: ElementBox | undefined): void {
    this.entries.push(slot.index);
    if (!slot.isKept && this.uris.at(-1) !== element?.name.uri) this.uris.push(element?.name.uri);
  }

  /** A piece of the text that a field claims. */
  addPiece(slot: Slot, piece: Leaf): void {
    this.hasText ||= !isIndentation(textOf(piece)!);
    this.entries.push({ slot: slot.index, piece });
  }

  /** A comment, an instruction, or text that no field claims. */
  addLeaf(leaf: Leaf): void {
    // Around a fragment's elements stands what no element can hold.
    if (typeof leaf === 'object' && (leaf.kind === 'doctype' || ('target' in leaf && leaf.target === 'xml'))) return;
    const text = textOf(leaf);
    this.hasText ||= text !== undefined && (typeof leaf !== 'string' || !isIndentation(text));
    this.entries.push({ leaf });
  }

  /** Line breaks are only indentation, unless there is text beside them. */
  finish(plan: RecordPlan, box: ElementBox, values: readonly unknown[]): LayoutEntry[] {
    const entries = this.hasText || box.preservesSpace ? this.entries : this.entries.filter((entry) => !isSpace(entry));
    const counts: number[] = [];
    return entries.map((entry) => {
      if (typeof entry === 'object' || !plan.slots[entry].isKept) return entry;
      counts[entry] ??= 0;
      return { slot: entry, element: (values[entry] as object[])[counts[entry]++] };
    });
  }
}

function isSpace(entry: LayoutEntry): boolean {
  if (typeof entry === 'number') return false;
  const leaf = 'leaf' in entry ? entry.leaf : 'piece' in entry && entry.piece;
  return typeof leaf === 'string' && isBlank(leaf);
}
