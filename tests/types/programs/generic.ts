// Compiled with declarations, and never run: models whose types the compiler knows only in part.

import {
  choice,
  type CodableType,
  defineModel,
  type EmptyCase,
  type EmptyCaseFactory,
  type FieldDecorator,
  type FieldDecoratorFactory,
  type Infer,
  Int,
  type Model,
  type TypeDescriptor,
  XMLAnyElement,
  XMLAttribute,
  XMLElement,
  XMLInnerXML,
  XMLText,
} from 'xml-codable';

export const aliases = { XMLAnyElement, XMLAttribute, XMLElement, XMLInnerXML, XMLText, defineModel };
export const factories: FieldDecoratorFactory[] = [XMLAttribute, XMLElement, XMLText];
export const emptyFactory: EmptyCaseFactory = XMLElement;
export const empty: EmptyCase = XMLElement(null, { key: 'br' });
export const Id = () => XMLAttribute(Int, { key: 'ID' });
export const wider: FieldDecorator<number> = Id();
export const cases = choice({ day: XMLText(Date), link: XMLElement(URL), br: XMLElement(null) });

export const attributeOf = <T extends CodableType>(type: T) => XMLAttribute(type, { key: 'a' });

export function holderOf<T extends CodableType, V>(
  type: T,
  descriptor: TypeDescriptor<V>,
  loose: CodableType,
  model: Model,
) {
  class Holder {
    @XMLAttribute(type) first!: Infer<T>;
    @XMLText(type, { optional: true }) second?: Infer<T>;
    @XMLAttribute(descriptor) third!: V;
    @XMLAttribute(loose) fourth: unknown;
    @XMLAttribute(model) fifth!: object;
    @XMLAttribute(() => Uint8Array) bytes!: Uint8Array;
    @XMLAttribute(BigInt) serial!: bigint;
    @XMLAttribute(URL) link!: URL;
    @Id() id!: number;
  }
  class Defined {
    first!: Infer<T>;
    second?: Infer<T>;
    third!: V;
    fourth = '';
  }
  const fields = { first: XMLElement(type), second: XMLElement(type, { optional: true }) };
  defineModel(Defined, { ...fields, third: XMLAttribute(descriptor), fourth: XMLElement(loose) });
  return [Holder, Defined] as Model[];
}

export const withId = <M extends Model>(model: M) => defineModel(model, { id: Id() });
export const withFields = <F extends Record<string, FieldDecorator<string>>>(fields: F) =>
  defineModel(class {}, fields);

export class Page {
  private secret = '';
  count = 0;
  tags: readonly string[] = [];

  toString() {
    return this.secret;
  }
}
export const Same: typeof Page = defineModel(Page, {
  secret: XMLElement(),
  count: XMLElement(Int, { optional: true }),
  tags: XMLElement([String], { validate: (tags) => tags.length > 0 }),
  undeclared: XMLElement(Date),
});
export const Inferred = defineModel(Page, {});
defineModel<typeof Page>(Page, { count: XMLElement(Int) });

const computed: Record<string, FieldDecorator<unknown>> = { count: XMLElement(Int) };
defineModel(Page, computed);
defineModel(Page, Object.fromEntries(['a', 'b'].map((name) => [name, XMLElement(String)])));
