import fc from 'fast-check';
import { XmlDocument, XmlValidateError, XsdValidator } from 'libxml2-wasm';
import { expect, test } from 'vitest';
import { contentModel, documentOf, schemaOf } from './content-models.js';
import { modelOf } from './modules.js';

/** Undefined for a schema that libxml2 refuses, as it does a content model that is not deterministic. */
function validatorOf(text) {
  const document = XmlDocument.fromString(text);
  try {
    return XsdValidator.fromDoc(document);
  } catch (error) {
    if (!(error instanceof XmlValidateError)) throw error;
  } finally {
    document.dispose();
  }
}

function isValid(validator, xml) {
  const document = XmlDocument.fromString(xml);
  try {
    validator.validate(document);
    return true;
  } catch (error) {
    if (!(error instanceof XmlValidateError)) throw error;
    return false;
  } finally {
    document.dispose();
  }
}

test('a valid document of any content model comes back the same, and valid', async () => {
  let checked = 0;
  const numbers = fc.infiniteStream(fc.noBias(fc.nat(5)));
  const property = fc.asyncProperty(
    contentModel,
    fc.noShrink(numbers),
    fc.boolean(),
    async (model, stream, decorators) => {
      const text = schemaOf(model);
      const validator = validatorOf(text);
      fc.pre(validator !== undefined);
      try {
        const { rewrite } = await modelOf({ 'main.xsd': text }, { roots: ['r'], decorators });
        for (let count = 0; count < 12; count++) {
          const xml = documentOf(model, (limit) => stream.next().value % limit);
          if (!isValid(validator, xml)) continue;
          const output = rewrite(xml);
          expect({ output, isValid: isValid(validator, output) }).toEqual({ output: xml, isValid: true });
          checked++;
        }
      } finally {
        validator!.dispose();
      }
    },
  );
  await fc.assert(property, { seed: 11, numRuns: 120 });
  expect(checked).toBeGreaterThan(1200);
}, 120_000);
