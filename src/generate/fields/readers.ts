// Which elements a field reads.

import { keyOf } from '../components.js';
import { ANY } from '../layout/items.js';
import type { Field } from './module.js';

/** The field itself, or what is inside its choice or group. */
export function readersOf(field: Field): Field[] {
  const { role, type } = field;
  if (role === 'element' || role === 'anyElement') return [field];
  if (type?.kind === 'choice') return type.cases.flatMap(readersOf);
  return type?.kind === 'class' ? type.fields.flatMap(readersOf) : [];
}

export function namesOf(field: Field): string[] {
  return readersOf(field).map(({ name }) => (name ? keyOf(name) : ANY));
}

export function isMixed({ type }: Field): boolean {
  return type?.kind === 'choice' && type.cases.some(({ role }) => role === 'text');
}
