import { type Attribute, type ElementBox, isNil } from '../../boxes/elements.js';
import type { CodingPath } from '../../keys/coding-path.js';
import type { ScalarPlan } from '../../plan/plan.js';
import { fieldAt } from '../read/fields.js';
import { type Branch, nameKey } from '../read/nodes.js';
import { type AttributeExtent, attributeExtent, type Extent, extentOf } from '../source/extents.js';
import type { Splices } from '../source/splices.js';
import { attributeTokens } from '../source/tokens.js';
import { outdatedType, refuseCopiedSubtype } from './declared-types.js';
import { separationOf } from './list-text.js';
import type { TagPrefixes } from './prefixes.js';
import type { PatchSession } from './session.js';
import { attributeMarkup, patchText } from './text.js';

/** An attribute that is to be written, with its prefix chosen. */
export interface NewAttribute {
  readonly name: string;
  readonly value: string;
  readonly path: CodingPath;
}

/** Changes and removes attributes where they stand. Gives those that are to be added. */
export function patchAttributes(
  session: PatchSession,
  splices: Splices,
  { was, now, box, tag }: { was: Branch; now: Branch; box: ElementBox; tag: TagPrefixes },
): NewAttribute[] {
  const { text, document, expand } = session;
  refuseCopiedSubtype(was, now);
  const old = new Map(was.attributes.map((attribute) => [nameKey(attribute.name), attribute]));
  const added: NewAttribute[] = [];
  for (const attribute of declarationsFirst(now.attributes)) {
    const { name } = attribute;
    const path = attribute.origin as CodingPath;
    const before = old.get(nameKey(name));
    const source = document.links.attributeOf(box, name);
    old.delete(nameKey(name));
    if (source && before?.value === attribute.value) continue;
    const extent = source && attributeExtent(text, box, source);
    const value = keepingPrefix(tag.resolved(attribute.value, now, name), attribute, source);
    if (extent) {
      if (name.declares !== undefined) tag.bind(name.declares, value);
      const tokens = attributeTokens(text, extent.value, expand);
      const change = { tokens, start: extent.value.start, was: before?.value ?? '', now: value, quote: extent.quote };
      const separation = before && separationOf(scalarOf(was, before), scalarOf(now, attribute));
      if (value !== source.value) patchText(session, splices, { ...change, separation, isTrimmed: false, path });
    } else if (name.declares !== undefined) {
      tag.declare(name.declares, value);
    } else {
      added.push({ name: source?.name.qualified ?? tag.attributeName(name, path), value, path });
    }
  }

  const gone = [...old.values()].flatMap(({ name }) => document.links.attributeOf(box, name) ?? []);
  // An optional field reads nil as no value, and `onMismatch` may give one in its place, so neither tree has the marker.
  const isMarked = now.attributes.some(({ name }) => name.isSchemaInstance('nil'));
  if (was.digest !== now.digest && isNil(box) && !isMarked) {
    gone.push(...box.attributes.filter(({ name }) => name.isSchemaInstance('nil')));
  }
  const type = outdatedType(session, { was, now, box, tag });
  if (type) gone.push(type);
  let used: ReadonlySet<string> | undefined;
  for (const attribute of new Set(gone)) {
    // A declaration stays while anything inside may rely on it.
    const { declares } = attribute.name;
    if (declares === '' || (declares && (used ??= prefixesIn(text, box)).has(`${declares}:`))) continue;
    const extent = attributeExtent(text, box, attribute);
    if (extent) remove(text, splices, extent);
  }
  return added;
}

/** New attributes come last, and are laid out as the last one is. */
export function addAttributes(
  session: PatchSession,
  splices: Splices,
  box: ElementBox,
  { attributesEnd }: Extent,
  added: readonly NewAttribute[],
): void {
  if (added.length === 0) return;
  const last = box.attributes.flatMap((attribute) => attributeExtent(session.text, box, attribute) ?? []).at(-1);
  const lead = last?.lead.includes('\n') ? last.lead.slice(last.lead.lastIndexOf('\n')) : ' ';
  splices.insert(attributesEnd, [attributesMarkup(session, added, lead, last?.quote ?? session.style.quote)]);
}

export function attributesMarkup(
  session: PatchSession,
  attributes: readonly NewAttribute[],
  lead: string,
  quote: string,
): string {
  const each = attributes.map(
    ({ name, value, path }) => `${lead}${name}=${quote}${attributeMarkup(session, value, quote, path)}${quote}`,
  );
  return each.join('');
}

export function declarationsOf(session: PatchSession, tag: TagPrefixes, path: CodingPath): NewAttribute[] {
  return [...tag.added].map(([prefix, uri]) => ({
    name: session.literal(prefix ? `xmlns:${prefix}` : 'xmlns', path),
    value: uri,
    path,
  }));
}

function scalarOf(host: Branch, { origin }: Attribute): ScalarPlan | undefined {
  return host.record && fieldAt(host, origin as CodingPath).slot?.scalar;
}

function declarationsFirst(attributes: readonly Attribute[]): Attribute[] {
  return attributes.toSorted((a, b) => +(a.name.declares === undefined) - +(b.name.declares === undefined));
}

/** A model that binds no namespace for its types writes `Circle`, so `t:Square` in the source becomes `t:Circle`. */
function keepingPrefix(value: string, { name, value: wanted }: Attribute, source: Attribute | undefined): string {
  const isLocalType = name.isSchemaInstance('type') && value === wanted && !value.includes(':');
  return isLocalType ? (/^\s*([^\s:]+:)/.exec(source?.value ?? '')?.[1] ?? '') + value : value;
}

/** Each name in the element's source, with the colon after it if there is one. */
function prefixesIn(text: string, box: ElementBox): Set<string> {
  const { start, end } = extentOf(text, box);
  return new Set(text.slice(start, end).match(/[\w\u00c0-\uffff][\w.\-\u00b7-\uffff]*:?/g));
}

function remove(text: string, splices: Splices, { start, end, lead }: AttributeExtent): void {
  const next = /[ \t]+(?=[^\s/>])/y;
  next.lastIndex = end;
  // The next attribute on its line inherits the start of that line.
  const takesOverLine = lead.includes('\n') && next.test(text);
  splices.remove(takesOverLine ? { start, end: next.lastIndex } : { start: start - lead.length, end });
}
