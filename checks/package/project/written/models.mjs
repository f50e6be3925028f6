// Models, and the values that each release wrote into the folder beside this file. Never change what is here: add to it.
import {
  choice,
  defineModel,
  dictionary,
  enumOf,
  Int,
  nullable,
  tokens,
  union,
  XMLAnyAttribute,
  XMLAnyElement,
  XMLAttribute,
  XMLChoice,
  XMLDecoder,
  XMLElement,
  XMLElementAndAttribute,
  XMLInline,
  XMLInnerXML,
  XMLRoot,
  XMLText,
  XMLType,
} from 'xml-codable';

const model = (fields, ...decorators) => defineModel(class {}, fields, ...decorators);
const make = (Model, fields) => Object.assign(new Model(), fields);

const Scalars = model(
  {
    id: XMLElementAndAttribute(Int),
    label: XMLAttribute(String),
    sizes: XMLAttribute(tokens(Int)),
    state: XMLAttribute(enumOf(['draft', 'final'])),
    texts: XMLElement([String], { key: 'text' }),
    script: XMLElement(String, { cdata: true }),
    numbers: XMLElement([Number], { key: 'n', wrapper: 'numbers' }),
    serial: XMLElement(BigInt),
    done: XMLElement(Boolean),
    at: XMLElement(Date),
    day: XMLElement(Date, { dateStrategy: 'isoDate' }),
    sent: XMLElement(Date, { dateStrategy: 'rfc822' }),
    stamp: XMLElement(Date, { dateStrategy: 'secondsSince1970' }),
    local: XMLElement(Date, { dateStrategy: { format: 'dd.MM.yyyy HH:mm' } }),
    blob: XMLElement(Uint8Array),
    digest: XMLElement(Uint8Array, { dataStrategy: 'hex' }),
    link: XMLElement(URL),
    none: XMLElement(nullable(Int)),
    absent: XMLElement(String, { optional: true }),
  },
  XMLRoot('scalars'),
);

const Shape = model({ id: XMLAttribute(String) }, XMLType({ subtypes: () => ({ 'g:circle': Circle }) }));
const Circle = defineModel(class extends Shape {}, { radius: XMLElement(Number, { key: 'g:radius' }) });
const Audit = model({ editedBy: XMLAttribute(String) });
const Caption = model({ parts: XMLChoice([choice({ text: XMLText(), b: String, br: null })]) });
const Note = model({ markup: XMLInnerXML() });
const Drawing = model(
  {
    audit: XMLInline(Audit),
    shapes: XMLElement([Shape], { key: 'shape' }),
    caption: XMLElement(Caption),
    gridLines: XMLElement([[Int]]),
    labels: XMLElement(dictionary(String)),
    size: XMLChoice(union({ width: Number, preset: String })),
    note: XMLElement(Note),
  },
  XMLRoot('drawing'),
  XMLType({ namespaces: { '': 'urn:example:drawing', g: 'urn:example:geometry' }, keyStrategy: 'kebabCase' }),
);

const Project = model(
  { version: XMLElement(String), others: XMLAnyElement(), attributes: XMLAnyAttribute() },
  XMLRoot('project'),
);

const at = new Date('2024-02-29T13:05:00Z');

export const cases = {
  scalars: {
    type: Scalars,
    options: { header: true, indent: 2 },
    value: make(Scalars, {
      id: 7,
      label: 'a "b"\n\t<c>',
      sizes: [1, 2, 3],
      state: 'final',
      texts: ['café & thé 😀', ' padded ', '', 'one\r\ntwo'],
      script: 'a[b[0]]>1',
      numbers: [19.9, 1e21, -1e-7, Infinity, NaN],
      serial: 2n ** 70n,
      done: false,
      at: new Date('2024-02-29T13:05:00.250Z'),
      day: new Date('2024-02-29'),
      sent: at,
      stamp: at,
      local: at,
      blob: Uint8Array.of(0, 255, 16),
      digest: Uint8Array.of(171, 205),
      link: new URL('https://example.org/?a=1&b=2'),
      none: null,
    }),
  },
  shapes: {
    type: Drawing,
    options: { indent: 2 },
    value: make(Drawing, {
      audit: make(Audit, { editedBy: 'a' }),
      shapes: [make(Shape, { id: 's' }), make(Circle, { id: 'c', radius: 2.5 })],
      caption: make(Caption, {
        parts: [
          { kind: 'text', value: 'A ' },
          { kind: 'b', value: 'round' },
          { kind: 'br' },
          { kind: 'text', value: ' thing' },
        ],
      }),
      gridLines: [[1, 2], [], [3]],
      labels: { en: 'circle', de: 'Kreis' },
      size: 'A4',
      note: make(Note, { markup: 'see <i>this</i> &amp; that' }),
    }),
  },
  kept: {
    type: Project,
    value: new XMLDecoder().decode(
      Project,
      '<project xmlns:x="urn:x" x:id="7"><version>1.0</version><x:a k="v">1<b/></x:a><c/></project>',
    ),
  },
};
