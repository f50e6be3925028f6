/** Hands out each name once. */
export class NamePool {
  private readonly taken: Set<string>;
  private readonly numbers = new Map<string, number>();

  constructor(
    taken: Iterable<string>,
    private readonly isTakenElsewhere?: (name: string) => boolean,
  ) {
    this.taken = new Set(taken);
  }

  has(name: string): boolean {
    return this.taken.has(name) || !!this.isTakenElsewhere?.(name);
  }

  /** The first free candidate, or else `stem` with a number. */
  take(candidates: readonly string[], stem = candidates[0]): string {
    let name = candidates.find((candidate) => !this.has(candidate));
    while (name === undefined || this.has(name)) {
      const number = (this.numbers.get(stem) ?? 1) + 1;
      this.numbers.set(stem, number);
      name = `${stem}${/\d$/.test(stem) ? '_' : ''}${number}`;
    }
    this.taken.add(name);
    return name;
  }
}
