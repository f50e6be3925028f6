// The `content` and `rules` of one class: the difference between its type in the schema, and what `strict` would make
// of its fields and of what it inherits.

import {
  type AttributeUse,
  type ComplexType,
  type ElementDeclaration,
  keyOf,
  type Name,
  type Wildcard,
  XSI,
} from '../components.js';
import { allFields, type ClassModel, type FieldModel, isMixed, readersOf } from '../fields/module.js';
import { remember } from '../remember.js';
import type { Report } from '../report.js';
import {
  array,
  call,
  type Expression,
  literal,
  object,
  type Options,
  options,
  words,
  xs,
} from '../write/description.js';
import { type Declarations, essenceOf } from './declarations.js';
import type { Notation } from './notation.js';
import {
  idOf,
  isEmpty,
  MAX_DEPTH,
  MAX_LEAVES,
  type Part,
  Particles,
  readsChildren,
  type Term,
  TooLarge,
  wildcardKey,
} from './particles.js';

/** `xs:anyType`, written as any other type. */
const ANYTHING = { kind: 'any', place: { file: '' }, namespaces: [], isNegated: true, processContents: 'lax' } as const;
const ANY_TYPE: ComplexType = {
  kind: 'complex',
  place: ANYTHING.place,
  isMixed: true,
  content: { term: ANYTHING, min: 0, max: Infinity },
  attributes: [],
  anyAttribute: ANYTHING,
};
const SKIP_ALL = wildcardKey({ ...ANYTHING, processContents: 'skip' });

/** A choice or a group with more names than this is written as `%field`. */
const MAX_SPELLED = 8;

/** What a class passes on to its subclasses. */
interface Inheritance {
  hasContent: boolean;
  /** For each name that has an `xs.element`, what that says. */
  elements: ReadonlyMap<string, string>;
  /** The attributes that have an `xs.attribute`, or are prohibited. */
  attributes: ReadonlyMap<string, 'ruled' | 'prohibited'>;
  /** The `wildcardKey` of an `xs.anyAttribute`, or `''` for `false`. */
  anyAttribute: string | undefined;
  hasAttributeField: boolean;
  hasTextRule: boolean;
  /** What the fields read. */
  text: 'value' | 'mixed' | undefined;
  isUnchecked: boolean;
}

interface Subject {
  readonly type: ComplexType;
  readonly model: ClassModel;
  /** Whether only validation knows the type, so that what it adds to its base has no fields. */
  readonly isClassless: boolean;
  readonly notation: Notation;
  /** What the base passed on, and by the end what this class does. */
  readonly state: Inheritance;
  readonly rules: Expression[];
}

export class TypeRules {
  private readonly particles = new Particles();
  private readonly inheritances = new Map<ClassModel | undefined, Inheritance>();
  private readonly contents = new Map<ComplexType, Part>();
  private readonly notables = new Map<Term, readonly ElementDeclaration[]>();

  constructor(
    private readonly declarations: Declarations,
    private readonly report: Report,
  ) {}

  /** Bases must come first. A class without `type` is that of an element, and adds nothing to its base. */
  optionsOf(given: ComplexType | 'anyType' | undefined, model: ClassModel, notation: Notation): Options {
    const inherited = this.inheritances.get(model.base);
    const state: Inheritance = { ...(inherited ?? nothingInherited()) };
    this.inheritances.set(model, state);
    if (!given) return {};
    const type = given === 'anyType' ? ANY_TYPE : given;
    const subject: Subject = {
      type,
      model,
      isClassless: this.declarations.classless.has(type),
      notation,
      state,
      rules: [],
    };
    const { rules } = subject;
    if (state.isUnchecked && type.derivation === 'extension') return {};
    let content: string | undefined;
    let reason = type.hole?.problem;
    try {
      if (!reason) content = this.content(subject);
    } catch (thrown) {
      if (!(thrown instanceof TooLarge)) throw thrown;
      reason = `its content model has over ${MAX_LEAVES} elements, or over ${MAX_DEPTH} levels of groups`;
      this.report.warn(`strict refuses every element of this type: ${reason}`, type.place);
    }
    state.isUnchecked ||= !!reason;
    if (reason) return { rules: array([call(xs('unchecked'), literal(reason))]) };
    this.text(subject);
    this.attributes(subject);
    this.anyAttribute(subject);
    rules.push(...this.declarations.keysOfType(type, notation));
    return { content: content !== undefined && words(content), rules: rules.length > 0 && array(rules) };
  }

