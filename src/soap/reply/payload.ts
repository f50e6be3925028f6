// Reads what the Body of a reply holds.

import { DecodingError, defineModel, type Model, nullable, XMLAnyAttribute, XMLElement } from '../../index.js';
import { BODY, Elements } from '../envelope.js';
import { keyOf, type Operation } from '../service.js';
import type { ReplyReader } from './reader.js';

export function readPayload(reader: ReplyReader, operation: Operation): unknown {
  const { reply } = operation;
  if (typeof reply !== 'function') return reply && reader.readExactly(reply.body, BODY);
  const Body = bodyModel(reply, operation.nullable ?? false);
  try {
    return reader.readExactly(Body, BODY).reply;
  } catch (error) {
    const isInsideWrapper =
      error instanceof DecodingError && error.codingPath.length > 0 && error.path.split('/').length > 3;
    if (!operation.rpc || !isInsideWrapper || !hasQualifiedParts(reader)) throw error;
    return reader.with({ ignorePrefixes: true }).read(Body, BODY).reply;
  }
}

function bodyModel(model: Model, isNullable: boolean): Model<{ reply: unknown }> {
  class Body {
    declare reply: unknown;
    /** Such as the id that a signature refers to, which `unknownKeys: 'throw'` must let pass. */
    declare attributes: Record<string, string>;
  }
  const reply = XMLElement(isNullable ? nullable(model) : model, { key: keyOf(model) });
  return defineModel(Body, { reply, attributes: XMLAnyAttribute() });
}

/**
 * Basic Profile R2735 puts the parts of an rpc message in no namespace. WSDL 1.1 left that open, and some servers, the
 * `soap` package among them, put them and all inside them in the wrapper's.
 */
function hasQualifiedParts(reader: ReplyReader): boolean {
  const [wrapper] = reader.with({ unknownKeys: 'ignore' }).read(Elements, BODY).elements;
  const parts = Array.from(wrapper.childNodes).filter((node) => node.nodeType === node.ELEMENT_NODE);
  return parts.length > 0 && parts.every((part) => part.namespaceURI === wrapper.namespaceURI);
}
