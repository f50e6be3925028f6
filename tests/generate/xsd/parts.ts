// Short ways to write the parts of a schema.

export const element = (name, type = 'xs:int', more = '') => `<xs:element name="${name}" type="${type}" ${more}/>`;
export const attribute = (name, type = 'xs:int', more = '') => `<xs:attribute name="${name}" type="${type}" ${more}/>`;
export const sequence = (...parts) => `<xs:sequence>${parts.join('')}</xs:sequence>`;
export const choice = (...parts) => `<xs:choice>${parts.join('')}</xs:choice>`;
export const type = (name, body, more = '') => `<xs:complexType name="${name}" ${more}>${body}</xs:complexType>`;

/** The element `r`, with a type of its own. */
export const root = (body, more = '') =>
  `<xs:element name="r"><xs:complexType ${more}>${body}</xs:complexType></xs:element>`;

export const times = (min, max, particle) => particle.replace(/\/?>/, ` minOccurs="${min}" maxOccurs="${max}"$&`);
export const maybe = (particle) => times(0, 1, particle);
export const many = (particle) => times(0, 'unbounded', particle);

const derivation = (content, kind) => (base, body) =>
  `<xs:${content}><xs:${kind} base="${base}">${body}</xs:${kind}></xs:${content}>`;
export const extension = derivation('complexContent', 'extension');
export const restriction = derivation('complexContent', 'restriction');
export const textExtension = derivation('simpleContent', 'extension');
export const textRestriction = derivation('simpleContent', 'restriction');

export const simpleType = (name, base, facets = '') =>
  `<xs:simpleType name="${name}"><xs:restriction base="${base}">${facets}</xs:restriction></xs:simpleType>`;

/** The properties that a class of the module declares, without their decorators and the schema locations. */
export function fieldsOf(source, name) {
  const [, body] = new RegExp(`class ${name} [^{]*\\{(\\}|[^]*?\\n\\})`).exec(source)!;
  const fields = [...body.matchAll(/((?:declare )?[\p{L}\d_]+[?!]?: [^=;@\n]+?)(?: = .*)?;$/gmu)].map(
    ([, field]) => field,
  );
  return fields.map((field) => field.replace(/^.*\) (override )?/, '')).filter((field) => !/chemaLocation/.test(field));
}
