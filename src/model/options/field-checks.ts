import { describe } from '../../describe.js';
import { ModelError } from '../../errors.js';
import { nearMiss } from '../../keys/near-miss.js';
import type { FieldSpec, Placement } from '../declarations.js';
import { isValidator } from '../validation.js';

const PRESENCE = ['optional', 'default', 'validate'];
const SCALAR = [...PRESENCE, 'trim', 'dateStrategy', 'dataStrategy', 'booleanStrategy', 'timeZone'];
const LIST = ['minItems', 'maxItems'];

const ALLOWED: Record<Placement, readonly string[]> = {
  element: [...SCALAR, ...LIST, 'cdata', 'key', 'wrapper', 'itemKey'],
  attribute: [...SCALAR, 'key', 'wrapper'],
  both: [...SCALAR, 'cdata', 'key'],
  text: [...SCALAR, 'cdata'],
  choice: [...SCALAR, ...LIST, 'cdata', 'wrapper'],
  inline: [...PRESENCE, ...LIST, 'wrapper'],
  innerXML: PRESENCE,
  anyElement: [...PRESENCE, ...LIST],
  anyAttribute: PRESENCE,
};

/** An option that would do nothing is a mistake in the model. */
export function checkOptions({ placement, options }: FieldSpec, label: string): void {
  const allowed = ALLOWED[placement];
  for (const [option, value] of Object.entries(options)) {
    if (value === undefined || allowed.includes(option)) continue;
    const meant = nearMiss(option, allowed);
    const advice = meant ? `did you mean ${meant}?` : `it has ${allowed.join(', ')}`;
    throw new ModelError(`${label}: this decorator has no option ${describe(option)}: ${advice}`);
  }
  if (options.validate !== undefined && !isValidator(options.validate)) {
    throw new ModelError(`${label}: validate must be a function or a Standard Schema`);
  }
  const { minItems = 0, maxItems = Infinity } = options;
  const isCount = (count: number): boolean => Number.isInteger(count) && count >= 0;
  if (!isCount(minItems) || !(isCount(maxItems) || maxItems === Infinity) || minItems > maxItems) {
    throw new ModelError(`${label}: minItems and maxItems must be whole numbers of 0 or more, the smaller first`);
  }
}
