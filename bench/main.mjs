// `npm run bench` prints the tables. With `-- --save` it also puts them, and the chart, in docs/performance.md.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { chart } from './chart.mjs';
import { OURS } from './contestants.mjs';
import { scaleTable, speedTable, streamTable } from './report.mjs';
import { workloads } from './workloads.mjs';

const sections = [];
const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));

function show(section) {
  sections.push(section);
  console.log(`${section}\n`);
}

function measure(script, ...parameters) {
  const options = { encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] };
  return JSON.parse(execFileSync(process.execPath, ['--expose-gc', pathOf(script), ...parameters], options));
}

function measureScale(workload, folder) {
  const memoryAt = (scale, names) => {
    const file = join(folder, `${workload}.xml`);
    writeFileSync(file, workloads[workload](scale));
    return Object.fromEntries(names.map((name) => [name, measure('memory.mjs', name, workload, file)]));
  };
  const memory = memoryAt(10, [OURS, 'fast-xml-parser', 'txml']);
  return { memory, smallMemory: memoryAt(1, [OURS])[OURS], time: measure('growth.mjs', workload) };
}

const versions = ['fast-xml-parser', 'txml', 'xml2js', '@xmldom/xmldom'].map((name) => {
  return `${name} ${JSON.parse(readFileSync(pathOf(`../node_modules/${name}/package.json`), 'utf8')).version}`;
});
show(
  `Node ${process.versions.node} on ${availableParallelism()} cores of ${cpus()[0].model}.\nPeers: ${versions.join(', ')}.`,
);
console.error('This takes about eight minutes.\n');

const speeds = measure('speed.mjs');
show(speedTable(speeds, 'decode'));
show(speedTable(speeds, 'encode'));

const folder = mkdtempSync(join(tmpdir(), 'xml-codable-bench-'));
try {
  const scalable = Object.keys(workloads).filter((workload) => workload !== 'message');
  show(scaleTable(Object.fromEntries(scalable.map((workload) => [workload, measureScale(workload, folder)]))));
} finally {
  rmSync(folder, { recursive: true });
}

show(streamTable({ decodeStream: measure('streams.mjs', 'in'), encodeStream: measure('streams.mjs', 'out') }));

if (process.argv.includes('--save')) {
  const page = pathOf('../docs/performance.md');
  const results = /(?<=<!-- results -->\n\n)[^]*(?=<!-- end of results -->)/;
  writeFileSync(page, readFileSync(page, 'utf8').replace(results, `${sections.join('\n\n')}\n\n`));
  writeFileSync(pathOf('../docs/performance.svg'), chart(speeds));
}
