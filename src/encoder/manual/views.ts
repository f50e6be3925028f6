// The `Encoder` that user code is handed, and its containers.

import type { Content, KeyedBox } from '../../boxes/elements.js';
import { type Fault, valueIn } from '../../boxes/output-checks.js';
import { describe } from '../../describe.js';
import type { CodingKey } from '../../errors.js';
import type { CodingPath } from '../../keys/coding-path.js';
import { Name } from '../../keys/name.js';
import { resolveType, typeOfValue } from '../../model/resolve.js';
import { scalarPlan } from '../../plan/compile/scalars.js';
import type { ManualPlan } from '../../plan/plan.js';
import { encodeChild } from '../children.js';
import type { ElementSite } from '../element-site.js';
import { fail, untyped, wrongValue } from '../failures.js';
import { elementName, legalName } from '../names.js';
import { siteOf } from '../scalar.js';
import { asChild, encodeApart, NO_TEXT, OMITTED, type Session } from '../session.js';
import { addAttribute, addDeclarations, asKeyed, newBox } from '../tags.js';
import type {
  ChoiceEncodingContainer,
  Encoder,
  KeyedEncodingContainer,
  SingleValueEncodingContainer,
  UnkeyedEncodingContainer,
} from './containers.js';

export class ElementEncoder implements Encoder {
  readonly box: KeyedBox;
  private readonly label: string;
  private childCount = 0;
  private site: ElementSite | undefined = undefined;

  constructor(
    private readonly session: Session,
    private readonly plan: ManualPlan,
    private readonly owner: unknown,
    name: Name,
    private readonly path: CodingPath,
  ) {
    this.label = plan.record.label;
    this.box = newBox(name, path);
    this.box.isIndentable = true;
  }

  get codingPath(): CodingKey[] {
    return this.path.keys;
  }

  get userInfo(): unknown {
    return this.session.settings.coding.userInfo;
  }

  keyedContainer(): KeyedEncodingContainer {
    return {
      encode: (value, key, type) => {
        if (value === undefined) return;
        if (key === undefined) return this.merge(value, type);
        if (this.isLoweredFlag(value, type)) return;
        const name = this.legal(key, 'the key', this.path, false);
        if (name === undefined) return;
        const path = this.step(name);
        const resolved = type === undefined ? undefined : resolveType(type, this.label);
        const isList = resolved ? resolved.xmlType === 'list' : Array.isArray(value);
        if (!isList) return this.add(this.child(value, name, type, path));
        const expectation = { type: 'an array', description: 'a list', label: this.label, subject: Name.written(name) };
        const list = Array.isArray(value) ? value : this.repaired(wrongValue(value, expectation), path);
        if (!Array.isArray(list)) return;
        const itemType = resolved?.xmlType === 'list' ? resolved.type : undefined;
        for (const [index, item] of list.entries()) this.add(this.child(item, name, itemType, path.to(index, list)));
      },
      encodeAttribute: (value, key, type) => {
        if (value === undefined || this.isLoweredFlag(value, type)) return;
        const { context } = this.plan;
        const name = this.legal(key, 'the attribute', this.path, false);
        const path = this.step(name);
        const typed = name === undefined ? undefined : this.typed(value, type, path);
        if (typed === undefined) return;
        const plan = scalarPlan(context, typed.type, this.label, 'an attribute');
        const site = (this.site ??= siteOf(this.session, context.scope, this.box));
        const attribute = context.scope.key(name!, true);
        const text = this.session.scalar(plan, typed.value, site, path, this.label, attribute);
        if (text !== NO_TEXT) addAttribute(this.box, attribute.name, text, path);
        site.finish();
      },
      nested: (key) => this.nested(key, key),
    };
  }

  unkeyedContainer(): UnkeyedEncodingContainer {
    return {
      encode: (value, key, type) => this.add(this.child(value, key, type, this.step(this.childCount))),
      nested: (key = 'item') => this.nested(key, this.childCount),
    };
  }

  singleValueContainer(): SingleValueEncodingContainer {
    return {
      encode: (value, key, type) => {
        const { path } = this;
        if (key !== undefined) {
          fail(`${this.label}: a single value has no key: pass a type as encode(value, undefined, type)`, path);
        }
        if (this.childCount > 0) fail(`${this.label}: a single value must be the only content of its element`, path);
        if (value === null && type === undefined) return;
        this.merge(value, type);
      },
    };
  }

