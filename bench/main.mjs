// `npm run bench -- [--node PATH] [--save]` prints the tables of docs/performance.md.
// `--node` names a second Node to measure on. `--save` puts the tables in that page, and redraws its chart.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { measureScale, measureSpeed, measureStart, measureStreams } from './measure.mjs';
import { chart } from './report/chart.mjs';
import { scaleTable, speedTables, startTable, streamTable } from './report/tables.mjs';
import { contestants, OURS } from './subjects/contestants.mjs';
import { prepare } from './subjects/prepare.mjs';
import { workloads } from './subjects/workloads.mjs';

const FASTEST = [OURS, 'fast-xml-parser', 'txml'];
const ALL = [...FASTEST, 'xml2js', 'xmldom', 'JSON'];

const { values: options } = parseArgs({ options: { node: { type: 'string' }, save: { type: 'boolean' } } });
const fileAt = (relative) => new URL(relative, import.meta.url);
const headingOf = (node) =>
  `### Node ${execFileSync(node, ['-p', 'process.versions.node'], { encoding: 'utf8' }).trim()}`;
const secondHeading = options.node && headingOf(options.node);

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
show(`On ${availableParallelism()} cores of ${cpus()[0].model}. Peers: ${versions.join(', ')}.`);
console.error('This takes about ten minutes.\n');

const speeds = await measureSpeed(folder, {
  ...method,
  tasks: { decode: ALL, bytes: FASTEST, encode: ALL },
  verified: ALL,
});
show(headingOf(process.execPath), ...speedTables(speeds));
show(startTable(measureStart(folder, { names: FASTEST, processes: 15 })));

const scalable = documents.filter((workload) => workload !== 'message');
show(scaleTable(Object.fromEntries(scalable.map((workload) => [workload, measureScale(folder, workload, FASTEST)]))));
show(streamTable(measureStreams(folder)));

if (options.node) {
  const names = [...FASTEST, 'JSON'];
  const later = await measureSpeed(folder, { ...method, tasks: { decode: names, encode: names }, node: options.node });
  show(secondHeading, ...speedTables(later));
  show(startTable(measureStart(folder, { names: FASTEST, processes: 15, node: options.node })));
}

if (options.save) {
  const page = fileAt('../docs/performance.md');
  const results = /(?<=<!-- results -->\n\n)[^]*(?=<!-- end of results -->)/;
  writeFileSync(page, readFileSync(page, 'utf8').replace(results, `${sections.join('\n\n')}\n\n`));
  writeFileSync(fileAt('../docs/performance.svg'), chart(speeds));
}
