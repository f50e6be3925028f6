import fc from 'fast-check';
import { it } from 'vitest';
import { inferred, XSI } from './inferred.js';

// Few names, so that one name meets itself in many shapes.
const name = fc.constantFrom('a', 'a', 'b', 'b', 'c', 'p:a', 'q:value', 'constructor');
const value = fc.constantFrom('', '1', '-2', '2.5', '10.50', '007', 'true', '2024-02-29', ' x &amp; y', 'p:a');
const rarely = (text: fc.Arbitrary<string>) => fc.oneof({ arbitrary: fc.constant(''), weight: 5 }, text);

const attributes = fc
  .tuple(
    rarely(value.map((text) => ` a="${text}"`)),
    rarely(value.map((text) => ` p:id="${text}"`)),
    rarely(fc.constantFrom(' xsi:type="p:T"', ' xsi:type="p:U"', ' xsi:type="q:T"')),
  )
  .map((parts) => parts.join(''));

function element(depth: number): fc.Arbitrary<string> {
  const children = depth === 0 ? fc.constant([]) : fc.array(element(depth - 1), { maxLength: 4 });
  const content = fc.oneof(
    { arbitrary: value, weight: 3 },
    { arbitrary: children.map((all) => all.join('')), weight: 6 },
    children.map((all) => all.map((child) => `\n ${child}`).join('')),
    fc.constant(null),
    children.map((all) => `x${all.join(' ')}`),
  );
  return fc
    .tuple(name, attributes, content)
    .map(([tag, more, inner]) =>
      inner === null ? `<${tag}${more} xsi:nil="true"/>` : `<${tag}${more}>${inner}</${tag}>`,
    );
}

const document = fc
  .tuple(element(3), fc.constantFrom('', '', 'urn:p', 'urn:d'))
  .map(([xml, uri]) => xml.replace(/^<[\w:]+/, `$& xmlns="${uri}" xmlns:p="urn:p" xmlns:q="urn:q" ${XSI}`));

it('writes back every document that a model was inferred from', { timeout: 120_000 }, async () => {
  const property = fc.asyncProperty(fc.array(document, { minLength: 1, maxLength: 3 }), async (samples) => {
    await inferred(...samples);
  });
  await fc.assert(property, { seed: 11, numRuns: 100 });
});
