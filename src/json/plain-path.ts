import { clip } from '../describe.js';
import type { CodingKey } from '../errors.js';
import { CodingPath } from '../keys/coding-path.js';
import type { Namespaces } from '../keys/model-scope.js';

/** Where a value stands, in the model and in the JSON, and what it inherits from the values around it. */
export class PlainPath {
  private constructor(
    readonly path: CodingPath,
    private readonly keys: CodingPath,
    /** How messages name the value, such as `Book.price`. */
    readonly label: string,
    /** Whether a `@Transform` made the value, so that it may be in either form: the model's or the JSON's. */
    readonly isTransformed: boolean,
    /** The prefixes of the enclosing classes, which a class that is coded by hand may use. */
    readonly namespaces: Namespaces | undefined,
  ) {}

  static top(label: string, namespaces: Namespaces | undefined): PlainPath {
    return new PlainPath(CodingPath.root, CodingPath.root, label, false, namespaces);
  }

  /** A JSON Pointer (RFC 6901). */
  get pointer(): string {
    return this.keys.keys
      .map((key) => `/${clip(String(key), 200).replaceAll('~', '~0').replaceAll('/', '~1')}`)
      .join('');
  }

  /** One step in: `step` in the model and `key` in the JSON. Either may stand still. */
  to(step: CodingKey | undefined, key: CodingKey | undefined, label: string = this.label): PlainPath {
    return new PlainPath(this.path.to(step), this.keys.to(key), label, this.isTransformed, this.namespaces);
  }

  transformed(): PlainPath {
    return new PlainPath(this.path, this.keys, this.label, true, this.namespaces);
  }

  /** The same place, seen from inside the class that stands there. */
  inClass(namespaces: Namespaces | undefined): PlainPath {
    const inScope = namespaces ? { ...this.namespaces, ...namespaces } : this.namespaces;
    return new PlainPath(this.path, this.keys, this.label, false, inScope);
  }
}
