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

  /** The step to an item of a list. Its index in the document is higher if bad items before it were left out. */
  toItem(index: number, documentIndex: number): CodingPath {
    return index === documentIndex ? this.to(index) : new ShiftedPath(this, index, documentIndex);
  }

  /** The steps as errors and user code are told them. */
  get keys(): CodingKey[] {
    const keys: CodingKey[] = [];
    // eslint-disable-next-line @typescript-eslint/no-this-alias
    for (let step: CodingPath | undefined = this; step; step = step.parent) {
      if (step.key !== undefined) keys.push(step instanceof ShiftedPath ? step.documentIndex : step.key);
    }
    return keys.reverse();
  }
}

class ShiftedPath extends CodingPath {
  constructor(
    parent: CodingPath,
    index: number,
    readonly documentIndex: number,
  ) {
    super(parent, index, undefined);
  }
}
