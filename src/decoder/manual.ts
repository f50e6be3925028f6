import { type ElementBox, isElement, textOf } from '../boxes/elements.js';
import { ChoiceBox, UnkeyedBox } from '../boxes/groups.js';
import { clip, type CodingKey, DecodingError, type DecodingErrorKind, describe, ModelError } from '../errors.js';
import { isBlank, trimSpace } from '../keys/characters.js';
import type { CodingPath } from '../keys/coding-path.js';
import type { Name } from '../keys/name.js';
import { scalarPlan } from '../model/compile-children.js';
import { declarationOf } from '../model/declarations.js';
import type { ManualPlan, Plan } from '../model/plan.js';
import { resolveType } from '../model/resolve.js';
import type {
  ChoiceDecodingContainer,
  Decoder,
  KeyedDecodingContainer,
  SingleValueDecodingContainer,
  UnkeyedDecodingContainer,
} from './containers.js';
import { missHint, noteName } from './hints.js';
import { decodeAttribute } from './scalar.js';
import { FAILED, required, type Session } from './session.js';

export function decodeByHand(session: Session, plan: ManualPlan, box: ElementBox, path: CodingPath): unknown {
  const { model, record } = plan;
  const { label } = record;
  if (!('decodeXML' in model)) {
    if (record.slots.length === 0)
      throw new ModelError(`${label} has encodeXML, so it needs static decodeXML or decorators`);
    return session.decode(record, box, path, required(label));
  }
  box.load();
  // User code must get exceptions, never FAILED, so nothing is collected while it runs.
  const { errors } = session;
  let value: unknown;
  try {
    session.errors = undefined;
    try {
      value = (model.decodeXML as (decoder: Decoder) => unknown)(new ElementDecoder(session, plan, box, path));
    } finally {
      session.errors = errors;
    }
  } catch (thrown) {
    return thrown instanceof DecodingError
      ? session.report(thrown)
      : session.blame(thrown, `${label}.decodeXML failed`, { box, path });
  }
  if (value === undefined || value instanceof Promise)
    throw new ModelError(`${label}.decodeXML returned ${describe(value)}`);
  const isValid = declarationOf(model).validators.every(
    (check) => session.validate(check, value, label, { box, path }) !== FAILED,
  );
  return isValid ? value : FAILED;
}

/** The containers promise each value's type, which only the plan knows: hence `never`. */
class ElementDecoder implements Decoder {
  private readonly label: string;

  constructor(
    private readonly session: Session,
    private readonly plan: ManualPlan,
    private readonly box: ElementBox,
    private readonly path: CodingPath,
  ) {
    this.label = plan.record.label;
  }

  get codingPath(): CodingKey[] {
    return this.path.keys;
  }

  get userInfo(): unknown {
    return this.session.settings.userInfo;
  }

  keyedContainer(): KeyedDecodingContainer {
    const children = this.children();
    const byLocalName = new Map<string, ElementBox[]>();
    for (const child of children) {
      const local = child.name.local.toLowerCase();
      if (!byLocalName.get(local)?.push(child)) byLocalName.set(local, [child]);
    }
    const named = (key: string, type?: unknown): ElementBox[] => {
      if (typeof key !== 'string') throw new ModelError(`${this.label}: expected a key, found ${describe(key)}`);
      const namesakes = byLocalName.get(key.replace(/^[^:]+:(?=.)/, '').toLowerCase()) ?? [];
      return namesakes.filter((child) => this.isChild(child.name, key, type));
    };
    const decode = (type: unknown, key: string, optional: boolean): never => {
      const resolved = resolveType(type, this.label);
      const matches = named(key, resolved.xmlType === 'list' ? resolved.type : type);
      const path = this.path.to(key);
      if (optional && matches.length === 0) return undefined as never;
      if (resolved.xmlType !== 'list') return this.read(this.planOf(type), this.one(matches, key), path, optional);
      return matches.map((child, index) => this.read(this.planOf(resolved.type), child, path.to(index))) as never;
    };
    return {
      keys: [...new Set(children.map((child) => this.spell(child)))],
      contains: (key) => named(key).length > 0 || this.box.attributes.some(({ name }) => this.isAttribute(name, key)),
      decode: (type, key) => (key === undefined ? this.readOwn(type) : decode(type, key, false)),
      decodeIfPresent: (type, key) => decode(type, key, true),
      decodeAttribute: (type, key) => this.readAttribute(type, key, false),
      decodeAttributeIfPresent: (type, key) => this.readAttribute(type, key, true),
      nested: (key) => this.nested(this.one(named(key), key), key),
    };
  }

  unkeyedContainer(): UnkeyedDecodingContainer {
    const children = this.sequence();
    const items = new UnkeyedBox(children.length, (index) => children[index]);
    let index = 0;
    // A child that fails stays the next one, so that it can be read as something else.
    const next = <T>(key: string | undefined, type: unknown, use: (child: ElementBox) => T): T => {
      if (index === items.length) this.refuse('valueNotFound', `${this.label} expected another child`, this.box, index);
      const value = use(this.checked(items.at(index), key, index, type));
      index++;
      return value;
    };
    const currentKey = (): string | undefined => (index < items.length ? this.spell(items.at(index)) : undefined);
    return {
      get isAtEnd() {
        return index === items.length;
      },
      get currentKey() {
        return currentKey();
      },
      decode: (type, key) =>
        next(key, type, (child) => {
          const plan = this.planOf(type);
          const isCase =
            key === undefined && plan.kind === 'record' && resolveType(type, this.label).xmlType === 'choice';
          return this.read(isCase ? { kind: 'named', record: plan } : plan, child, this.path.to(index));
        }),
      nested: (key) => next(key, undefined, (child) => this.nested(child, index)),
    };
  }

