// A time counts only if what was decoded encodes to the same content, as an independent parser reads it.
import assert from 'node:assert/strict';
import { SaxesParser } from 'saxes';
import { BASELINE, OURS } from '../subjects/contestants.mjs';

/** Every element, attribute and text, with numbers in one spelling. */
function contentOf(xml) {
  const content = [];
  const add = (name, text) => content.push(`${name}=${/^[\d.]+$/.test(text) ? Number(text) : text}`);
  const parser = new SaxesParser();
  parser.on('opentag', ({ name, attributes }) => {
    content.push(`<${name}>`);
    // A declaration may move to where it is needed.
    for (const key of Object.keys(attributes).sort()) if (!key.startsWith('xmlns')) add(key, attributes[key]);
  });
  for (const event of ['text', 'cdata']) parser.on(event, (text) => text.trim() && add('text', text.trim()));
  parser.write(xml).close();
  return content;
}

/** We must give back everything in order. The peers lose order or CDATA, so they need only lose no element or value. */
export function verify(contestant, input, output) {
  if (contestant === 'JSON') return assert.ok(output === input, 'JSON changed the data');
  const [expected, actual] = [contentOf(input), contentOf(output)];
  if (contestant === OURS || contestant === BASELINE) {
    return assert.ok(actual.join('\n') === expected.join('\n'), `${contestant} changed the content`);
  }
  const tally = new Map();
  const kindOf = (entry) => entry.split('=', 1)[0];
  for (const entry of actual) tally.set(kindOf(entry), (tally.get(kindOf(entry)) ?? 0) + 1);
  for (const entry of expected) tally.set(kindOf(entry), (tally.get(kindOf(entry)) ?? 0) - 1);
  const lost = [...tally].filter(([, balance]) => balance < 0).map(([kind]) => kind);
  assert.deepEqual(lost, [], `${contestant} lost content`);
}
