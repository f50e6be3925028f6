// The `Decoder` that user code is handed, and its containers.

import { type ElementBox, GROUP } from '../../boxes/elements.js';
import { ChoiceBox, CountedBox, type UnkeyedBox } from '../../boxes/groups.js';
import { clip, describe } from '../../describe.js';
import { type CodingKey, ModelError } from '../../errors.js';
import { resolveType } from '../../model/resolve.js';
import { SelectedGroups } from '../record/views.js';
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
    const plan = element.planOf(childType);
    if (isList) {
      const items = matches.map((child, index): unknown => element.read(plan, child, path.to(index)));
      return items.filter((item) => item !== undefined) as never;
    }
    const child = element.one(matches, key, type);
    return child ? element.read(plan, child, path, optional) : element.readMissing(plan, key);
  };
  return {
    keys: [...new Set(children.map((child) => element.keyOf(child)))],
    contains: (key) => named(key).length > 0 || element.attribute(key) !== undefined,
    decode: (type, key) => (key === undefined ? element.readOwn(type) : decode(type, key, false)),
    decodeIfPresent: (type, key) => decode(type, key, true),
    decodeAttribute: (type, key) => element.readAttribute(type, key, false),
    decodeAttributeIfPresent: (type, key) => element.readAttribute(type, key, true),
    nested(key) {
      const child = element.one(named(key), key) ?? element.refuse(element.missing(key, false), element.box, key);
      return new ElementDecoder(element.nested(child, key));
    },
  };
}

function unkeyedView(element: ManualElement): UnkeyedDecodingContainer {
  const { label } = element;
  const children = element.sequence();
  let index = 0;
  const rest = (): UnkeyedBox<ElementBox> => new CountedBox(children.length - index, (at) => children[index + at]);
  // A child that fails stays the next one, so that it can be read as something else.
  const next = <T>(items: UnkeyedBox<ElementBox>, use: (item: ElementBox) => T): T => {
    const item = items.item(0) ?? element.refuseEnd('valueNotFound', `${label} expected another child`, index);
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
  const { session, box, path } = element;
  const [first, ...others] = element.sequence();
  if (!first) element.refuseEnd('keyNotFound', `${label} expected one child, found none`);
  for (const other of others) {
    const found = other.name.qualified;
    const message = `${label} holds one case, but <${clip(found)}> is a second`;
    const problem = `${session.subjectOf({ box })} holds one element, and <${clip(found)}> is a second`;
    session.report(
      { code: 'repeated', message, found, expected: 'only one', problem },
      { box: other, path: path.to(undefined) },
    );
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
