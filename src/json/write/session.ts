import type { Classes } from '../classes.js';
import type { PlainOptions } from '../options.js';
import type { Plain } from '../plain.js';
import type { PlainPath } from '../plain-path.js';
import type { Holder } from '../transformer/untyped.js';

/** In place of a type: the value says what it is. */
export class Untyped {
  constructor(
    /** Whether it lies in a property that only `@Expose` names. */
    readonly isExposed: boolean = false,
    /** That property, as far down as its `@Type` reaches. */
    readonly holder: Holder | undefined = undefined,
  ) {}
}

export interface ValueWriter {
  readonly options: PlainOptions;
  readonly classes: Classes;
  write(type: unknown, value: unknown, place: PlainPath): Plain;
  writeList(itemType: unknown, value: unknown, place: PlainPath): Plain;
  writeEntries(entryType: unknown, value: unknown, place: PlainPath): Plain;
  /** Refuses a cycle. */
  inside<T>(value: unknown, place: PlainPath, write: () => T): T;
}
