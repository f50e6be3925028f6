import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { create, XMLDecoder, XMLEncoder } from 'xml-codable';
import { generate, loadModels } from 'xml-codable/generate';
import { contentModel, documentOf, schemaOf } from '../xsd/content-models.js';
import { run } from '../xsd/modules.js';
import { attribute, root } from '../xsd/parts.js';
import { schema } from './schemas.js';

const example = (name: string) => readFileSync(new URL(`../xsd/examples/${name}`, import.meta.url), 'utf8');

/** A value with the name of each object's class, and its properties in their order. */
function withClasses(value) {
  if (typeof value !== 'object' || value === null || value instanceof Date) return value;
  if ('nodeType' in value) return String(value);
  return [value.constructor.name, Object.entries(value).map(([key, item]) => [key, withClasses(item)])];
}

/** What a program can see of a module, and of what it makes of a document. */
function behaviourOf(exports, xml: string, strict: boolean) {
  const names = Object.keys(exports).sort();
  const classes = names.filter((name) => exports[name].prototype && name !== 'AnyRoot');
  const result = new XMLDecoder(strict ? { strict } : {}).safeDecode(exports.AnyRoot, xml);
  return {
    names,
    bases: classes.map((name) => Object.getPrototypeOf(exports[name]).name),
    value: result.success && withClasses(result.data),
    output: result.success
      ? new XMLEncoder().encode(result.data, { type: exports.AnyRoot })
      : result.errors.map(String),
  };
}

async function expectAlike(text: string, documents: string[], options = {}) {
  const inputs = [{ name: 'main.xsd', text }];
  const loaded = await loadModels(inputs, { ...options, onWarning() {} });
  const printed = run((await generate(inputs, options)).source);
  for (const xml of documents) {
    for (const strict of [false, true]) {
      expect(behaviourOf(loaded, xml, strict)).toEqual(behaviourOf(printed, xml, strict));
    }
  }
  // Under decorators, TypeScript forces an initialiser on a field that is declared again.
  const plain = run((await generate(inputs, { ...options, decorators: false })).source);
  for (const name of Object.keys(plain).filter((name) => plain[name].prototype && name !== 'AnyRoot')) {
    expect(withClasses(new loaded[name]())).toEqual(withClasses(new plain[name]()));
  }
  return loaded;
}

describe('loaded models behave as printed ones do', () => {
  it.each(['orders', 'drawing'])('for %s.xsd, on its document and on damaged copies', async (name) => {
    const xml = example(`${name}.xml`).trim();
    const lines = xml.split('\n');
    const damaged = lines.flatMap((line, index) =>
      /^\s*<(\w+).*(<\/\1>|\/>)$/.test(line) ? [lines.toSpliced(index, 1), lines.toSpliced(index, 0, line)] : [],
    );
    expect(damaged.length).toBeGreaterThan(5);
    const { AnyRoot } = await expectAlike(example(`${name}.xsd`), [xml, ...damaged.map((copy) => copy.join('\n'))]);
    expect(new XMLEncoder({ indent: 2 }).encode(new XMLDecoder().decode(AnyRoot, xml), { type: AnyRoot })).toBe(xml);
  });

  it('for random content models', async () => {
    const numbers = fc.noShrink(fc.infiniteStream(fc.noBias(fc.nat(5))));
    const property = fc.asyncProperty(contentModel, numbers, async (model, stream) => {
      const documents = [1, 2, 3].map(() => documentOf(model, (limit) => stream.next().value % limit));
      await expectAlike(schemaOf(model), [...documents, '<r/>'], { roots: ['r'] });
    });
    await fc.assert(property, { seed: 5, numRuns: 30 });
  }, 60_000);
});

describe('loadModels', () => {
  it('gives each new instance its own fixed value', async () => {
    const text = schema(root(attribute('key', 'xs:hexBinary', 'use="required" fixed="CAFE"')));
    const { R } = await loadModels([{ name: 'a.xsd', text }]);
    new R().key.fill(0);
    expect([new R().key, new XMLEncoder().encode(create(R, {}))]).toEqual([
      new Uint8Array([0xca, 0xfe]),
      '<r key="CAFE"/>',
    ]);
  });

  it('gives classes that a program can extend', async () => {
    const { Order } = await loadModels([{ name: 'order.xml', text: '<order><id>7</id></order>' }]);
    class Mine extends Order {
      seen = true;
    }
    expect(new XMLDecoder().decode(Mine, '<order><id>8</id></order>')).toEqual({ id: 8, seen: true });
  });

  it('tells its warnings to onWarning, and else to the console', async () => {
    const inputs = [{ name: 'a.xsd', text: '<order/>' }];
    const [onWarning, warn] = [vi.fn(), vi.spyOn(console, 'warn').mockImplementation(() => {})];
    await loadModels(inputs, { onWarning });
    await loadModels(inputs);
    const expected = [['a.xsd: the root is <order>, so this is taken as a sample document']];
    expect([onWarning.mock.calls, warn.mock.calls]).toEqual([expected, expected]);
    warn.mockRestore();
  });

  it.each([
    [[{ name: 'a.xsd' }], {}, "loadModels needs an array of paths or URLs, as in loadModels(['order.xsd']), or of"],
    [['<order/>'], {}, "a string is a path or a URL: give XML as loadModels([{ name: 'a.xsd', text }])"],
    [['a.xsd'], { root: ['a'] }, 'loadModels has no option "root"'],
    [['a.xsd'], { types: { a: 1 } }, "a can't be mapped to this value"],
  ])('refuses %j with %j', async (inputs, options, message) => {
    await expect(loadModels(inputs as never, options as never)).rejects.toThrow(message);
  });
});
