import { defineModel } from 'xml-codable';
import { edit } from 'xml-codable/edit';

export function model(fields, ...decorators) {
  return defineModel(class Model {}, fields, ...decorators);
}

/** The document after `change` has been made to its value. */
export function changed(type, xml, change, options = {}) {
  const document = edit(type, xml, options);
  change(document.value, document);
  return document.toString();
}

/** Lines of a document, each with its line end. */
export function lines(...each) {
  return each.map((line) => `${line}\n`).join('');
}
