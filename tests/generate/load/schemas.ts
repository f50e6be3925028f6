import { generate, type GenerateInput, type GenerateOptions } from 'xml-codable/generate';

/** A schema whose first child is on line 2. */
export const schema = (body: string, attributes = '') =>
  `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" ${attributes}>\n${body}\n</xs:schema>`;

/** A schema with one global element, which may include others. */
export const declaring = (name: string, ...includes: string[]) =>
  schema(
    includes.map((location) => `<xs:include schemaLocation="${location}"/>`).join('\n') +
      `<xs:element name="${name}" type="xs:string"/>`,
  );

/** A schema that needs the type of `MONEY`. */
export const importing = (location?: string) =>
  schema(
    `<xs:import namespace="urn:money" ${location ? `schemaLocation="${location}"` : ''}/>
     <xs:element name="price" type="m:Money"/>`,
    'xmlns:m="urn:money"',
  );

export const MONEY = schema('<xs:complexType name="Money"/>', 'targetNamespace="urn:money"');

/** The names of the classes that the inputs give, sorted. */
export async function classesOf(inputs: string | GenerateInput[], options?: GenerateOptions) {
  const { source } = await generate([inputs].flat(), options);
  return [...source.matchAll(/^export class (\w+)/gm)].map(([, name]) => name).sort();
}
