// `growth.mjs WORKLOAD`: how many times longer ten times the input takes.
import { contestants, OURS } from './contestants.mjs';
import { asRead, flattened, median, secondsPerCall } from './timing.mjs';
import { verify } from './verify.mjs';
import { workloads } from './workloads.mjs';

const [workload] = process.argv.slice(2);
const { decode, encode } = contestants[OURS];
const scales = [1, 10].map((scale) => ({ text: asRead(workloads[workload](scale)), decode: [], encode: [] }));
for (const { text } of scales) verify(OURS, text, encode(decode(text, workload)));
for (let round = 0; round < 5; round++) {
  for (const scale of scales) {
    scale.decode.push(secondsPerCall(() => decode(scale.text, workload), 0.6));
    const value = decode(scale.text, workload);
    scale.encode.push(secondsPerCall(() => flattened(encode(value)), 0.6));
  }
}
const growth = (direction) => median(scales[1][direction]) / median(scales[0][direction]);
console.log(JSON.stringify({ decode: growth('decode'), encode: growth('encode') }));
