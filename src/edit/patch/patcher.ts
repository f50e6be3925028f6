import { isElement } from '../../boxes/elements.js';
import { fail } from '../../encoder/failures.js';
import type { CodingPath } from '../../keys/coding-path.js';
import type { Piece } from '../../xml/bytes/rewrite/pieces.js';
import { Escaper } from '../../xml/escaper.js';
import { RESTRICTED_IN_1_1, unwritableInVersion11 } from '../../xml/header.js';
import { withoutDefaults } from '../compare/defaults.js';
import type { Sides } from '../compare/steps.js';
import { type Branch, isBranch, type Node } from '../read/nodes.js';
import type { Reading } from '../read/reading.js';
import type { Snapshot } from '../read/snapshot.js';
import type { Expand } from '../source/tokens.js';
import { unwritableProblem } from '../unwritable.js';
import { patchElement } from './element.js';
import { leafMarkup, writeFresh } from './fresh.js';
import { writeMoved } from './moved.js';
import { holdsMore } from './places.js';
import type { Session, Spot } from './session.js';
import type { Splices } from './splices.js';

/** The state of one patch, which sends each node to the code for its kind of change. */
export class Patcher implements Session {
  readonly text: string;
  readonly expand: Expand;
  readonly style: Session['style'];
  readonly isCopy: boolean;
  private readonly isVersion11: boolean;

  constructor(
    readonly reading: Reading,
    private readonly now: Snapshot,
  ) {
    const { text } = reading.source;
    this.text = text;
    this.expand = (reference) => reading.expand(reference);
    this.style = styleOf(text, (reading.topLevel.find(isElement)?.origin as number) ?? 0);
    this.isCopy = now.value !== reading.value;
    this.isVersion11 = /^\s*<\?xml\s+version\s*=\s*["']1\.1/.test(text);
  }

  survives(node: Node): boolean {
    return isBranch(node) && this.sourceOf(node) !== undefined && this.now.objects.has(node.identity!);
  }

  holdsMore(wrapper: Branch): boolean {
    return holdsMore(this, wrapper);
  }

  sides(was: Branch, now: Branch): Sides {
    return withoutDefaults(this.reading.links, was, now);
  }

  patch(splices: Splices, was: Branch, now: Branch, spot: Spot): void {
    patchElement(this, splices, was, now, spot);
  }

  write(node: Node, from: Node | undefined, spot: Spot): Piece[] {
    if (!isBranch(node)) return [leafMarkup(this, node, spot)];
    const was = (from as Branch | undefined) ?? this.sourceOf(node);
    return was?.kind === node.kind ? writeMoved(this, was, node, spot) : writeFresh(this, node, spot);
  }

  escaperFor(text: string): Escaper {
    this.reading.failures.check(text);
    const lacking = this.reading.source.original.unwritableIn(text);
    return new Escaper(this.isVersion11 && RESTRICTED_IN_1_1.test(text) ? unwritableInVersion11(lacking) : lacking);
  }

  literal(text: string, path: CodingPath): string {
    if (this.escaperFor(text).canWrite(text)) return text;
    fail(unwritableProblem(text, this.reading.source.original.label), path);
  }

  /** The node that the same object had when it was read, if that is in the source. */
  private sourceOf({ identity }: Branch): Branch | undefined {
    const was = identity && this.reading.snapshot.objects.get(identity);
    return was && this.reading.links.boxOf(was) ? was : undefined;
  }
}

/** That of the first attribute and of the first empty element. */
function styleOf(text: string, start: number): Session['style'] {
  const body = text.slice(start);
  const quote = /<[^!?/<>][^<>="']*=\s*(["'])/.exec(body)?.[1] ?? '"';
  return { quote, emptyEnd: text[start + body.indexOf('/>') - 1] === ' ' && body.includes('/>') ? ' />' : '/>' };
}
