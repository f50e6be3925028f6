import { DecodingError, type Element, XMLDecoder } from '../../index.js';
import { WSDL, XML, XS } from '../components.js';
import { GenerateError, type Report, type SourceLocation } from '../report.js';
import type { SchemaSource } from '../sources.js';
import { SchemaTag } from './syntax.js';

const XMLNS = 'http://www.w3.org/2000/xmlns/';
const VERSIONING = 'http://www.w3.org/2007/XMLSchema-versioning';

const words = (text: string): Set<string> => new Set(text.split(' '));

// What has no bearing on which documents are valid.
const IGNORED_ATTRIBUTES = words('id version final finalDefault inheritable');
/** The attributes that are read only on these elements, and ignored on others. */
const READ_ONLY_ON = new Map([
  ['processContents', words('any anyAttribute')],
  ['xpathDefaultNamespace', words('schema selector field')],
]);
const CONSTRAINTS = words('key keyref unique');
// What XML Schema 1.1 adds.
const XSD_11_ELEMENTS = words('alternative openContent defaultOpenContent assert assertion explicitTimezone');
const XSD_11_ATTRIBUTES = words('defaultAttributes defaultAttributesApply notNamespace notQName');

/** The decoder's messages whose remedy would be to change a model, each with what to say of a schema. */
const PROBLEMS: readonly (readonly [RegExp, string])[] = [
  [/^unknown element (<(?:\S+:)?override>).*/, '$1 belongs to XML Schema 1.1, and is not read: use redefine'],
  [/^unknown element (<.*?>).*/, 'XML Schema 1.0 allows no $1 here: move it, or check its spelling and its namespace'],
  [/^unknown text (".*")[^"]*$/, 'XML Schema allows no text here, but there is $1: remove it, or make it a comment'],
  [
    /^.* holds one case, but (<.*?>) is a second.*/,
    '$1 is a second where only one may stand: remove one, or nest them',
  ],
  [/^(<.*?>) appears more than once.*/, '$1 appears more than once: remove one'],
];

// Strict, so that a misspelt `minOccur` or a misplaced element is an error, and not a wrong model.
const decoder = new XMLDecoder({ unknownKeys: 'throw' });

/** Decodes an `xs:schema` element, which it uses up. */
export function readSchema({ file, element }: SchemaSource, report: Report): SchemaTag {
  const placeOf = ({ lineNumber }: Element): SourceLocation => ({ file: file.name, line: lineNumber });
  if (element.namespaceURI !== XS || element.localName !== 'schema') {
    const problem = `<${element.nodeName}> is no XML Schema: expected <schema> in the namespace ${XS}`;
    throw new GenerateError(problem, placeOf(element));
  }
  const skip = (problem: string, owner: Element): void => report.warn(`${problem}, and is skipped`, placeOf(owner));
  const pending = [element];
  for (const next of pending) for (const child of prepare(next, skip)) pending.push(child);
  try {
    return decoder.decode(SchemaTag, element);
  } catch (error) {
    if (!(error instanceof DecodingError)) throw error;
    throw new GenerateError(problemOf(error), { file: file.name, line: error.line }, { cause: error });
  }
}

/** The decoder's message, without the names of our models. */
function problemOf({ message }: DecodingError): string {
  const [first] = message.split('\n', 1);
  const known = PROBLEMS.find(([pattern]) => pattern.test(first));
  if (known) return first.replace(...known);
  const problem = first
    .replace(/ in \w+Tag| \(unknownKeys.*/g, '')
    .replace(/\w+Tag\./g, '')
    .replace(/ for (variety|derivation|value(?= in))\b/, '')
    .replace('a custom scalar', 'a number')
    .replace(/the model has (.*)/, 'did you mean $1?');
  return problem.includes(': ') ? problem : `${problem}: correct the schema`;
}

/** Leaves in the element just what `syntax.ts` models, and gives the children that stay. */
function prepare(element: Element, skip: (problem: string, owner: Element) => void): Element[] {
  for (const attribute of [...element.attributes]) {
    const { name, namespaceURI } = attribute;
    if (XSD_11_ATTRIBUTES.has(name)) skip(`${name} belongs to XML Schema 1.1`, element);
    const isArrayType =
      namespaceURI === WSDL && attribute.localName === 'arrayType' && element.localName === 'attribute';
    const isIgnored = namespaceURI ? namespaceURI !== XMLNS && !isArrayType : isIgnoredAttribute(name, element);
    if (isIgnored || XSD_11_ATTRIBUTES.has(name)) element.removeAttributeNode(attribute);
  }
  element.setAttribute('line', String(element.lineNumber ?? 0));
  return childElements(element).filter((child) => {
    const name = child.namespaceURI === XS ? child.localName! : '';
    const isFor11 = Number(child.getAttributeNS(VERSIONING, 'minVersion')) > 1;
    if (name === 'annotation') element.setAttribute('documentation', documentationOf(child));
    else if (XSD_11_ELEMENTS.has(name)) skip(`<${child.nodeName}> belongs to XML Schema 1.1`, child);
    else if (CONSTRAINTS.has(name) && !isWellFormedConstraint(child)) skip(`<${child.nodeName}> is malformed`, child);
    else if (name !== 'notation' && !isFor11) return true;
    element.removeChild(child);
    return false;
  });
}

/** A model can do without an identity constraint, so a malformed one is no error. */
function isWellFormedConstraint(constraint: Element): boolean {
  const hasOnly = ({ attributes }: Element, names: RegExp): boolean =>
    [...attributes].every(({ name, namespaceURI }) => namespaceURI || names.test(name));
  const partsOf = (parent: Element) => childElements(parent).filter(({ localName }) => localName !== 'annotation');
  const hasText = ({ childNodes }: Element): boolean =>
    [...childNodes].some((node) => node.nodeType === node.TEXT_NODE && node.nodeValue!.trim());
  const isPath = (part: Element, index: number): boolean =>
    part.namespaceURI === XS &&
    part.localName === (index === 0 ? 'selector' : 'field') &&
    hasOnly(part, /^(id|xpath|xpathDefaultNamespace)$/) &&
    partsOf(part).length === 0 &&
    !hasText(part);
  return (
    (constraint.parentNode as Element).localName === 'element' &&
    hasOnly(constraint, /^(id|name|refer)$/) &&
    partsOf(constraint).every(isPath) &&
    !hasText(constraint)
  );
}

function isIgnoredAttribute(name: string, owner: Element): boolean {
  if (name === 'fixed') return owner.hasAttribute('value');
  return IGNORED_ATTRIBUTES.has(name) || READ_ONLY_ON.get(name)?.has(owner.localName!) === false;
}

export function childElements(parent: Element): Element[] {
  const children: Element[] = [];
  for (let node = parent.firstChild; node; node = node.nextSibling) {
    if (node.nodeType === node.ELEMENT_NODE) children.push(node as Element);
  }
  return children;
}

/** The prose in an `xs:annotation`: English, if there is a choice. A blank line separates its paragraphs. */
function documentationOf(annotation: Element): string {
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
