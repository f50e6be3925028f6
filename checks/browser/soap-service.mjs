import { text } from 'node:stream/consumers';

const INVENTORY = 'xmlns="https://example.org/inventory"';
const NIL = 'xmlns:i="http://www.w3.org/2001/XMLSchema-instance" i:nil="true"';
const PART = `<part><sku>007</sku><name>Écrou</name><stock>12</stock><price ${NIL}/></part>`;
const DETAIL = `<detail><UnknownPart ${INVENTORY}><sku>999</sku></UnknownPart></detail>`;

const envelope = (body) =>
  `<e:Envelope xmlns:e="http://schemas.xmlsoap.org/soap/envelope/"><e:Body>${body}</e:Body></e:Envelope>`;

/** Stands in for the service of samples/soap. `/moved` redirects, and `/slow` never ends its reply. */
export async function answerSoap(request, response) {
  const body = await text(request);
  const start = (status) => response.writeHead(status, { 'content-type': 'text/xml; charset=iso-8859-1' });
  if (request.url === '/moved') return response.writeHead(307, { location: '/inventory' }).end();
  if (request.url === '/slow') return start(200).write('<e:Envelope');
  if (!request.headers.soapaction?.endsWith('/FindParts"') || !body.includes('#PasswordDigest')) {
    return start(400).end();
  }
  if (body.includes('<sku>007</sku>')) {
    return start(200).end(
      envelope(`<FindPartsResponse ${INVENTORY}><parts>${PART}</parts></FindPartsResponse>`),
      'latin1',
    );
  }
  start(500).end(envelope(`<e:Fault><faultcode>e:Client</faultcode><faultstring>No</faultstring>${DETAIL}</e:Fault>`));
}
