import { XMLError } from '../index.js';
import type { QName } from '../xs/index.js';

/** By it, the `instanceof` of `XMLError` holds across the ES module and CommonJS builds. */
const BRAND = Symbol.for('xml-codable.error');

/** What a fault says. */
export type FaultParts = Pick<SoapFault, 'code' | 'reason'> &
  Partial<Pick<SoapFault, 'subcodes' | 'detail' | 'actor' | 'role'>>;

/** The service answered with a fault. */
export class SoapFault extends XMLError {
  /** Such as `Client` or `Server` in SOAP 1.1, and `Sender` or `Receiver` in SOAP 1.2. */
  readonly code: QName;
  /** The finer codes of SOAP 1.2, outermost first. */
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
    const { code, subcodes = [], reason } = fault;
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

/** An exchange failed, and not with a fault. What went wrong underneath is the `cause`. */
export class SoapError extends XMLError {
  /** The HTTP status, if the exchange got as far as that. */
  readonly status: number | undefined;

  constructor(message: string, { status, ...options }: { status?: number | undefined; cause?: unknown } = {}) {
    super(message, options);
    this.status = status;
  }
}

// The names are spelled out because a minifier renames classes.
for (const [name, type] of Object.entries({ SoapFault, SoapError })) {
  Object.defineProperty(type.prototype, 'name', { value: name, writable: true, configurable: true });
  Object.defineProperty(type.prototype, BRAND, { value: name });
}
