// The UsernameToken Profile 1.0 of WS-Security.

import { defineModel, XMLAttribute, XMLElement, XMLError, XMLRoot, XMLText, XMLType } from '../index.js';
import { toBase64 } from './message/xop.js';
import { checkBoolean, checkNames, type ExtraHeader } from './options.js';

const WSS = 'http://docs.oasis-open.org/wss/2004/01/oasis-200401';

const Password = defineModel(class Password {}, { Type: XMLAttribute(String), value: XMLText(String) });
// Its base64 is made here, so that MTOM leaves it in the header.
const Nonce = defineModel(class Nonce {}, { EncodingType: XMLAttribute(String), value: XMLText(String) });

const UsernameToken = defineModel(class UsernameToken {}, {
  username: XMLElement(String, { key: 'wsse:Username' }),
  password: XMLElement(Password, { key: 'wsse:Password' }),
  nonce: XMLElement(Nonce, { key: 'wsse:Nonce', optional: true }),
  created: XMLElement(String, { key: 'wsu:Created', optional: true }),
});

const Timestamp = defineModel(class Timestamp {}, {
  created: XMLElement(String, { key: 'wsu:Created' }),
  expires: XMLElement(String, { key: 'wsu:Expires' }),
});

const Security = defineModel(
  class Security {
    // Basic Profile R1013 allows only 0 and 1, which SOAP 1.2 reads too.
    mustUnderstand = '1';
    constructor(
      readonly timestamp: object | undefined,
      readonly token: object,
    ) {}
  },
  {
    mustUnderstand: XMLAttribute(String, { key: 'soap:mustUnderstand' }),
    timestamp: XMLElement(Timestamp, { key: 'wsu:Timestamp', optional: true }),
    token: XMLElement(UsernameToken, { key: 'wsse:UsernameToken' }),
  },
  XMLRoot('wsse:Security'),
  XMLType({
    namespaces: { wsse: `${WSS}-wss-wssecurity-secext-1.0.xsd`, wsu: `${WSS}-wss-wssecurity-utility-1.0.xsd` },
  }),
);

interface Credentials {
  username: string;
  password: string;
  /** Send a SHA-1 hash in place of the password, with a fresh nonce and the time. */
  digest?: boolean | undefined;
  /** Send a fresh nonce and the time beside a password in clear. */
  nonce?: boolean | undefined;
  /** Add a `Timestamp` that expires after this many seconds. */
  timestamp?: number | undefined;
}

/** A WS-Security header for `extraSoapHeaders`. It is made anew for each request. */
export function usernameToken(credentials: Credentials): ExtraHeader {
  // If an option such as `passwordType` were ignored, the password would go in clear.
  checkNames(credentials, ['username', 'password', 'digest', 'nonce', 'timestamp'], 'usernameToken option');
  const { username, password, digest = false, nonce: hasNonce = digest, timestamp: lifetime } = credentials;
  if (typeof username !== 'string' || typeof password !== 'string') {
    throw new XMLError('usernameToken needs { username, password }, both strings');
  }
  checkBoolean('digest', digest);
  checkBoolean('nonce', hasNonce);
  if (digest && !hasNonce) throw new XMLError('a digest always has a nonce: leave nonce out');
  if (lifetime !== undefined && !(Number.isFinite(lifetime) && lifetime > 0)) {
    throw new XMLError('timestamp must be a lifetime in seconds, such as 300');
  }
  const Type = `${WSS}-wss-username-token-profile-1.0#Password${digest ? 'Digest' : 'Text'}`;
  const EncodingType = `${WSS}-wss-soap-message-security-1.0#Base64Binary`;
  return async () => {
    const now = Date.now();
    const created = new Date(now).toISOString();
    const timestamp = lifetime ? { created, expires: new Date(now + lifetime * 1000).toISOString() } : undefined;
    if (!hasNonce) return new Security(timestamp, { username, password: { Type, value: password } });
    const nonce = crypto.getRandomValues(new Uint8Array(16));
    const hashed = Uint8Array.of(...nonce, ...new TextEncoder().encode(created + password));
    const value = digest ? toBase64(new Uint8Array(await crypto.subtle.digest('SHA-1', hashed))) : password;
    const token = { username, password: { Type, value }, nonce: { EncodingType, value: toBase64(nonce) }, created };
    return new Security(timestamp, token);
  };
}
