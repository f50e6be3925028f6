// The four types of XPath 1.0, their conversions (section 4) and their comparisons (section 3.4).

import type { DOMNode } from '../../dom/nodes.js';
import { trimSpace } from '../../keys/characters.js';
import { writeDecimal } from '../../scalars/decimal.js';
import { inDocumentOrder } from '../tree/document-order.js';
import { wholeText } from '../tree/text.js';

/** Distinct nodes. They are sorted, and their texts are read, only if something asks. */
export class NodeSet {
  private knownTexts: Set<string> | undefined;

  constructor(
    readonly nodes: readonly DOMNode[],
    private inOrder: readonly DOMNode[] | undefined = undefined,
  ) {}

  get sorted(): readonly DOMNode[] {
    return (this.inOrder ??= inDocumentOrder(this.nodes));
  }

  get texts(): ReadonlySet<string> {
    return (this.knownTexts ??= new Set(this.nodes.map(wholeText)));
  }
}

type Atom = string | number | boolean;
export type Value = NodeSet | Atom;
export type Comparison = '=' | '!=' | '<' | '<=' | '>' | '>=';

export function asNodes(value: Value, user: string): NodeSet {
  if (value instanceof NodeSet) return value;
  throw new Error(`${user} needs nodes, but has a ${typeof value}`);
}

export function asBoolean(value: Value): boolean {
  return value instanceof NodeSet ? value.nodes.length > 0 : Boolean(value);
}

export function asString(value: Value): string {
  if (value instanceof NodeSet) return value.nodes.length > 0 ? wholeText(value.sorted[0]) : '';
  return typeof value === 'number' && value !== 0 && Number.isFinite(value) ? writeDecimal(value) : String(value);
}

export function asNumber(value: Value): number {
  if (typeof value === 'number' || typeof value === 'boolean') return Number(value);
  const text = trimSpace(asString(value));
  return /^-?(?:\d+(?:\.\d*)?|\.\d+)$/.test(text) ? Number(text) : NaN;
}

/** True if it holds of some node of each side. */
export function compare(operator: Comparison, left: Value, right: Value): boolean {
  const hasBoolean = typeof left === 'boolean' || typeof right === 'boolean';
  const isEquality = operator === '=' || operator === '!=';
  const isTextual = isEquality && !hasBoolean && typeof left !== 'number' && typeof right !== 'number';
  const atomsOf = (side: Value): ReadonlySet<Atom> => {
    if (hasBoolean && (isEquality || side instanceof NodeSet)) return new Set([Number(asBoolean(side))]);
    const atoms = side instanceof NodeSet ? side.texts : new Set([side]);
    return isTextual ? atoms : new Set(Array.from(atoms, asNumber));
  };
  const [first, second] = [atomsOf(left), atomsOf(right)];
  if (isEquality) {
    const [few, many] = first.size < second.size ? [first, second] : [second, first];
    const isAmong = (atom: Atom): boolean => many.has(atom) && !Number.isNaN(atom);
    return [...few].some((atom) => (operator === '=' ? isAmong(atom) : many.size > 1 || !isAmong(atom)));
  }
  const [low, high] = operator.startsWith('<') ? [first, second] : [second, first];
  const [least, greatest] = [extreme(low, Math.min), extreme(high, Math.max)];
  return operator.endsWith('=') ? least <= greatest : least < greatest;
}

/** NaN if there is no other number. */
function extreme(numbers: ReadonlySet<Atom>, pick: (a: number, b: number) => number): number {
  let found = NaN;
  for (const number of numbers as ReadonlySet<number>) {
    if (!Number.isNaN(number)) found = Number.isNaN(found) ? number : pick(found, number);
  }
  return found;
}
