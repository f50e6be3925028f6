export const USAGE = {
  generate: 'xml-codable generate INPUT... [options]',
  validate: 'xml-codable validate --schema FILE DOCUMENT... [options]',
};

export type Command = keyof typeof USAGE;

const GENERATE = `Usage: ${USAGE.generate}

Writes one TypeScript module of xml-codable models. Each INPUT is the path or
the URL of an XML Schema, a WSDL or a sample document; - is standard input.

Options:
  -o, --out FILE     write to FILE instead of standard output. A file that the
                     generator did not write is never overwritten
  --root NAME        keep only what this global element can reach
  --operation NAME   keep only this operation of a WSDL, and what it can reach
  --type NAME=TYPE   read a built-in type, or a named type, element or
                     attribute, as String, Number, Int, BigInt or Date, or with
                     your own scalar: ./money.js#money, as the module imports it
  --name OLD=NEW     rename a generated class, or a field as Class.field=NEW
  --unordered        the order of children in the samples doesn't matter, so
                     each child is a plain field
  --map URL=FILE     read FILE wherever a schema refers to URL, which may also
                     be the namespace of an import, or a prefix that ends in /
  --catalog FILE     look up what schemas refer to in an OASIS XML catalog
  --fetch            download what local schemas refer to by URL
  --no-decorators    write defineModel calls, which need only type stripping
  --check            write nothing, and fail if the --out file is out of date
  -h, --help         show this text
  -v, --version      show the version

--root, --operation, --type, --name and --map may be given several times.

Examples:
  xml-codable generate invoice.xsd --out src/invoice.ts
  xml-codable generate invoice.xsd --root Invoice --type xs:decimal=Number
  xml-codable generate fa.xsd --name Faktura=Invoice --name Fa.p131=netAt23
  xml-codable generate order.xsd --map https://example.com/base.xsd=base.xsd
  xml-codable generate 'https://example.com/stock?wsdl' --operation GetPrice
  xml-codable generate samples/*.xml --unordered --out src/feed.ts
  xml-codable generate invoice.xsd --out src/invoice.ts --check

Exit status: 0 on success; 1 for bad input, or if --check finds a difference;
2 for bad arguments. Warnings and errors go to standard error.
`;

const VALIDATE = `Usage: ${USAGE.validate}

Checks documents against an XML Schema, and prints each violation on standard
output as FILE:LINE:COLUMN: PROBLEM. A document may have any size; - is
standard input.

Options:
  --schema FILE      the path or the URL of an XML Schema, or of a WSDL
  --json             print one JSON array of all violations instead
  --map URL=FILE     read FILE wherever a schema refers to URL, which may also
                     be the namespace of an import, or a prefix that ends in /
  --catalog FILE     look up what schemas refer to in an OASIS XML catalog
  --fetch            download what local schemas refer to by URL
  -h, --help         show this text

--schema and --map may be given several times.

Examples:
  xml-codable validate --schema invoice.xsd outbox/*.xml
  xml-codable validate --schema order.xsd --catalog catalog.xml --json big.xml

Exit status: 0 if all documents are valid; 1 if one is not, or can't be read;
2 for bad arguments or a bad schema.
`;

/** With no command, the help of both. */
export function helpFor(command: Command | undefined): string {
  return command ? { generate: GENERATE, validate: VALIDATE }[command] : `${GENERATE}\n${VALIDATE}`;
}
