import { describe, expect, it } from 'vitest';
import { XMLDecoder } from 'xml-codable';
import { loadModels } from 'xml-codable/generate';
import { XSI } from './inferred.js';

async function readUnordered(samples: string[], xml: string) {
  const inputs = samples.map((text, index) => ({ name: `${index}.xml`, text }));
  const { R } = await loadModels(inputs, { unordered: true });
  const values = [false, true].map((strict) => new XMLDecoder({ unknownKeys: 'throw', strict }).decode(R, xml));
  expect(values[1]).toEqual(values[0]);
  return values[0];
}

describe('with unordered', () => {
  it('children are plain fields, in orders that no sample had too', async () => {
    const samples = ['<r><a>1</a><t>x</t><b>2</b><t>y</t><c>3</c></r>', '<r><b>2</b><a>1</a></r>'];
    expect(await readUnordered(samples, '<r><c>3</c><t>x</t><b>2</b><t>y</t><a>1</a><t>z</t></r>')).toEqual({
      a: 1,
      b: 2,
      c: 3,
      t: ['x', 'y', 'z'],
    });
  });

  it("a subtype's children may stand among its base's", async () => {
    const xml = `<r ${XSI}><s xsi:type="A"><x>1</x><id>2</id></s><s xsi:type="B"><id>3</id><y>4</y></s></r>`;
    expect(await readUnordered([xml], xml)).toEqual({
      s: [
        { id: 2, x: 1 },
        { id: 3, y: 4 },
      ],
    });
  });

  it('mixed content keeps its order', async () => {
    expect(await readUnordered(['<r>a<b>1</b></r>'], '<r><b>1</b>c</r>')).toEqual({
      content: [
        { kind: 'b', value: 1 },
        { kind: 'text', value: 'c' },
      ],
    });
  });
});

it('warns that unordered does nothing for a schema', async () => {
  const text = '<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="r" type="int"/></schema>';
  const warnings: string[] = [];
  await loadModels([{ name: 'r.xsd', text }], { unordered: true, onWarning: (warning) => warnings.push(warning) });
  expect(warnings).toEqual(['--unordered is ignored: it is for sample documents, and no input is one']);
});
