/** `id` with `prefix` in place of its first `length` characters, unless `..` would lead out of that folder. */
export function rewrite(id: string, length: number, prefix: URL): URL | undefined {
  const href = prefix.href + id.slice(length);
  const url = URL.canParse(href) ? new URL(href) : undefined;
  return url?.href.startsWith(prefix.href) ? url : undefined;
}
