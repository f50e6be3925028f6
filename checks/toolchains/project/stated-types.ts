import { deepStrictEqual, strictEqual } from 'node:assert';
import { XMLDecoder, XMLEncoder } from 'xml-codable';
import { Paragraph, Run, XML } from './model.js';

const paragraph = new XMLDecoder().decode(Paragraph, XML);

deepStrictEqual(
  paragraph,
  Object.assign(new Paragraph(), {
    id: 'a',
    edited: new Date('2024-05-01'),
    entries: [
      { kind: 'run', value: Object.assign(new Run(), { bold: true, text: 'Hi' }) },
      { kind: 'br' },
      { kind: 'count', value: 3 },
    ],
    notes: [Object.assign(new Paragraph(), { id: 'b', edited: new Date('2024-05-02'), entries: [], notes: [] })],
  }),
);
strictEqual(new XMLEncoder().encode(paragraph), XML);

// @ts-expect-error The packed declarations give the model's type, not `any`.
strictEqual(paragraph.title, undefined);
