import type { Element } from '@xmldom/xmldom';
import type { DecoderSettings } from '../../decoder/options.js';
import { describe } from '../../describe.js';
import { type DOMNode, isContainer, isDOMElement, qualifiedName } from '../../dom/nodes.js';
import { XMLError } from '../../errors.js';
import type { Namespaces } from '../../keys/model-scope.js';
import { isPlainObject } from '../../model/plain-objects.js';
import type { CodableType, Infer } from '../../model/types.js';
import { innerXML } from '../serialize/serialize.js';
import { inDocumentOrder } from '../tree/document-order.js';
import { elementsById, idFinder } from '../tree/ids.js';
import { childElements, elementsInside } from '../tree/nodes.js';
import { unseal } from '../tree/sealed.js';
import { trimmedText, wholeText } from '../tree/text.js';
import { evaluateXPath } from '../xpath/interpreter.js';
import { decodeAttributeNode, decodeSelection } from './decode.js';
import { attributeFinder, elementKey, named } from './lookup.js';
import { markupOf } from './markup.js';
import { call, type Miss, noElement, noValue } from './miss.js';

/** Nodes in document order. A step that finds nothing gives an empty selection, and only `decode` objects. */
export class Selection<E = Element> implements Iterable<Selection<E>> {
  readonly #settings: DecoderSettings;
  readonly #nodes: readonly DOMNode[];
  /** Defined exactly when there are no nodes. */
  readonly #miss: Miss | undefined;
  /** Whether the nodes were selected whatever their names, so that a name can still select the case of a choice. */
  readonly #isAnyName: boolean;

  constructor(settings: DecoderSettings, nodes: readonly DOMNode[], isAnyName = false, miss?: Miss) {
    this.#settings = settings;
    this.#nodes = nodes;
    this.#miss = miss;
    this.#isAnyName = isAnyName;
  }

  /** How many nodes are selected. */
  get length(): number {
    return this.#nodes.length;
  }

  /** The selected DOM elements themselves, to read or to change. */
  get elements(): E[] {
    const elements = this.#nodes.filter(isDOMElement);
    if (elements.length > 0) unseal(elements[0]);
    return elements as E[];
  }

  /** The first element's name, with its prefix. */
  get name(): string | undefined {
    const [first] = this.#nodes;
    return isDOMElement(first) ? qualifiedName(first) : undefined;
  }

