import { choice, Int, XMLAttribute, XMLChoice, XMLElement, XMLRoot, XMLText, type Infer } from 'xml-codable';

export class Run {
  @XMLAttribute(Boolean, { optional: true }) bold?: boolean;
  @XMLText(String) text!: string;
}

const Entry = choice({ run: Run, count: Int, br: null });

class Block {
  @XMLAttribute(String) id!: string;
}

@XMLRoot('p')
export class Paragraph extends Block {
  @XMLElement(Date, { dateStrategy: 'isoDate' }) edited!: Date;
  @XMLChoice([Entry]) entries!: Infer<typeof Entry>[];
  @XMLElement([() => Paragraph], { key: 'note' }) notes!: Paragraph[];
}

export const XML =
  '<p id="a"><edited>2024-05-01</edited><run bold="true">Hi</run><br/><count>3</count>' +
  '<note id="b"><edited>2024-05-02</edited></note></p>';
