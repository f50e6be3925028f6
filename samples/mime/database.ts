import { choice, type Infer, XMLAttribute, XMLChoice, XMLElement, XMLRoot, XMLText, XMLType } from 'xml-codable';
import { Glob, Magic, RootXML, TreeMagic } from './rules.js';

export class Comment {
  @XMLAttribute(String, { key: 'xml:lang', optional: true }) language?: string;
  @XMLText(String) text!: string;
}

export class Icon {
  @XMLAttribute(String) name!: string;
}

export class TypeReference {
  @XMLAttribute(String) type!: string;
}

export const Detail = choice({
  comment: Comment,
  acronym: String,
  'expanded-acronym': String,
  icon: Icon,
  'generic-icon': Icon,
  glob: Glob,
  'glob-deleteall': null,
  magic: Magic,
  'magic-deleteall': null,
  treemagic: TreeMagic,
  'root-XML': RootXML,
  alias: TypeReference,
  'sub-class-of': TypeReference,
});
export type Detail = Infer<typeof Detail>;

export class MimeType {
  @XMLAttribute(String) type!: string;
  @XMLChoice([Detail]) details!: Detail[];
}

@XMLRoot('mime-info')
@XMLType({ namespaces: { '': 'http://www.freedesktop.org/standards/shared-mime-info' } })
export class MimeDatabase {
  @XMLElement([MimeType], { key: 'mime-type' }) types!: MimeType[];

  /** How many details there are of each kind, in order of first appearance. */
  countDetails(): Map<Detail['kind'], number> {
    const counts = new Map<Detail['kind'], number>();
    for (const { kind } of this.types.flatMap((type) => type.details)) counts.set(kind, (counts.get(kind) ?? 0) + 1);
    return counts;
  }
}
