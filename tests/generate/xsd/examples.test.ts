import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { create, XMLDecoder, XMLEncoder } from 'xml-codable';
import { generate } from 'xml-codable/generate';
import { Order } from './examples/orders.js';
import { run } from './modules.js';

const pathTo = (name) => fileURLToPath(new URL(`examples/${name}`, import.meta.url));

function rewrite({ AnyRoot }, xml) {
  return new XMLEncoder({ indent: 2 }).encode(new XMLDecoder().decode(AnyRoot, xml), { type: AnyRoot });
}

describe.each(['orders', 'drawing'])('%s.xsd', (name) => {
  const xml = readFileSync(pathTo(`${name}.xml`), 'utf8').trim();

  test.each([
    [`${name}.ts`, true],
    [`${name}-plain.ts`, false],
  ])('gives %s, which writes its document back', async (file, decorators) => {
    const { source, warnings } = await generate([pathTo(`${name}.xsd`)], { decorators });
    await expect(source).toMatchFileSnapshot(pathTo(file));
    expect({ warnings, output: rewrite(run(source), xml) }).toEqual({ warnings: [], output: xml });
  });

  test('runs under legacy decorators with emitDecoratorMetadata', () => {
    const compilerOptions = {
      target: ts.ScriptTarget.ES2022,
      experimentalDecorators: true,
      emitDecoratorMetadata: true,
    };
    const { outputText } = ts.transpileModule(readFileSync(pathTo(`${name}.ts`), 'utf8'), { compilerOptions });
    expect(rewrite(run(outputText), xml)).toBe(xml);
  });
});

test('create fills in a required attribute that is fixed, and no default', () => {
  const order = create(Order, {
    id: 'AB-1',
    placed: '2024-03-01T09:30:00',
    choice: { kind: 'invoice', value: 'by post' },
    line: [{ article: 'Tea', quantity: 1, unitPrice: { currency: 'EUR', value: '4.50' } }],
  });
  expect(new XMLEncoder().encode(order)).toBe(
    '<Order xmlns="urn:example:orders" version="2.0"><ID>AB-1</ID><Placed>2024-03-01T09:30:00</Placed>' +
      '<Invoice>by post</Invoice><Line><Article>Tea</Article><Quantity>1</Quantity>' +
      '<UnitPrice currency="EUR">4.50</UnitPrice></Line></Order>',
  );
});
