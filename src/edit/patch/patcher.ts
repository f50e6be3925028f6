import { isElement } from '../../boxes/elements.js';
import { fail } from '../../encoder/failures.js';
import type { CodingPath } from '../../keys/coding-path.js';
import { Escaper } from '../../xml/escaper.js';
import { RESTRICTED_IN_1_1, unwritableInVersion11 } from '../../xml/header.js';
import { unwritableProblem } from '../bytes/original.js';
import { withoutDefaults } from '../compare/defaults.js';
import type { BeforeAndAfter } from '../compare/steps.js';
import type { DecodedDocument } from '../read/document.js';
import { type Branch, isBranch, type Node } from '../read/nodes.js';
import type { Snapshot } from '../read/snapshot.js';
import type { Piece, Splices } from '../source/splices.js';
import type { Expand } from '../source/tokens.js';
import { patchElement } from './element.js';
import { writeMoved } from './moved.js';
import { leafMarkup, writeNew } from './new-elements.js';
import type { Destination, PatchSession } from './session.js';
import { checkCopies, outlivesFields, unknownIn } from './unknown.js';

/** The state of one patch, which sends each node to the code for its kind of change. */
export class Patcher implements PatchSession {
  readonly text: string;
  readonly expand: Expand;
  readonly style: PatchSession['style'];
  readonly isCopy: boolean;
  readonly removed = new Set<Node>();
  private readonly isVersion11: boolean;
  /** The objects that were written anew. */
  private readonly added: Branch[] = [];

  constructor(
    readonly document: DecodedDocument,
    private readonly now: Snapshot,
  ) {
    const { text } = document.source;
    this.text = text;
    this.expand = (reference) => document.expand(reference);
    this.style = styleOf(text, (document.topLevel.find(isElement)?.origin as number) ?? 0);
    this.isCopy = now.value !== document.value;
    this.isVersion11 = /^\s*<\?xml\s+version\s*=\s*["']1\.1/.test(text);
  }

  run(splices: Splices, top: Branch, destination: Destination): void {
    this.patch(splices, this.document.snapshot.top, top, destination);
    checkCopies(this, this.added, this.removed);
  }

  unknownIn(node: Node): string {
    return unknownIn(this, node);
  }

  survives(node: Node): boolean {
    return isBranch(node) && this.sourceOf(node) !== undefined && this.now.objects.has(node.identity!);
  }

  outlivesFields(wrapper: Branch): boolean {
    return outlivesFields(this, wrapper);
  }

  sides(was: Branch, now: Branch): BeforeAndAfter {
    return withoutDefaults(this.document.links, was, now);
  }

  patch(splices: Splices, was: Branch, now: Branch, destination: Destination): void {
    patchElement(this, splices, was, now, destination);
  }

  write(node: Node, from: Node | undefined, destination: Destination): Piece[] {
    if (!isBranch(node)) return [leafMarkup(this, node, destination)];
    const was = (from as Branch | undefined) ?? this.sourceOf(node);
    if (was?.kind === node.kind) return writeMoved(this, was, node, destination);
    if (node.identity) this.added.push(node);
    return writeNew(this, node, destination);
  }

  escaperFor(text: string): Escaper {
    this.document.unwritable.check(text);
    const lacking = this.document.source.original.unwritableIn(text);
    return new Escaper(this.isVersion11 && RESTRICTED_IN_1_1.test(text) ? unwritableInVersion11(lacking) : lacking);
  }

  literal(text: string, path: CodingPath): string {
    if (this.escaperFor(text).canWrite(text)) return text;
    fail(unwritableProblem(text, this.document.source.original.label), path);
  }

  /** The node that the same object had when it was read, if that is in the source. */
  private sourceOf({ identity }: Branch): Branch | undefined {
    const was = identity && this.document.snapshot.objects.get(identity);
    return was && this.document.links.boxOf(was) ? was : undefined;
  }
}

/** The quote of the document's first attribute, and the ending of its first empty element. */
function styleOf(text: string, start: number): PatchSession['style'] {
  const body = text.slice(start);
  const quote = /<[^!?/<>][^<>="']*=\s*(["'])/.exec(body)?.[1] ?? '"';
  return { quote, emptyEnd: text[start + body.indexOf('/>') - 1] === ' ' && body.includes('/>') ? ' />' : '/>' };
}
