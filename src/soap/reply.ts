// Turns what came over HTTP into a result, a fault or an error.

import { type DecoderOptions, type Model, ModelError, XMLDecoder, XMLError } from '../index.js';
import { type Envelope, envelopeModel, mustBeUnderstood, OTHERS } from './envelope.js';
import { SoapError, SoapFault } from './errors.js';
import type { ReplyInfo } from './options.js';
import { readPayload } from './payload.js';
import type { Operation } from './service.js';
import type { HTTPReply } from './transport.js';

/** What is expected of a reply, and who hears of its headers. */
export interface Expectation {
  readonly operation: Operation;
  readonly headers: readonly [string, Model][];
  readonly options: DecoderOptions;
  readonly listeners: readonly ((reply: ReplyInfo<never>) => unknown)[];
}

export async function readReply(http: HTTPReply, expected: Expectation): Promise<object | undefined> {
  const { status, headers, bytes } = http;
  const { operation, options, listeners } = expected;
  const { reply, rpc = false } = operation;
  const encoding = /;\s*charset\s*=\s*["']?([^\s"';,]+)/i.exec(headers.get('Content-Type') ?? '')?.[1];

  const envelope = readEnvelope(http, expected, encoding);
  const { [OTHERS]: extraSoapHeaders = [], ...declared } = envelope?.header ?? {};
  const soapHeaders = Object.fromEntries(Object.entries(declared).filter(([, value]) => value !== undefined));
  for (const listener of listeners) await listener({ status, headers, soapHeaders, extraSoapHeaders } as never);

  // The envelope decides, since faults come with status 200 too.
  const fault = envelope?.body.fault;
  if (fault) throw new SoapFault(fault, { status, ...(fault.cause && { cause: fault.cause }) });
  if (!isSuccess(status)) refuse(status, 'the request failed, but the envelope holds no fault');
  const mandatory = listeners.length === 0 && extraSoapHeaders.find(mustBeUnderstood);
  if (mandatory) {
    refuse(
      status,
      `the header <${mandatory.nodeName}> must be understood, and the WSDL lacks it: take it with onReply`,
    );
  }
  if (!reply) return undefined;
  try {
    return readPayload(options, bytes, encoding, reply, rpc);
  } catch (cause) {
    return refuse(status, "the reply doesn't fit the WSDL", cause);
  }
}

/** Undefined for the bare acknowledgement of an operation that has no reply. */
function readEnvelope(http: HTTPReply, expected: Expectation, encoding: string | undefined): Envelope | undefined {
  const { status, headers, bytes } = http;
  const { operation, options } = expected;
  const type = headers.get('Content-Type') ?? '';
  // A browser hides a redirect behind status 0.
  if (status === 0 || (status >= 300 && status < 400)) {
    const target = headers.get('Location')?.replace(/[?#].*|(?<=\/\/)[^/]*@/g, '');
    refuse(status, `the service redirects${target ? ` to ${target}` : ''}, which is not followed: pass that as url`);
  }
  if (/^multipart\//i.test(type)) {
    refuse(status, 'the reply is multipart, and attachments (MTOM, SwA) are not supported');
  }

  const isAcknowledged = !operation.reply && isSuccess(status);
  if (isAcknowledged && bytes.every((byte) => byte <= 0x20)) return undefined;
  try {
    const model = envelopeModel(expected.headers, operation.faults ?? []);
    return new XMLDecoder({ ...options, unknownKeys: 'ignore' }).decode(model, bytes, { encoding });
  } catch (cause) {
    // Web frameworks send the word "Accepted" with that status.
    if (isAcknowledged && status === 202 && !/xml|html/i.test(type)) return undefined;
    return refuse(status, `no SOAP reply${gist(bytes)}`, cause);
  }
}

function isSuccess(status: number): boolean {
  return status >= 200 && status < 300;
}

/** The title of a page, or the first line of a text, which mostly says what went wrong. */
function gist(bytes: Uint8Array): string {
  const start = new TextDecoder().decode(bytes.subarray(0, 2000)).trim();
  const [, text] =
    /<title>([^<]+)<\/title>/i.exec(start) ?? /^([^<\p{C}\uFFFD]{1,300})$/u.exec(start.split(/\r?\n/)[0]) ?? [];
  return text ? `, but ${JSON.stringify(text.trim())}` : '';
}

function refuse(status: number, problem: string, cause?: unknown): never {
  if (cause === undefined) throw new SoapError(problem, { status });
  // A mistake in the model or in the caller's code is no failure of the exchange.
  if (!(cause instanceof XMLError) || cause instanceof ModelError) throw cause;
  throw new SoapError(`${problem}: ${cause.message}`, { status, cause });
}
