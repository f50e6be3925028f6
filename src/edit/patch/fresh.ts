// Writes what the source does not have, in the document's own manner.

import { type ElementBox, isElement, isText } from '../../boxes/elements.js';
import { prefixInValue } from '../../boxes/used-bindings.js';
import type { CodingPath } from '../../keys/coding-path.js';
import type { Piece } from '../../xml/bytes/rewrite/pieces.js';
import { FAITHFUL } from '../../xml/output-format.js';
import { Writer } from '../../xml/writer.js';
import { type Branch, isBranch, type LeafNode, type Node } from '../read/nodes.js';
import { prefixStandIn } from '../read/stand-ins.js';
import { attributeExtent } from '../source/extents.js';
import { childLead, leadAt, startsLine, unitAt } from '../source/lines.js';
import { attributesMarkup, declarationsOf, type NewAttribute } from './attributes.js';
import { isTrimmed } from './host.js';
import type { Session, Spot } from './session.js';
import { Tag } from './tag.js';
import { textMarkup } from './text.js';

export function writeFresh(session: Session, node: Branch, spot: Spot): Piece[] {
  if (node.kind === 'group') return joined(session, node.children, spot).slice(1);
  const { path } = node;
  const tag = new Tag(session, spot.scope);
  for (const { name, value } of node.attributes) if (name.declares !== undefined) tag.declare(name.declares, value);
  // A qualified name in no namespace needs the default for itself, so it goes before the element's name.
  if ([node.text, ...node.attributes.map(({ value }) => value)].some(hasNoNamespace)) tag.declare('', '');
  const name = tag.elementName(node, spot);
  const attributes = node.attributes.flatMap((attribute): NewAttribute[] => {
    if (attribute.name.declares !== undefined) return [];
    declareModelled(tag, node, prefixInValue(attribute));
    const origin = attribute.origin as CodingPath;
    const written = tag.attributeName(attribute.name, origin);
    return [{ name: written, value: tag.resolved(attribute.value, node, attribute.name), path: origin }];
  });
  declareAhead(session, tag, node);

  const twin = spot.twinOf(node);
  const inner = innerSpot(session, node, spot, tag, twin);
  const text = tag.resolvedText(node.text, node) ?? '';
  const content =
    node.markup === undefined
      ? [
          textMarkup(session, text, isTrimmed(session, node, inner.preservesSpace), path),
          ...joined(session, node.children, inner),
        ]
      : innerMarkup(session, node, tag, spot.host);
  const [first] = twin?.attributes ?? [];
  const quote = (first && attributeExtent(session.text, twin!, first)?.quote) ?? session.style.quote;
  const start = `<${name}${attributesMarkup(session, [...declarationsOf(session, tag, path), ...attributes], ' ', quote)}`;
  if (content.every((piece) => piece === '')) return [start + session.style.emptyEnd];
  return [`${start}>`, ...content, `${startsLine(inner.lead) ? spot.lead : ''}</${name}>`];
}

export function leafMarkup(session: Session, { leaf, parent }: LeafNode, { scope, preservesSpace }: Spot): string {
  const { path, isKept } = parent;
  if (isText(leaf)) {
    const text = new Tag(session, scope, []).resolvedText(leaf, parent)!;
    return textMarkup(session, text, !isKept && isTrimmed(session, parent, preservesSpace), path);
  }
  const writer = new Writer(FAITHFUL);
  writer.write(leaf, { ...writer.top, origin: path });
  return session.literal(writer.take(), path);
}

/** The user's own markup as it is, unless that would mean something else here, or can't be written. */
export function innerMarkup(session: Session, node: Branch, tag: Tag, host: ElementBox): Piece[] {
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
  const spot: Spot = { host, scope: tag.scope, lead: '', unit: '', preservesSpace: true, twinOf: () => undefined };
  return joined(session, children, spot);
}

function joined(session: Session, nodes: readonly Node[], spot: Spot): Piece[] {
  return nodes.flatMap((node) => [spot.lead, ...session.write(node, undefined, spot)]);
}

/** Children are indented if the element has a line of its own, and its like are not written on one line. */
function innerSpot({ text }: Session, node: Branch, spot: Spot, { scope }: Tag, twin: ElementBox | undefined): Spot {
  const preservesSpace = node.preservesSpace ?? spot.preservesSpace;
  const isModel = twin?.load().some(isElement) && startsLine(leadAt(text, twin.origin as number));
  const twinsLead = isModel ? childLead(text, twin!) : undefined;
  const unit = twinsLead === undefined ? spot.unit : unitAt(text, twin!, twinsLead);
  const isIndented =
    node.isIndentable &&
    node.children.length > 0 &&
    !preservesSpace &&
    startsLine(spot.lead) &&
    startsLine(twinsLead ?? '\n');
  const lead = isIndented ? spot.lead + unit : '';
  return { host: spot.host, scope, lead, unit, preservesSpace, twinOf: () => undefined };
}

/** A prefix that several children need is declared once, on their parent. */
function declareAhead(session: Session, tag: Tag, node: Branch): void {
  const seen = new Set<string>();
  for (const child of node.children) {
    if (!isBranch(child) || child.isKept || session.survives(child)) continue;
    const { prefix, uri } = child.name;
    if (prefix !== '' && uri && seen.size === seen.add(uri).size) tag.prefixFor(tag.versionOf(uri), prefix, true);
  }
}

/** A plain string may hold a qualified name, and count on the class's prefixes as it can in the encoder. */
function declareModelled(tag: Tag, { declarations }: Branch, prefix: string | undefined): void {
  const uri = prefix && tag.scope.uriOf(prefix) === undefined && declarations?.get(prefix);
  if (uri) tag.declare(prefix, tag.versionOf(uri));
}

function hasNoNamespace(text: unknown): boolean {
  return typeof text === 'string' && text.includes(prefixStandIn(''));
}
