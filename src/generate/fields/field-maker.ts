// The field for an item, an element or an attribute.

import { type AttributeUse, type ComplexType, type ElementDeclaration, keyOf } from '../components.js';
import { type Cases, type ElementLeaf, type Group, type Item, leavesOf, type Term } from '../layout/items.js';
import { sharedStart } from '../names/identifiers.js';
import { remember } from '../remember.js';
import type { Report } from '../report.js';
import {
  type ChoiceModel,
  type ClassModel,
  type FieldModel,
  type Origin,
  originalField,
  type Scalar,
  type ValueType,
} from './module.js';
import type { NilPolicy } from './nil.js';
import type { Scalars } from './scalars.js';
import { STRING } from './standard-fields.js';
import type { Mapping, TypeMap } from './type-map.js';
import { type Atom, atomsOf } from './value-types.js';

const X509_SERIAL_NUMBER = '{http://www.w3.org/2000/09/xmldsig#}X509SerialNumber';

const EMPTY_TEXT: Scalar = { kind: 'restrict', type: STRING, facets: { enumeration: [''] } };

/** Gives the class of an element that has no simple type. */
export interface ElementClasses {
  ofElement(element: ElementLeaf, type: ComplexType, use: Origin): ClassModel;
  anyType(): ClassModel;
}

export class FieldMaker {
  private readonly choices = new Map<Cases, ChoiceModel>();
  private readonly usedWords = new Map<ClassModel, Set<string>>();
  private readonly choiceWords = new Map<Cases, string>();
  private readonly groups = new Map<Group, ClassModel>();
  private readonly items = new Map<FieldModel, Item>();

  constructor(
    private readonly classes: ElementClasses,
    private readonly nils: NilPolicy,
    private readonly scalars: Scalars,
    private readonly typeMap: TypeMap,
    private readonly report: Report,
  ) {}

  /** What a field reads, as an item of a row. Undefined if it reads no elements. */
  itemOf(field: FieldModel): Item | undefined {
    const item = this.items.get(originalField(field));
    return item && field.max > 0 ? { term: item.term, min: field.min, max: field.max } : undefined;
  }

  item(item: Item, owner: ClassModel): FieldModel {
    const { term, min, max } = item;
    const field: FieldModel = { ...this.term(term, owner, max > 1), min, max, isList: max > 1 || term.kind === 'any' };
    const documentation = this.documentationOf(term, item.documentation);
    const documented = { ...field, documentation };
    this.items.set(documented, item);
    return documented;
  }

  /** A case of a choice. */
  case(term: Term, owner: ClassModel): FieldModel {
    const field = this.term(term, owner, false);
    if (term.kind === 'group') return { ...field, nameCandidates: [term.source?.name?.local ?? firstName(term)] };
    return term.kind === 'any'
      ? { ...field, nameCandidates: ['other'] }
      : { ...field, documentation: this.documentationOf(term) };
  }

  element(element: ElementDeclaration, owner: ClassModel | undefined): FieldModel {
    const { name, array } = element;
    const isNullable = array ? !!element.isNillable : this.nils.isNull(element);
    return {
      role: 'element',
      name,
      element,
      nameCandidates: [name.local],
      type: this.typeOf(element, owner),
      isNullable,
      array,
      min: 1,
      max: 1,
    };
  }

  attribute(use: AttributeUse, owner: ClassModel): FieldModel {
    const { name, fixed, place, isRequired } = use;
    const { scalars, typeMap } = this;
    const declared = scalars.of(use.type, { rank: 'local', words: name.local, owner, needsOwner: true });
    const mapped = scalars.mapped(declared, typeMap.of(name, ['@', '']));
    const type = fixed ? scalars.fixedTo(mapped, fixed, place) : mapped;
    return {
      role: 'attribute',
      name,
      nameCandidates: [name.local],
      type,
      min: isRequired ? 1 : 0,
      max: 1,
      default: fixed && isRequired ? scalars.valueOf(type, fixed) : undefined,
      documentation: withValueNote(use.documentation, use),
    };
  }

  /** The type of an element's text, with its default or fixed value. */
  text(declared: Scalar, element: ElementLeaf): Scalar {
    const { scalars } = this;
    const { fixed, place } = element;
    const mapped = scalars.mapped(declared, this.mappingOf(element));
    const type = fixed ? scalars.fixedTo(mapped, fixed, place) : mapped;
    if (fixed && atomsOf(type).some(holdsName)) {
      this.report.warn('the fixed name may be written with another prefix, which libxml2 refuses', place);
    }
    const literal = fixed ?? element.default;
    if (element.defaults) {
      const readsEmpty = scalars.valueOf(type, { text: '' }) !== undefined;
      // With one default, and a type that has no empty value, an empty element can only be where that default is.
      if (readsEmpty || element.defaults.filter(Boolean).length > 1) {
        const problem = `the default of "${element.name.local}" depends on where it stands`;
        this.report.warn(`${problem}, so an empty one is read as empty, and written back so`, place);
        return readsEmpty ? type : { kind: 'union', members: [type, EMPTY_TEXT] };
      }
    }
    return literal ? scalars.withDefault(type, literal, place) : type;
  }

