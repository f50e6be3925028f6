// Changes a text or an attribute's value, and leaves as much as it can of how that was written.

import { textOf } from '../../boxes/elements.js';
import { TextBox } from '../../boxes/leaves.js';
import { fail } from '../../encoder/failures.js';
import { contentEnd, contentStart, hasEdgeSpace, isBlank } from '../../keys/characters.js';
import type { CodingPath } from '../../keys/coding-path.js';
import type { Separation } from '../../scalars/codec.js';
import type { Span, Splices } from '../source/splices.js';
import type { Token } from '../source/tokens.js';
import { changedItems, type Replacement } from './list-text.js';
import type { PatchSession } from './session.js';

interface TextChange {
  /** What the source has. */
  readonly tokens: readonly Token[];
  /** Where text goes if there is none yet. */
  readonly start: number;
  /** What that was read as, in the encoder's spelling. */
  readonly was: string;
  /** Undefined for no text, not even an empty CDATA section. */
  readonly now: string | TextBox | undefined;
  /** Whether the decoder drops literal whitespace at the ends. */
  readonly isTrimmed: boolean;
  /** Whether it must stay in one piece, because an element inside it would read as a space. */
  readonly isOneToken?: boolean;
  /** For a list in one text, if `was` has the same separator. */
  readonly separation?: Separation;
  /** For an attribute. */
  readonly quote?: string;
  readonly path: CodingPath;
}

/** Words are replaced whole, so that a change never splits a surrogate pair, a `]]>` or a lenient `&`. */
const INSIDE_WORD = /[\w.\]>&#;\ud800-\udfff]/;

export function patchText(session: PatchSession, splices: Splices, change: TextChange): void {
  const { tokens, was, now } = change;
  const text = textOf(now ?? '')!;
  session.document.unwritable.check(text);
  const written = tokens.map(({ value }) => value).join('');
  const core = withoutPadding(written, was, tokens);
  const spelt = written.slice(core.start, core.end);
  let offset = -core.start;
  const placed = tokens.map((token) => ({ token, from: offset, to: (offset += token.value.length) }));
  if (now === undefined) for (const token of tokens) if (token.kind === 'fence') splices.remove(token);

  let first = 0;
  for (const replacement of replacementsIn(spelt, text, change)) {
    while (first < placed.length && placed[first].to < replacement.start) first++;
    let last = first;
    while (last < placed.length && placed[last].from <= replacement.end) last++;
    replace(session, splices, change, { placed: placed.slice(first, last), spelt, replacement });
  }
}

function replacementsIn(spelt: string, text: string, change: TextChange): Replacement[] {
  const { tokens, was, separation, quote } = change;
  const isPlain = ({ kind, value }: Token): boolean =>
    kind === 'reference' ? [...value].length === 1 : kind !== 'element' && kind !== 'entity';
  const items =
    separation && tokens.every(isPlain) && changedItems(separation, { spelt, was, now: text }, quote !== undefined);
  if (items) return items;
  // Whitespace at an end must be protected anew, and another spelling may be cut up by elements.
  const isWhole = change.isOneToken || (change.isTrimmed && hasEdgeSpace(text)) || spelt !== was;
  const [head, tail] = isWhole ? [0, 0] : commonEnds(was, text);
  const isPart = head + tail > 0;
  return [{ start: head, end: spelt.length - tail, text: text.slice(head, text.length - tail), isPart }];
}

/** A token, and the characters that it gives the text. The padding before the text has offsets below zero. */
interface PlacedToken {
  readonly token: Token;
  readonly from: number;
  readonly to: number;
}