  private content(subject: Subject): string | undefined {
    const { particles } = this;
    const { type, model, notation, state } = subject;
    const base = baseOf(type);
    const isExtension = !!model.base && !!base && type.derivation === 'extension';
    const fields = model.fields.filter(readsChildren);
    const own = isExtension ? particles.of(type.content) : this.contentOf(type);
    if (isExtension && isEmpty(own) && fields.length === 0) return undefined;

    const labels = this.elements(subject, own, isExtension);
    const added = particles.ofFields(fields.filter(({ overrides }) => !overrides));
    const isAll =
      isExtension &&
      (type.content?.term.kind === 'all' || (state.hasContent && this.contentOf(base).term.kind === 'all'));
    let implied: Part | undefined;
    if (isExtension) implied = state.hasContent || fields.every(({ overrides }) => !overrides) ? added : undefined;
    else if (state.hasContent) implied = isEmpty(added) ? this.contentOf(base!) : undefined;
    else implied = particles.ofFields(allFields(model));
    // The wildcard of a field takes no name that another field has.
    const isExact = !(own.term.hasWildcard && own.term.size > 1) && !fields.some(({ isDisabled }) => isDisabled);
    const hadLabels = !isExtension && [...state.elements.keys()].some((name) => name.includes('#'));
    if (implied && idOf(implied) === idOf(own) && isExact && labels.size === 0 && !isAll && !hadLabels) {
      return undefined;
    }

    state.hasContent = true;
    const followsBase = isExtension && labels.size === 0 && !isAll && !isEmpty(this.contentOf(base));
    const abbreviations = {
      labels,
      fields: labels.size > 0 || subject.isClassless ? new Map() : this.abbreviations(model),
    };
    return notation.content(followsBase ? own : this.contentOf(type), abbreviations, isBound(subject), followsBase);
  }

  /** With that of its bases. */
  private contentOf(type: ComplexType): Part {
    const line: ComplexType[] = [];
    for (
      let at: ComplexType | undefined = type;
      at && !this.contents.has(at);
      at = at.derivation === 'extension' ? baseOf(at) : undefined
    ) {
      line.push(at);
    }
    for (const member of line.reverse()) {
      const base = member.derivation === 'extension' ? baseOf(member) : undefined;
      const parts = [...(base ? [this.contents.get(base)!] : []), this.particles.of(member.content)];
      // As in XSD 1.1, the members of an extension's `xs:all` join those of its base.
      const isAll =
        base && member.content?.term.kind === 'all' && (parts[0].term.kind === 'all' || parts[0].term.size === 1);
      this.contents.set(member, isAll ? this.particles.all(parts) : this.particles.sequence(parts));
    }
    return this.contents.get(type)!;
  }

  private abbreviations(model: ClassModel): Map<number, string> {
    const abbreviations = new Map<number, string>();
    for (const field of allFields(model).filter(readsChildren)) {
      const { term, min, max } = this.particles.itemOf(field);
      const isPlain = min === 1 && max === 1 && !term.hasWildcard && !field.isRemoved && !field.isDisabled;
      if (isPlain && term.size > MAX_SPELLED) abbreviations.set(term.id, `%${this.declarations.names.ofField(field)}`);
    }
    return abbreviations;
  }

  /** Adds the rules for children, and gives the labels of those whose name has several declarations. */
  private elements(subject: Subject, own: Part, isExtension: boolean): Map<ElementDeclaration, string> {
    const { type, model, notation, state, rules } = subject;
    const labels = new Map<ElementDeclaration, string>();
    const hasAllFields = !subject.isClassless && (isExtension || !model.base);
    const notable = (part: Part) => (hasAllFields ? this.notableIn(part.term) : elementsIn(part.term));
    if (notable(own).length === 0) return labels;
    const byName = (one: { readonly name?: Name | undefined }): string => (one.name ? keyOf(one.name) : '');
    const readers = groupBy(allFields(model).filter(readsChildren).flatMap(readersOf), byName);
    const said = new Map(state.elements);
    for (const [key, all] of groupBy(notable(this.contentOf(type)), byName)) {
      const variants = [...groupBy(all, essenceOf).values()];
      for (const [index, elements] of variants.entries()) {
        const [element] = elements;
        const name = notation.element(element.name) + (variants.length > 1 ? `#${index + 1}` : '');
        if (variants.length > 1) for (const one of elements) labels.set(one, name);
        const field: FieldModel | undefined = readers.get(key)?.[0];
        const { facts, signature } = this.declarations.child(element, field, notation);
        if (signature === (said.get(name) ?? '')) continue;
        said.set(name, signature);
        rules.push(call(xs('element'), literal(name), options(facts()) ?? object([])));
      }
    }
    state.elements = said;
    return labels;
  }

  /** The elements that their field may not say all about. */
  private notableIn(term: Term): readonly ElementDeclaration[] {
    return remember(this.notables, term, () => {
      const { source, parts } = term;
      if (source?.kind === 'element') return this.declarations.isNotable(source) ? [source] : [];
      return [...new Set(parts.flatMap((part) => this.notableIn(part.term)))];
    });
  }

