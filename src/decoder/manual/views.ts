// The `Decoder` that user code is handed, and its containers.

import { type ElementBox, GROUP } from '../../boxes/elements.js';
import { ChoiceBox, CountedBox, type UnkeyedBox } from '../../boxes/groups.js';
import { clip, describe } from '../../describe.js';
import { type CodingKey, ModelError } from '../../errors.js';
import { resolveType } from '../../model/resolve.js';
import { SelectedGroups } from '../views.js';
import type {
  ChoiceDecodingContainer,
  Decoder,
  KeyedDecodingContainer,
  SingleValueDecodingContainer,
  UnkeyedDecodingContainer,
} from './containers.js';
import type { ManualElement } from './element.js';

export class ElementDecoder implements Decoder {
  constructor(private readonly element: ManualElement) {}

  get codingPath(): CodingKey[] {
    return this.element.path.keys;
  }

  get userInfo(): unknown {
    return this.element.userInfo;
  }

  keyedContainer(): KeyedDecodingContainer {
    return keyedView(this.element);
  }

  unkeyedContainer(): UnkeyedDecodingContainer {
    return unkeyedView(this.element);
  }

  singleValueContainer(): SingleValueDecodingContainer {
    return { decode: (type) => this.element.readOwn(type) };
  }

  choiceContainer(): ChoiceDecodingContainer {
    return choiceView(this.element);
  }

  fail(problem: string): never {
    return this.element.fail(problem);
  }
}

function keyedView(element: ManualElement): KeyedDecodingContainer {
  const { label } = element;
  const children = element.children();
  const byLocalName = new Map<string, ElementBox[]>();
  for (const child of children) {
    const local = child.name.local.toLowerCase();
    const namesakes = byLocalName.get(local);
    if (namesakes) namesakes.push(child);
    else byLocalName.set(local, [child]);
  }
  const named = (key: string, type?: unknown): ElementBox[] => {
    if (typeof key !== 'string') throw new ModelError(`${label}: expected a key, found ${describe(key)}`);
    const namesakes = byLocalName.get(key.replace(/^[^:]+:(?=.)/, '').toLowerCase()) ?? [];
    return namesakes.filter((child) => element.hasKey(child, key, type));
  };
  const decode = (type: unknown, key: string, optional: boolean): never => {
    const resolved = resolveType(type, label);
    const isList = resolved.xmlType === 'list';
    const childType = isList ? resolved.type : type;
    const matches = named(key, childType);
    const path = element.path.to(key);
    if (optional && matches.length === 0) return undefined as never;
    if (resolved.xmlType === 'flag' && matches.length === 0) return false as never;
    if (!isList) return element.read(element.planOf(type), element.one(matches, key), path, optional);
    return matches.map((child, index) => element.read(element.planOf(childType), child, path.to(index))) as never;
  };
  return {
    keys: [...new Set(children.map((child) => element.keyOf(child)))],
    contains: (key) => named(key).length > 0 || element.attribute(key) !== undefined,
    decode: (type, key) => (key === undefined ? element.readOwn(type) : decode(type, key, false)),
    decodeIfPresent: (type, key) => decode(type, key, true),
    decodeAttribute: (type, key) => element.readAttribute(type, key, false),
    decodeAttributeIfPresent: (type, key) => element.readAttribute(type, key, true),
    nested: (key) => new ElementDecoder(element.nested(element.one(named(key), key), key)),
  };
}

function unkeyedView(element: ManualElement): UnkeyedDecodingContainer {
  const { label } = element;
  const children = element.sequence();
  let index = 0;
  const rest = (): UnkeyedBox<ElementBox> => new CountedBox(children.length - index, (at) => children[index + at]);
  // A child that fails stays the next one, so that it can be read as something else.
  const next = <T>(items: UnkeyedBox<ElementBox>, use: (item: ElementBox) => T): T => {
    const item =
      items.item(0) ?? element.refuse('valueNotFound', `${label} expected another child`, element.box, index);
    const value = use(item);
    index += item.name === GROUP ? item.load().length : 1;
    return value;
  };
  return {
    get isAtEnd() {
      return index === children.length;
    },
    get currentKey() {
      return index < children.length ? element.keyOf(children[index]) : undefined;
    },
    decode: (type, key) => {
      const plan = element.planOf(type);
      const path = element.path.to(index);
      if (key === undefined && plan.kind === 'record' && resolveType(type, label).xmlType === 'choice') {
        return next(new SelectedGroups(rest(), plan), (item) =>
          element.read({ kind: 'named', record: plan }, item, path),
        );
      }
      return next(rest(), (child) => element.read(plan, element.checked(child, key, index, type), path));
    },
    nested: (key) =>
      next(rest(), (child) => new ElementDecoder(element.nested(element.checked(child, key, index), index))),
  };
}

function choiceView(element: ManualElement): ChoiceDecodingContainer {
  const { label } = element;
  const [first, second] = element.sequence();
  if (!first) element.refuse('keyNotFound', `${label} expected one child, found none`, element.box);
  if (second) {
    const problem = `${label} holds one case, but <${clip(second.name.qualified)}> is a second`;
    element.refuse('dataCorrupted', problem, second);
  }
  return caseView(element, new ChoiceBox(element.keyOf(first), 0, first));
}

function caseView(element: ManualElement, { key: selected, payload }: ChoiceBox<ElementBox>): ChoiceDecodingContainer {
  return {
    key: selected,
    decode: (type, key) =>
      element.read(element.planOf(type), element.checked(payload, key, selected, type), element.path.to(selected)),
    nested: (key) => new ElementDecoder(element.nested(element.checked(payload, key, selected), selected)),
  };
}
