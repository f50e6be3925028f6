// Generated expressions over generated documents, against libxml2's XPath.
import fc from 'fast-check';
import { XmlDocument } from 'libxml2-wasm';
import { expect, test } from 'vitest';
import { query } from 'xml-codable/query';

const one = (...texts: string[]) => fc.constantFrom(...texts);
const text = one('1', '2', ' 3 ', '-0.5', 'x', 'a😀b', 'x  y');
const attributes = fc
  .record({ k: text, 'p:k': text, 'xml:lang': one('en', 'EN-gb', 'de') }, { requiredKeys: [] })
  .map((values) =>
    Object.entries(values)
      .map(([name, value]) => ` ${name}="${value}"`)
      .join(''),
  );
const content = (depth: number) =>
  fc
    .array(fc.oneof(text, one('<!--c-->', '<?i j?>'), ...(depth ? [element(depth - 1), element(depth - 1)] : [])), {
      maxLength: 5,
    })
    .map((children) => children.join(''));
const element = (depth: number) =>
  fc
    .tuple(one('a', 'b', 'p:a'), attributes, content(depth))
    .map(([name, own, inner]) => `<${name}${own}>${inner}</${name}>`);
const documents = content(3).map(
  (inner) => `<?i first?><a xmlns:p="urn:p" k="1"><b k="2">x</b>${inner}<a>2</a></a><!--last-->`,
);

/** Fills each `%` of a template from the next of `parts`. */
const fill = (templates: string[], ...parts: fc.Arbitrary<string>[]) =>
  fc.tuple(one(...templates), ...parts).map(([template, ...values]) => template.replace(/%/g, () => values.shift()!));

const AXES = ['child', 'descendant', 'descendant-or-self', 'self', 'parent', 'ancestor', 'ancestor-or-self'];
const SIDEWAYS = ['following-sibling', 'preceding-sibling', 'following', 'preceding'];
const nodeTest = one('*', '*', 'a', 'b', 'p:a', 'p:*', 'node()', 'text()', 'comment()', "processing-instruction('i')");
const position = one('1', '2', 'last()', 'last() - 1', 'position() < 3', 'position() mod 2 = 0', 'count(*)');

function nodes(depth: number): fc.Arbitrary<string> {
  const test = depth ? fc.oneof(position, value(depth - 1)) : position;
  const bare = fc.oneof(nodeTest, fill(['%::%', '% :: %'], one(...AXES, ...SIDEWAYS), nodeTest));
  const step = fill(['%', '%', '%[%]', '%[%][%]'], bare, test, test);
  const steps = fill(['%', '//%', '//%/%', '//%//%', '../%', './/%', '/*/%'], step, step);
  // libxml2 leaves an element's children out of what follows its attribute, so no such step comes after one.
  const path = fill(['%%'], steps, one('', '', '', '/@*', '/@k', '/@p:k/..', '/@k/self::*', '/@k/ancestor::*'));
  const simple = fill(['//%', '%'], one('a', 'b', '*'));
  return fc.oneof(path, path, fill(['% | %'], path, path), fill(['(% | %)[%]'], simple, simple, position));
}

function value(depth: number): fc.Arbitrary<string> {
  const path = nodes(depth);
  const leaf = fc.oneof(
    path,
    text.map((string) => `'${string}'`),
    one('0', '1', '2.', '.5', "''", 'true()', 'false()', '.', '@k'),
  );
  const operand = depth ? fc.oneof(leaf, fill(['(%)'], value(depth - 1))) : leaf;
  const [string, number] = [
    fc.oneof(path, one('.', "'a😀b'", "'x'", "''")),
    one('0', '1', '1.5', '-1', '0 div 0', '1 div 0'),
  ];
  return fc.oneof(
    path,
    fill(['% % %'], operand, one('=', '!=', '<', '<=', '>', '>=', 'and', 'or', '+', '-', '*', 'div', 'mod'), operand),
    fill(['%(%)'], one('not', 'boolean', 'number', 'floor', 'ceiling', 'round', '-'), operand),
    fill(['%(%)'], one('count', 'sum', 'name', 'local-name', 'namespace-uri'), path),
    fill(['%(%)'], one('string', 'string-length', 'normalize-space'), string),
    fill(['%(%, %)'], one('concat', 'contains', 'starts-with', 'substring-before', 'substring-after'), string, string),
    fill(['substring(%, %)', 'substring(%, %, %)'], string, number, number),
    fill(['translate(%, %, %)'], string, string, string),
    one('name()', 'string-length()', 'normalize-space()', "lang('en')", 'number()'),
  );
}

test('an expression has the value that libxml2 gives it', () => {
  const namespaces = { p: 'urn:p' };
  const agree = (xml: string, expressions: string[]) => {
    const theirs = XmlDocument.fromString(xml);
    const ours = query(xml, { trim: false }).children;
    for (const expression of expressions) {
      const expected = theirs.root.eval(expression, namespaces);
      const found = ours.xpath(expression, namespaces);
      if (typeof expected === 'number') {
        expect(Number(found.text), expression).toBe(expected + 0);
      } else if (!Array.isArray(expected)) {
        expect(found.text, expression).toBe(String(expected));
      } else {
        // A node is told by its name and by how many nodes come before it and around it.
        const identity =
          'concat(name(), " ", count(ancestor::node()), " ", count(../preceding::node()), " ", count(preceding-sibling::node()))';
        const names = expected.map((node) => node.eval(identity));
        expect(
          found
            .xpath(identity)
            .map(({ text }) => text)
            .sort(),
          expression,
        ).toEqual(names.sort());
      }
    }
    theirs.dispose();
  };
  fc.assert(fc.property(documents, fc.array(value(1), { minLength: 1, maxLength: 40, size: 'max' }), agree), {
    seed: 1,
    numRuns: 100,
  });
});