  mappingOf({ name, type }: ElementDeclaration): Mapping | undefined {
    // Real serial numbers exceed 2^53.
    const isSerial = keyOf(name) === X509_SERIAL_NUMBER && type.kind === 'builtIn' && type.local === 'integer';
    return this.typeMap.of(name) ?? (isSerial ? { target: 'BigInt' } : undefined);
  }

  private typeOf(element: ElementDeclaration, owner: ClassModel | undefined): ValueType {
    const { type, name } = element;
    const origin: Origin = { rank: 'local', words: name.local, owner };
    if (type.kind === 'anyType') return this.classes.anyType();
    if (type.kind === 'complex') return this.classes.ofElement(element, type, origin);
    return this.text(this.scalars.of(type, { ...origin, needsOwner: true }), element);
  }

  private term(term: Term, owner: ClassModel, isList: boolean): FieldModel {
    if (term.kind === 'element') return this.element(term, owner);
    const once = { min: 1, max: 1 };
    if (term.kind === 'any') return { role: 'anyElement', nameCandidates: ['otherElements'], ...once };
    const named = term.source?.name?.local;
    if (term.kind === 'group') {
      const nameCandidates = [...(named ? [named] : []), `${named ?? firstName(term)} group`];
      return { role: 'inline', nameCandidates, type: this.group(term, owner), ...once };
    }
    const word = isList ? 'items' : remember(this.choiceWords, term, () => choiceWords(term));
    const nameCandidates = [named ?? word, `${named ?? firstName(term)} ${isList ? 'items' : 'choice'}`];
    return { role: 'choice', nameCandidates, type: this.choice(term, owner, isList), ...once };
  }

  private choice(term: Cases, owner: ClassModel, isList: boolean): ChoiceModel {
    return remember(this.choices, term, () => {
      // A class's second choice is named after its first case, to tell it from the first choice.
      const word = isList ? 'item' : choiceWords(term);
      const used = remember(this.usedWords, owner, () => new Set<string>());
      const words = used.has(word) ? `${firstName(term)} ${isList ? 'item' : 'choice'}` : word;
      if (!term.source?.name) used.add(word);
      return {
        kind: 'choice',
        ...aboutTerm(term, 'choice', { rank: 'local', words, owner, needsOwner: true }),
        cases: term.cases.map((one) => ({
          ...this.case(one, owner),
          ...(one.kind === 'any' && { leading: term.leadingWildcards }),
        })),
      };
    });
  }

  private group(term: Group, owner: ClassModel): ClassModel {
    return remember(this.groups, term, () => ({
      kind: 'class',
      ...aboutTerm(term, 'group', { rank: 'local', words: `${firstName(term)} group`, owner }),
      isGroup: true,
      subtypes: [],
      fields: term.items.map((item) => this.item(item, owner)),
    }));
  }

  private documentationOf(term: Term, own?: string): string | undefined {
    if (term.kind === 'element') return withValueNote(own ?? term.documentation, term);
    return own ?? (term.kind === 'any' ? term.documentation : undefined);
  }
}

function aboutTerm(
  { source }: Cases | Group,
  suffix: string,
  local: Origin,
): Pick<ClassModel, 'origin' | 'documentation'> {
  if (!source?.name) return { origin: local };
  const { namespace, local: name } = source.name;
  const words = name.toLowerCase().endsWith(suffix) ? name : `${name} ${suffix}`;
  return { origin: { rank: 'local', words, namespace }, documentation: source.documentation };
}

/** Cases that start alike say what the choice is about, as `deceasedBoolean` and `deceasedDateTime` do. */
function choiceWords({ cases }: Cases): string {
  return `${sharedStart(cases.map(firstName))} choice`.trim();
}

function holdsName(atom: Atom): boolean {
  return atom.kind === 'array' ? atom.of.some(holdsName) : atom.name === 'QName';
}

function firstName(term: Term): string {
  const [leaf] = leavesOf(term).values();
  return leaf.kind === 'any' ? 'other' : leaf.name.local;
}

function withValueNote(
  documentation: string | undefined,
  { default: fallback, fixed, defaults }: Pick<ElementLeaf, 'default' | 'fixed' | 'defaults'>,
): string | undefined {
  const each = defaults?.map((literal) => (literal ? `\`${literal.text}\`` : 'none')).join(' or ');
  const plain = fixed ? `Always \`${fixed.text}\`.` : fallback && `Default: \`${fallback.text}\`.`;
  const note = each ? `Default, by where it stands: ${each}.` : plain;
  return [documentation, note].filter(Boolean).join('\n\n') || undefined;
}
