// A hash of what a node says, of 53 bits, in two lanes of multiplying and rotating.

import { type Attribute, GROUP, textOf } from '../../boxes/elements.js';
import type { Leaf, TextBox } from '../../boxes/leaves.js';
import type { Name } from '../../keys/name.js';

interface Digestible {
  readonly name: Name;
  readonly attributes: readonly Attribute[];
  readonly text: string | TextBox | undefined;
  readonly markup: string | undefined;
  readonly children: readonly { readonly digest: number }[];
}

/** One digest is made at a time. */
const lanes = new Int32Array(2);

/** Equal for nodes that say the same. The order of attributes says nothing. */
export function digestOf({ name, attributes, text, markup, children }: Digestible): number {
  let digest = digestOfTag(name, attributes, text && textOf(text), markup);
  for (const child of children) digest = withChild(digest, child.digest);
  return digest;
}

/** The digest of an element with no children. */
export function digestOfTag(name: Name, attributes: readonly Attribute[], text?: string, markup?: string): number {
  let high = 0;
  let low = 0;
  for (let index = 0; index < attributes.length; index++) {
    start(attributes[index].name);
    addText(attributes[index].value);
    finish();
    high = (high + lanes[0]) | 0;
    low = (low + lanes[1]) | 0;
  }
  start(name);
  addText(text);
  addText(markup);
  addWord(high);
  addWord(low);
  return finish();
}

export function withChild(digest: number, child: number): number {
  lanes[0] = digest / 2 ** 32;
  lanes[1] = digest;
  addWord((child / 2 ** 32) | 0);
  addWord(child | 0);
  return finish();
}

export function digestOfLeaf(leaf: Leaf): number {
  const text = textOf(leaf);
  return digestOfTag(GROUP, [], text, text === undefined ? JSON.stringify(leaf) : '');
}

/** A name's prefix counts only if it has no namespace. */
function start(name: Name): void {
  lanes[0] = 0x2545f491;
  lanes[1] = 0x6c078965;
  const isBound = name.uri && name.declares === undefined;
  if (isBound) addText(name.uri);
  addText(isBound ? name.local : name.qualified);
}

function finish(): number {
  addWord(-3);
  addWord(-4);
  return (lanes[0] >>> 11) * 2 ** 32 + (lanes[1] >>> 0);
}

function addText(text: string | undefined): void {
  for (let index = 0; text !== undefined && index < text.length; index++) addWord(text.charCodeAt(index));
  addWord(text === undefined ? -1 : -2);
}

function addWord(word: number): void {
  const high = Math.imul(lanes[0] ^ word, 0x9e3779b1);
  const low = Math.imul(lanes[1] ^ word, 0x85ebca77);
  lanes[0] = ((high << 13) | (high >>> 19)) + low;
  lanes[1] = ((low << 17) | (low >>> 15)) ^ lanes[0];
}
