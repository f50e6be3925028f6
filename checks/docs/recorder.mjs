// Loaded before each example. Sends what `logAt(line)` printed to file descriptor 3 as the example ends.
import { writeSync } from 'node:fs';
import { format } from 'node:util';

const printed = {};
globalThis.logAt =
  (line) =>
  (...values) =>
    void (printed[line] ??= []).push(format(...values));
process.on('exit', () => writeSync(3, JSON.stringify(printed)));

const { fetch } = globalThis;
globalThis.fetch = async (resource, options) => {
  const { hostname } = new URL(resource.url ?? resource);
  if (['', 'localhost', '127.0.0.1', '[::1]'].includes(hostname)) return fetch(resource, options);
  throw new Error(`an example must run offline, but this one fetches from ${hostname}`);
};