  /** All the text inside the first node, trimmed as a decoded string is. Undefined if nothing is selected. */
  get text(): string | undefined {
    const [first] = this.#nodes;
    return first && (this.#settings.trim ? trimmedText(first) : wholeText(first));
  }

  /** The markup between the first element's tags. */
  get innerXML(): string | undefined {
    const [first] = this.#nodes;
    return first && (isDOMElement(first) || isContainer(first)) ? innerXML(first) : undefined;
  }

  /** The first element's attributes, by name as written. */
  get attributes(): Record<string, string> {
    const [first] = this.#nodes;
    const attributes = isDOMElement(first) ? Array.from(first.attributes) : [];
    return Object.fromEntries(attributes.map((attribute) => [qualifiedName(attribute), attribute.value]));
  }

  /** The value of one of the first element's attributes. */
  attribute(name: string): string | undefined;
  /** One of the first element's attributes as `type`, or `undefined` if it is absent. A mismatch throws. */
  attribute<const T extends CodableType>(name: string, type: T): Infer<T> | undefined;
  attribute(name: string, type?: CodableType): unknown {
    const found = attributeFinder(this.#settings.context, name)(this.#nodes[0]);
    return type === undefined ? found?.value : decodeAttributeNode(this.#settings, type, found);
  }

  /** The child elements, whatever their names. */
  get children(): Selection<E> {
    return this.#child('*', 'children');
  }

  /** The children of the first name, then their children of the second, and so on. `*` is any name. */
  get(...names: string[]): Selection<E> {
    const step = call('get', ...names);
    return names.reduce((outer: Selection<E>, name) => outer.#child(name, step), this);
  }

  /** The elements of this name at any depth inside, or without a name, all of them. */
  descendants(name = '*'): Selection<E> {
    const { context } = this.#settings;
    const key = elementKey(context, name);
    const all = elementsInside(this.#nodes);
    const explain = (): string => noElement(call('descendants', name), key, this.#nodes[0], all);
    return this.#step(named(context, key, all), explain, { isAnyName: key === undefined });
  }

  /** The element with this `id` or `xml:id`, among the selected ones or inside them. */
  byId(id: string): Selection<E> {
    const found = idFinder(this.#nodes)(id);
    const explain = (): string => noValue(call('byId', id), 'id', elementsById(this.#nodes).keys());
    return this.#step(found ? [found] : [], explain, { isSpecific: true });
  }

  /** The node at an index from 0. A negative one counts from the end. */
  at(index: number): Selection<E> {
    const found = Number.isInteger(index) ? this.#nodes.at(index) : undefined;
    const explain = (): string => `${call('at', index)} finds nothing in a selection of ${this.length}`;
    return this.#step(found ? [found] : [], explain, { isSpecific: true });
  }

  /** The elements that have all of these attribute values. `undefined` asks that an attribute be absent. */
  where(attributes: Readonly<Record<string, string | number | boolean | undefined>>): Selection<E> {
    if (!isPlainObject(attributes)) {
      throw new XMLError(`where needs attribute values such as { id: 'a' }, found ${describe(attributes)}`);
    }
    return Object.entries(attributes).reduce((outer: Selection<E>, [name, value]) => {
      const find = attributeFinder(this.#settings.context, name);
      const read = (node: DOMNode): string | undefined => find(node)?.value;
      const wanted = value?.toString();
      const explain = (): string => noValue(`where({ ${name}: ${describe(value)} })`, name, outer.#nodes.map(read));
      const found = outer.#nodes.filter((node) => read(node) === wanted);
      return outer.#step(found, explain);
    }, this);
  }

  /** The nodes that pass a test, which gets each as a selection of one. */
  filter(test: (item: Selection<E>, index: number) => unknown): Selection<E> {
    if (typeof test !== 'function') throw new XMLError(`filter needs a function, found ${describe(test)}`);
    const found = this.#nodes.filter((node, index) =>
      test(new Selection(this.#settings, [node], this.#isAnyName), index),
    );
    return this.#step(found, () => `filter keeps nothing of a selection of ${this.length}`);
  }

  /** An array with one result for each node. */
  map<T>(transform: (item: Selection<E>, index: number) => T): T[] {
    return Array.from(this, transform);
  }

  /**
   * Evaluates XPath 1.0 from each node, with these prefixes and `$variables`. An attribute, a text, a number, a string
   * or a boolean is selected too: read it with `text` or `decode`.
   */
  xpath(
    expression: string,
    namespaces?: Namespaces,
    variables: Readonly<Record<string, string | number | boolean>> = {},
  ): Selection<E> {
    const { scope, matching } = this.#settings.context;
    const place = this.#miss?.place ?? this.#nodes[0];
    const options = { scope: scope.within(namespaces), matching, place, variables };
    const found = evaluateXPath(expression, this.#nodes, options);
    return this.#step(found, () => `${call('xpath', expression)} finds nothing`, {
      isAnyName: expression.endsWith('*'),
    });
  }

  /** The selected node as `type`, or for a list, each node as an item. A miss throws, naming the step that missed. */
  decode<const T extends CodableType>(type: T): Infer<T> {
    return decodeSelection(this.#settings, type, this.#nodes, this.#miss, this.#isAnyName) as Infer<T>;
  }

  /** Like `decode`, but `undefined` if nothing is selected, whichever step missed. */
  decodeIfPresent<const T extends CodableType>(type: T): Infer<T> | undefined {
    return this.length > 0 ? this.decode(type) : undefined;
  }

  /** The markup of the selected nodes. Empty if there are none. */
  toString(): string {
    return markupOf(this.#nodes);
  }

  /** Each node, as a selection of one. */
  *[Symbol.iterator](): Iterator<Selection<E>> {
    for (const node of this.#nodes) yield new Selection(this.#settings, [node], this.#isAnyName);
  }

  #child(name: string, step: string): Selection<E> {
    const { context } = this.#settings;
    const nodes = this.#nodes;
    const key = elementKey(context, name);
    const all = nodes.flatMap(childElements);
    const found = named(context, key, all);
    const isRoot = nodes.length === 1 && isContainer(nodes[0]);
    // One selected element may lie inside another.
    const sorted = nodes.length > 1 ? inDocumentOrder(found) : found;
    // A name that missed further up is more likely a mistake than an empty list.
    const isSpecific = isRoot || this.#miss?.isByName;
    const traits = { isSpecific, isAnyName: key === undefined, isByName: key !== undefined };
    return this.#step(sorted, () => noElement(step, key, nodes[0], all), traits);
  }

  #step(
    found: readonly DOMNode[],
    explain: () => string,
    { isSpecific = false, isAnyName = this.#isAnyName, isByName = false } = {},
  ): Selection<E> {
    if (found.length > 0) return new Selection(this.#settings, found, isAnyName);
    const first = this.#miss ?? { place: this.#nodes[0], isSpecific, isByName, explain };
    return new Selection(this.#settings, found, isAnyName, { ...first, isSpecific: first.isSpecific || isSpecific });
  }
}

// What `console.log` shows in Node, Deno and Bun. The nodes are private, so it would show nothing.
Object.defineProperty(Selection.prototype, Symbol.for('nodejs.util.inspect.custom'), {
  value(this: Selection): string {
    return this.length > 0 ? this.toString() : '(empty selection)';
  },
});
