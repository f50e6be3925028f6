// A change must not leave an element with an `xsi:type` that is wrong for it, nor drop one in silence.

import { type Attribute, type ElementBox, textOf } from '../../boxes/elements.js';
import { foreignType } from '../../decoder/mismatches/unknown.js';
import { describe } from '../../describe.js';
import { fail } from '../../encoder/failures.js';
import { trimSpace } from '../../keys/characters.js';
import { Name } from '../../keys/name.js';
import { isPlainObject } from '../../model/plain-objects.js';
import type { ScalarPlan } from '../../plan/plan.js';
import { Mismatch, NOWHERE } from '../../scalars/codec.js';
import * as builtIns from '../../xs/built-in/all.js';
import type { Branch } from '../read/nodes.js';
import type { TagPrefixes } from './prefixes.js';
import type { PatchSession } from './session.js';

const SCHEMA_NAMESPACE = 'http://www.w3.org/2001/XMLSchema';

/**
 * The `xsi:type` that must go because of a new text, as `xs:int` must when a decimal becomes 1.5. It can go where the
 * model has the schema's own type, which has checked the text. Elsewhere that text is an error.
 */
export function outdatedType(
  { document: { settings } }: PatchSession,
  { was, now, box, tag }: { was: Branch; now: Branch; box: ElementBox; tag: TagPrefixes },
): Attribute | undefined {
  const { scalar, record, path } = now;
  const isType = ({ name }: Attribute): boolean => name.isSchemaInstance('type');
  const marker = scalar && box.attributes.find(isType);
  if (!marker || now.text === undefined || textOf(now.text) === textOf(was.text ?? '')) return undefined;
  if (record?.readsType || was.attributes.some(isType) || now.attributes.some(isType)) return undefined;
  const { prefix, local, qualified } = Name.written(trimSpace(marker.value));
  const subject = `<${box.name.qualified}> has xsi:type="${qualified}"`;
  if (box.scope.uriOf(prefix) !== SCHEMA_NAMESPACE) {
    if (settings.strict || !scalar.codec.isSchemaType || (record && !foreignType(record, box))) return undefined;
    const remedy = 'set strict to have it checked, or remove the element and add it again to the output';
    fail(`${subject}, which may allow less than the model does: ${remedy}`, path);
  }
  if (!Object.hasOwn(builtIns, local)) return undefined;
  const text = tag.resolved(textOf(now.text)!, now);
  const { codec } = settings.context.plan(builtIns[local as keyof typeof builtIns], qualified) as ScalarPlan;
  try {
    codec.decode(text, path, { ...NOWHERE, namespaceOf: (each) => tag.scope.uriOf(each) });
    return undefined;
  } catch (thrown) {
    if (!(thrown instanceof Mismatch)) throw thrown;
    if (scalar.codec.isSchemaType && scalar.type !== builtIns.anySimpleType) return marker;
    fail(`${subject}, and ${describe(text)} is not ${codec.description}: give the model a field for xsi:type`, path);
  }
}

/** The encoder knows a copy of a subtype by the subtype's own fields. Here it is known even if those are all absent. */
export function refuseCopiedSubtype(was: Branch, now: Branch): void {
  const [before, after] = [was.record?.shape?.model, now.record?.shape?.model];
  const { value: copy } = now;
  if (!before || !after || !(before.prototype instanceof after) || !isPlainObject(copy)) return;
  if (!now.record!.readsType && !now.record!.discriminator) return;
  if (Object.entries(was.value as object).some(([key, value]) => value !== undefined && !(key in copy))) return;
  const remedy = `make it with create(${before.name}, …), or with create(${after.name}, …) to drop the subtype`;
  fail(
    `an instance of ${before.name} was replaced by an object with no class, as after { ...value }: ${remedy}`,
    now.path,
  );
}
