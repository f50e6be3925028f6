/** Transitional first, then Strict: both are read, and the first is written. */
const MAIN = [
  'http://schemas.openxmlformats.org/spreadsheetml/2006/main',
  'http://purl.oclc.org/ooxml/spreadsheetml/main',
];

/** The namespaces of `r:id`. They are also the stems of the relationship types. */
export const RELATIONSHIPS = [
  'http://schemas.openxmlformats.org/officeDocument/2006/relationships',
  'http://purl.oclc.org/ooxml/officeDocument/relationships',
];

/** The prefixes that the models use. A workbook may choose any others. */
export const namespaces = {
  '': MAIN,
  r: RELATIONSHIPS,
  mc: 'http://schemas.openxmlformats.org/markup-compatibility/2006',
  xm: 'http://schemas.microsoft.com/office/excel/2006/main',
};
