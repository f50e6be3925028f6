// Changes a list in one text item by item, so that the others keep their spelling and their lines.

import { isBlank, trimSpace } from '../../keys/characters.js';
import type { ScalarPlan } from '../../plan/plan.js';
import type { Separation } from '../../scalars/codec.js';
import type { Span } from '../source/splices.js';

/** New characters for a stretch of a text. */
export interface Replacement extends Span {
  readonly text: string;
  /** Whether more of the text stays around it, so that it needs no guard against trimming. */
  readonly isPart: boolean;
}

/** A list as the source spells it, and as the encoder spells its old and its new value. */
interface Spellings {
  readonly spelt: string;
  readonly was: string;
  readonly now: string;
}

/** An element that has moved to another field may have been read as another type. */
export function separationOf(was: ScalarPlan | undefined, now: ScalarPlan | undefined): Separation | undefined {
  return was?.codec === now?.codec ? now?.codec.separation : undefined;
}

/** In the order of the text. Undefined if the list must be written whole. */
export function changedItems(
  separation: Separation,
  texts: Spellings,
  isAttribute: boolean,
): Replacement[] | undefined {
  if (isBlank(texts.spelt) || texts.now === '') return undefined;
  const [spelt, was, now] = [texts.spelt, texts.was, texts.now].map((text) => separation.split(text));
  if (spelt.length !== was.length) return undefined;
  const spans = spansOf(spelt, texts.spelt, separation);
  const spellings = new Map(was.map((item, index) => [item, spelt[index]]));
  const spell = (item: string): string => spellings.get(item) ?? item;

  const shorter = Math.min(was.length, now.length);
  let head = 0;
  while (head < shorter && was[head] === now[head]) head++;
  let paired = shorter;
  for (let tail = 1; paired > head && was.at(-tail) === now.at(-tail); tail++) paired--;

  const replacements: Replacement[] = [];
  const add = (start: number, end: number, text: string): void =>
    void replacements.push({ start, end, text, isPart: true });
  for (let index = head; index < paired; index++) {
    if (was[index] !== now[index]) add(spans[index].start, spans[index].end, spell(now[index]));
  }
  const previous = spans[paired - 1]?.end ?? 0;
  const gone = was.length - now.length;
  if (gone > 0) add(previous, paired > 0 ? spans[paired + gone - 1].end : spans[gone].start, '');
  if (gone < 0) {
    const gap = gapNear(paired, spans, texts.spelt, isAttribute) ?? separation.joiner;
    const added = now.slice(paired, paired - gone).map(spell);
    add(previous, previous, paired > 0 ? gap + added.join(gap) : added.join(gap) + gap);
  }
  return replacements;
}

function spansOf(items: readonly string[], text: string, { joiner }: Separation): Span[] {
  const mark = trimSpace(joiner);
  let next = 0;
  return items.map((item) => {
    const start = text.indexOf(item, next);
    const end = start + item.length;
    next = text.indexOf(mark, end) + mark.length;
    return { start, end };
  });
}

/** The separator between the two nearest items. The line ends of an attribute have become spaces, and are not worth copying. */
function gapNear(index: number, spans: readonly Span[], text: string, isAttribute: boolean): string | undefined {
  if (spans.length < 2) return undefined;
  const after = Math.min(Math.max(index, 1), spans.length - 1);
  const gap = text.slice(spans[after - 1].end, spans[after].start);
  return isAttribute ? gap.replace(/ +/g, ' ') : gap;
}
