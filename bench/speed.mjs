// One process times every contestant on every workload. They take turns, round after round.
import { contestants } from './contestants.mjs';
import { asRead, flattened, median, secondsPerCall } from './timing.mjs';
import { verify } from './verify.mjs';
import { workloads } from './workloads.mjs';

const ROUNDS = 7;

function measure(workload) {
  const xml = asRead(workloads[workload]());
  const entries = Object.entries(contestants).map(([name, { inputFor, decode, encode }]) => {
    const input = inputFor ? asRead(inputFor(xml, workload)) : xml;
    verify(name, input, encode(decode(input, workload)));
    return { name, decode: () => decode(input, workload), encode, times: { decode: [], encode: [] } };
  });
  for (let round = 0; round < ROUNDS; round++) {
    for (const { decode, encode, times } of entries) {
      times.decode.push(secondsPerCall(decode));
      const value = decode();
      times.encode.push(secondsPerCall(() => flattened(encode(value))));
    }
  }
  const speed = (times) => Buffer.byteLength(xml) / 1e6 / median(times);
  return Object.fromEntries(
    entries.map(({ name, times }) => [name, { decode: speed(times.decode), encode: speed(times.encode) }]),
  );
}

console.log(
  JSON.stringify(Object.fromEntries(Object.keys(workloads).map((workload) => [workload, measure(workload)]))),
);
