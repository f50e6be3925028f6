// A `fetch` that records its requests and gives a prepared reply.

export const SOAP_11 = 'http://schemas.xmlsoap.org/soap/envelope/';
export const SOAP_12 = 'http://www.w3.org/2003/05/soap-envelope';

export const BOOKING = { guest: 'Zoë', arrival: '2027-03-01', nights: 2 };
export const BOOKED = '<BookResponse xmlns="urn:hotel"><reference>R1</reference></BookResponse>';

export function envelope(body: string, { header = '', namespace = SOAP_11, declarations = '' } = {}) {
  const head = header && `<e:Header>${header}</e:Header>`;
  return `<e:Envelope xmlns:e="${namespace}" ${declarations}>${head}<e:Body>${body}</e:Body></e:Envelope>`;
}

export function replying(reply: BodyInit | null = envelope(BOOKED), init: ResponseInit = {}) {
  const requests: { url: string; headers: Record<string, string>; body: string }[] = [];
  const fetch = async (url: string, { headers, body }: { headers: Record<string, string>; body: string }) => {
    requests.push({ url, headers, body });
    return new Response(reply, { headers: { 'Content-Type': 'text/xml' }, ...init });
  };
  return Object.assign(fetch, { requests });
}

/** What a call is rejected with. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export function failureOf(call: Promise<unknown>): Promise<any> {
  return call.then(
    (value) => Promise.reject(new Error(`the call gave ${JSON.stringify(value)}`)),
    (error) => error,
  );
}
