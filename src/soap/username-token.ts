// The UsernameToken Profile 1.0 of WS-Security.

import { defineModel, XMLAttribute, XMLElement, XMLError, XMLRoot, XMLText, XMLType } from '../index.js';
import type { ExtraHeader } from './options.js';

const WSS = 'http://docs.oasis-open.org/wss/2004/01/oasis-200401';

const Password = defineModel(class Password {}, { Type: XMLAttribute(String), value: XMLText(String) });
const Nonce = defineModel(class Nonce {}, { EncodingType: XMLAttribute(String), value: XMLText(Uint8Array) });

const UsernameToken = defineModel(class UsernameToken {}, {
  username: XMLElement(String, { key: 'wsse:Username' }),
  password: XMLElement(Password, { key: 'wsse:Password' }),
  nonce: XMLElement(Nonce, { key: 'wsse:Nonce', optional: true, dataStrategy: 'base64' }),
  created: XMLElement(String, { key: 'wsu:Created', optional: true }),
});

const Security = defineModel(
  class Security {
    // Basic Profile R1013 allows only 0 and 1, which SOAP 1.2 reads too.
    mustUnderstand = '1';
    constructor(readonly token: object) {}
  },
  {
    mustUnderstand: XMLAttribute(String, { key: 'soap:mustUnderstand' }),
    token: XMLElement(UsernameToken, { key: 'wsse:UsernameToken' }),
  },
  XMLRoot('wsse:Security'),
  XMLType({
    namespaces: { wsse: `${WSS}-wss-wssecurity-secext-1.0.xsd`, wsu: `${WSS}-wss-wssecurity-utility-1.0.xsd` },
  }),
);

/** A WS-Security header for `extraSoapHeaders`. With `digest`, each request has a hash in place of the password. */
export function usernameToken(credentials: { username: string; password: string; digest?: boolean }): ExtraHeader {
  const { username, password, digest = false } = credentials;
  if (typeof username !== 'string' || typeof password !== 'string') {
    throw new XMLError('usernameToken needs { username, password }, both strings');
  }
  const Type = `${WSS}-wss-username-token-profile-1.0#Password${digest ? 'Digest' : 'Text'}`;
  return async () => {
    if (!digest) return new Security({ username, password: { Type, value: password } });
    const nonce = crypto.getRandomValues(new Uint8Array(16));
    const created = new Date().toISOString();
    const hashed = Uint8Array.of(...nonce, ...new TextEncoder().encode(created + password));
    const value = btoa(String.fromCharCode(...new Uint8Array(await crypto.subtle.digest('SHA-1', hashed))));
    const EncodingType = `${WSS}-wss-soap-message-security-1.0#Base64Binary`;
    return new Security({ username, password: { Type, value }, nonce: { EncodingType, value: nonce }, created });
  };
}
