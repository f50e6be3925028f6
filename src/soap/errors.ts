import { ModelError, XMLError } from '../index.js';
import type { QName } from '../xs/index.js';
import { ENVELOPE } from './envelope.js';

/** This brand makes `instanceof` hold across the ES module and CommonJS builds. */
const BRAND = Symbol.for('xml-codable.error');

/** What a fault says. */
export interface FaultParts extends Pick<SoapFault, 'reason'>, Partial<Pick<SoapFault, OptionalPart>> {
  /** A qualified name, or one of SOAP's own codes, such as `'Client'` or `'Server'`. */
  readonly code: QName | string;
}

type OptionalPart = 'subcodes' | 'detail' | 'actor' | 'role';

/** The service answered with a fault. In a handler, throw one to send it. */
export class SoapFault extends XMLError {
  /** Such as `Client` or `Server` in SOAP 1.1, and `Sender` or `Receiver` in SOAP 1.2. */
  readonly code: QName;
  /** The finer codes of SOAP 1.2, outermost first. SOAP 1.1 has no place for them. */
  readonly subcodes: readonly QName[];
  readonly reason: string;
  /** An instance of the class that the WSDL declares for this fault. Any other detail is its markup, as a string. */
  readonly detail: unknown;
  /** The node that failed: `faultactor` in SOAP 1.1, `Node` in SOAP 1.2. */
  readonly actor: string | undefined;
  /** The role that it had, in SOAP 1.2. */
  readonly role: string | undefined;
  /** The HTTP status. */
  readonly status: number;

  constructor(fault: FaultParts, { status = 500, ...options }: { status?: number; cause?: unknown } = {}) {
    const { subcodes = [], reason } = fault;
    const code = typeof fault.code === 'string' ? codeNamed(fault.code) : fault.code;
    if (typeof code?.local !== 'string') throw new XMLError("a SoapFault needs a code, such as 'Client' or 'Server'");
    super([[code, ...subcodes].map(({ local }) => local).join('/'), reason].filter(Boolean).join(': '), options);
    this.code = code;
    this.subcodes = subcodes;
    this.reason = reason;
    this.detail = fault.detail;
    this.actor = fault.actor;
    this.role = fault.role;
    this.status = status;
  }
}

/** One of SOAP's own codes is in the namespace of the version that has it. Any other is in none. */
function codeNamed(text: string): QName {
  const local = text.replace(/^.*:/, '');
  if (/^(Sender|Receiver|DataEncodingUnknown)$/.test(local)) return { namespace: ENVELOPE['1.2'], local };
  const isOwn = /^(Client|Server|MustUnderstand|VersionMismatch)(\.|$)/.test(local);
  return { namespace: isOwn ? ENVELOPE['1.1'] : '', local };
}

/** As much of a reply as had arrived. */
export interface ErrorContext {
  status?: number | undefined;
  headers?: Headers | undefined;
  body?: string | undefined;
  cause?: unknown;
}

/** An exchange failed, and not with a fault. What went wrong underneath is the `cause`. */
export class SoapError extends XMLError {
  /** The HTTP status, if the exchange got as far as that. */
  readonly status: number | undefined;
  /** The HTTP headers of the reply, if there was one. It is not enumerable, so a log doesn't print it. */
  declare readonly headers: Headers | undefined;
  /** The first 64 kB of the reply, as text. It is not enumerable, so a log doesn't print it. */
  declare readonly body: string | undefined;

  constructor(message: string, { status, headers, body, ...options }: ErrorContext = {}) {
    super(message, options);
    this.status = status;
    Object.defineProperties(this, { headers: { value: headers }, body: { value: body } });
  }
}

/** Whether an error is about a message, and not a mistake in a model or in the user's code. */
export function isAboutMessage(thrown: unknown): thrown is XMLError {
  return thrown instanceof XMLError && !(thrown instanceof ModelError);
}

// The names are spelled out because a minifier renames classes.
for (const [name, type] of Object.entries({ SoapFault, SoapError })) {
  Object.defineProperty(type.prototype, 'name', { value: name, writable: true, configurable: true });
  Object.defineProperty(type.prototype, BRAND, { value: name });
}