  singleValueContainer(): SingleValueDecodingContainer {
    return { decode: (type) => this.readOwn(type) };
  }

  choiceContainer(): ChoiceDecodingContainer {
    const [first, second] = this.sequence();
    if (!first) this.refuse('keyNotFound', `${this.label} expected one child, found none`, this.box);
    if (second)
      this.refuse(
        'dataCorrupted',
        `${this.label} holds one case, but <${clip(second.name.qualified)}> is a second`,
        second,
      );
    const { key: selected, payload } = new ChoiceBox(this.spell(first), first);
    return {
      key: selected,
      decode: (type, key) =>
        this.read(this.planOf(type), this.checked(payload, key, selected, type), this.path.to(selected)),
      nested: (key) => this.nested(this.checked(payload, key, selected), selected),
    };
  }

  fail(problem: string): never {
    this.refuse('dataCorrupted', problem, this.box);
  }

  /** The children, for a container that has no way to read the text between them. */
  private sequence(): ElementBox[] {
    const { refusesUnknown } = this.session.settings;
    const text =
      refusesUnknown &&
      this.box
        .load()
        .map(textOf)
        .find((text) => text && !isBlank(text));
    if (text) this.fail(`unknown text ${describe(trimSpace(text))} in ${this.label} (unknownKeys is 'throw')`);
    return this.children();
  }

  private children(): ElementBox[] {
    const children = this.box.load().filter(isElement);
    const latest = new Map<string, ElementBox>();
    for (const child of children) {
      const earlier = latest.get(child.name.qualified);
      if (earlier) child.ordinal = (earlier.ordinal ||= 1) + 1;
      latest.set(child.name.qualified, child);
    }
    return children;
  }

  private planOf(type: unknown): Plan {
    return this.plan.context.plan(type, this.label);
  }

  private spell({ name }: ElementBox): string {
    return this.plan.context.matching.ignorePrefixes ? name.local : this.plan.context.scope.spell(name);
  }

  /** A key from `keys` or `currentKey` always finds its child, even one in a namespace that the model lacks. */
  private isChild(name: Name, key: string, type: unknown): boolean {
    const { context } = this.plan;
    const scope = type === undefined ? context.scope : context.scopeOf(type);
    return scope.key(key).matches(name, context.matching) || context.scope.spell(name) === key;
  }

  private isAttribute(name: Name, key: string): boolean {
    const { scope, matching } = this.plan.context;
    return scope.key(key, true).matches(name, matching);
  }

  private readOwn(type: unknown): never {
    return this.read(this.planOf(type), this.box, this.path);
  }

  private read(plan: Plan, box: ElementBox, path: CodingPath, optional = false): never {
    return this.session.decode(plan, box, path, { ...required(this.label), optional }) as never;
  }

  private readAttribute(type: unknown, key: string, optional: boolean): never {
    const plan = scalarPlan(this.plan.context, type, this.label, 'an attribute');
    const attribute = this.box.attributes.find(({ name }) => this.isAttribute(name, key));
    if (!attribute) return optional ? (undefined as never) : this.miss(key, true);
    const demand = { ...required(this.label), optional };
    return decodeAttribute(this.session, plan, attribute, this.box, this.path.to(key), demand) as never;
  }

  private nested(box: ElementBox, key: CodingKey): Decoder {
    return new ElementDecoder(this.session, this.plan, box, this.path.to(key));
  }

  private one(matches: readonly ElementBox[], key: string): ElementBox {
    const { duplicateKeys } = this.session.settings;
    if (matches.length === 0) this.miss(key, false);
    if (matches.length === 1 || duplicateKeys !== 'throw') return matches.at(duplicateKeys === 'last' ? -1 : 0)!;
    const problem = `<${clip(key)}> appears more than once for ${this.label}: decode a list, or set duplicateKeys`;
    return this.refuse('dataCorrupted', problem, matches[1], key);
  }

  private checked(child: ElementBox, key: string | undefined, step: CodingKey, type?: unknown): ElementBox {
    if (key === undefined || this.isChild(child.name, key, type)) return child;
    return this.refuse(
      'keyNotFound',
      `expected <${key}> for ${this.label}, found <${clip(child.name.qualified)}>`,
      child,
      step,
    );
  }

  private miss(key: string, isAttribute: boolean): never {
    const elements: Name[] = [];
    for (const { name } of this.children()) noteName(elements, name);
    const attributes = this.box.attributes.map(({ name }) => name);
    const hint = missHint(this.plan.context.scope.key(key, isAttribute), isAttribute, elements, attributes);
    const what = isAttribute ? `attribute ${key}` : `element <${key}>`;
    this.refuse('keyNotFound', `missing ${what} for ${this.label}${hint}`, this.box, key);
  }

  private refuse(kind: DecodingErrorKind, problem: string, box: ElementBox, key?: CodingKey): never {
    throw this.session.error(kind, problem, { box, path: this.path.to(key) });
  }
}
