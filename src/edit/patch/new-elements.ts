// Writes what the source does not have, in the document's own manner.

import { type ElementBox, isElement, isText } from '../../boxes/elements.js';
import { prefixInValue } from '../../boxes/used-bindings.js';
import type { CodingPath } from '../../keys/coding-path.js';
import { FAITHFUL } from '../../xml/output-format.js';
import { Writer } from '../../xml/writer.js';
import { deferredPrefix } from '../read/deferred-prefixes.js';
import { type Branch, isBranch, type LeafNode, type Node } from '../read/nodes.js';
import { attributeExtent } from '../source/extents.js';
import { childLead, leadAt, startsLine, unitAt } from '../source/lines.js';
import type { Piece } from '../source/splices.js';
import { attributesMarkup, declarationsOf, type NewAttribute } from './attributes.js';
import { isTrimmed } from './parent.js';
import { TagPrefixes } from './prefixes.js';
import type { Destination, PatchSession } from './session.js';
import { textMarkup } from './text.js';

export function writeNew(session: PatchSession, node: Branch, destination: Destination): Piece[] {
  if (node.kind === 'group') return joined(session, node.children, destination).slice(1);
  const { path } = node;
  const tag = new TagPrefixes(session, destination.scope);
  for (const { name, value } of node.attributes) if (name.declares !== undefined) tag.declare(name.declares, value);
  // A `QName` in no namespace needs `xmlns=""`. Declare that first, so that the element's name gets a prefix.
  if ([node.text, ...node.attributes.map(({ value }) => value)].some(hasNoNamespace)) tag.declare('', '');
  const name = tag.elementName(node, destination);
  const attributes = node.attributes.flatMap((attribute): NewAttribute[] => {
    if (attribute.name.declares !== undefined) return [];
    declareModelled(tag, node, prefixInValue(attribute));
    const origin = attribute.origin as CodingPath;
    const written = tag.attributeName(attribute.name, origin);
    return [{ name: written, value: tag.resolved(attribute.value, node, attribute.name), path: origin }];
  });
  declareAhead(session, tag, node);

  const namesake = destination.namesakeOf(node);
  const inner = innerDestination(session, node, destination, tag, namesake);
  const text = tag.resolvedText(node.text, node) ?? '';
  const content =
    node.markup === undefined
      ? [
          textMarkup(session, text, isTrimmed(session, node, inner.preservesSpace), path),
          ...joined(session, node.children, inner),
        ]
      : innerMarkup(session, node, tag, destination.host);
  const [first] = namesake?.attributes ?? [];
  const quote = (first && attributeExtent(session.text, namesake!, first)?.quote) ?? session.style.quote;
  const start = `<${name}${attributesMarkup(session, [...declarationsOf(session, tag, path), ...attributes], ' ', quote)}`;
  if (content.every((piece) => piece === '')) return [start + session.style.emptyEnd];
  return [`${start}>`, ...content, `${startsLine(inner.lead) ? destination.lead : ''}</${name}>`];
}

export function leafMarkup(
  session: PatchSession,
  { leaf, parent }: LeafNode,
  { scope, preservesSpace }: Destination,
): string {
  const { path, isKept } = parent;
  if (isText(leaf)) {
    const text = new TagPrefixes(session, scope, []).resolvedText(leaf, parent)!;
    return textMarkup(session, text, !isKept && isTrimmed(session, parent, preservesSpace), path);
  }
  const writer = new Writer(FAITHFUL);
  writer.write(leaf, { ...writer.top, origin: path });
  return session.literal(writer.take(), path);
}

/** The user's own markup as it is, unless that would mean something else here, or can't be written. */
export function innerMarkup(session: PatchSession, node: Branch, tag: TagPrefixes, host: ElementBox): Piece[] {
  const { markup = '', children } = node;
  const fits = (child: Node, declared: ReadonlySet<string>): boolean => {
    if (!isBranch(child)) return true;
    const within = new Set([...declared, ...child.attributes.flatMap(({ name }) => name.declares ?? [])]);
    const names = [child.name, ...child.attributes.map(({ name }) => name).filter(({ prefix }) => prefix !== '')];
    for (const { prefix, uri } of names) {
      if (within.has(prefix) || prefix === 'xmlns') continue;
      if (uri && prefix !== '' && tag.scope.uriOf(prefix) === undefined) tag.declare(prefix, tag.versionOf(uri));
      const bound = tag.scope.uriOf(prefix);
      if (bound === undefined || (uri !== undefined && bound !== tag.versionOf(uri, bound))) return false;
    }
    return child.children.every((inner) => fits(inner, within));
  };
  if (children.every((child) => fits(child, new Set())) && session.escaperFor(markup).canWrite(markup)) return [markup];
  const destination: Destination = {
    host,
    scope: tag.scope,
    lead: '',
    unit: '',
    preservesSpace: true,
    namesakeOf: () => undefined,
  };
  return joined(session, children, destination);
}

function joined(session: PatchSession, nodes: readonly Node[], destination: Destination): Piece[] {
  return nodes.flatMap((node) => [destination.lead, ...session.write(node, undefined, destination)]);
}

/** Children are indented if the new element has its own line, unless a sibling of the same name fits on one line. */
function innerDestination(
  { text }: PatchSession,
  node: Branch,
  destination: Destination,
  { scope }: TagPrefixes,
  namesake: ElementBox | undefined,
): Destination {
  const preservesSpace = node.preservesSpace ?? destination.preservesSpace;
  const isModel = namesake?.load().some(isElement) && startsLine(leadAt(text, namesake.origin as number));
  const namesakeLead = isModel ? childLead(text, namesake!) : undefined;
  const unit = namesakeLead === undefined ? destination.unit : unitAt(text, namesake!, namesakeLead);
  const isIndented =
    node.isIndentable &&
    node.children.length > 0 &&
    !preservesSpace &&
    startsLine(destination.lead) &&
    startsLine(namesakeLead ?? '\n');
  const lead = isIndented ? destination.lead + unit : '';
  return { host: destination.host, scope, lead, unit, preservesSpace, namesakeOf: () => undefined };
}

/** A prefix that several children need is declared once, on their parent. */
function declareAhead(session: PatchSession, tag: TagPrefixes, node: Branch): void {
  const seen = new Set<string>();
  for (const child of node.children) {
    if (!isBranch(child) || child.isKept || session.survives(child)) continue;
    const { prefix, uri } = child.name;
    if (prefix !== '' && uri && seen.size === seen.add(uri).size) tag.prefixFor(tag.versionOf(uri), prefix, true);
  }
}

/** A plain string such as `gml:Point` may rely on a prefix that the class declares, so that prefix is declared here too. */
function declareModelled(tag: TagPrefixes, { declarations }: Branch, prefix: string | undefined): void {
  const uri = prefix && tag.scope.uriOf(prefix) === undefined && declarations?.get(prefix);
  if (uri) tag.declare(prefix, tag.versionOf(uri));
}

function hasNoNamespace(text: unknown): boolean {
  return typeof text === 'string' && text.includes(deferredPrefix(''));
}
