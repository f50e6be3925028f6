// Reads what the Body of a reply holds.

import { DecodingError, defineModel, type Model, XMLAnyAttribute, XMLElement } from '../../index.js';
import { BODY, Elements } from '../envelope.js';
import { keyOf, type Message } from '../service.js';
import type { ReplyReader } from './reader.js';

export function readPayload(reader: ReplyReader, message: Message<object>, isRpc: boolean): object {
  if (typeof message !== 'function') return reader.readExactly(message.body, BODY);
  const Body = bodyModel(message);
  try {
    return reader.readExactly(Body, BODY).reply;
  } catch (error) {
    const isInsideWrapper =
      error instanceof DecodingError && error.codingPath.length > 0 && error.path.split('/').length > 3;
    if (!isRpc || !isInsideWrapper || !hasQualifiedParts(reader)) throw error;
    return reader.with({ ignorePrefixes: true }).read(Body, BODY).reply;
  }
}

function bodyModel(reply: Model): Model<{ reply: object }> {
  class Body {
    declare reply: object;
    /** Such as the id that a signature refers to, which `unknownKeys: 'throw'` must let pass. */
    declare attributes: Record<string, string>;
  }
  return defineModel(Body, { reply: XMLElement(reply, { key: keyOf(reply) }), attributes: XMLAnyAttribute() });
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
