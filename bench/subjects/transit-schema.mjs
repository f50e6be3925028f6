// The schema of the `transit` workload. It has the traits of the large public ones: three namespaces, five levels of
// inheritance, mostly optional fields, a substitution group, wildcards, and attributes with patterns and durations.

export const NAMESPACES = { '': 'urn:example:transit', c: 'urn:example:core', g: 'urn:example:geometry' };

const element = (name, type, occurs = '') => `<xs:element name="${name}" type="${type}" ${occurs}/>`;
const attribute = (name, type, use = 'optional') => `<xs:attribute name="${name}" type="${type}" use="${use}"/>`;
const OPTIONAL = 'minOccurs="0"';
const MANY = 'minOccurs="0" maxOccurs="unbounded"';
const UNUSED = ['xs:string', 'xs:boolean', 'xs:dateTime', 'c:Text', 'c:Reference', 'xs:decimal'];

/** Fields that no document has. One in six is a list. */
const unused = (stem, count) =>
  Array.from({ length: count }, (_, n) => element(`${stem}Detail${n}`, UNUSED[n % 6], n % 6 === 4 ? MANY : OPTIONAL));

function type(name, base, elements, attributes = [], more = '') {
  const content = `<xs:sequence>${elements.join('')}</xs:sequence>${attributes.join('')}`;
  const body = base
    ? `<xs:complexContent><xs:extension base="${base}">${content}</xs:extension></xs:complexContent>`
    : content;
  return `<xs:complexType name="${name}" ${more}>${body}</xs:complexType>`;
}

const textType = (name, base, attributes) =>
  `<xs:complexType name="${name}"><xs:simpleContent><xs:extension base="${base}">${attributes.join('')}</xs:extension></xs:simpleContent></xs:complexType>`;
const restriction = (name, base, facets) =>
  `<xs:simpleType name="${name}"><xs:restriction base="${base}">${facets}</xs:restriction></xs:simpleType>`;
const codes = (name, values) =>
  restriction(name, 'xs:token', values.map((value) => `<xs:enumeration value="${value}"/>`).join(''));

export const MODES = ['bus', 'tram', 'rail', 'ferry'];

function schema(prefix, parts) {
  const bindings = Object.entries(NAMESPACES).map(([name, uri]) => `xmlns${name && `:${name}`}="${uri}"`);
  return `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" ${bindings.join(' ')}
    targetNamespace="${NAMESPACES[prefix]}" elementFormDefault="qualified">${parts.join('\n')}</xs:schema>`;
}

const core = schema('c', [
  restriction('Id', 'xs:normalizedString', '<xs:pattern value="[A-Z]{2,5}:[A-Za-z]+:\\d+"/><xs:maxLength value="60"/>'),
  codes('Status', ['active', 'planned', 'closed']),
  textType('Text', 'xs:string', [attribute('lang', 'xs:language'), attribute('source', 'xs:anyURI')]),
  type('Reference', '', [], [attribute('ref', 'c:Id', 'required'), attribute('version', 'xs:positiveInteger')]),
  type('Extensions', '', [`<xs:any namespace="##other" processContents="lax" ${MANY}/>`]),
  type(
    'Entity',
    '',
    [],
    [attribute('id', 'c:Id', 'required'), '<xs:anyAttribute namespace="##other" processContents="lax"/>'],
    'abstract="true"',
  ),
  type('Versioned', 'c:Entity', unused('Version', 5), [
    attribute('version', 'xs:positiveInteger'),
    attribute('changed', 'xs:dateTime'),
    attribute('status', 'c:Status'),
  ]),
  type('Managed', 'c:Versioned', [...unused('Owner', 6), element('Extensions', 'c:Extensions', OPTIONAL)]),
  type('Named', 'c:Managed', [element('Name', 'c:Text'), element('Description', 'c:Text', MANY), ...unused('Name', 7)]),
]);

const geometry = schema('g', [
  '<xs:simpleType name="Numbers"><xs:list itemType="xs:double"/></xs:simpleType>',
  textType('Positions', 'g:Numbers', [attribute('dimension', 'xs:positiveInteger')]),
  type('Shape', '', [element('positions', 'g:Positions')], [attribute('system', 'xs:anyURI')]),
]);

const transit = schema('', [
  `<xs:import namespace="${NAMESPACES.c}" schemaLocation="core.xsd"/>`,
  `<xs:import namespace="${NAMESPACES.g}" schemaLocation="geometry.xsd"/>`,
  codes('Mode', MODES),
  type('Place', 'c:Named', [element('Outline', 'g:Shape', OPTIONAL), ...unused('Place', 14)]),
  type('Stop', 'Place', [
    element('Mode', 'Mode'),
    element('Accessible', 'xs:boolean', OPTIONAL),
    ...unused('Stop', 20),
  ]),
  type(
    'Call',
    'c:Versioned',
    [element('StopRef', 'c:Reference'), element('Arrival', 'xs:time', OPTIONAL), ...unused('Call', 10)],
    [attribute('order', 'xs:int'), attribute('wait', 'xs:duration')],
  ),
  type(
    'Journey',
    'c:Named',
    [element('Fare', 'xs:decimal', OPTIONAL), ...unused('Journey', 24), element('Call', 'Call', MANY)],
    [attribute('duration', 'xs:duration')],
  ),
  '<xs:element name="Member" type="c:Named" abstract="true"/>',
  '<xs:element name="Stop" type="Stop" substitutionGroup="Member"/>',
  '<xs:element name="Journey" type="Journey" substitutionGroup="Member"/>',
  `<xs:element name="Network"><xs:complexType><xs:sequence><xs:element ref="Member" ${MANY}/></xs:sequence></xs:complexType></xs:element>`,
]);

/** The first is the one to generate from. */
export const files = { 'transit.xsd': transit, 'core.xsd': core, 'geometry.xsd': geometry };
