// `node bench/edit.mjs [PACKAGE_FOLDER]…`: the CPU time and peak memory of `edit`, each workload in a fresh process.
import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

function catalog({ defineModel, Int, XMLAttribute, XMLElement }, count) {
  const Item = defineModel(class Item {}, { id: XMLAttribute(Int), name: XMLElement(String), size: XMLElement(Int) });
  const item = (id) => `  <item id="${id}" shelf="${id % 97}"><name>Part ${id}</name><size>${id % 13}</size></item>\n`;
  return { type: [Item], xml: `<catalog>\n${times(count, item).join('')}</catalog>\n` };
}

const shuffled = (items) => items.map((_, index) => items[(index * 7919) % items.length]);

/** Each gives a model, a document and a change. */
const WORKLOADS = {
  'shuffle 100,000 items': (library) => ({ ...catalog(library, 100_000), change: shuffled }),
  'change one of 100,000 items': (library) => ({
    ...catalog(library, 100_000),
    change: (items) => (items[50_000].size++, items),
  }),
  'copy and change 100,000 items': (library) => ({
    ...catalog(library, 100_000),
    change: (items) => items.map((item) => ({ ...item, size: item.size + 1 })),
  }),
  'change 9,000 attributes': ({ defineModel, XMLAnyAttribute }) => ({
    type: defineModel(class Wide {}, { all: XMLAnyAttribute() }),
    xml: `<wide ${times(9000, (index) => `a${index}="1"`).join(' ')}/>`,
    change: ({ all }) => ({ all: Object.fromEntries(Object.keys(all).map((name) => [name, '2'])) }),
  }),
};

function measure(folder, name) {
  const load = createRequire(resolve(folder, 'package.json'));
  const { edit } = load('xml-codable/edit');
  const { type, xml, change } = WORKLOADS[name](load('xml-codable'));
  const bytes = new TextEncoder().encode(xml);
  const before = process.cpuUsage();
  const document = edit(type, bytes);
  document.value = change(document.value);
  document.toBytes();
  const { user, system } = process.cpuUsage(before);
  return {
    'CPU, ms': Math.round((user + system) / 1000),
    'peak, MB': Math.round(process.resourceUsage().maxRSS / 1024),
  };
}

const folders = process.argv.slice(2);
if (folders[0] === '--one') {
  console.log(JSON.stringify(measure(folders[1], folders[2])));
} else {
  const self = fileURLToPath(import.meta.url);
  for (const folder of folders.length > 0 ? folders : [resolve(self, '../..')]) {
    const run = (name) => JSON.parse(execFileSync(process.execPath, [self, '--one', folder, name]));
    console.log(folder);
    console.table(Object.fromEntries(Object.keys(WORKLOADS).map((name) => [name, run(name)])));
  }
}
