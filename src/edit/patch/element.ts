// Changes an element of the source: its tags, its text and its children.

import { type ElementBox, isElement, isNameless, textOf } from '../../boxes/elements.js';
import { usedBindings } from '../../boxes/used-bindings.js';
import { fail } from '../../encoder/failures.js';
import { isBlank, trimSpace } from '../../keys/characters.js';
import type { BeforeAndAfter } from '../compare/steps.js';
import { type Branch, isBranch, nameKey } from '../read/nodes.js';
import type { Extent } from '../source/extents.js';
import { Splices } from '../source/splices.js';
import { contentTokens, type Token } from '../source/tokens.js';
import { addAttributes, declarationsOf, patchAttributes } from './attributes.js';
import { ChildPatcher } from './children.js';
import { separationOf } from './list-text.js';
import { innerMarkup } from './new-elements.js';
import { ownExtent } from './old-elements.js';
import { isTrimmed, ParentElement } from './parent.js';
import { TagPrefixes } from './prefixes.js';
import type { Destination, PatchSession } from './session.js';
import { patchText } from './text.js';

export function patchElement(
  session: PatchSession,
  splices: Splices,
  was: Branch,
  given: Branch,
  destination: Destination,
): void {
  const box = session.document.links.boxOf(was)!;
  const extent = ownExtent(session, box, given);
  const sides = session.sides(was, given);
  const { now } = sides;
  const tag = tagOf(session, box, destination);
  const added = patchAttributes(session, splices, { was, now, box, tag });
  const isRenamed = was.kind !== 'valueless' && nameKey(was.name) !== nameKey(now.name);
  const name = isRenamed ? tag.elementName(now, destination) : box.name.qualified;

  const inner = extent.isSelfClosed ? new Splices() : splices;
  patchContent(session, inner, sides, { box, extent, tag });
  addAttributes(session, splices, box, extent, [...declarationsOf(session, tag, now.path), ...added]);
  if (isRenamed) {
    for (const start of extent.isSelfClosed ? [extent.start + 1] : [extent.start + 1, extent.content.end + 2]) {
      splices.replace({ start, end: start + box.name.qualified.length }, [name]);
    }
  }
  const content = extent.isSelfClosed ? inner.appliedTo(extent.content) : [];
  if (content.length > 0) {
    splices.replace({ start: extent.attributesEnd, end: extent.end }, ['>', ...content, `</${name}>`]);
  }
}

/** An element that has moved declares what its old ancestors did for it. */
function tagOf(session: PatchSession, box: ElementBox, { scope, host }: Destination): TagPrefixes {
  const own = box.attributes.flatMap(({ name, value }) =>
    name.declares === undefined ? [] : [[name.declares, value] as const],
  );
  const tag = new TagPrefixes(session, scope, own);
  if (isNameless(box) || host === box.parent) return tag;
  for (const [prefix, uri] of usedBindings([box], box.scope)) tag.declare(prefix, uri);
  return tag;
}

interface SourceElement {
  readonly box: ElementBox;
  readonly extent: Extent;
  readonly tag: TagPrefixes;
}

function patchContent(
  session: PatchSession,
  splices: Splices,
  sides: BeforeAndAfter,
  { box, extent, tag }: SourceElement,
): void {
  const { was, now } = sides;
  if (isNameless(box) && (now.markup !== was.markup || textOf(now.text ?? '') || !now.children.every(isBranch))) {
    fail('outside its elements, a fragment can hold no text', now.path);
  }
  const tokens = (): Token[] => contentTokens(session.text, box, session.expand);
  if (was.markup !== undefined || now.markup !== undefined) {
    if (was.markup !== now.markup) splices.replace(extent.content, innerMarkup(session, now, tag, box));
    return;
  }
  if (now.plan?.kind === 'nullable') {
    if (was.plan?.kind !== 'nullable') clear(splices, tokens());
    return;
  }
  const [before, after] = [was.text, now.text].map((text) => (text === undefined ? text : textOf(text)));
  if (before !== after) {
    const written = tokens();
    patchText(session, splices, {
      tokens: written,
      start: extent.content.start,
      was: before ?? '',
      now: after === '' && now.value === true ? trueFlagText(written) : tag.resolvedText(now.text, now),
      isTrimmed: isTrimmed(session, now, box.preservesSpace),
      isOneToken: now.children.length > 0 && now.scalar?.codec.keepsSpace === false,
      separation: separationOf(was.scalar, now.scalar),
      path: now.path,
    });
  }
  if (holdsTextForItems(was, box) && now.children.length > 0) {
    for (const token of tokens()) if (!isBlank(token.value)) splices.remove(token);
  }
  if (sides.old.length + now.children.length === 0) return;
  new ChildPatcher(session, splices, new ParentElement(session, box, tag.scope, sides), sides).run();
}

/** For a list in an element of its own, `<v>1 2</v>` is a bad value, which only `onMismatch` lets pass. */
function holdsTextForItems({ record }: Branch, box: ElementBox): boolean {
  const isCollection = record && !record.shape && record.slots.length === 1 && record.slots[0].collects !== 'one';
  return isCollection === true && !record.textRuns && !box.load().some(isElement);
}

/** A nil element can hold nothing but comments. */
function clear(splices: Splices, tokens: readonly Token[]): void {
  const hasComments = tokens.some(({ kind }) => kind === 'comment');
  for (const token of tokens) {
    const isLayout = hasComments && token.kind === 'literal' && isBlank(token.value);
    if (token.kind !== 'comment' && !isLayout) splices.remove(token);
  }
}

/** A `Flag` is written empty, but where the document spells it out, so do we. */
function trueFlagText(tokens: readonly Token[]): string {
  const written = trimSpace(tokens.map(({ value }) => value).join(''));
  return written === '' ? '' : written === '0' ? '1' : 'true';
}
