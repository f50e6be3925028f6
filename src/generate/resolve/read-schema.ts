import { DecodingError, type Element, XMLDecoder } from '../../index.js';
import { XS } from '../components.js';
import { GenerateError, type Place, type Report } from '../report.js';
import type { SchemaSource } from '../sources.js';
import { childElements, documentationOf } from './documentation.js';
import { SchemaTag } from './syntax.js';

const XMLNS = 'http://www.w3.org/2000/xmlns/';
const VERSIONING = 'http://www.w3.org/2007/XMLSchema-versioning';

const words = (text: string): Set<string> => new Set(text.split(' '));

// What only a validator needs.
const IDLE_ELEMENTS = words('key keyref unique notation assert assertion explicitTimezone');
const IDLE_ATTRIBUTES = words('id version final finalDefault processContents xpathDefaultNamespace inheritable');
// What XML Schema 1.1 adds, and a model would have to follow.
const LATER_ELEMENTS = words('alternative openContent defaultOpenContent');
const LATER_ATTRIBUTES = words('defaultAttributes defaultAttributesApply notNamespace notQName');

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
  const placeOf = ({ lineNumber }: Element): Place => ({ file: file.name, line: lineNumber });
  if (element.namespaceURI !== XS || element.localName !== 'schema') {
    const problem = `<${element.nodeName}> is no XML Schema: expected <schema> in the namespace ${XS}`;
    throw new GenerateError(problem, placeOf(element));
  }
  const skip = (what: string, owner: Element): void =>
    report.warn(`${what} belongs to XML Schema 1.1, and is skipped`, placeOf(owner));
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
function prepare(element: Element, skip: (what: string, owner: Element) => void): Element[] {
  for (const attribute of [...element.attributes]) {
    const { name, namespaceURI } = attribute;
    if (LATER_ATTRIBUTES.has(name)) skip(name, element);
    const isIdle = namespaceURI ? namespaceURI !== XMLNS : isIdleAttribute(name, element);
    if (isIdle || LATER_ATTRIBUTES.has(name)) element.removeAttributeNode(attribute);
  }
  element.setAttribute('line', String(element.lineNumber ?? 0));
  return childElements(element).filter((child) => {
    const name = child.namespaceURI === XS ? child.localName! : '';
    const isForLater = Number(child.getAttributeNS(VERSIONING, 'minVersion')) > 1;
    if (name === 'annotation') element.setAttribute('documentation', documentationOf(child));
    else if (LATER_ELEMENTS.has(name)) skip(`<${child.nodeName}>`, child);
    else if (!IDLE_ELEMENTS.has(name) && !isForLater) return true;
    element.removeChild(child);
    return false;
  });
}

function isIdleAttribute(name: string, owner: Element): boolean {
  if (name === 'fixed') return owner.hasAttribute('value');
  return name === 'block' ? owner.localName === 'complexType' : IDLE_ATTRIBUTES.has(name);
}
