// A <dict> pairs each <key> with the sibling after it. Decorators can't say that, so this model is coded by hand.

import { type Decoder, type Encoder, XMLRoot, XMLText } from 'xml-codable';

/** An `<integer>` has 64 bits, so it is a bigint. That also tells it from a `<real>`. */
export type PlistValue =
  string | bigint | number | boolean | Date | Uint8Array | PlistValue[] | Map<string, PlistValue>;

export const PLIST_DOCTYPE = {
  publicId: '-//Apple//DTD PLIST 1.0//EN',
  systemId: 'http://www.apple.com/DTDs/PropertyList-1.0.dtd',
};

const PlistString = XMLText(String, { trim: false });

// Readers of property lists refuse fractions of a second.
const PlistDate = XMLText(Date, { dateStrategy: { format: "yyyy-MM-dd'T'HH:mm:ssX" } });

// Apple's tools and Python's plistlib spell these differently.
const NON_FINITE = new Map([
  ['+infinity', Infinity],
  ['-infinity', -Infinity],
  ['inf', Infinity],
  ['-inf', -Infinity],
  ['nan', NaN],
]);

@XMLRoot('plist')
export class PropertyList {
  constructor(readonly root: PlistValue) {}

  static decodeXML(decoder: Decoder): PropertyList {
    const child = decoder.choiceContainer();
    return new PropertyList(decodeValue(child.key, child.nested()));
  }

  encodeXML(encoder: Encoder): void {
    encoder.keyedContainer().encodeAttribute('1.0', 'version');
    encodeValue(this.root, encoder);
  }
}

function decodeValue(name: string | undefined, decoder: Decoder): PlistValue {
  const content = decoder.singleValueContainer();
  switch (name) {
    case 'string':
      return content.decode(PlistString);
    case 'integer':
      return content.decode(BigInt);
    case 'real':
      return NON_FINITE.get(content.decode(String)) ?? content.decode(Number);
    case 'true':
    case 'false':
      return name === 'true';
    case 'date':
      return content.decode(PlistDate);
    case 'data':
      return content.decode(Uint8Array);
    case 'array':
      return decodeArray(decoder);
    case 'dict':
      return decodeDictionary(decoder);
    default:
      return decoder.fail(`<${name}> is not a property list value`);
  }
}

function decodeArray(decoder: Decoder): PlistValue[] {
  const children = decoder.unkeyedContainer();
  const items: PlistValue[] = [];
  while (!children.isAtEnd) items.push(decodeValue(children.currentKey, children.nested()));
  return items;
}

function decodeDictionary(decoder: Decoder): Map<string, PlistValue> {
  const children = decoder.unkeyedContainer();
  const entries = new Map<string, PlistValue>();
  while (!children.isAtEnd) {
    const key = children.decode(PlistString, 'key');
    if (entries.has(key)) decoder.fail(`the key "${key}" appears twice`);
    entries.set(key, decodeValue(children.currentKey, children.nested()));
  }
  return entries;
}

function encodeValue(value: PlistValue, parent: Encoder): void {
  const siblings = parent.unkeyedContainer();
  if (typeof value === 'string') siblings.encode(value, 'string');
  else if (typeof value === 'bigint') siblings.encode(value, 'integer');
  else if (typeof value === 'number') siblings.encode(value, 'real');
  else if (typeof value === 'boolean') siblings.encode(null, String(value));
  else if (value instanceof Date) siblings.encode(value, 'date', PlistDate);
  else if (value instanceof Uint8Array) siblings.encode(value, 'data');
  else if (Array.isArray(value)) encodeArray(value, siblings.nested('array'));
  else encodeDictionary(value, siblings.nested('dict'));
}

function encodeArray(items: PlistValue[], encoder: Encoder): void {
  for (const item of items) encodeValue(item, encoder);
}

function encodeDictionary(entries: Map<string, PlistValue>, encoder: Encoder): void {
  for (const [key, value] of entries) {
    encoder.unkeyedContainer().encode(key, 'key');
    encodeValue(value, encoder);
  }
}
