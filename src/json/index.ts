import { OMITTED } from '../decoder/mismatches/recovery.js';
import { guardStack } from '../encoder/failures.js';
import { withinStack } from '../errors.js';
import { labelOf } from '../model/labels.js';
import { isPlainObject } from '../model/plain-objects.js';
import type { CodableType, Infer } from '../model/types.js';
import { checkPlainOptions, type FromPlainOptions, type PlainOptions } from './options.js';
import type { Plain, PlainOfType, PlainOfValue } from './plain.js';
import { PlainPath } from './plain-path.js';
import { PlainReader } from './read/reader.js';
import { Untyped } from './write/session.js';
import { PlainWriter } from './write/writer.js';

export type { FromPlainOptions, PlainOptions } from './options.js';
export type { Plain, PlainObject } from './plain.js';

/** Turns a value that carries no class, such as a union or a custom scalar, into data for `JSON.stringify`. */
export function toPlain<const T extends CodableType>(
  value: NoInfer<Infer<T>>,
  type: T,
  options?: PlainOptions,
): PlainOfType<T>;
/** Turns an instance of a model, or a list of them, into data for `JSON.stringify`, or throws an `EncodingError`. */
export function toPlain<V>(value: V, options?: PlainOptions): PlainOfValue<V>;
export function toPlain(value: unknown, second?: unknown, third?: PlainOptions): Plain {
  const isOptions = isPlainObject(second) && !('xmlType' in second);
  const type = isOptions ? undefined : second;
  const options: PlainOptions = isOptions ? second : (third ?? {});
  checkPlainOptions(options);
  const place = PlainPath.top(type === undefined ? 'the value' : labelOf(type), options.namespaces);
  return guardStack(() => new PlainWriter(options).write(type ?? new Untyped(), value, place));
}

/** Makes a value of `type` from what `JSON.parse` gave, or throws a `DecodingError`. */
export function fromPlain<const T extends CodableType>(
  type: T,
  plain: unknown,
  options: FromPlainOptions = {},
): Infer<T> {
  checkPlainOptions(options);
  const read = (): unknown =>
    new PlainReader(options).read(type, plain, PlainPath.top(labelOf(type), options.namespaces));
  const value = withinStack(read, 'the JSON or the model');
  return (value === OMITTED ? undefined : value) as Infer<T>;
}
