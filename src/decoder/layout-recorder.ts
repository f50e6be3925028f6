import { textOf } from '../boxes/elements.js';
import type { Leaf } from '../boxes/leaves.js';
import { isBlank } from '../keys/characters.js';
import { attachLayout, type Layout, type LayoutEntry } from '../plan/layout.js';
import type { Route, Slot } from '../plan/plan.js';

/** Notes where everything stands in an element whose other children are kept. */
export class LayoutRecorder {
  private readonly entries: LayoutEntry[] = [];
  private readonly elements: object[] = [];
  private hasText = false;

  addChild(route: Route, value: unknown): void {
    const isKept = route.plan.kind === 'kept' && route.cases.length === 0;
    if (isKept) this.elements.push(value as object);
    this.entries.push(isKept ? { element: value as object } : route.slot.index);
  }

  /** A text field goes back where its text began. */
  addText(slot: Slot, piece: Leaf): void {
    if (this.hasText || isBlank(textOf(piece)!)) return;
    this.hasText = true;
    this.entries.push(slot.index);
  }

  /** A comment, an instruction, or text that no field claims. */
  addLeaf(leaf: Leaf): void {
    this.hasText ||= !isBlank(textOf(leaf) ?? '');
    this.entries.push({ leaf });
  }

  /** Whitespace is only indentation, unless there is text beside it. */
  finish(owner: unknown, preservesSpace: boolean): void {
    const isIndentation = (entry: LayoutEntry): boolean =>
      typeof entry === 'object' && 'leaf' in entry && typeof entry.leaf === 'string';
    const entries =
      this.hasText || preservesSpace ? this.entries : this.entries.filter((entry) => !isIndentation(entry));
    const layout: Layout = { owner, entries };
    for (const element of this.elements) attachLayout(element, layout);
  }
}
