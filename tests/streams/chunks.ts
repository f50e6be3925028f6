/** Bytes or text in chunks of one size. */
export function chunksOf(data, size) {
  return Array.from({ length: Math.ceil(data.length / size) }, (_, at) => data.slice(at * size, (at + 1) * size));
}

export async function collect(iterable) {
  const items: unknown[] = [];
  for await (const item of iterable) items.push(item);
  return items;
}

/** What a stream gave before it ended, and the error if it ended in one. */
export async function drain(iterable) {
  const items: unknown[] = [];
  try {
    for await (const item of iterable) items.push(item);
    return { items, error: undefined };
  } catch (error) {
    return { items, error: error as Error & Record<string, unknown> };
  }
}
