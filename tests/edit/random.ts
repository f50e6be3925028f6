/** Choices that follow from one number, which fast-check supplies. */
export function randomFrom(seed) {
  let state = ((seed >>> 0) % 2147483646) + 1;
  const below = (limit) => Math.floor(((state = (state * 48271) % 2147483647) / 2147483647) * limit);
  below(1);
  return { below, oneIn: (count) => below(count) === 0, pick: (...options) => options[below(options.length)] };
}

export const RUNS = Number(process.env.EDIT_RUNS ?? 100);
