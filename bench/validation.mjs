// Times strict decoding beside ordinary decoding and libxml2-wasm, and shows how validation grows with a document.
// Figures are CPU time: the least of several turns, which are taken in rotation.
import { XmlDocument, XsdValidator } from 'libxml2-wasm';
import { validateStream, XMLDecoder, XMLEncoder } from 'xml-codable';
import { loadModels } from 'xml-codable/generate';

const TURNS = 15;

const element = (name, type, more = '') => `<xs:element name="${name}" type="xs:${type}" ${more}/>`;
const complex = (name, body, more = '', keys = '') =>
  `<xs:element name="${name}" ${more}><xs:complexType>${body}</xs:complexType>${keys}</xs:element>`;
const constraint = (kind, name, selector, field, more = '') =>
  `<xs:${kind} name="${name}" ${more}><xs:selector xpath="${selector}"/><xs:field xpath="${field}"/></xs:${kind}>`;
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join('');

const LINE = `<xs:sequence>
  ${element('article', 'string')}${element('delivered', 'date', 'minOccurs="0"')}${element('quantity', 'int')}
  <xs:sequence minOccurs="0">${element('net', 'decimal')}${element('vat', 'decimal')}</xs:sequence>
  <xs:choice>${element('account', 'token')}${element('partOf', 'int')}</xs:choice>
</xs:sequence><xs:attribute name="number" type="xs:int" use="required"/>`;
const KEYS = constraint('key', 'k', 'line', '@number') + constraint('keyref', 'f', 'line', 'partOf', 'refer="k"');

const invoice = (keys) => ({
  schema: complex('r', `<xs:sequence>${complex('line', LINE, 'maxOccurs="unbounded"')}</xs:sequence>`, '', keys),
  item: (index) =>
    `\n  <line number="${index}"><article>Green tea, tin ${index}</article><delivered>2026-12-24</delivered>` +
    `<quantity>${index % 90}</quantity><net>${index % 700}.50</net><vat>2.10</vat>` +
    `${index % 4 === 3 ? `<partOf>${index - 1}</partOf>` : '<account>4400</account>'}</line>`,
  count: 10_000,
});

const WORKLOADS = {
  invoice: invoice(''),
  'invoice with a key and a keyref': invoice(KEYS),
  'an element with maxOccurs="1000000"': {
    schema: complex('r', `<xs:sequence>${element('n', 'int', 'maxOccurs="1000000"')}</xs:sequence>`),
    item: (index) => `<n>${index}</n>`,
    count: 100_000,
  },
  'a group with maxOccurs="1000000"': {
    schema: complex('r', `<xs:sequence maxOccurs="1000000">${element('x', 'int')}${element('y', 'int')}</xs:sequence>`),
    item: (index) => `<x>${index}</x><y>1</y>`,
    count: 50_000,
  },
};

async function timesOf(tasks, turns) {
  const least = tasks.map(() => Infinity);
  for (let turn = 0; turn < turns; turn++) {
    for (const [index, task] of tasks.entries()) {
      const start = process.cpuUsage();
      await task();
      const { user, system } = process.cpuUsage(start);
      least[index] = Math.min(least[index], (user + system) / 1000);
    }
  }
  return least;
}

/** Validates a document that is made as it is read. Gives the MB that are alive at its end. */
async function stream(model, { item }, count) {
  let alive;
  function* chunks() {
    globalThis.gc();
    const before = process.memoryUsage().heapUsed;
    yield '<r>';
    for (let start = 0; start < count; start += 500) yield times(500, (index) => item(start + index));
    globalThis.gc();
    alive = Math.max(process.memoryUsage().heapUsed - before, 0) / 1e6;
    yield '</r>';
  }
  for await (const error of validateStream(model, chunks())) throw error;
  return alive.toFixed(1);
}

if (!globalThis.gc) throw new Error('run this with node --expose-gc, as npm run bench:validation does');
const [speed, growth] = [{}, {}];
for (const [name, workload] of Object.entries(WORKLOADS)) {
  const text = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">${workload.schema}</xs:schema>`;
  const { R } = await loadModels([{ name: 'bench.xsd', text }]);
  const validator = XsdValidator.fromDoc(XmlDocument.fromString(text));
  const [xml, tenfold] = [1, 10].map((size) => ['<r>', times(size * workload.count, workload.item), '</r>'].join(''));
  const [ordinary, strict] = [new XMLDecoder(), new XMLDecoder({ strict: true })];
  const value = strict.decode(R, xml);
  const [decode, decodeStrict, validate, libxml2, encode, encodeStrict] = await timesOf(
    [
      () => ordinary.decode(R, xml),
      () => strict.decode(R, xml),
      async () => {
        for await (const error of validateStream(R, [xml])) throw error;
      },
      () => {
        const document = XmlDocument.fromString(xml);
        validator.validate(document);
        document.dispose();
      },
      () => new XMLEncoder().encode(value),
      () => new XMLEncoder({ strict: true }).encode(value),
    ],
    TURNS,
  );
  const round = (number, digits = 0) => Number(number.toFixed(digits));
  speed[name] = {
    MB: round(xml.length / 1e6, 1),
    'decode, ms': round(decode),
    'strict, ms': round(decodeStrict),
    'strict ÷ decode': round(decodeStrict / decode, 2),
    'validateStream, ms': round(validate),
    'libxml2-wasm, ms': round(libxml2),
    'strict ÷ encode': round(encodeStrict / encode, 2),
  };
  const [small, large] = await timesOf([() => strict.decode(R, xml), () => strict.decode(R, tenfold)], 3);
  growth[name] = {
    'strict time at 10 × the size': round(large / small, 1),
    'validateStream, MB alive': Number(await stream(R, workload, workload.count)),
    'at 10 × the size': Number(await stream(R, workload, 10 * workload.count)),
  };
}
console.table(speed);
console.table(growth);
