// The geometric means as an SVG bar chart.
import { OURS } from '../subjects/contestants.mjs';
import { geometricMean } from './tables.mjs';

const [PANEL, LABELS, BARS, ROW, TOP] = [400, 120, 220, 26, 44];

function panel(speeds, direction, left) {
  const means = Object.entries(speeds[direction])
    .map(([name, row]) => [name, geometricMean(Object.values(row))])
    .sort(([, a], [, b]) => b - a);
  const bars = means.map(([name, mean], index) => {
    const [x, y, width] = [left + LABELS, TOP + index * ROW, Math.max(1, Math.round((BARS * mean) / means[0][1]))];
    return [
      `<text x="${x - 8}" y="${y + 14}" text-anchor="end">${name}</text>`,
      `<rect x="${x}" y="${y}" width="${width}" height="18" fill="${name === OURS ? '#1f6feb' : '#afb8c1'}"/>`,
      `<text x="${x + width + 6}" y="${y + 14}">${mean.toFixed(mean < 10 ? 1 : 0)}</text>`,
    ].join('');
  });
  return [`<text x="${left + LABELS}" y="26" font-weight="bold">${direction}, MB of XML a second</text>`, ...bars];
}

export function chart(speeds) {
  const height = TOP + ROW * Object.keys(speeds.decode).length + 10;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${2 * PANEL} ${height}" font-family="sans-serif" font-size="13">`,
    '<title>Speed, as the geometric mean of the documents</title>',
    '<rect width="100%" height="100%" fill="#fff"/>',
    ...panel(speeds, 'decode', 0),
    ...panel(speeds, 'encode', PANEL),
    '</svg>\n',
  ].join('\n');
}
