const segmentsOf = (name: string): string[] => name.split(/[/\\]/);

/** The part that `target` names, seen from the part `source`. The package itself is the source `''`. */
export function resolveTarget(source: string, target: string): string {
  const path = /^[/\\]/.test(target) ? [] : segmentsOf(source).slice(0, -1);
  for (const segment of segmentsOf(target)) {
    if (segment === '..') path.pop();
    else if (segment !== '' && segment !== '.') path.push(segment);
  }
  return path.join('/');
}

/** The relationships of `xl/workbook.xml` are in `xl/_rels/workbook.xml.rels`. */
export function relationshipsPartOf(source: string): string {
  return resolveTarget(source, `_rels/${segmentsOf(source).at(-1)}.rels`);
}

/** One spelling for a name, since a link and its zip entry may differ in case, slashes and percent-escapes. */
export function comparableName(name: string): string {
  const path = resolveTarget('', name);
  try {
    return decodeURIComponent(path).toLowerCase();
  } catch {
    // A percent sign that starts no escape stands for itself.
    return path.toLowerCase();
  }
}