  private text({ type, model, isClassless, state, rules }: Subject): void {
    for (const field of model.fields) {
      if (field.role === 'text') {
        state.text = 'value';
      } else if (field.role === 'choice' && (isMixed(field) || field.overrides)) {
        state.text = isMixed(field) ? 'mixed' : undefined;
      }
    }
    const mixed = !type.text && isMixedType(type);
    const base = baseOf(type);
    if (base && base.text === type.text && (isClassless || state.hasTextRule) && isMixedType(base) === mixed) return;
    const isSaid = type.text ? state.text === 'value' && !isClassless : mixed === (state.text !== undefined);
    if (isSaid && !state.hasTextRule) return;
    state.hasTextRule = true;
    const facts = options({
      type: type.text && this.declarations.simpleType(type.text),
      mixed: mixed && literal(true),
    });
    rules.push(call(xs('text'), facts ?? object([])));
  }

  private attributes({ type, isClassless, notation, state, rules }: Subject): void {
    const said = new Map(state.attributes);
    for (const use of type.attributes) {
      if (use.name.namespace === XSI && !use.isRequired) continue;
      const key = keyOf(use.name);
      const facts = options(this.declarations.attribute(use, isClassless || said.get(key) === 'prohibited'));
      if (!facts && !said.has(key)) continue;
      said.set(key, 'ruled');
      rules.push(call(xs('attribute'), literal(notation.attribute(use.name)), facts ?? object([])));
    }
    const base = type.derivation === 'restriction' && type.prohibited?.length ? baseOf(type) : undefined;
    const inherited = new Set(base && attributesOf(base).map(({ name }) => keyOf(name)));
    const prohibited = type.prohibited?.filter((name) => inherited.has(keyOf(name))) ?? [];
    for (const name of prohibited) said.set(keyOf(name), 'prohibited');
    if (prohibited.length > 0) {
      rules.push(call(xs('prohibited'), ...prohibited.map((name) => literal(notation.attribute(name)))));
    }
    state.attributes = said;
  }

  private anyAttribute(subject: Subject): void {
    const { type, model, notation, state, rules } = subject;
    state.hasAttributeField ||= model.fields.some(({ role }) => role === 'anyAttribute');
    let wildcard: Wildcard | undefined =
      type.anyAttribute ?? (type.hasAnyAttribute ? { ...ANYTHING, processContents: 'skip' } : undefined);
    if (wildcard?.processContents === 'lax' && !this.declarations.laxMatters) {
      wildcard = { ...wildcard, processContents: 'skip' };
    }
    const key = wildcard ? wildcardKey(wildcard) : '';
    if (key === (state.anyAttribute ?? (state.hasAttributeField ? SKIP_ALL : ''))) return;
    state.anyAttribute = key;
    rules.push(call(xs('anyAttribute'), literal(wildcard ? notation.wildcard(wildcard, isBound(subject)) : false)));
  }
}

function nothingInherited(): Inheritance {
  return {
    hasContent: false,
    elements: new Map(),
    attributes: new Map(),
    anyAttribute: undefined,
    hasAttributeField: false,
    hasTextRule: false,
    text: undefined,
    isUnchecked: false,
  };
}

function baseOf({ base, text }: ComplexType): ComplexType | undefined {
  return base?.kind === 'complex' ? base : base?.kind === 'anyType' && !text ? ANY_TYPE : undefined;
}

const mixedTypes = new WeakMap<ComplexType, boolean>();

/** An extension is as mixed as its base. Bases are asked first, so a long line of them is walked only once. */
function isMixedType(type: ComplexType): boolean {
  let at: ComplexType | undefined = type;
  while (at && !at.isMixed && !mixedTypes.has(at)) at = at.derivation === 'extension' ? baseOf(at) : undefined;
  const isMixed = at !== undefined && (mixedTypes.get(at) ?? true);
  mixedTypes.set(type, isMixed);
  return isMixed;
}

/** With those that it inherits. */
function attributesOf(type: ComplexType): AttributeUse[] {
  const base = baseOf(type);
  const uses = new Map([...(base ? attributesOf(base) : []), ...type.attributes].map((use) => [keyOf(use.name), use]));
  if (type.derivation === 'restriction') for (const name of type.prohibited ?? []) uses.delete(keyOf(name));
  return [...uses.values()];
}

function elementsIn({ source, parts }: Term): ElementDeclaration[] {
  return source?.kind === 'element' ? [source] : parts.flatMap(({ term }) => elementsIn(term));
}

/** Whether the class has the module's `namespaces`, as any with a name in a namespace does. */
function isBound({ model, isClassless }: Subject): boolean {
  const isQualified = ({ name }: FieldModel): boolean => !!name?.namespace && name.namespace !== XSI;
  return (
    isClassless ||
    !!model.root ||
    allFields(model).some((field) => isQualified(field) || readersOf(field).some(isQualified))
  );
}

function groupBy<T>(items: readonly T[], keyOfItem: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) remember(groups, keyOfItem(item), () => []).push(item);
  return groups;
}
