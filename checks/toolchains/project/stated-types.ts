import { deepStrictEqual, strictEqual } from 'node:assert';
import { XMLDecoder, XMLEncoder } from 'xml-codable';
import { Paragraph, Run } from './model.js';

const xml =
  '<p id="a"><edited>2024-05-01</edited><run bold="true">Hi</run><br/><count>3</count>' +
  '<note id="b"><edited>2024-05-02</edited></note></p>';

const paragraph = new XMLDecoder().decode(Paragraph, xml);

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
strictEqual(new XMLEncoder().encode(paragraph), xml);

// @ts-expect-error The packed declarations give the model's type, not `any`.
strictEqual(paragraph.title, undefined);
