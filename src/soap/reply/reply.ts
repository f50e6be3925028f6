// Turns what came over HTTP into a result, a fault or an error.

import {
  type DecoderOptions,
  defineModel,
  type Model,
  ModelError,
  XMLElement,
  XMLError,
  XMLRoot,
} from '../../index.js';
import { Elements } from '../envelope.js';
import { SoapError } from '../errors.js';
import type { ReplyInfo } from '../options.js';
import type { Operation } from '../service.js';
import type { HTTPReply } from '../transport.js';
import { Fault } from './fault.js';
import { mustBeUnderstood, readHeaders, type ReplyHeaders } from './headers.js';
import { readPayload } from './payload.js';
import { ReplyReader } from './reader.js';

/** What is expected of a reply, and who hears of its headers. */
interface Expectation {
  readonly operation: Operation;
  readonly headers: readonly [string, Model][];
  readonly options: DecoderOptions;
  readonly listeners: readonly ((reply: ReplyInfo<never>) => unknown)[];
}

class Body {
  declare fault?: Fault;
}
defineModel(Body, { fault: XMLElement(Fault, { key: 'soap:Fault', optional: true }) });

/** All that can be read with no knowledge of the service. */
class Envelope {
  declare header?: Elements;
  declare body: Body;
}
defineModel(
  Envelope,
  {
    header: XMLElement(Elements, { key: 'soap:Header', optional: true }),
    body: XMLElement(Body, { key: 'soap:Body' }),
  },
  XMLRoot('soap:Envelope'),
);

const MISFIT = "the reply doesn't fit the WSDL";
const LESS_THAN = 0x3c;

export async function readReply(http: HTTPReply, expected: Expectation): Promise<unknown> {
  const { status, headers, bytes } = http;
  const { operation, options, listeners } = expected;
  const { reply, faults = [] } = operation;
  const encoding = /;\s*charset\s*=\s*["']?([^\s"';,]+)/i.exec(headers.get('Content-Type') ?? '')?.[1];
  const reader = new ReplyReader(options, bytes, encoding);
  // `unknownKeys: 'throw'` is for the payload. SOAP lets a server add to everything around it.
  const tolerant = reader.with({ unknownKeys: 'ignore' });
  const envelope = readEnvelope(http, tolerant, !reply);
  const fault = envelope?.body.fault;

  let received: ReplyHeaders = { soapHeaders: {}, extraSoapHeaders: envelope?.header?.elements ?? [] };
  try {
    if (envelope?.header && expected.headers.length > 0) received = readHeaders(tolerant, expected.headers);
  } catch (cause) {
    if (!fault) refuse(status, MISFIT, cause);
  }
  for (const listener of listeners) await listener({ status, headers, ...received } as never);

  // The envelope decides, since faults come with status 200 too.
  if (fault) throw fault.toError(tolerant, faults, status);
  if (!isSuccess(status)) refuse(status, 'the request failed, but the envelope holds no fault');
  const mandatory = listeners.length === 0 && received.extraSoapHeaders.find(mustBeUnderstood);
  if (mandatory) {
    const problem = `the header <${mandatory.nodeName}> must be understood, and the WSDL lacks it`;
    refuse(status, `${problem}: take it with onReply`);
  }
  try {
    return readPayload(reader, operation);
  } catch (cause) {
    return refuse(status, MISFIT, cause);
  }
}

/** Undefined for the bare acknowledgement of an operation that has no reply. */
function readEnvelope(http: HTTPReply, reader: ReplyReader, isOneWay: boolean): Envelope | undefined {
  const { status, headers, bytes } = http;
  const type = headers.get('Content-Type') ?? '';
  // A browser hides a redirect behind status 0.
  if (status === 0 || (status >= 300 && status < 400)) {
    const target = headers.get('Location')?.replace(/[?#].*|(?<=\/\/)[^/]*@/g, '');
    refuse(status, `the service redirects${target ? ` to ${target}` : ''}, which is not followed: pass that as url`);
  }
  if (/^multipart\//i.test(type)) {
    refuse(status, 'the reply is multipart, and attachments (MTOM, SwA) are not supported');
  }

  const isAcknowledged = isOneWay && isSuccess(status);
  if (isAcknowledged && bytes.every((byte) => byte <= 0x20)) return undefined;
  try {
    return reader.read(Envelope);
  } catch (cause) {
    // Web frameworks send the word "Accepted" with that status.
    if (isAcknowledged && status === 202 && !bytes.includes(LESS_THAN)) return undefined;
    return refuse(status, `no SOAP reply${gist(bytes)}`, cause);
  }
}

function isSuccess(status: number): boolean {
  return status >= 200 && status < 300;
}

/** The title of a page, or the first line of a text, which mostly says what went wrong. */
function gist(bytes: Uint8Array): string {
  const start = new TextDecoder().decode(bytes.subarray(0, 2000)).trim();
  const title = /<title>([^<]+)<\/title>/i.exec(start)?.[1];
  const text = title ?? /^[^<\p{C}\uFFFD]{1,300}$/u.exec(start.split(/\r?\n/)[0])?.[0];
  return text ? `, but ${JSON.stringify(text.trim())}` : '';
}

function refuse(status: number, problem: string, cause?: unknown): never {
  if (cause === undefined) throw new SoapError(problem, { status });
  // A mistake in the model or in the caller's code is no failure of the exchange.
  if (!(cause instanceof XMLError) || cause instanceof ModelError) throw cause;
  throw new SoapError(`${problem}: ${cause.message}`, { status, cause });
}
