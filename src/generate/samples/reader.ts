import type { XMLEvent } from '../../query/index.js';
import { keyOf, type Name, XSI } from '../components.js';
import { remember } from '../remember.js';
import { GenerateError, type SourceLocation } from '../report.js';
import { type Binding, isDeclaration, OUTERMOST, SamplePrefixes, type Scope } from './prefixes.js';
import { type ElementUse, emptyShape, type NamedShape, type SeenChild, type Shape } from './shapes.js';
import { addValue, noValues } from './values.js';

interface OpenElement {
  readonly written: string;
  readonly shape: Shape;
  /** Its name or its `xsi:type`, under which the uses of its children are filed. */
  readonly context: string;
  readonly scope: Scope;
  readonly isNil: boolean;
  seen?: Set<SeenChild>;
  last?: SeenChild;
  /** Since the last child. */
  text: string;
  isIndented: boolean;
  hasSpaceBetweenChildren: boolean;
}

const NOT_BLANK = /[^ \t\r\n]/;

/** Takes the events of documents, and keeps only what their elements have in common. */
export class SampleReader {
  readonly uses = new Map<string, ElementUse>();
  readonly prefixes = new SamplePrefixes();
  private readonly types = new Map<string, NamedShape>();
  private readonly open: OpenElement[] = [];

  constructor(private readonly keepsExamples: boolean) {}

  take(event: XMLEvent, place: SourceLocation): void {
    if (event.kind === 'start') {
      this.start(event.name, Object.entries(event.attributes), place);
    } else if (event.kind === 'end') {
      this.end(place);
    } else if ((event.kind === 'text' || event.kind === 'cdata') && this.open.length > 0) {
      this.open.at(-1)!.text += event.text;
    }
  }

  private start(written: string, attributes: [string, string][], place: SourceLocation): void {
    const parent = this.open.at(-1);
    const declared = attributes
      .filter(([name]) => isDeclaration(name))
      .map(([name, namespace]): [string, Binding] => [name.slice('xmlns:'.length), { namespace }]);
    const outer = parent?.scope ?? OUTERMOST;
    const scope = declared.length > 0 ? new Map([...outer, ...declared]) : outer;
    const resolve = (name: string, isAttribute?: boolean): Name =>
      this.prefixes.resolve(name, scope, isAttribute) ??
      this.fail(`"${name}" has no declared prefix: add its xmlns declaration`, written, place);

    const use = this.useOf(resolve(written), parent, place);
    const own: [Name, string][] = [];
    let type: NamedShape | undefined;
    let isNil = false;
    for (const [attribute, value] of attributes) {
      if (isDeclaration(attribute)) continue;
      const name = resolve(attribute, true);
      if (name.namespace === XSI && name.local === 'type') type = this.typeOf(resolve(value.trim()), place);
      else if (name.namespace === XSI && name.local === 'nil') isNil = /^\s*(true|1)\s*$/.test(value);
      else own.push([name, value]);
    }

    const { shape } = type ?? use;
    if (type) use.types.add(type);
    use.isNillable ||= isNil;
    shape.count++;
    if (isNil) shape.nilCount++;
    for (const [, binding] of declared) binding.owner = shape;
    for (const [name, value] of own) this.attribute(shape, name, value, scope);
    const context = type ? `type ${keyOf(type.name)}` : keyOf(use.name);
    this.open.push({
      written,
      shape,
      context,
      scope,
      isNil,
      text: '',
      isIndented: false,
      hasSpaceBetweenChildren: false,
    });
  }

  private useOf(name: Name, parent: OpenElement | undefined, place: SourceLocation): ElementUse {
    const key = keyOf(name);
    const known = parent?.shape.children.get(key);
    const use = known?.use ?? this.useAt(`${parent?.context ?? ''}\0${key}`, name, !parent, place);
    if (!parent) return use;

    const child = known ?? { use, count: 0, repeats: false, next: new Set<string>() };
    if (!known) parent.shape.children.set(key, child);
    this.endText(parent, parent.last !== undefined);
    parent.seen ??= new Set();
    if (parent.seen.has(child) && parent.last !== child) child.isInterleaved = true;
    if (parent.seen.has(child)) child.repeats = true;
    else child.count++;
    parent.seen.add(child);
    if (parent.last !== child) parent.last?.next.add(key);
    parent.last = child;
    return use;
  }

  private useAt(key: string, name: Name, isRoot: boolean, place: SourceLocation): ElementUse {
    const make = (): ElementUse => ({ name, place, isRoot, isNillable: false, shape: emptyShape(), types: new Set() });
    return remember(this.uses, key, make);
  }

  private typeOf(name: Name, place: SourceLocation): NamedShape {
    return remember(this.types, keyOf(name), () => ({ name, place, shape: emptyShape() }));
  }

  private attribute(shape: Shape, name: Name, value: string, scope: Scope): void {
    const key = keyOf(name);
    const seen = shape.attributes.get(key) ?? { name, count: 0, values: noValues() };
    if (seen.count++ === 0) shape.attributes.set(key, seen);
    addValue(seen.values, value, this.keepsExamples);
    this.prefixes.noteValue(value, scope, true);
  }

  private end(place: SourceLocation): void {
    const element = this.open.pop()!;
    const { shape, text, last } = element;
    if (element.isNil) {
      if (last || NOT_BLANK.test(text)) this.fail('xsi:nil is true, yet there is content', element.written, place);
      return;
    }
    if (!last) addValue(shape.values, text, this.keepsExamples);
    this.endText(element, false);
    // As in <name><first>New</first> <last>York</last></name>.
    shape.hasText ||= element.hasSpaceBetweenChildren && !element.isIndented;
  }

  private endText(element: OpenElement, isBetweenChildren: boolean): void {
    const { shape, text } = element;
    if (text === '') return;
    element.text = '';
    if (NOT_BLANK.test(text)) {
      shape.hasText = true;
      return this.prefixes.noteValue(text, element.scope, false);
    }
    const isSpace = !text.includes('\n');
    shape.hasSpace ||= isSpace;
    if (isSpace && isBetweenChildren) element.hasSpaceBetweenChildren = true;
    else element.isIndented = true;
  }

  private fail(problem: string, element: string, place: SourceLocation): never {
    const path = [...this.open.map(({ written }) => written), element].join('/');
    throw new GenerateError(`at /${path}, ${problem}`, place);
  }
}
