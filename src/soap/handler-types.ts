// What a user gives to `soapHandler`. The types are derived from the description in a generated client.

import type { Element, Init, Limits } from '../index.js';
import type { SoapVersion } from './envelope.js';
import type { Attachment } from './message/mime.js';
import type { AttachmentInit, Header } from './message/write.js';
import type { CoderOptions, HeaderInits } from './options.js';
import type { Service } from './service.js';

/** What came with a request, and what is to go with its reply or its fault. */
export interface HandlerContext<Received = object, Sent = object> {
  /** The HTTP request. Its body has been read. */
  readonly request: Request;
  readonly version: SoapVersion;
  /** The SOAP headers that the WSDL declares. */
  readonly soapHeaders: Partial<Received>;
  /** All other SOAP headers, such as `Security`. Nothing in them has been verified. */
  readonly extraSoapHeaders: readonly Element[];
  /** The parts of a multipart request that are not the bytes of a field. */
  readonly attachments: readonly Attachment[];
  /** Add to this what is to be sent beside the result. */
  readonly reply: {
    /** HTTP headers, such as `Set-Cookie`. */
    readonly headers: Headers;
    soapHeaders: HeaderInits<Sent>;
    extraSoapHeaders: Header[];
    attachments: AttachmentInit[];
  };
}

/** The options of `soapHandler`: its own, and those of a decoder and an encoder. */
export interface HandlerOptions extends CoderOptions {
  /** The text to serve at `?wsdl`. */
  wsdl?: string | undefined;
  /** Gets each exception that is no `SoapFault`, of which the caller is told nothing. By default it is logged. */
  onError?: ((error: unknown, request: Request) => unknown) | undefined;
  /** Whether replies are MTOM. By default a reply is if its request was. */
  mtom?: boolean | undefined;
  /** Whether the operations take care of a `mustUnderstand` header that the WSDL lacks. If not, it gets a fault. */
  understands?: ((header: Element) => boolean) | undefined;
  /** A decoder's limits; the bytes in one request, 64 MB by default; and its MIME parts, 10,000 by default. */
  limits?: Limits & { maxRequestSize?: number; maxAttachments?: number };
}

/** Has the signature of `fetch`. Beside a `Request`, a framework may pass a second argument of its own. */
export type SoapHandler = (input: Request | string | URL, init?: RequestInit | object) => Promise<Response>;

/** A generated client class, or any object with the description of a service. */
export interface Described {
  readonly service: Service;
}

/** A function for each operation that a handler answers, under the name of the client's method. */
export type Implementation<Client extends Described> = 0 extends 1 & Client
  ? // eslint-disable-next-line @typescript-eslint/no-explicit-any -- A client from `loadModels` has no types.
    Record<string, (request: any, context: HandlerContext<any, any>) => unknown>
  : Methods<Client['service'], NonNullable<Client['service']['operations']>>;

type Methods<S, Operations> = {
  [Name in keyof Operations]?: (
    request: Operations[Name] extends { readonly request: infer M } ? ValueOf<M> : undefined,
    context: HandlerContext<HeadersOf<S, Name, 'requestHeaders'>, HeadersOf<S, Name, 'replyHeaders'>>,
  ) => ResultOf<Operations[Name]> | Promise<ResultOf<Operations[Name]>>;
};

type ValueOf<M> = M extends { readonly body: infer Body }
  ? ValueOf<Body>
  : M extends { prototype: infer T }
    ? T
    : never;

/** A reply that needs no field may be left out. */
type ResultOf<Operation> = Operation extends { readonly reply: infer M }
  ? | Init<ValueOf<M>>
    | (Operation extends { readonly nullable: true } ? null : never)
    | (Record<never, never> extends Init<ValueOf<M>> ? void : never)
  : void;

/** The headers that an operation has in one direction, at any port. */
type HeadersOf<S, Name, Direction extends string> = S extends { readonly headers: infer Classes }
  ? {
      [
        Header in NamesIn<S | (S extends { readonly ports: infer P } ? P[keyof P] : never), Name, Direction> &
          keyof Classes
      ]: ValueOf<Classes[Header]>;
    }
  : Record<never, never>;

type NamesIn<Holder, Name, Direction extends string> = Holder extends { readonly operations: infer Operations }
  ? Operations[Name & keyof Operations] extends { readonly [D in Direction]: readonly (infer Header)[] }
    ? Name extends keyof Operations
      ? Header
      : never
    : never
  : never;
