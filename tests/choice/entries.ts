import { choice, type Infer, Int, XMLAttribute, XMLText } from 'xml-codable';
import { make } from '../coding.js';

export class Run {
  @XMLAttribute(Int) id!: number;
  @XMLText(String) text!: string;
}

export class Break {}

export const Entry = choice({ run: Run, count: Int, page: Break, br: null });
export type Entry = Infer<typeof Entry>;

export const run = { kind: 'run', value: make(Run, { id: 1, text: 'a' }) };
export const count = { kind: 'count', value: 3 };
export const page = { kind: 'page', value: new Break() };
export const br = { kind: 'br' };

export const RUN = '<run id="1">a</run>';
export const COUNT = '<count>3</count>';
