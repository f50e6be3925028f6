import type { CodingKey } from '../errors.js';

/** The way from the top-level value to the one being coded. It is a linked list, so a step costs one small object. */
export class CodingPath {
  static readonly root: CodingPath = new CodingPath(undefined, undefined, undefined);

  readonly depth: number;

  constructor(
    readonly parent: CodingPath | undefined,
    /** Undefined for a step that the model does not show, such as a wrapper. */
    readonly key: CodingKey | undefined,
    /** The object that is being encoded at the parent's place, which is how a cycle is found. */
    readonly owner: unknown,
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
  }

  to(key: CodingKey | undefined, owner?: unknown): CodingPath {
    return new CodingPath(this, key, owner);
  }

  get keys(): CodingKey[] {
    const keys: CodingKey[] = this.key === undefined ? [] : [this.key];
    for (let step = this.parent; step; step = step.parent) if (step.key !== undefined) keys.push(step.key);
    return keys.reverse();
  }
}
