// Decodes one hostile document, named in the arguments, and prints how that ended. Run with a capped heap.
import { dictionary, Int, XMLDecoder } from 'xml-codable';
import { parseDocument } from 'xml-codable/query';

class Anything {}

const decoder = new XMLDecoder();
const lenient = new XMLDecoder({ lenient: true });
const times = (count, piece) => Array.from({ length: count }, (_, index) => piece(index)).join('');
const laughs = (seed) => `<!ENTITY e0 "${seed}">${times(30, (n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(10)}">`)}`;
const skip = (subset, root) => decoder.decode(Anything, `<!DOCTYPE r [${subset}]>${root}`);

async function stream(start, piece, count, limits) {
  function* chunks() {
    yield start;
    for (let index = 0; index < count; index++) yield piece(index);
    yield '</r>';
  }
  const records = new XMLDecoder({ limits }).decodeStream(String, chunks(), { path: 'r/i' });
  while (!(await records.next()).done);
}

const endless = (start, piece) => stream(start, () => piece.repeat(1000), Infinity, { maxRecordSize: 1_000_000 });

const documents = {
  'nested elements': () => decoder.decode(Anything, '<a>'.repeat(1_000_000)),
  'nested elements for a DOM': () => parseDocument('<a>'.repeat(1_000_000)),
  'nested entities': () =>
    skip(
      times(20_000, (n) => `<!ENTITY e${n} "&e${n + 1};">`),
      '<r>&e0;</r>',
    ),
  'a nested content model': () => skip(`<!ELEMENT r ${'('.repeat(1_000_000)}`, ''),
  'a flood of attributes': () => decoder.decode(Anything, `<r${' a=""'.repeat(2_000_000)}/>`),
  'a billion laughs': () => skip(laughs('ha'), '<r>&e30;</r>'),
  'a billion laughs of nothing': () => skip(laughs(''), '<r>&e30;</r>'),
  'a billion laughs in an attribute': () => skip(laughs('ha'), '<r a="&e30;"/>'),
  'a billion laughs in a default': () => skip(`${laughs('ha')}<!ATTLIST r a CDATA "&e30;">`, '<r/>'),
  'a billion laughs behind an HTML entity': () => {
    const subset = `<!ENTITY e "&copy;"><!ATTLIST x a CDATA "&e;">${laughs('ha')}<!ENTITY copy "&e30;">`;
    lenient.decode(String, `<!DOCTYPE r [${subset}]><r>&e;</r>`);
  },
  'a billion laughs of parameter entities': () => {
    skip(`<!ENTITY % p0 "">${times(30, (n) => `<!ENTITY % p${n + 1} "${`&#37;p${n};`.repeat(10)}">`)}%p30;`, '<r/>');
  },
  'one long entity, used often': () => skip(`<!ENTITY e "${'x'.repeat(50_000)}">`, `<r>${'&e;'.repeat(50_000)}</r>`),
  'one long default, used often': () => {
    skip(`<!ATTLIST i a CDATA "${'x'.repeat(50_000)}">`, `<r>${'<i/>'.repeat(50_000)}</r>`);
  },
  'a huge integer': () => decoder.decode(BigInt, `<r>${'9'.repeat(5_000_000)}</r>`),
  'a huge date': () => decoder.decode(Date, `<r>2020-01-01T00:00:00.${'0'.repeat(5_000_000)}Z</r>`),
  'an endless text': () => endless('<r><i>', 'x'),
  'an endless record': () => endless('<r><i>', `<a>${'x'.repeat(20)}</a>`),
  'an endless comment between records': () => endless('<r><i/><!--', '>'),
  'an endless attribute': () => endless('<r a="', '>'),
  'an endless DTD': () => endless('<!DOCTYPE r [', '<!-- -->'),

  'many attributes in a long namespace': () => {
    decoder.decode(Anything, `<r xmlns:p="${'u'.repeat(1_000_000)}"${times(9000, (n) => ` p:a${n}=""`)}/>`);
  },
  'a million skipped elements': () => decoder.decode(Anything, `<r>${'<a b=""/>'.repeat(1_000_000)}</r>`),
  'many distinct names': () => decoder.decode(dictionary(Int), `<r>${times(50_000, (n) => `<n${n}>1</n${n}>`)}</r>`),
  'a million mismatches': () => decoder.safeDecode([Int], `<r>${'<i>x</i>'.repeat(1_000_000)}</r>`),
  'a stream larger than the heap': () => stream('<r>', (n) => `<i>${'x'.repeat(1000)}${n}</i>\n`.repeat(50), 3000),
  'a skipped element larger than the heap': () => {
    return stream('<r>', (n) => `${n ? '' : '<s>'}<a>${'x'.repeat(50_000)}</a>${n < 2999 ? '' : '</s>'}`, 3000);
  },
  'one chunk larger than the heap': () => {
    const record = `<i>${'x'.repeat(993)}</i>`;
    return stream('<r>', () => Buffer.alloc(150_000_000, record), 1);
  },
};

try {
  await documents[process.argv[2]]();
  console.log('read');
} catch (error) {
  console.log(error.name === 'LimitError' ? error.limit : error);
}
