import { choice, XMLDecoder, XMLElement, XMLEncoder, XMLError } from 'xml-codable';
import { Fault } from './fault.js';

/** One operation of a document/literal service. Its elements are `name` and `nameResponse`. */
export interface Operation<Request, Reply> {
  readonly name: string;
  readonly action: string;
  readonly request: new () => Request;
  readonly reply: new () => Reply;
}

/** A fault is an answer too, so the compiler makes the caller look for it. */
export type Outcome<Reply> = { kind: 'reply'; value: Reply } | { kind: 'fault'; value: Fault };

/** What came back was neither a reply nor a fault: a proxy's error page, for example. */
export class ResponseError extends Error {
  override readonly name = 'ResponseError';

  constructor(
    readonly status: number,
    cause: XMLError,
  ) {
    super(`HTTP ${status} without a SOAP reply or fault: ${cause.message}`, { cause });
  }
}

/** A SOAP 1.1 client for the service at `url`, whose schema has the target `namespace`. */
export class SoapClient {
  readonly #url: string | URL;
  readonly #encoder: XMLEncoder;
  readonly #decoder: XMLDecoder;

  constructor(url: string | URL, namespace: string) {
    const namespaces = { soap: 'http://schemas.xmlsoap.org/soap/envelope/', '': namespace };
    this.#url = url;
    this.#encoder = new XMLEncoder({ namespaces });
    this.#decoder = new XMLDecoder({ namespaces });
  }

  async call<Request extends object, Reply extends object>(
    operation: Operation<Request, Reply>,
    request: NoInfer<Request>,
  ): Promise<Outcome<Reply>> {
    const response = await fetch(this.#url, {
      method: 'POST',
      headers: { 'Content-Type': 'text/xml; charset=utf-8', SOAPAction: `"${operation.action}"` },
      body: this.#envelope(operation, request),
    });
    const Body = choice({
      reply: XMLElement(operation.reply, { key: `${operation.name}Response` }),
      fault: XMLElement(Fault, { key: 'soap:Fault' }),
    });
    // A fault comes with status 500, so the body decides. It is read as bytes, because text() assumes UTF-8.
    const bytes = await response.arrayBuffer();
    const encoding = response.headers.get('Content-Type')?.match(/;\s*charset="?([^\s";]+)/i)?.[1];
    try {
      return this.#decoder.decode(Body, bytes, { path: 'soap:Envelope/soap:Body', encoding });
    } catch (error) {
      throw error instanceof XMLError ? new ResponseError(response.status, error) : error;
    }
  }

  #envelope(operation: Operation<object, object>, request: object): string {
    class Envelope {
      @XMLElement(operation.request, { key: operation.name, wrapper: 'soap:Body' }) request = request;
    }
    return this.#encoder.encode(new Envelope(), { rootKey: 'soap:Envelope', header: true });
  }
}
