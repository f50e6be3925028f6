// The schema of the `wide` workload: a record of a hundred optional fields, as business schemas have.

const SUBJECTS = 'buyer seller payer carrier order invoice delivery payment contract tax'.split(' ');
const ASPECTS = Object.entries({
  Name: 'string',
  Note: 'string',
  Reference: 'string',
  City: 'string',
  Code: 'token',
  Amount: 'decimal',
  Rate: 'decimal',
  Count: 'int',
  Date: 'date',
  Confirmed: 'boolean',
});

export const NAMESPACE = 'urn:example:ledger';
export const FIELDS = SUBJECTS.flatMap((subject) =>
  ASPECTS.map(([aspect, type]) => ({ name: subject + aspect, type })),
);

export const schema = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns="${NAMESPACE}"
    targetNamespace="${NAMESPACE}" elementFormDefault="qualified">
  <xs:element name="ledger">
    <xs:complexType>
      <xs:sequence><xs:element name="entry" type="Entry" maxOccurs="unbounded"/></xs:sequence>
    </xs:complexType>
  </xs:element>
  <xs:complexType name="Entry">
    <xs:sequence>
      ${FIELDS.map(({ name, type }) => `<xs:element name="${name}" type="xs:${type}" minOccurs="0"/>`).join('')}
    </xs:sequence>
    <xs:attribute name="id" type="xs:string" use="required"/>
  </xs:complexType>
</xs:schema>`;
