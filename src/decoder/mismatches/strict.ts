// Runs a validator beside the decoder, and makes one series of mismatches of what the two find.
//
// The validator sees each token first, so its violations wait in a queue. If the decoder then meets the same fault, its
// own report stands, since that one knows the field and can take a repair. The rest is told once the decoder is past.

import { type ElementBox, GROUP, isNameless } from '../../boxes/elements.js';
import type { CodingPath } from '../../keys/coding-path.js';
import type { Context, Plan } from '../../plan/plan.js';
import { feedLoaded, Tap } from '../../validation/feed.js';
import { Validator } from '../../validation/validator.js';
import type { NodeRef, Reporter, Violation } from '../../validation/violations.js';
import type { MismatchReport } from './recovery.js';

type Location = NodeRef & { readonly path: CodingPath };

interface Entry extends Violation {
  isTold: boolean;
}

export class StrictCheck implements Reporter {
  private readonly validator: Validator;
  private readonly queue: Entry[] = [];
  private next = 0;
  private root: ElementBox | undefined = undefined;
  /** About elements that are still being decoded, whose fields may yet meet the same fault. */
  private waiting: Entry[] = [];
  private readonly byBox = new WeakMap<ElementBox, Entry[]>();
  /** The elements whose children break their content model. */
  private readonly disordered = new WeakSet<ElementBox>();
  /** The elements that are being decoded, and the paths of their values. */
  private readonly open: ElementBox[] = [];
  private readonly paths: CodingPath[] = [];
  private readonly namespacePairs = new Set<string>();
  /** The order of the elements of a DOM, which have no offsets. */
  private readonly serials = new Map<ElementBox, number>();

  constructor(
    { context, userInfo }: { readonly context: Context; readonly userInfo: unknown },
    /** Reports a mismatch that the decoder has no report of. */
    private readonly tell: (report: MismatchReport, at: Location) => void,
  ) {
    this.validator = new Validator(this, context, userInfo, true);
  }

  /** Validates `box` while `decode` reads it. `isWhole` says that it is all of a document. */
  run<T>(plan: Plan, box: ElementBox, path: CodingPath, isWhole: boolean, decode: () => T): T {
    const { validator, serials } = this;
    let root = box;
    while (root.parent?.parent) root = root.parent;
    // Each of several documents in a row has IDs of its own.
    if (root !== this.root) validator.values.startDocument(isWhole);
    this.root = root;
    this.open.length = this.paths.length = 0;
    this.enter(box, path);
    validator.startRoot(box, plan);
    const tap = box.kind === 'keyed' && box.source ? new Tap(validator, box) : undefined;
    const count = (inner: ElementBox): unknown => serials.set(inner, serials.size);
    if (!tap) feedLoaded(validator, box, typeof box.origin === 'number' && !isNameless(box) ? undefined : count);
    const value = decode();
    if (box.kind === 'keyed') while (box.source) tap!.read(false);
    validator.values.endDocument();
    for (const entry of [...this.waiting, ...this.queue.slice(this.next)]) this.tellOnce(entry);
    this.waiting.length = this.queue.length = this.next = 0;
    if (serials.size > 0) serials.clear();
    return value;
  }

  enter(box: ElementBox, path: CodingPath): void {
    this.open.push(box);
    this.paths.push(path);
  }

  /** Ends a record, and the wrappers inside it. */
  leave(box: ElementBox): void {
    if (this.next < this.queue.length || this.waiting.length > 0) this.flush(box, 'done');
    do this.paths.pop();
    while (this.open.pop() !== box);
  }

  /** For a document with a part whose IDs are not seen. */
  ignoreReferences(): void {
    this.validator.values.isWholeDocument = false;
  }

  report(violation: Violation): void {
    const entry = { ...violation, isTold: false };
    const { box } = violation.node;
    this.queue.push(entry);
    if (!this.byBox.get(box)?.push(entry)) this.byBox.set(box, [entry]);
    if (violation.parent) this.disordered.add(violation.parent);
  }

  hold(node: NodeRef): NodeRef {
    return node;
  }

  /** Whether a mismatch of the decoder's is news. What stands before it in the document is told first. */
  admits(report: MismatchReport, at: Location): boolean {
    const { code, expected } = report;
    const box = at.box.name === GROUP ? (at.box.parent ?? at.box) : at.box;
    const isAbout = (name: string): boolean => expected.includes(`<${name}>`) || expected === `the attribute ${name}`;
    const isSameFault = (entry: Entry): boolean => {
      if (entry.parent === box) return /missing|count/.test(code) && !!entry.names?.some(isAbout);
      if (entry.node.attribute !== at.attribute || code === 'custom' || code === 'count') return false;
      return (
        entry.code === code ||
        (/repeated|unknown|subtype|namespace/.test(code) && /order|unknown|subtype/.test(entry.code))
      );
    };
    const twin = this.byBox.get(box)?.find(isSameFault);
    // A field that is left empty or overfull by a fault in the order is no second fault.
    const holder = code === 'repeated' ? (at.box.parent ?? box) : box;
    const isEffect = /missing|count|repeated/.test(code) && this.disordered.has(holder);
    // The validator says better what could have stood in the place of something unknown.
    const isNews = twin ? !twin.isTold && code !== 'unknown' : !isEffect;
    if (twin && isNews) twin.isTold = true;
    this.flush(box, /missing|count/.test(code) ? 'read' : 'started');
    return isNews && this.isNewPair(report);
  }

  /** Tells what the decoder has passed: all before `box`, once that is read all inside it, and once it is done its own. */
  private flush(box: ElementBox, stage: 'started' | 'read' | 'done'): void {
    const { queue } = this;
    if (isNameless(box)) return;
    const isOpen = ({ node }: Entry): boolean => (node.box === box ? stage !== 'done' : contains(node.box, box));
    const passed = this.waiting.filter((entry) => !isOpen(entry));
    this.waiting = this.waiting.filter((entry) => !entry.isTold && isOpen(entry));
    for (const entry of passed) this.tellOnce(entry);
    for (let entry; (entry = queue[this.next]);) {
      const own = entry.node.box;
      if (this.positionOf(own) > this.positionOf(box) && !(stage !== 'started' && contains(box, own))) break;
      this.next++;
      const mayHaveTwin = entry.parent === own || !/order|identity|unknown/.test(entry.code);
      if (mayHaveTwin && isOpen(entry)) this.waiting.push(entry);
      else this.tellOnce(entry);
    }
  }

  private tellOnce(entry: Entry): void {
    if (entry.isTold) return;
    entry.isTold = true;
    const report = { ...entry, message: entry.problem };
    const owner = entry.parent ?? entry.node.box;
    const depth = this.open.findLastIndex((box) => box === owner || contains(box, owner));
    if (this.isNewPair(report)) this.tell(report, { ...entry.node, path: this.paths[Math.max(depth, 0)] });
  }

  private isNewPair({ code, found, expected }: MismatchReport): boolean {
    const pairs = this.namespacePairs;
    return code !== 'namespace' || pairs.size < pairs.add(`${found} ${expected}`).size;
  }

  private positionOf(box: ElementBox): number {
    return this.serials.get(box) ?? (this.serials.size === 0 && typeof box.origin === 'number' ? box.origin : -1);
  }
}

function contains(outer: ElementBox, inner: ElementBox): boolean {
  let box = inner.parent;
  while (box && box !== outer) box = box.parent;
  return box !== undefined;
}
