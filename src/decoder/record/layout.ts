import { type ElementBox, textOf } from '../../boxes/elements.js';
import type { Leaf } from '../../boxes/leaves.js';
import { isBlank, isIndentation } from '../../keys/characters.js';
import type { NamespaceScope } from '../../keys/namespace-scope.js';
import { attachLayout, type Layout, type LayoutEntry } from '../../plan/layout.js';
import type { RecordPlan, Slot } from '../../plan/plan.js';
import type { Session } from '../session.js';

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
  if (!recorder && !plan.scope.hasVersions) return;
  const { versions: inner } = session;
  const seen = plan.scope.hasVersions ? [box.name.uri, ...(recorder?.uris ?? []), ...urisIn(box), ...inner] : [];
  const versions = plan.scope.versionsAmong(seen);
  for (const uri of versions) inner.add(uri);
  const text = plan.content && values[plan.content.index];
  const layout: Layout = {
    owner,
    model: plan.shape?.model,
    entries: recorder?.finish(plan, box, values),
    text,
    versions,
  };
  attachLayout(owner, layout);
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
