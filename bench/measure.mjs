// Starts the measuring processes, one at work at a time, and takes the median over them.
import { execFileSync, fork } from 'node:child_process';
import { statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { median } from './processes/timing.mjs';
import { contestants, inputFile, OURS } from './subjects/contestants.mjs';
import { workloads } from './subjects/workloads.mjs';

const scriptOf = (name) => fileURLToPath(new URL(`processes/${name}.mjs`, import.meta.url));
const mapValues = (object, map) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, map(value, key)]));

function resultOf(script, parameters, { node = process.execPath, flags = [] } = {}) {
  const options = { encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] };
  return JSON.parse(execFileSync(node, [...flags, scriptOf(script), ...parameters], options));
}

function startContestant(folder, name, { node, flags = [] }) {
  const child = fork(scriptOf('speed'), [folder, name], { execPath: node, execArgv: flags });
  const ended = new Promise((resolve) => child.once('exit', resolve));
  return {
    name,
    async turn(request) {
      child.send(request);
      const reply = await Promise.race([new Promise((resolve) => child.once('message', resolve)), ended]);
      if (typeof reply !== 'object' || !reply) {
        throw new Error(`${name} failed at ${request.task} of ${request.workload}`);
      }
      return reply.seconds;
    },
    end() {
      child.disconnect();
      return ended;
    },
  };
}

/** MB/s by task, contestant and workload. `tasks` names the contestants of each task. */
export async function measureSpeed(
  folder,
  { tasks, documents, processes, span, clock, verified = [OURS], ...runtime },
) {
  const seconds = mapValues(tasks, (names) => Object.fromEntries(names.map((name) => [name, {}])));
  const names = [...new Set(Object.values(tasks).flat())];
  for (let round = 1; round <= processes; round++) {
    const present = names.filter((name) => !contestants[name].slow || (processes - round) % 2 === 0);
    const running = present.map((name) => startContestant(folder, name, runtime));
    for (const [task, rows] of Object.entries(seconds)) {
      for (const workload of documents) {
        for (const { name, turn } of running.filter(({ name }) => rows[name])) {
          (rows[name][workload] ??= []).push(await turn({ task, workload, span, clock }));
        }
      }
    }
    // Last of all, so that the checker's work shapes no timing.
    for (const { turn } of running.filter(({ name }) => round === processes && verified.includes(name))) {
      for (const workload of documents) await turn({ task: 'verify', workload });
    }
    await Promise.all(running.map(({ end }) => end()));
  }
  const speed = (times, workload) => statSync(inputFile(OURS, folder, workload)).size / 1e6 / median(times);
  return mapValues(seconds, (rows) => mapValues(rows, (row) => mapValues(row, speed)));
}

/** Milliseconds in a fresh process, by contestant and step. */
export function measureStart(folder, { names, processes, clock = 'wall', node }) {
  const times = Object.fromEntries(names.map((name) => [name, {}]));
  for (let round = 0; round < processes; round++) {
    for (const loader of ['import', 'require']) {
      for (const name of names) {
        const steps = resultOf('start', [folder, name, loader, clock], { node });
        for (const [step, time] of Object.entries(steps)) (times[name][step] ??= []).push(time);
      }
    }
  }
  return mapValues(times, (steps) => mapValues(steps, median));
}

/** Peak memory at scale 10, and how our memory and time grow from scale 1. */
export function measureScale(folder, workload, names) {
  const [small, large] = [1, 10].map((scale) => {
    const file = join(folder, `scale-${scale}.xml`);
    writeFileSync(file, workloads[workload](scale));
    return file;
  });
  const memory = (name, file) => resultOf('memory', [folder, name, workload, file], { flags: ['--expose-gc'] });
  return {
    memory: Object.fromEntries(names.map((name) => [name, memory(name, large)])),
    smallMemory: memory(OURS, small),
    time: resultOf('growth', [folder, workload, small, large]),
  };
}

export function measureStreams(folder) {
  return { decodeStream: resultOf('streams', [folder, 'in']), encodeStream: resultOf('streams', [folder, 'out']) };
}

export function measureMismatches() {
  const peaks = ['5', '50'].map((repeats) => resultOf('mismatches', ['stream', repeats]));
  return { ...resultOf('mismatches', ['time']), peaks };
}
