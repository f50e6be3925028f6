/** The candidate that differs from `wanted` only in case or separators, or by one slip of the finger. */
export function nearMiss(wanted: string, candidates: Iterable<string>): string | undefined {
  const target = fold(wanted);
  const others = [...candidates].filter((candidate) => candidate !== wanted);
  return (
    others.find((candidate) => fold(candidate) === target) ??
    others.find((candidate) => target.length > 3 && isOneEditApart(fold(candidate), target))
  );
}

function fold(name: string): string {
  return name.toLowerCase().replace(/[-_.]/g, '');
}

function isOneEditApart(a: string, b: string): boolean {
  let same = 0;
  while (same < a.length && a[same] === b[same]) same++;
  const restA = a.slice(same);
  const restB = b.slice(same);
  const isSwap = restA[0] === restB[1] && restA[1] === restB[0] && restA.slice(2) === restB.slice(2);
  return isSwap || restA.slice(1) === restB.slice(1) || restA.slice(1) === restB || restA === restB.slice(1);
}
