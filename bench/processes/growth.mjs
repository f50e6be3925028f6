// `growth.mjs FOLDER WORKLOAD SMALL_FILE LARGE_FILE`: how many times longer the large document takes.
import { readFileSync } from 'node:fs';
import { codersOf, OURS } from '../subjects/contestants.mjs';
import { flattened, median, secondsPerCall } from './timing.mjs';

const [folder, workload, ...files] = process.argv.slice(2);
const { decode, encode } = await codersOf(OURS, folder, workload);
const scales = files.map((file) => ({ text: readFileSync(file, 'utf8'), decode: [], encode: [] }));
secondsPerCall(() => encode(decode(scales[0].text)), 0.4);
for (let round = 0; round < 3; round++) {
  for (const scale of scales) {
    scale.decode.push(secondsPerCall(() => decode(scale.text), 0.3));
    const value = decode(scale.text);
    scale.encode.push(secondsPerCall(() => flattened(encode(value)), 0.3));
  }
}
const growth = (direction) => median(scales[1][direction]) / median(scales[0][direction]);
console.log(JSON.stringify({ decode: growth('decode'), encode: growth('encode') }));
