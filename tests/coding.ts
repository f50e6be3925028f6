import { expect } from 'vitest';
import { XMLDecoder, XMLEncoder } from 'xml-codable';

export const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';

/** An instance of `model` with these fields. */
export function make(model, fields = {}) {
  return Object.assign(new model(), fields);
}

export function decode(type, input, options = {}) {
  return new XMLDecoder(options).decode(type, input, options);
}

/** The root is `<r>`, unless `options` name another. */
export function encode(type, value, options = {}) {
  return new XMLEncoder(options).encode(value, { type, rootKey: 'r', ...options });
}

/** `xml` and `value` turn into each other, and `value` also survives indentation and a DOM. */
export function expectCoding(type, xml, value, options = {}) {
  const call = { type, rootKey: /^<([^\s/>]+)/.exec(xml)![1], ...options };
  const read = (input) => new XMLDecoder(options).decode(type, input);
  expect(read(xml)).toStrictEqual(value);
  expect(new XMLEncoder(options).encode(value, call)).toBe(xml);
  expect(read(new XMLEncoder({ ...options, indent: 2 }).encode(value, call))).toStrictEqual(value);
  expect(read(new XMLEncoder(options).encodeToDocument(value, call))).toStrictEqual(value);
}

/** `expected` holds properties of the error. Its `message` need only be a part of the whole. */
export function expectError(action, { message = '', ...expected }) {
  let thrown;
  try {
    action();
  } catch (error) {
    thrown = error;
  }
  expect(thrown).toMatchObject({ ...expected, message: expect.stringContaining(message) });
}
