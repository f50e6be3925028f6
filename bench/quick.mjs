// A part of the benchmark, for tuning. The method is the full run's, with fewer processes.
import { parseArgs } from 'node:util';
import { measureSpeed, measureStart } from './measure.mjs';
import { speedTables, startTable } from './report/tables.mjs';
import { BASELINE, contestants, OURS } from './subjects/contestants.mjs';
import { compilers, prepare } from './subjects/prepare.mjs';
import { workloads } from './subjects/workloads.mjs';

const USAGE = `npm run bench:quick -- [OPTION]...
  --against NAME,…    peers, or none (txml)
  --tasks NAME,…      decode, bytes, encode, start (decode)
  --workloads NAME,…  (all)
  --baseline FOLDER   also run a copy of dist, as made by: cp -r dist .build-before
  --cpu               CPU time, which other programs disturb less
  --processes N       (3)
  --span SECONDS      of each timed turn (0.16)
  --compiler NAME     of the models: tsc, legacy or esbuild (tsc)
  --node PATH         another Node
  --flags='FLAG …'    for Node in each process, such as --cpu-prof or --trace-deopt`;

const text = (value) => ({ type: 'string', default: value });
const { values: options } = parseArgs({
  options: {
    against: text('txml'),
    tasks: text('decode'),
    workloads: text(Object.keys(workloads).join()),
    baseline: text(),
    cpu: { type: 'boolean' },
    processes: text('3'),
    span: text('0.16'),
    compiler: text('tsc'),
    node: text(),
    flags: text(),
    help: { type: 'boolean' },
  },
});
if (options.help) {
  console.log(USAGE);
  process.exit();
}

function chosen(option, known) {
  const names = options[option].split(',');
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined) throw new Error(`--${option} takes ${known.join(', ')}, not "${unknown}"`);
  return names.filter((name) => name !== 'none');
}

const peers = chosen('against', [
  ...Object.keys(contestants).filter((name) => name !== OURS && name !== BASELINE),
  'none',
]);
const names = [OURS, ...(options.baseline ? [BASELINE] : []), ...peers];
const tasks = chosen('tasks', ['decode', 'bytes', 'encode', 'start']);
const documents = chosen('workloads', Object.keys(workloads));
const [compiler] = chosen('compiler', Object.keys(compilers));
const method = { processes: Number(options.processes), clock: options.cpu ? 'cpu' : 'wall', node: options.node };

const folder = await prepare({
  names,
  documents: [...documents, 'message'],
  scale: 0.5,
  compiler,
  baseline: options.baseline,
});
const timed = Object.fromEntries(tasks.filter((task) => task !== 'start').map((task) => [task, names]));
const flags = options.flags?.split(' ');
const tables = speedTables(
  await measureSpeed(folder, { ...method, tasks: timed, documents, span: Number(options.span), flags }),
);
if (tasks.includes('start')) {
  const packages = names.filter((name) => contestants[name].package);
  tables.push(startTable(measureStart(folder, { ...method, names: packages, processes: 3 * method.processes })));
}
console.log(tables.join('\n\n'));
