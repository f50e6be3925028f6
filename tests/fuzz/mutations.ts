import fc from 'fast-check';
import { documents } from './library.js';

const PIECES = [
  ...'<>&;%"\'[]()|*?#!-=/: \t\r\n09ax\0\x1b\ufeff\uffff😀',
  ...'\ud800 ]]> <!-- --> <![CDATA[ <? ?> &# &#32; &#0; &t; &book; &nbsp; %p; <a> </a> <b/> <book/> </book>'.split(' '),
  ...[' xmlns="u"', ' xmlns:d=""', ' xmlns:xml="u"', ' xsi:nil="1"', ' xsi:type="d:"', ' __proto__="a"', ' a:b:c=""'],
  ...[' encoding="UTF-16"', ' encoding="sjis"', '<__proto__/>', '<xmlns:a/>', '<:/>', '<xmlns/>', '1e999'],
];

/** Unlike `fc.nat`, this does not favour the ends of its range. */
export const place = fc.noBias(fc.nat(100_000));

const edit = fc.record({
  at: place,
  // An edit just after a tag, or at its end, often leaves the document well-formed, and so reaches the decoder.
  snap: fc.constantFrom(undefined, 0, 1),
  cut: fc.constantFrom(0, 0, 0, 0, 1, 1, 2, 9),
  insert: fc.oneof(fc.constant(''), fc.constantFrom(...PIECES), place),
});

/** A number stands for the element that follows that place. */
function apply(text, { at, snap, cut, insert }) {
  const near = at % (text.length + 1);
  const start = snap === undefined ? near : Math.max(0, text.indexOf('>', near) + snap);
  const piece =
    typeof insert === 'string'
      ? insert
      : (/<([\w:]+)[^>]*(\/>|>.*?<\/\1>)/.exec(text.slice(insert % text.length))?.[0] ?? '');
  return text.slice(0, start) + piece + text.slice(start + cut);
}

const mutatedText = fc
  .tuple(fc.constantFrom(...documents), fc.array(edit, { maxLength: 3 }))
  .map(([document, edits]) => edits.reduce(apply, document));

const ENCODERS = {
  text: (text) => text,
  'UTF-8': (text) => Buffer.from(text),
  'UTF-16LE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-16BE': (text) => Buffer.from(text, 'utf16le').swap16(),
};

const rarely = (arbitrary) => fc.oneof({ weight: 7, arbitrary: fc.constant(undefined) }, { weight: 1, arbitrary });

/** A document with up to three edits, as text or bytes. Now and then it is cut short, or has a stray byte. */
export const mutatedInput = fc
  .tuple(mutatedText, fc.constantFrom(...Object.keys(ENCODERS)), rarely(place), rarely(place))
  .map(([text, encoding, end, stray]) => {
    const data = ENCODERS[encoding](text);
    if (typeof stray === 'number' && typeof data !== 'string') data[stray % data.length] = stray >> 4;
    return typeof end === 'number' ? data.slice(0, end % data.length) : data;
  });

/** Quick and seeded. With `FUZZ_SECONDS` set, a property runs that long from a new seed. */
export async function check(property, numRuns) {
  const seconds = Number(process.env.FUZZ_SECONDS);
  if (!seconds) return fc.assert(property, { seed: 1, numRuns });
  const deadline = Date.now() + seconds * 1000;
  let runs = 0;
  for (; Date.now() < deadline; runs += numRuns) await fc.assert(property, { numRuns });
  console.log(`${runs} runs`);
}

export const timeout = (Number(process.env.FUZZ_SECONDS ?? 0) + 60) * 1000;