  choiceContainer(): ChoiceEncodingContainer {
    const checkFirst = (): void => {
      if (this.childCount > 0) fail(`${this.label}: a choice holds one case, and this is a second`, this.path);
    };
    return {
      encode: (value, key, type) => {
        checkFirst();
        this.add(this.child(value === undefined && type === undefined ? null : value, key, type, this.step(key)));
      },
      nested: (key) => {
        checkFirst();
        return this.nested(key, key);
      },
    };
  }

  /** Makes the attributes and the content of `value` this element's own. */
  private merge(value: unknown, type: unknown): void {
    const { box, path } = this;
    const typed = this.typed(value, type, path);
    if (typed === undefined) return;
    const plan = this.plan.context.plan(typed.type, this.label);
    const element = encodeApart(this.session, plan, typed.value, box.name, path, this.label);
    if (element === OMITTED) return;
    const inner = asKeyed(element);
    for (const { name, value, origin } of inner.attributes) addAttribute(box, name, value, origin as CodingPath);
    for (const child of inner.load()) this.add(child);
    if (plan.kind !== 'named') box.name = inner.name;
    addDeclarations(box, inner.declarations);
    box.isIndentable &&= inner.isIndentable;
    if (inner.preservesSpace) box.preservesSpace = true;
  }

  private child(given: unknown, givenKey: string | undefined, givenType: unknown, path: CodingPath): Content {
    const { context } = this.plan;
    const key = givenKey === undefined ? undefined : this.legal(givenKey, 'the key', path, true);
    if (key === undefined && givenKey !== undefined) return '';
    if (given === null && givenType === undefined) {
      return newBox(elementName(context, key ?? 'item', String, 'the key', path), path);
    }
    const typed = this.typed(given, givenType, path);
    if (typed === undefined) return '';
    const { value, type } = typed;
    const plan = context.plan(type, this.label);
    if (key === undefined && plan.kind === 'record' && resolveType(type, this.label).xmlType === 'choice') {
      if (plan.textRuns) this.box.isIndentable = false;
      return encodeChild(this.session, plan, plan.slots[0].target!, value, path);
    }
    const rootName = key === undefined ? context.rootKey(type)?.name : undefined;
    const name = rootName ?? elementName(context, key ?? 'item', type, 'the key', path);
    return asChild(encodeApart(this.session, plan, value, name, path, this.label));
  }

  private nested(key: string, step: CodingKey): Encoder {
    const path = this.path.to(step);
    const legal = this.legal(key, 'the key', path, true);
    const name = elementName(this.plan.context, legal ?? 'omitted', String, 'the key', path);
    const encoder = new ElementEncoder(this.session, this.plan, this.owner, name, path);
    if (legal !== undefined) this.add(encoder.box);
    return encoder;
  }

  private isLoweredFlag(value: unknown, type: unknown): boolean {
    return value === false && type !== undefined && resolveType(type, this.label).xmlType === 'flag';
  }

  private add(child: Content): void {
    this.box.append(child);
    this.childCount++;
  }

  private step(key: CodingKey | undefined): CodingPath {
    return this.path.to(key, this.owner);
  }

  private legal(name: string, what: string, path: CodingPath, isElement: boolean): string | undefined {
    return legalName(name, what, path, isElement, this.session.reporter.report);
  }

  /** A value with the type that was given or that it carries. Undefined to go on without it. */
  private typed(value: unknown, given: unknown, path: CodingPath): { value: unknown; type: unknown } | undefined {
    const type = given ?? typeOfValue(value);
    if (type !== undefined) return { value, type };
    const message = `${this.label} encodes ${describe(value)}, which needs a type: encode(value, key, type)`;
    const other = this.repaired(untyped(value, message), path);
    const otherType = typeOfValue(other);
    return otherType === undefined ? undefined : { value: other, type: otherType };
  }

  private repaired(fault: Fault, path: CodingPath): unknown {
    return valueIn(this.session.reporter.report(fault, path));
  }
}
