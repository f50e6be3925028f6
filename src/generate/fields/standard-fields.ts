// The fields that no named declaration gives: text, mixed content, `xsi:` attributes, and those of `xs:anyType`.

import { XSI } from '../components.js';
import type { ClassModel, FieldModel, Scalar } from './module.js';

export const STRING: Scalar = { kind: 'builtIn', local: 'string' };

export function textField(type: Scalar, isNullable = false): FieldModel {
  return { role: 'text', nameCandidates: ['value'], type, isNullable, min: 1, max: 1 };
}

export function instanceAttribute(local: string, type: string): FieldModel {
  const name = { namespace: XSI, local };
  return { role: 'attribute', name, nameCandidates: [local], type: { kind: 'builtIn', local: type }, min: 0, max: 1 };
}

export function otherAttributes(): FieldModel {
  return { role: 'anyAttribute', nameCandidates: ['otherAttributes'], min: 0, max: 1 };
}

/** Runs of text and these cases, in the order of the document. */
export function mixedContent(owner: ClassModel, cases: readonly FieldModel[]): FieldModel {
  const text = cases.some(({ role }) => role === 'text')
    ? []
    : [{ role: 'text', nameCandidates: ['text'], min: 1, max: 1 } as const];
  const origin = { rank: 'local', words: 'content', owner, needsOwner: true } as const;
  const type = { kind: 'choice', origin, cases: [...text, ...cases] } as const;
  return { role: 'choice', nameCandidates: ['content'], type, isList: true, min: 0, max: Infinity };
}

export function anyTypeClass(mayBeNil: boolean): ClassModel {
  const model: ClassModel = {
    kind: 'class',
    origin: { rank: 'local', words: 'any type' },
    documentation: 'An element that the schema gives no type. What it holds is kept as it is.',
    subtypes: [],
    fields: [],
  };
  const nil = mayBeNil ? [instanceAttribute('nil', 'boolean')] : [];
  const content = mixedContent(model, [{ role: 'anyElement', nameCandidates: ['other'], min: 1, max: 1 }]);
  // As a kept attribute, a type with no prefix would take the default namespace of the output.
  model.fields.push(instanceAttribute('type', 'QName'), ...nil, otherAttributes(), content);
  return model;
}
