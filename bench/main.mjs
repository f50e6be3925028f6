// `npm run bench` prints the tables of docs/performance.md. `--save` puts them in that page, and redraws its chart.
import { readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { measureMismatches, measureScale, measureSpeed, measureStart, measureStreams } from './measure.mjs';
import { chart } from './report/chart.mjs';
import { mismatchTable, scaleTable, speedTables, startTable, streamTable } from './report/tables.mjs';
import { contestants, OURS } from './subjects/contestants.mjs';
import { prepare } from './subjects/prepare.mjs';
import { workloads } from './subjects/workloads.mjs';

const FASTEST = [OURS, 'fast-xml-parser', 'txml'];
const ALL = [...FASTEST, 'xml2js', 'xmldom', 'JSON'];

const { values: options } = parseArgs({ options: { save: { type: 'boolean' } } });
const fileAt = (relative) => new URL(relative, import.meta.url);

const sections = [];
function show(...added) {
  sections.push(...added);
  for (const section of added) console.log(`${section}\n`);
}

const documents = Object.keys(workloads);
const folder = await prepare({ names: ALL, documents, scale: 0.5 });
const method = { documents, processes: 5, span: 0.16 };

const versions = ALL.slice(1, -1).map((name) => {
  const manifest = fileAt(`../node_modules/${contestants[name].package}/package.json`);
  return `${name} ${JSON.parse(readFileSync(manifest, 'utf8')).version}`;
});
show(
  `Node ${process.versions.node}, on ${availableParallelism()} cores of ${cpus()[0].model}. Peers: ${versions.join(', ')}.`,
);
console.error('This takes about five minutes.\n');

const speeds = await measureSpeed(folder, {
  ...method,
  tasks: { decode: ALL, encode: ALL },
  verified: ALL,
});
show(...speedTables(speeds));
show(startTable(measureStart(folder, { names: FASTEST, processes: 15 })));

const scalable = ['transit', 'catalog', 'sheet'];
show(scaleTable(Object.fromEntries(scalable.map((workload) => [workload, measureScale(folder, workload, FASTEST)]))));
show(streamTable(measureStreams(folder)));
show(mismatchTable(measureMismatches()));

if (options.save) {
  const page = fileAt('../docs/performance.md');
  const results = /(?<=<!-- results -->\n\n)[^]*(?=<!-- end of results -->)/;
  writeFileSync(page, readFileSync(page, 'utf8').replace(results, `${sections.join('\n\n')}\n\n`));
  writeFileSync(fileAt('../docs/performance.svg'), chart(speeds));
}
