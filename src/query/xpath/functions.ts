// The core function library of XPath 1.0, section 4. A character is a code point.

import { type DOMNode, isDOMElement, qualifiedName } from '../../dom/nodes.js';
import type { Name } from '../../keys/name.js';
import { parentOf } from '../tree/nodes.js';
import { wholeText } from '../tree/text.js';
import type { Tree } from './data-model.js';
import { asNumber, asString, NodeSet, type Value } from './values.js';

/** Where an expression is evaluated. */
export interface Focus {
  readonly tree: Tree;
  readonly node: DOMNode;
  readonly position: number;
  readonly size: number;
}

interface Types {
  nodes: NodeSet;
  string: string;
  number: number;
  boolean: boolean;
  any: Value;
}

export interface XPathFunction {
  /** What each argument is converted to. The last serves any further ones. */
  readonly parameters: readonly (keyof Types)[];
  readonly isNumeric: boolean;
  readonly least: number;
  readonly most: number;
  readonly run: (values: never, focus: Focus) => Value;
}

function define<const P extends readonly (keyof Types)[], Result extends keyof Types>(
  result: Result,
  parameters: P,
  run: (values: { [Index in keyof P]: Types[P[Index]] }, focus: Focus) => Types[Result],
  { least = parameters.length, most = parameters.length }: { least?: number; most?: number } = {},
): XPathFunction {
  return { parameters, isNumeric: result === 'number', least, most, run };
}

const OPTIONAL = { least: 0 };
const TWO_STRINGS = ['string', 'string'] as const;

function ofName(part: (name: Name) => string): XPathFunction {
  const run = ([{ sorted }]: readonly [NodeSet], { tree }: Focus): string => {
    const name = sorted[0] && tree.nameOf(sorted[0]);
    return name ? part(name) : '';
  };
  return define('string', ['nodes'], run, OPTIONAL);
}

export const FUNCTIONS = {
  last: define('number', [], (_, { size }) => size),
  position: define('number', [], (_, { position }) => position),
  count: define('number', ['nodes'], ([{ nodes }]) => nodes.length),
  id: define('nodes', ['any'], ([value], { tree }) => {
    const ids = (value instanceof NodeSet ? [...value.texts] : [asString(value)]).flatMap(words);
    return new NodeSet([...new Set(ids.flatMap((id) => tree.elementById(id) ?? []))]);
  }),
  'local-name': ofName(({ uri, local, qualified }) => (uri ? local : qualified)),
  'namespace-uri': ofName(({ uri }) => uri ?? ''),
  name: ofName(({ qualified }) => qualified),

  string: define('string', ['string'], ([text]) => text, OPTIONAL),
  concat: define('string', TWO_STRINGS, (texts) => texts.join(''), { most: Infinity }),
  'starts-with': define('boolean', TWO_STRINGS, ([text, part]) => text.startsWith(part)),
  contains: define('boolean', TWO_STRINGS, ([text, part]) => text.includes(part)),
  'substring-before': define('string', TWO_STRINGS, ([text, part]) => text.substring(0, text.indexOf(part))),
  'substring-after': define('string', TWO_STRINGS, ([text, part]) =>
    text.includes(part) ? text.slice(text.indexOf(part) + part.length) : '',
  ),
  substring: define('string', ['string', 'number', 'number'], (values) => substring(...values), { least: 2 }),
  'string-length': define('number', ['string'], ([text]) => [...text].length, OPTIONAL),
  'normalize-space': define('string', ['string'], ([text]) => words(text).join(' '), OPTIONAL),
  translate: define('string', ['string', 'string', 'string'], ([text, from, to]) =>
    translate(text, [...from], [...to]),
  ),

  boolean: define('boolean', ['boolean'], ([value]) => value),
  not: define('boolean', ['boolean'], ([value]) => !value),
  true: define('boolean', [], () => true),
  false: define('boolean', [], () => false),
  lang: define('boolean', ['string'], ([wanted], { node }) => {
    const language = languageOf(node);
    return language !== undefined && `${language}-`.toLowerCase().startsWith(`${wanted}-`.toLowerCase());
  }),

  number: define('number', ['number'], ([number]) => number, OPTIONAL),
  // The order of an addition decides its last digit.
  sum: define('number', ['nodes'], ([{ sorted }]) => sorted.reduce((sum, node) => sum + asNumber(wholeText(node)), 0)),
  floor: define('number', ['number'], ([number]) => Math.floor(number)),
  ceiling: define('number', ['number'], ([number]) => Math.ceil(number)),
  round: define('number', ['number'], ([number]) => Math.round(number)),
} as const;

export function functionNamed(name: string, count: number): XPathFunction {
  if (!Object.hasOwn(FUNCTIONS, name)) throw new Error(`XPath 1.0 has no function ${name}()`);
  const found = FUNCTIONS[name as keyof typeof FUNCTIONS];
  const { least, most } = found;
  if (count >= least && count <= most) return found;
  const range = least === most ? least : `${least} or ${most === Infinity ? 'more' : most}`;
  throw new Error(`${name}() takes ${range} ${most === 1 ? 'argument' : 'arguments'}, not ${count}`);
}

function words(text: string): string[] {
  return text.match(/[^ \t\r\n]+/g) ?? [];
}

function substring(text: string, start: number, length: number | undefined): string {
  const first = Math.round(start);
  const end = length === undefined ? Infinity : first + Math.round(length);
  return [...text].filter((_, index) => index + 1 >= first && index + 1 < end).join('');
}

function translate(text: string, from: readonly string[], to: readonly string[]): string {
  return Array.from(text, (character) =>
    from.includes(character) ? (to[from.indexOf(character)] ?? '') : character,
  ).join('');
}

function languageOf(inner: DOMNode): string | undefined {
  for (let node: DOMNode | undefined = inner; node; node = parentOf(node)) {
    const attributes = isDOMElement(node) ? Array.from(node.attributes) : [];
    const found = attributes.find((attribute) => qualifiedName(attribute) === 'xml:lang');
    if (found) return found.value;
  }
  return undefined;
}
