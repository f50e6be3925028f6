import { type ElementBox, isElement, isNameless, textOf } from '../../boxes/elements.js';
import { isBlank } from '../../keys/characters.js';
import type { NamespaceScope } from '../../keys/namespace-scope.js';
import type { BeforeAndAfter } from '../compare/steps.js';
import { type Branch, isBranch, type LeafNode, nameKey, type Node } from '../read/nodes.js';
import { childLead, leadAt, startsLine, unitAt } from '../source/lines.js';
import { contentTokens, type Token } from '../source/tokens.js';
import type { Destination, PatchSession } from './session.js';

interface Arrangement {
  readonly hasText: boolean;
  /** Whether it has child elements, and all its text comes before them. */
  readonly isTextFirst: boolean;
  lead?: string;
}

/** Each group that moves asks again about the same element. */
const arrangements = new WeakMap<ElementBox, Arrangement>();

function arrangementOf(box: ElementBox): Arrangement {
  if (!arrangements.has(box)) {
    const content = box.load();
    const lastText = content.findLastIndex((child) => !isBlank(textOf(child) ?? ''));
    arrangements.set(box, { hasText: lastText >= 0, isTextFirst: lastText < content.findIndex(isElement) });
  }
  return arrangements.get(box)!;
}

/** An element of the source whose children are being changed, and how it is laid out. */
export class ParentElement {
  /** Whether whitespace between the children is part of the value, so that none may be added or removed. */
  readonly isExact: boolean;
  /** Whether there are words between the children, whose spaces must stay. */
  readonly hasText: boolean;
  private namesakes: Map<string, ElementBox> | undefined = undefined;
  private runs: Map<Node, Token[]> | undefined = undefined;
  private last: Destination | undefined = undefined;
  private readonly arrangement: Arrangement;

  constructor(
    private readonly session: PatchSession,
    readonly box: ElementBox,
    private readonly scope: NamespaceScope,
    private readonly sides: BeforeAndAfter,
  ) {
    const { was, now } = sides;
    this.arrangement = arrangementOf(box);
    this.hasText = this.arrangement.hasText;
    const readsBlanks = now.scalar !== undefined && !isTrimmed(session, now, box.preservesSpace);
    const hasWords = Boolean(textOf(was.text ?? '') || textOf(now.text ?? ''));
    // Text that comes first, with the elements on lines below it, is trimmed of their indentation.
    const isHeading = (): boolean => this.arrangement.isTextFirst && startsLine(this.lead);
    this.isExact = now.isKept || Boolean(now.record?.isMixed) || readsBlanks || (hasWords && !isHeading());
    this.isExact ||= now.isSequence && (box.preservesSpace || now.children.some((child) => !isBranch(child)));
  }

  /** The lead that its children have. */
  get lead(): string {
    return (this.arrangement.lead ??= childLead(this.session.text, this.box));
  }

  /** The lead of a new child beside the one at `offset`. */
  leadBeside(offset: number, endsLine: boolean): string {
    if (this.isExact) return '';
    const lead = leadAt(this.session.text, offset);
    if (startsLine(lead)) return lead;
    if (this.hasText) return '';
    return isNameless(this.box) || (endsLine && startsLine(this.lead)) ? this.lead : lead;
  }

  /** The items at a path may have other parents than the first has. */
  destination(lead: string, parent: ElementBox = this.box): Destination {
    if (this.last?.lead === lead && this.last.host === parent) return this.last;
    return (this.last = {
      host: parent,
      scope: parent === this.box ? this.scope : parent.scope,
      lead,
      unit: unitAt(this.session.text, parent, lead),
      preservesSpace: parent.preservesSpace,
      namesakeOf: (node) => (this.namesakes ??= this.findNamesakes(this.sides.was, new Map())).get(nameKey(node.name)),
    });
  }

  /** How a text or a comment is written. Undefined if it is not in the source. */
  tokensOf(leaf: LeafNode): Token[] | undefined {
    return (this.runs ??= this.findRuns()).get(leaf);
  }

  private findNamesakes(parent: Branch, namesakes: Map<string, ElementBox>): Map<string, ElementBox> {
    for (const child of parent.children.filter(isBranch)) {
      const box = this.session.document.links.boxOf(child);
      if (child.kind === 'group') this.findNamesakes(child, namesakes);
      else if (box) namesakes.set(nameKey(child.name), box);
    }
    return namesakes;
  }

  /** A run of text goes on past all that the model does not see. */
  private findRuns(): Map<Node, Token[]> {
    const { text, expand, document } = this.session;
    const { was } = this.sides;
    const all: Token[][] = [[]];
    for (const token of contentTokens(text, this.box, expand)) {
      const isSeen = token.box
        ? was.isKept || document.links.claims.has(token.box)
        : was.isKept && token.kind === 'comment';
      if (!isSeen) all.at(-1)!.push(token);
      else all.push(token.box ? [] : [token], []);
    }
    const leaves = was.children.filter((child) => !isBranch(child));
    const isSomething = ({ kind, value }: Token): boolean =>
      value !== '' || kind === (was.isKept ? 'comment' : 'cdata');
    const isWords = ({ kind, value }: Token): boolean => kind === 'cdata' || kind === 'reference' || !isBlank(value);
    const runs = [isSomething, isWords]
      .map((test) => all.filter((run) => run.some(test)))
      .find((found) => found.length === leaves.length);
    return new Map(runs?.map((run, index) => [leaves[index], run]));
  }
}

/** Whether the decoder drops literal whitespace around the text of `node`. */
export function isTrimmed({ document }: PatchSession, { scalar, record }: Branch, preservesSpace: boolean): boolean {
  const plan = scalar ?? (record?.textRuns?.plan.kind === 'scalar' ? record.textRuns.plan : undefined);
  if (plan?.codec.keepsSpace === false) return true;
  return (plan?.trim ?? document.settings.trim) && !preservesSpace;
}
