export const USAGE = 'Usage: xml-codable generate INPUT... [options]';

export const HELP = `${USAGE}

Writes one TypeScript module of xml-codable models. Each INPUT is the path or
the URL of an XML Schema, a WSDL or a sample document; - is standard input.

Options:
  -o, --out FILE     write to FILE instead of standard output. A file that the
                     generator did not write is never overwritten
  --root NAME        keep only what this global element can reach
  --type NAME=TYPE   read a built-in type, or a named type, element or
                     attribute, as String, Number, Int, BigInt or Date
  --map URL=FILE     read FILE wherever a schema refers to URL, which may also
                     be the namespace of an import, or a prefix that ends in /
  --catalog FILE     look up what schemas refer to in an OASIS XML catalog
  --fetch            download what local schemas refer to by URL
  --no-decorators    write defineModel calls, which need only type stripping
  --check            write nothing, and fail if the --out file is out of date
  -h, --help         show this text
  -v, --version      show the version

--root, --type and --map may be given several times.

Examples:
  xml-codable generate invoice.xsd --out src/invoice.ts
  xml-codable generate invoice.xsd --root Invoice --type xs:decimal=Number
  xml-codable generate order.xsd --map https://example.com/base.xsd=base.xsd
  xml-codable generate 'https://example.com/stock?wsdl' --out src/stock.ts
  xml-codable generate samples/*.xml --out src/feed.ts
  xml-codable generate invoice.xsd --out src/invoice.ts --check

Exit status: 0 on success; 1 for bad input, or if --check finds a difference;
2 for bad arguments. Warnings and errors go to standard error.
`;
