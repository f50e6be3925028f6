// Writes the table in src/xml/html-entities.ts again, from the package character-entities. That file explains the form.
import { readFileSync, writeFileSync } from 'node:fs';
import { characterEntities } from 'character-entities';

const entities = Object.entries(characterEntities)
  .map(([name, text]) => ({ name, codes: [...text].map((character) => character.codePointAt(0)) }))
  .sort((a, b) => a.codes[0] - b.codes[0] || (a.codes[1] ?? 0) - (b.codes[1] ?? 0) || (a.name < b.name ? -1 : 1));

function shortened(name, before) {
  const distance = name.slice(1) === before.slice(1) ? name.charCodeAt(0) - before.charCodeAt(0) : 0;
  return { 1: '+', 32: '_' }[distance] ?? name;
}

const table = entities.map(({ name, codes: [first, second] }, index) => {
  const before = entities[index - 1] ?? { name: '', codes: [0] };
  const step = first - before.codes[0];
  return `${step === 0 ? ' ' : `,${step === 1 ? '' : step}`}${shortened(name, before.name)}${second ? `:${second}` : ''}`;
});

const file = new URL('../src/xml/html-entities.ts', import.meta.url);
writeFileSync(file, readFileSync(file, 'utf8').replace(/(?<=const TABLE =\s+')[^']*/, table.join('')));
