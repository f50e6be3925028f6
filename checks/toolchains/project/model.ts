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
