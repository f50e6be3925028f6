import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { bump } from '../../samples/bump/bump.js';

const sample = (name) => readFileSync(new URL(`../../samples/bump/${name}`, import.meta.url), 'utf8');
const onWindows = (text) => Buffer.from(`\ufeff${text.replace(/\r?\n/g, '\r\n')}`);

test.each([
  ['pom.xml', 'till', '>1.4<', '>9<'],
  ['pom.xml', 'org.example:menu', '>2.3<', '>9<'],
  ['Orders.csproj', 'example.till', '"1.4.0"', '"9"'],
  ['Orders.csproj', 'Example.Menu', '>2.3.0<', '>9<'],
  ['Orders.csproj', 'Example.Printer', '>0.9.1<', '>9<'],
])('in %s it sets %s, and nothing else', (file, name, before, after) => {
  const { bytes } = bump(file, onWindows(sample(file)), name, '9');
  expect(Buffer.from(bytes)).toEqual(onWindows(sample(file).replace(before, after)));
});

test('it gives the diff, or none', () => {
  const input = Buffer.from(
    '<Project>\n<ItemGroup><PackageVersion Include="A" Version="1"/></ItemGroup>\n</Project>\n',
  );
  expect(bump('p', input, 'A', '2').diff.split('\n')).toEqual([
    '--- p',
    '+++ p',
    '@@ -1,3 +1,3 @@',
    ' <Project>',
    '-<ItemGroup><PackageVersion Include="A" Version="1"/></ItemGroup>',
    '+<ItemGroup><PackageVersion Include="A" Version="2"/></ItemGroup>',
    ' </Project>',
    '',
  ]);
  expect(bump('p', input, 'A', '1').diff).toBe('');
});

test.each([
  [sample('pom.xml'), 'grinder', 'it has no dependency named grinder'],
  [sample('pom.xml').replace('${menu', '${other'), 'menu', '${other.version} is not a property of this file'],
  [sample('Orders.csproj'), 'Example.Logging', 'it states no version for Example.Logging'],
  ['<html/>', 'a', 'expected one of <project>, <Project>'],
])('it says why it can set nothing: %#', (xml, name, message) => {
  expect(() => bump('p', Buffer.from(xml), name, '9')).toThrow(message);
});
