/** A string built by concatenation is a tree until something reads it, and that cost belongs to its maker. */
export function flattened(text) {
  if (!(text.charCodeAt(text.length >> 1) > 0)) throw new Error('The output is empty.');
  return text;
}

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[sorted.length >> 1] + sorted[(sorted.length - 1) >> 1]) / 2;
}

/** Each gives seconds. */
export const CLOCKS = {
  wall: () => performance.now() / 1e3,
  // Counts the collector's and the compiler's threads too, but not the time that other programs take.
  cpu() {
    const { user, system } = process.cpuUsage();
    return (user + system) / 1e6;
  },
};

/** Seconds for one call: the mean over at least `span` seconds, so that each pays for collecting its own garbage. */
export function secondsPerCall(run, span, clock = 'wall') {
  const now = CLOCKS[clock];
  const start = now();
  let calls = 0;
  let elapsed;
  // Small documents go in growing batches, so that reading the clock doesn't count.
  for (let batch = 1; (elapsed = now() - start) < span; batch = Math.ceil(calls / 8)) {
    for (let call = 0; call < batch; call++) run();
    calls += batch;
  }
  return elapsed / calls;
}

export function peakMegabytes() {
  return (process.resourceUsage().maxRSS * 1024) / 1e6;
}
