/** Pairs the items of two lists in rounds, each of which looks only at those that are still single. */
export class Pairing<Left, Right> {
  /** For each item on the right, the index of its partner, or -1. */
  readonly partners: Int32Array;
  private readonly taken: Uint8Array;
  private count = 0;

  constructor(
    readonly left: readonly Left[],
    readonly right: readonly Right[],
  ) {
    this.partners = new Int32Array(right.length).fill(-1);
    this.taken = new Uint8Array(left.length);
  }

  get size(): number {
    return this.count;
  }

  get isDone(): boolean {
    return this.count === Math.min(this.left.length, this.right.length);
  }

  isTaken(left: number): boolean {
    return this.taken[left] === 1;
  }

  /** Does nothing unless both are single. */
  pair(left: number, right: number): void {
    if (this.taken[left] !== 0 || this.partners[right] !== -1) return;
    this.taken[left] = 1;
    this.partners[right] = left;
    this.count++;
  }

  unpair(right: number): void {
    if (this.partners[right] < 0) return;
    this.taken[this.partners[right]] = 0;
    this.partners[right] = -1;
    this.count--;
  }

  /** Pairs items with equal keys, in order. An undefined key equals none. */
  byKey(leftKey: (item: Left, index: number) => unknown, rightKey: (item: Right, index: number) => unknown): void {
    if (this.isDone) return;
    // The first waiting item of each key, and for each item the next one with its key.
    const first = new Map<unknown, number>();
    const next = new Int32Array(this.left.length);
    for (let index = this.left.length - 1; index >= 0; index--) {
      const key = this.isTaken(index) ? undefined : leftKey(this.left[index], index);
      if (key === undefined) continue;
      next[index] = first.get(key) ?? -1;
      first.set(key, index);
    }
    this.right.forEach((item, index) => {
      const head = this.partners[index] === -1 ? first.get(rightKey(item, index)) : undefined;
      if (head === undefined) return;
      // Once the first is paired, its `next` is the one that waits.
      const partner = this.isTaken(head) ? next[head] : head;
      if (partner < 0) return;
      next[head] = next[partner];
      this.pair(partner, index);
    });
  }
}
