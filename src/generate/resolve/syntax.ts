// The XML form of a schema (XML Schema Part 1, appendix A), as models. `read-schema.ts` has put each element's line
// and documentation into attributes.

import {
  choice,
  enumOf,
  type Infer,
  Int,
  scalar,
  tokens,
  XMLAttribute,
  XMLChoice,
  XMLElement,
  XMLRoot,
  XMLType,
} from '../../index.js';
import * as xs from '../../xs/index.js';
import { type Literal, type Name, WSDL, XS } from '../components.js';

const optional = { optional: true } as const;
const Form = enumOf(['qualified', 'unqualified']);

const Occurs = scalar<number>({
  decode(text) {
    if (!/^\s*(\+?\d+|-0+|unbounded)\s*$/.test(text)) throw new Error('it must be a count or "unbounded"');
    return text.trim() === 'unbounded' ? Infinity : Math.abs(Number(text));
  },
  encode: (count) => (count === Infinity ? 'unbounded' : String(count)),
});

/** A value of any simple type, or an XPath. */
const Value = scalar<Literal>({
  decode(text, context) {
    const [, prefix = '', local] = /^\s*(?:([^\s:]+):)?([^\s:]+)\s*$/.exec(text) ?? [];
    const namespace = local === undefined ? undefined : context.namespaceOf(prefix);
    const bindings = new Map<string, string>();
    for (const word of ['', ...text.split(/[\s/|@:]+/)]) {
      const uri = context.namespaceOf(word);
      if (uri !== undefined) bindings.set(word, uri);
    }
    return { text, asName: namespace === undefined ? undefined : { namespace, local }, bindings };
  },
  encode: ({ text }) => text,
});

