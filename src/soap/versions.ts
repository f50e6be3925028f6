// What differs between SOAP 1.1 and SOAP 1.2.

/** The version of SOAP that requests are written in. */
export type SoapVersion = '1.1' | '1.2';

export const ENVELOPE: Readonly<Record<SoapVersion, string>> = {
  '1.1': 'http://schemas.xmlsoap.org/soap/envelope/',
  '1.2': 'http://www.w3.org/2003/05/soap-envelope',
};

/** A reply may be in either: a server answers a version that it lacks with a fault in its own. */
export const ENVELOPES = Object.values(ENVELOPE);

/** The HTTP headers that say what a request is. */
export function contentHeaders(version: SoapVersion, action: string): Record<string, string> {
  // An action is a URI, but a WSDL may spell it with characters that a quoted string in a header can't hold.
  const quoted = `"${action.replace(/[^ -~]+|["\\]/g, encodeURIComponent)}"`;
  // Basic Profile R1018, R2744 and R2745: the charset is named, and the action is there and quoted even if it is empty.
  if (version === '1.1') return { 'Content-Type': 'text/xml; charset=utf-8', SOAPAction: quoted };
  // SOAP 1.2 Part 2, 6.5: the action is a parameter of the media type, and is never empty.
  return { 'Content-Type': `application/soap+xml; charset=utf-8${action && `; action=${quoted}`}` };
}
