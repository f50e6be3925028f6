import { enumOf, XMLAttribute, XMLElement, XMLRoot, XMLType } from 'xml-codable';
import { RELATIONSHIPS } from './namespaces.js';

const STEMS = [...RELATIONSHIPS, 'http://schemas.microsoft.com/office/2006/relationships'];

/** A link from one part of the package to another, or to something outside. */
@XMLType({ keyStrategy: 'pascalCase' })
export class Relationship {
  @XMLAttribute(String) id!: string;
  /** A URI. Producers add their own, so this is no enum. */
  @XMLAttribute(String) type!: string;
  @XMLAttribute(String) target!: string;
  @XMLAttribute(enumOf(['Internal', 'External']), { optional: true }) targetMode?: 'Internal' | 'External';

  /** The type's short name, such as `worksheet`, in Transitional and Strict alike. A foreign type has none. */
  get role(): string | undefined {
    const slash = this.type.lastIndexOf('/');
    return STEMS.includes(this.type.slice(0, slash)) ? this.type.slice(slash + 1) : undefined;
  }
}

/** A `.rels` part. */
@XMLRoot('Relationships')
@XMLType({ namespaces: { '': 'http://schemas.openxmlformats.org/package/2006/relationships' } })
export class RelationshipsPart {
  @XMLElement([Relationship], { key: 'Relationship' }) relationships!: Relationship[];
}
