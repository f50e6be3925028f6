// The results as Markdown tables.
import { OURS } from './contestants.mjs';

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

export function speedTable(speeds, direction) {
  const workloads = Object.keys(speeds);
  const of = (name) => workloads.map((workload) => speeds[workload][name][direction]);
  const row = (label, values, show) => [label, ...[...values, geometricMean(values)].map(show)];
  const ratios = (name) => of(OURS).map((speed, index) => speed / of(name)[index]);
  return table([
    [`${direction}, MB/s`, ...workloads, 'geometric mean'],
    ...Object.keys(speeds[workloads[0]]).map((name) => row(name, of(name), figure)),
    ...['fast-xml-parser', 'txml', 'JSON'].map((name) =>
      row(`ours ÷ ${name}`, ratios(name), (ratio) => ratio.toFixed(2)),
    ),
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
