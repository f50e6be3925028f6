import { textOf } from '../../boxes/elements.js';
import type { Leaf } from '../../boxes/leaves.js';
import type { Name } from '../../keys/name.js';
import type { Branch } from './nodes.js';

/** A hash of 53 bits, in two lanes of multiplying and rotating. */
class Digest {
  private high = 0x2545f491;
  private low = 0x6c078965;

  get value(): number {
    this.word(this.high);
    this.word(this.low);
    return (this.high >>> 11) * 2 ** 32 + (this.low >>> 0);
  }

  text(text: string | undefined): this {
    for (let index = 0; text !== undefined && index < text.length; index++) this.word(text.charCodeAt(index));
    return this.word(text === undefined ? -1 : -2);
  }

  /** Its prefix counts only if that is all that it has. */
  name({ uri, local, qualified, declares }: Name): this {
    return uri && declares === undefined ? this.text(uri).text(local) : this.text(qualified);
  }

  digest(value: number): this {
    return this.word(value / 2 ** 32).word(value);
  }

  private word(word: number): this {
    const high = Math.imul(this.high ^ word, 0x9e3779b1);
    const low = Math.imul(this.low ^ word, 0x85ebca77);
    this.high = ((high << 13) | (high >>> 19)) + low;
    this.low = ((low << 17) | (low >>> 15)) ^ this.high;
    this.high |= 0;
    return this;
  }
}

/** Equal for nodes that say the same. The order of attributes says nothing. */
export function digestOf({ name, attributes, text, markup, children }: Branch): number {
  const digest = new Digest()
    .name(name)
    .text(text && textOf(text))
    .text(markup);
  let sum = 0;
  for (const { name, value } of attributes) {
    sum = (sum + (new Digest().name(name).text(value).value % 2 ** 52)) % 2 ** 52;
  }
  digest.digest(sum);
  for (const child of children) digest.digest(child.digest);
  return digest.value;
}

export function digestOfLeaf(leaf: Leaf): number {
  const text = textOf(leaf);
  return new Digest().text(text).text(text === undefined ? JSON.stringify(leaf) : undefined).value;
}
