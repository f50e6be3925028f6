import { XMLAttribute, XMLElement, XMLRoot, XMLType } from 'xml-codable';

@XMLType({ keyStrategy: 'pascalCase' })
class ExtensionType {
  @XMLAttribute(String) extension!: string;
  @XMLAttribute(String) contentType!: string;
}

@XMLType({ keyStrategy: 'pascalCase' })
class PartType {
  @XMLAttribute(String) partName!: string;
  @XMLAttribute(String) contentType!: string;
}

/** `[Content_Types].xml`: the media type of each part. */
@XMLRoot('Types')
@XMLType({ namespaces: { '': 'http://schemas.openxmlformats.org/package/2006/content-types' } })
export class ContentTypesPart {
  @XMLElement([ExtensionType], { key: 'Default' }) defaults!: ExtensionType[];
  @XMLElement([PartType], { key: 'Override' }) overrides!: PartType[];
}