function replace(
  session: PatchSession,
  splices: Splices,
  change: TextChange,
  { placed, spelt, replacement }: { placed: readonly PlacedToken[]; spelt: string; replacement: Replacement },
): void {
  const { start, end, text, isPart } = replacement;
  const { path } = change;
  let [from, to] = [start, end];
  const isHit = (part: PlacedToken): boolean => part.from < to && part.to > from;
  for (const part of placed) {
    if (part.token.kind === 'literal' || part.token.kind === 'cdata' || !isHit(part)) continue;
    if (part.token.kind === 'entity') refuseEntity(session, part.token, path);
    [from, to] = [Math.min(from, part.from), Math.max(to, part.to)];
  }
  const inserted = spelt.slice(Math.max(from, 0), start) + text + spelt.slice(end, to);

  const hit = placed.filter((part) => part.from < part.to && isHit(part));
  const touching = placed.filter((part) => part.from <= from && from <= part.to);
  const target =
    hit.at(0) ??
    touching.find(({ token }) => token.kind === 'cdata') ??
    touching.find((part) => part.from < part.to && part.token.kind !== 'entity');
  const offsetIn = ({ token, from: first, to: last }: PlacedToken, at: number): number =>
    at <= first ? token.start : at >= last ? token.end : token.start + at - first;

  const isSection = target?.token.kind === 'cdata';
  const markup = isSection ? inSection(session, inserted, path) : escaped(session, change, inserted, !isPart);
  splices.insert(target ? offsetIn(target, from) : change.start, [markup]);
  for (const part of hit) splices.remove({ start: offsetIn(part, from), end: offsetIn(part, to) });
}

/** Text that is new to the document. */
export function textMarkup(
  session: PatchSession,
  text: string | TextBox,
  isTrimmed: boolean,
  path: CodingPath,
): string {
  const characters = textOf(text)!;
  const escaper = session.escaperFor(characters);
  if (typeof text !== 'string' && text.kind === 'cdata') return escaper.cdata(characters, path);
  return isTrimmed && hasEdgeSpace(characters) ? escaper.verbatim(characters, path) : escaper.text(characters, path);
}

export function attributeMarkup(session: PatchSession, text: string, quote: string, path: CodingPath): string {
  const markup = session.escaperFor(text).attribute(text, path);
  return quote === '"' ? markup : markup.replaceAll('&quot;', '"').replaceAll("'", '&apos;');
}

export function refuseEntity({ text }: PatchSession, reference: Span, path: CodingPath): never {
  const name = text.slice(reference.start, reference.end);
  fail(`this comes from the entity ${name}, so it can't be changed, moved or removed here`, path);
}

/** For a text whose place in the source can't be told. */
export function refuseRun(path: CodingPath): never {
  fail("this text comes from an entity or a default, so it can't be changed here", path);
}

/** Plain text stays plain. A model's `cdata` applies only if there was no text before, or if the new text is empty. */
function escaped(session: PatchSession, change: TextChange, inserted: string, isWhole: boolean): string {
  const { now, was, quote, isTrimmed, path } = change;
  if (quote) return attributeMarkup(session, inserted, quote, path);
  const isSection = now instanceof TextBox && now.kind === 'cdata' && (was === '' || now.text === '');
  return textMarkup(session, isSection ? now : inserted, isTrimmed && isWhole, path);
}

function inSection(session: PatchSession, text: string, path: CodingPath): string {
  return session.escaperFor(text).cdata(text, path).slice('<![CDATA['.length, -']]>'.length);
}

/** The part of the written text that is not the whitespace that the decoder dropped. */
function withoutPadding(written: string, was: string, tokens: readonly Token[]): Span {
  if (!isBlank(written)) {
    const start = Math.max(contentStart(written) - contentStart(was), 0);
    const end = Math.min(contentEnd(written) + was.length - contentEnd(was), written.length);
    return { start, end };
  }
  const isKept = ({ kind }: Token): boolean => kind === 'cdata' || kind === 'reference';
  const lengthOf = (part: readonly Token[]): number => part.reduce((sum, { value }) => sum + value.length, 0);
  if (written === was) return { start: 0, end: written.length };
  if (tokens.some(isKept)) {
    const start = lengthOf(tokens.slice(0, tokens.findIndex(isKept)));
    return { start, end: lengthOf(tokens.slice(0, tokens.findLastIndex(isKept) + 1)) };
  }
  // The blanks between elements are their indentation.
  return { start: 0, end: tokens.every(({ kind }) => kind === 'literal') ? written.length : 0 };
}

/** How many characters at the start and at the end are the same. */
function commonEnds(was: string, now: string): [number, number] {
  const shorter = Math.min(was.length, now.length);
  let head = 0;
  while (head < shorter && was[head] === now[head]) head++;
  while (head > 0 && INSIDE_WORD.test(was[head - 1])) head--;
  let tail = 0;
  while (tail < shorter - head && was[was.length - tail - 1] === now[now.length - tail - 1]) tail++;
  while (tail > 0 && INSIDE_WORD.test(was[was.length - tail])) tail--;
  return [head, tail];
}
