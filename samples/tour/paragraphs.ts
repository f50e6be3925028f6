import { choice, type Infer, Int, XMLAttribute, XMLChoice, XMLElement, XMLRoot } from 'xml-codable';

export class Run {
  @XMLAttribute(Int) id!: number;
  @XMLAttribute(Boolean, { optional: true }) bold?: boolean;
  // The spaces at a run's edges are what separates it from its neighbours.
  @XMLElement(String, { trim: false }) text!: string;
}

export class Properties {
  @XMLElement(String) font!: string;
  @XMLElement(Number) size!: number;
}

export const Entry = choice({ run: Run, properties: Properties, br: null });
export type Entry = Infer<typeof Entry>;

export class Paragraph {
  @XMLAttribute(String, { optional: true }) style?: string;
  @XMLChoice([Entry]) entries!: Entry[];
}

@XMLRoot('document')
export class TextDocument {
  @XMLElement([Paragraph], { key: 'p' }) paragraphs!: Paragraph[];
}
