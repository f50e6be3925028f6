import type { Element } from '../../index.js';
import { XML, XS } from '../components.js';

export function childElements(parent: Element): Element[] {
  const children: Element[] = [];
  for (let node = parent.firstChild; node; node = node.nextSibling) {
    if (node.nodeType === node.ELEMENT_NODE) children.push(node as Element);
  }
  return children;
}

/** The prose in an `xs:annotation`: English, if there is a choice. A blank line separates its paragraphs. */
export function documentationOf(annotation: Element): string {
  const all = childElements(annotation).filter((child) => child.namespaceURI === XS);
  const entries = all.filter(({ localName }) => localName === 'documentation');
  const english = entries.filter((entry) => /^(en\b|$)/i.test(entry.getAttributeNS(XML, 'lang') ?? ''));
  return (english.length > 0 ? english : entries)
    .flatMap((entry) => proseOf(entry).split(/\n\s*\n/))
    .map((paragraph) => paragraph.replace(/\s+/g, ' ').trim())
    .filter(Boolean)
    .join('\n\n');
}

/** UBL and its kin document a component with a record, of which only the definition is prose. */
function proseOf(entry: Element): string {
  if (childElements(entry).length === 0) return entry.textContent ?? '';
  return (entry.getElementsByTagNameNS('*', 'Definition').item(0) ?? entry).textContent ?? '';
}
