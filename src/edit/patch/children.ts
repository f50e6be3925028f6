// Carries out the steps that turn the children of an element into the new ones.

import { type ElementBox, isElement, isNameless, isText, textOf } from '../../boxes/elements.js';
import type { TextBox } from '../../boxes/leaves.js';
import { isBlank } from '../../keys/characters.js';
import { type BeforeAndAfter, type Step, stepsOf } from '../compare/steps.js';
import { type Branch, isBranch, isUntouched, type LeafNode, type Node } from '../read/nodes.js';
import { extentOf, spaceStart } from '../source/extents.js';
import { afterTrailingComments, beforeLeadingComments, leadAt, startsLine, withTheirLines } from '../source/lines.js';
import type { Piece, Span, Splices } from '../source/splices.js';
import { elementsAt, ignoredDuplicatesOf, movingSpansOf, ownSpan } from './old-elements.js';
import { isTrimmed, type ParentElement } from './parent.js';
import type { PatchSession } from './session.js';
import { patchText, refuseRun } from './text.js';

/** Where a child stands. */
interface ChildSpan extends Span {
  readonly parent: ElementBox;
  /** The start of its last element. */
  readonly last: number;
}

export class ChildPatcher {
  private readonly removed: Span[] = [];

  constructor(
    private readonly session: PatchSession,
    private readonly splices: Splices,
    private readonly host: ParentElement,
    private readonly sides: BeforeAndAfter,
  ) {}

  /** `front` is where a first child goes, if that is not the start of the host. */
  run(front?: number): void {
    const { steps, gone } = stepsOf(this.session, this.sides);
    let previous: Node | undefined;
    for (let index = 0; index < steps.length;) {
      const { at, before } = steps[index];
      if (at !== undefined) {
        this.fill(steps[index++], (previous = at));
        continue;
      }
      const start = index;
      while (index < steps.length && steps[index].at === undefined && steps[index].before === before) index++;
      const added = steps.slice(start, index);
      if (before) this.addBefore(added, this.spanOf(before));
      else if (previous) this.addAfter(added, this.spanOf(previous));
      else if (front !== undefined) this.addBefore(added, { start: front, parent: this.host.box });
      else this.addFirst(added);
    }
    for (const node of gone) this.remove(node);

    const { text } = this.session;
    const removed = this.removed.sort((a, b) => a.start - b.start);
    const spans = this.host.isExact ? removed : withTheirLines(text, removed, this.host.hasText);
    for (const span of spans) this.splices.remove(span);
  }

  private fill({ now, from }: Step, at: Node): void {
    const { session, splices, host } = this;
    if (now === undefined || (from === at && isUntouched(at, now))) return;
    if (!isBranch(at)) return this.changeLeaf(at, now as LeafNode);
    const [{ origin, parent }] = elementsAt(session, at);
    const destination = host.destination(host.leadBeside(origin as number, false), parent);
    if (from === at) return session.patch(splices, at, now as Branch, destination);
    const spans = this.vacated(at);
    splices.replace(spans[0], session.write(now, from, destination));
    for (let index = 1; index < spans.length; index++) this.removed.push(spans[index]);
  }

  private remove(node: Node): void {
    if (!isBranch(node)) return this.changeLeaf(node, undefined);
    for (const span of this.vacated(node)) this.removed.push(span);
  }

  private vacated(node: Branch): Span[] {
    const { session } = this;
    const isMoved = node.kind === 'group' && (!session.removed.has(node) || session.survives(node));
    if (isMoved) return movingSpansOf(session, node);
    return [...elementsAt(session, node), ...ignoredDuplicatesOf(session, node)].map((box) =>
      ownSpan(session, box, node),
    );
  }

  private changeLeaf(was: LeafNode, now: LeafNode | undefined): void {
    const { session, splices, host, sides } = this;
    const tokens = host.tokensOf(was) ?? refuseRun(sides.now.path);
    if (!isText(was.leaf)) return splices.remove(tokens[0]);
    patchText(session, splices, {
      tokens,
      start: tokens[0].start,
      was: textOf(was.leaf)!,
      now: now?.leaf as string | TextBox | undefined,
      isTrimmed: !sides.now.isKept && isTrimmed(session, sides.now, host.box.preservesSpace),
      path: sides.now.path,
    });
  }

  private spanOf(node: Node): ChildSpan {
    if (!isBranch(node)) {
      const tokens = this.host.tokensOf(node) ?? refuseRun(this.sides.now.path);
      return { start: tokens[0].start, end: tokens.at(-1)!.end, last: tokens[0].start, parent: this.host.box };
    }
    const elements = elementsAt(this.session, node);
    const { start: last, end } = extentOf(this.session.text, elements.at(-1)!);
    return { start: elements[0].origin as number, end, last, parent: elements[0].parent! };
  }

  private addAfter(added: readonly Step[], { end, last, parent }: ChildSpan): void {
    const lineEnd = afterTrailingComments(this.session.text, end);
    const lead = this.host.leadBeside(last, lineEnd !== undefined);
    this.splices.insert(startsLine(lead) ? (lineEnd ?? end) : end, [lead, ...this.markup(added, lead, parent)]);
  }

  private addBefore(added: readonly Step[], { start, parent }: Pick<ChildSpan, 'start' | 'parent'>): void {
    const { host } = this;
    const lead = host.leadBeside(start, false);
    const isBelowComments = startsLine(lead) && !host.hasText && !isNameless(parent);
    const offset = isBelowComments ? beforeLeadingComments(this.session.text, start) : start;
    this.splices.insert(offset, [...this.markup(added, lead, parent), lead]);
  }

  private addFirst(added: readonly Step[]): void {
    const { session, splices, host } = this;
    const { text } = session;
    const { box } = host;
    const { start, content } = extentOf(text, box);
    const child = box.load().find(isElement);
    if (host.isExact) return splices.insert(content.start, this.markup(added, '', box));
    const isOnTagLine =
      child && !text.slice(content.start, child.origin as number).includes('\n') && startsLine(host.lead);
    if (child && (host.hasText || isOnTagLine || isNameless(box))) {
      return this.addBefore(added, { start: child.origin as number, parent: box });
    }
    const lead = host.hasText ? '' : host.lead;
    const markup = [lead, ...this.markup(added, lead, box)];
    if (isNameless(box)) return splices.insert(spaceStart(text, content.end), isBlank(text) ? markup.slice(1) : markup);
    if (!startsLine(lead)) return splices.insert(content.start, markup);
    if (child || text.slice(content.start, content.end).includes('\n')) {
      return splices.insert(afterTrailingComments(text, content.start) ?? content.start, markup);
    }
    const closing = leadAt(text, start);
    const blanks = { start: Math.max(spaceStart(text, content.end), content.start), end: content.end };
    splices.replace(blanks, [...markup, startsLine(closing) ? closing : '\n']);
  }

  private markup(added: readonly Step[], lead: string, parent: ElementBox): Piece[] {
    const destination = this.host.destination(lead, parent);
    return added.flatMap(({ now, from }, index) => [
      index > 0 ? lead : '',
      ...this.session.write(now!, from, destination),
    ]);
  }
}
