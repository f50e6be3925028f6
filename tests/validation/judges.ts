import { XmlDocument, XmlValidateError, XsdValidator } from 'libxml2-wasm';
import { type DecoderOptions, validateStream, XMLDecoder, XMLEncoder } from 'xml-codable';

export const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:xs="http://www.w3.org/2001/XMLSchema"';

/** All that a strict decoder finds. */
export function errorsIn(type, xml, options: DecoderOptions = {}, call = {}) {
  return new XMLDecoder({ strict: true, ...options }).safeDecode(type, xml, call).errors ?? [];
}

export const codesIn = (type, xml) => errorsIn(type, xml).map(({ code }) => code);
export const problemsIn = (type, xml) => errorsIn(type, xml).map(({ code, problem }) => `${code}: ${problem}`);

/** All that `validateStream` finds, when the text comes in chunks of this size. */
export async function streamErrorsIn(type, xml: string, size = 7) {
  const errors = [];
  for await (const error of validateStream(type, xml.match(new RegExp(`[^]{1,${size}}`, 'g'))!)) errors.push(error);
  return errors;
}

/** All that a strict encoder finds. */
export function outputErrorsOf(value, options = {}) {
  const errors = [];
  new XMLEncoder({ strict: true, onMismatch: (error) => void errors.push(error) }).encode(value, options);
  return errors;
}

/** libxml2's verdicts. */
export function libxml2Verdicts(xsd: string, documents: readonly string[]): boolean[] {
  const schema = XmlDocument.fromString(xsd);
  const validator = XsdValidator.fromDoc(schema);
  const verdicts = documents.map((xml) => {
    const document = XmlDocument.fromString(xml);
    try {
      validator.validate(document);
      return true;
    } catch (error) {
      if (error instanceof XmlValidateError) return false;
      throw error;
    } finally {
      document.dispose();
    }
  });
  validator.dispose();
  schema.dispose();
  return verdicts;
}
