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

const TYPES = { int: ['Int', 'number'], boolean: ['Boolean', 'boolean'] };
export const source = `import { Int, XMLAttribute, XMLElement, XMLRoot, XMLType } from 'xml-codable';
@XMLType({ namespaces: { '': '${NAMESPACE}' } })
export class Entry {
  @XMLAttribute(String) id!: string;
${FIELDS.map(({ name, type }) => `  @XMLElement(${TYPES[type]?.[0] ?? 'String'}, { optional: true }) ${name}?: ${TYPES[type]?.[1] ?? 'string'};`).join('\n')}
}
@XMLRoot('ledger')
@XMLType({ namespaces: { '': '${NAMESPACE}' } })
export class Ledger {
  @XMLElement([Entry]) entry!: Entry[];
}
`;
