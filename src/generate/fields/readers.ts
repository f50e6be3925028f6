// Which elements a field reads.

import { keyOf } from '../components.js';
import { ANY } from '../layout/items.js';
import { type Field, fieldsOf } from './module.js';

// Many classes may share one large choice.
const readersOfType = new WeakMap<object, readonly Field[]>();
const namesOfReaders = new WeakMap<readonly Field[], readonly string[]>();

/** The field itself, or what is inside its choice or group. */
export function readersOf(field: Field): readonly Field[] {
  const { role, type } = field;
  if (role === 'element' || role === 'anyElement') return [field];
  if (type?.kind !== 'choice' && type?.kind !== 'class') return [];
  if (!readersOfType.has(type)) readersOfType.set(type, fieldsOf(type).flatMap(readersOf));
  return readersOfType.get(type)!;
}

export function namesOf(field: Field): readonly string[] {
  const readers = readersOf(field);
  if (!namesOfReaders.has(readers))
    namesOfReaders.set(
      readers,
      readers.map(({ name }) => (name ? keyOf(name) : ANY)),
    );
  return namesOfReaders.get(readers)!;
}

/** Runs of text are always the first case. */
export function isMixed({ type }: Field): boolean {
  return type?.kind === 'choice' && type.cases[0]?.role === 'text';
}
