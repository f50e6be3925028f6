// The rules that recognise a type, as in the Shared MIME-info Database specification.

import { enumOf, type Infer, Int, XMLAttribute, XMLElement, XMLType } from 'xml-codable';

const ValueType = enumOf(['string', 'byte', 'big16', 'big32', 'little16', 'little32', 'host16', 'host32']);
const FileType = enumOf(['file', 'directory', 'link']);

@XMLType({ keyStrategy: 'kebabCase' })
export class Glob {
  @XMLAttribute(String) pattern!: string;
  @XMLAttribute(Int, { default: 50 }) weight!: number;
  @XMLAttribute(Boolean, { optional: true }) caseSensitive?: boolean;
}

export class Match {
  @XMLAttribute(ValueType) type!: Infer<typeof ValueType>;
  @XMLAttribute(String) value!: string;
  /** A position, or a range such as `0:256`. */
  @XMLAttribute(String) offset!: string;
  @XMLAttribute(String, { optional: true }) mask?: string;
  @XMLElement([() => Match], { key: 'match' }) matches!: Match[];
}

export class Magic {
  @XMLAttribute(Int, { default: 50 }) priority!: number;
  @XMLElement([Match], { key: 'match' }) matches!: Match[];
}

@XMLType({ keyStrategy: 'kebabCase' })
export class TreeMatch {
  @XMLAttribute(String) path!: string;
  @XMLAttribute(FileType, { optional: true }) type?: Infer<typeof FileType>;
  @XMLAttribute(Boolean, { optional: true }) matchCase?: boolean;
  @XMLAttribute(Boolean, { optional: true }) executable?: boolean;
  @XMLAttribute(Boolean, { optional: true }) nonEmpty?: boolean;
  @XMLAttribute(String, { optional: true }) mimetype?: string;
  @XMLElement([() => TreeMatch], { key: 'treematch' }) matches!: TreeMatch[];
}

export class TreeMagic {
  @XMLAttribute(Int, { default: 50 }) priority!: number;
  @XMLElement([TreeMatch], { key: 'treematch' }) matches!: TreeMatch[];
}

export class RootXML {
  @XMLAttribute(String) namespaceURI!: string;
  @XMLAttribute(String) localName!: string;
}