/** A value such as `xs:int[][,]`. A malformed one has no `item`. */
const ArrayType = scalar<{ item: Name | undefined; ranks: string }>({
  decode(text, context) {
    const [, prefix = '', local, ranks = ''] = /^\s*(?:([^\s:[]+):)?([^\s:[]+)(\[.*\])\s*$/.exec(text) ?? [];
    const namespace = local === undefined ? undefined : context.namespaceOf(prefix);
    return { item: namespace === undefined ? undefined : { namespace, local }, ranks };
  },
  encode: ({ item, ranks }) => `${item?.local}${ranks}`,
});

@XMLType({ namespaces: { '': XS, wsdl: WSDL } })
export class Tag {
  @XMLAttribute(Int) line!: number;
  @XMLAttribute(String, optional) documentation?: string;
}

export class NamedTag extends Tag {
  @XMLAttribute(xs.NCName, optional) name?: string;
}

export class FacetTag extends Tag {
  @XMLAttribute(Value) value!: Literal;
}

const Facet = choice({
  enumeration: FacetTag,
  pattern: FacetTag,
  whiteSpace: FacetTag,
  length: FacetTag,
  minLength: FacetTag,
  maxLength: FacetTag,
  minInclusive: FacetTag,
  minExclusive: FacetTag,
  maxInclusive: FacetTag,
  maxExclusive: FacetTag,
  totalDigits: FacetTag,
  fractionDigits: FacetTag,
});

export class RestrictionTag extends Tag {
  @XMLAttribute(xs.QName, optional) base?: xs.QName;
  @XMLElement(() => SimpleTypeTag, optional) simpleType?: SimpleTypeTag;
  @XMLChoice([Facet]) facets!: Infer<typeof Facet>[];
}

class ListTag extends Tag {
  @XMLAttribute(xs.QName, optional) itemType?: xs.QName;
  @XMLElement(() => SimpleTypeTag, optional) simpleType?: SimpleTypeTag;
}

class UnionTag extends Tag {
  @XMLAttribute(tokens(xs.QName), { default: [] }) memberTypes!: xs.QName[];
  @XMLElement([() => SimpleTypeTag], { key: 'simpleType' }) simpleTypes!: SimpleTypeTag[];
}

const Variety = choice({ restriction: RestrictionTag, list: ListTag, union: UnionTag });

export class SimpleTypeTag extends NamedTag {
  @XMLChoice(Variety) variety!: Infer<typeof Variety>;
}

class DeclarationTag extends NamedTag {
  @XMLAttribute(xs.QName, optional) ref?: xs.QName;
  @XMLAttribute(xs.QName, optional) type?: xs.QName;
  @XMLAttribute(Form, optional) form?: Infer<typeof Form>;
  @XMLAttribute(Value, optional) default?: Literal;
  @XMLAttribute(Value, optional) fixed?: Literal;
  @XMLElement(SimpleTypeTag, optional) simpleType?: SimpleTypeTag;
}

export class AttributeTag extends DeclarationTag {
  @XMLAttribute(enumOf(['optional', 'required', 'prohibited']), { default: 'optional' }) use!: string;
  @XMLAttribute(ArrayType, { key: 'wsdl:arrayType', optional: true }) arrayType?: Infer<typeof ArrayType>;
}

export class XPathTag extends Tag {
  @XMLAttribute(Value, optional) xpath?: Literal;
  @XMLAttribute(xs.token, optional) xpathDefaultNamespace?: string;
}

class ConstraintTag extends Tag {
  @XMLAttribute(xs.token, optional) name?: string;
  @XMLAttribute(Value, optional) refer?: Literal;
  @XMLElement(XPathTag, optional) selector?: XPathTag;
  @XMLElement([XPathTag], { key: 'field' }) fields!: XPathTag[];
}

const Constraint = choice({ unique: ConstraintTag, key: ConstraintTag, keyref: ConstraintTag });
export type ConstraintCase = Infer<typeof Constraint>;

export class ElementTag extends DeclarationTag {
  @XMLAttribute(Occurs, { default: 1 }) minOccurs!: number;
  @XMLAttribute(Occurs, { default: 1 }) maxOccurs!: number;
  @XMLAttribute(xs.QName, optional) substitutionGroup?: xs.QName;
  @XMLAttribute(xs.boolean, { default: false }) nillable!: boolean;
  @XMLAttribute(xs.boolean, { default: false }) abstract!: boolean;
  @XMLAttribute(tokens(String), optional) block?: string[];
  @XMLElement(() => ComplexTypeTag, optional) complexType?: ComplexTypeTag;
  @XMLChoice([Constraint]) constraints!: ConstraintCase[];
}

class ParticleTag extends NamedTag {
  @XMLAttribute(Occurs, { default: 1 }) minOccurs!: number;
  @XMLAttribute(Occurs, { default: 1 }) maxOccurs!: number;
}

export class AnyTag extends ParticleTag {
  @XMLAttribute(tokens(String), { default: ['##any'] }) namespace!: string[];
  @XMLAttribute(xs.token, optional) processContents?: string;
}

const Content = choice({
  group: () => GroupTag,
  sequence: () => CompositorTag,
  choice: () => CompositorTag,
  all: () => CompositorTag,
});
const Particle = choice({
  element: ElementTag,
  any: AnyTag,
  group: () => GroupTag,
  sequence: () => CompositorTag,
  choice: () => CompositorTag,
});
export type ParticleCase = Infer<typeof Content> | Infer<typeof Particle>;

export class CompositorTag extends ParticleTag {
  @XMLChoice([Particle]) particles!: Infer<typeof Particle>[];
}

export class GroupTag extends ParticleTag {
  @XMLAttribute(xs.QName, optional) ref?: xs.QName;
  @XMLChoice(Content, optional) content?: Infer<typeof Content>;
}

const Attribute = choice({ attribute: AttributeTag, attributeGroup: () => AttributeGroupTag, anyAttribute: AnyTag });
export type AttributeCase = Infer<typeof Attribute>;

export class AttributeGroupTag extends NamedTag {
  @XMLAttribute(xs.QName, optional) ref?: xs.QName;
  @XMLChoice([Attribute]) attributes!: AttributeCase[];
}

/** An `extension` or a `restriction` of a complex type. */
export class DerivationTag extends RestrictionTag {
  @XMLChoice(Content, optional) content?: Infer<typeof Content>;
  @XMLChoice([Attribute]) attributes!: AttributeCase[];
}

const Derivation = choice({ extension: DerivationTag, restriction: DerivationTag });

class DerivedContentTag extends Tag {
  @XMLAttribute(xs.boolean, optional) mixed?: boolean;
  @XMLChoice(Derivation) derivation!: Infer<typeof Derivation>;
}

const DerivedContent = choice({ simpleContent: DerivedContentTag, complexContent: DerivedContentTag });

export class ComplexTypeTag extends NamedTag {
  @XMLAttribute(xs.boolean, { default: false }) abstract!: boolean;
  @XMLAttribute(xs.boolean, { default: false }) mixed!: boolean;
  @XMLAttribute(tokens(String), optional) block?: string[];
  @XMLChoice(DerivedContent, optional) derived?: Infer<typeof DerivedContent>;
  @XMLChoice(Content, optional) content?: Infer<typeof Content>;
  @XMLChoice([Attribute]) attributes!: AttributeCase[];
}

const GlobalDefinition = choice({
  element: ElementTag,
  attribute: AttributeTag,
  simpleType: SimpleTypeTag,
  complexType: ComplexTypeTag,
  group: GroupTag,
  attributeGroup: AttributeGroupTag,
});
export type DefinitionCase = Infer<typeof GlobalDefinition>;

export class ReferenceTag extends Tag {
  @XMLAttribute(xs.token, optional) namespace?: string;
  @XMLAttribute(xs.token, optional) schemaLocation?: string;
  @XMLChoice([GlobalDefinition]) definitions!: DefinitionCase[];
}

const Reference = choice({ include: ReferenceTag, import: ReferenceTag, redefine: ReferenceTag });

@XMLRoot('schema')
export class SchemaTag extends Tag {
  @XMLAttribute(xs.token, optional) targetNamespace?: string;
  @XMLAttribute(Form, { default: 'unqualified' }) elementFormDefault!: Infer<typeof Form>;
  @XMLAttribute(Form, { default: 'unqualified' }) attributeFormDefault!: Infer<typeof Form>;
  @XMLAttribute(tokens(String), { default: [] }) blockDefault!: string[];
  @XMLAttribute(xs.token, optional) xpathDefaultNamespace?: string;
  @XMLChoice([Reference]) references!: Infer<typeof Reference>[];
  @XMLChoice([GlobalDefinition]) definitions!: DefinitionCase[];
}
