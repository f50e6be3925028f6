import { ModelError } from '../../errors.js';
import type { FieldSpec } from '../../model/declarations.js';
import { checkOptions } from '../../model/options/field-checks.js';
import { resolveType } from '../../model/resolve.js';
import type { Context, Plan } from '../plan.js';
import { addChildren } from './children.js';
import { emptyRecord } from './record.js';
import { scalarPlan } from './scalars.js';
import { wrapperSteps } from './wrappers.js';

/** A field decorator that is used as a type. */
export function compileDecorator(outer: Context, spec: FieldSpec, label: string): Plan {
  checkOptions(spec, label);
  const { placement, type, options } = spec;
  const context = outer.inField(options);
  if (placement === 'text') {
    if (options.optional || options.default !== undefined || options.validate) {
      throw new ModelError(`${label}: as a type, XMLText takes only trim, cdata, timeZone and the strategies`);
    }
    return scalarPlan(context, type, label, 'text');
  }
  if (placement !== 'choice') {
    throw new ModelError(`${label}: of the field decorators, only XMLChoice and XMLText are types too`);
  }
  if (options.minItems !== undefined || options.maxItems !== undefined) {
    throw new ModelError(`${label}: as a type, XMLChoice takes no minItems or maxItems: put them on a field`);
  }
  if (resolveType(type, label).xmlType === 'list') return context.plan(type, label);
  const record = emptyRecord(context, label);
  const { validate, wrapper } = options;
  const children = { type, key: undefined, steps: wrapperSteps(wrapper, label) };
  record.valueSlot = addChildren(record, context, { label, validate }, children);
  return { kind: 'named', record };
}
