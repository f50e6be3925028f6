/** Numbers for texts, so that two subtrees are compared in one step. Later trees build on the table of the first. */
export class Ids {
  private readonly own = new Map<string, number>();
  private readonly first: number;

  constructor(private readonly outer?: Ids) {
    this.first = outer ? outer.first + outer.own.size : 0;
  }

  of(key: string): number {
    let id = this.find(key);
    if (id === undefined) this.own.set(key, (id = this.first + this.own.size));
    return id;
  }

  private find(key: string): number | undefined {
    return this.outer?.find(key) ?? this.own.get(key);
  }
}
