// The results as Markdown tables.
import { BASELINE, OURS } from '../subjects/contestants.mjs';

export const geometricMean = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

const figure = (value) => value.toFixed(value < 10 ? 1 : 0);

function table(rows) {
  const widths = rows[0].map((_, column) => Math.max(3, ...rows.map((row) => row[column].length)));
  const line = (cells) =>
    `| ${cells.map((cell, column) => cell[column ? 'padStart' : 'padEnd'](widths[column])).join(' | ')} |`;
  const rule = widths.map((width, column) => '-'.repeat(width - 1) + (column ? ':' : '-'));
  return [rows[0], rule, ...rows.slice(1)].map(line).join('\n');
}

const TASKS = { decode: 'decode', bytes: 'decode bytes', encode: 'encode' };
const RIVALS = [BASELINE, 'fast-xml-parser', 'txml'];

/** `speeds` holds MB/s by contestant and workload. */
function speedTable(title, speeds) {
  const workloads = Object.keys(Object.values(speeds)[0]);
  const row = (label, valueOf, show) => [label, ...workloads.map(valueOf).map(show)];
  const ratio = (name) => (workload) => speeds[OURS][workload] / speeds[name][workload];
  return table([
    [title, ...workloads],
    ...Object.keys(speeds).map((name) => row(name, (workload) => speeds[name][workload], figure)),
    ...RIVALS.filter((name) => speeds[OURS] && speeds[name]).map((name) => {
      return row(`ours ÷ ${name}`, ratio(name), (value) => value.toFixed(2));
    }),
  ]);
}

export function speedTables(speeds) {
  return Object.entries(speeds).map(([task, rows]) => speedTable(`${TASKS[task]}, MB/s`, rows));
}

export function startTable(results) {
  const columns = { import: 'import', require: 'require', decode: 'first decode', encode: 'first encode' };
  const row = (label, show) => [label, ...Object.keys(columns).map(show)];
  const [ours, theirs] = [results[OURS], results['fast-xml-parser']];
  return table([
    ['fresh process, ms', ...Object.values(columns)],
    ...Object.entries(results).map(([name, times]) => row(name, (step) => figure(times[step]))),
    ...(ours && theirs ? [row('ours ÷ fast-xml-parser', (step) => (ours[step] / theirs[step]).toFixed(2))] : []),
  ]);
}

export function scaleTable(results) {
  const row = (label, pick) => [label, ...Object.values(results).map((result) => figure(pick(result)))];
  return table([
    ['scale 10', ...Object.keys(results)],
    ...Object.keys(Object.values(results)[0].memory).map((name) =>
      row(`peak MB, ${name}`, ({ memory }) => memory[name]),
    ),
    row('our memory ÷ scale 1', ({ memory, smallMemory }) => memory[OURS] / smallMemory),
    row('our decode time ÷ scale 1', ({ time }) => time.decode),
    row('our encode time ÷ scale 1', ({ time }) => time.encode),
  ]);
}

export function streamTable(results) {
  return table([
    ['1 GB catalogue', 'MB/s', 'whole document, MB/s', 'share', 'peak resident MB'],
    ...Object.entries(results).map(([name, { speed, whole, peak }]) => {
      return [name, figure(speed), figure(whole), `${Math.round((100 * speed) / whole)}%`, figure(peak)];
    }),
  ]);
}

export function mismatchTable({ clean, flawed, peaks }) {
  return table([
    ['every record has a mismatch', 'figure'],
    ['10 MB with none, ms', figure(clean)],
    ['10 MB with 100,000, ms', `${figure(flawed)} (${figure(flawed / clean)} times)`],
    ['stream of 50 MB and of 500 MB, peak MB', peaks.map(figure).join(' and ')],
  ]);
}
