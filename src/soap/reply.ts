// Turns what came over HTTP into a result, a fault or an error.

import type { Model } from '../index.js';
import { isAboutMessage, SoapError } from './errors.js';
import { readFault } from './message/fault.js';
import { IncomingMessage, mustBeUnderstood, type ReadOptions, type ReceivedHeaders } from './message/read.js';
import type { ReplyInfo } from './options.js';
import type { Operation } from './service.js';
import { type HTTPReply, shown } from './transport.js';

/** What is expected of a reply, and who hears of its headers. */
interface Expectation {
  readonly operation: Operation;
  readonly headers: readonly [string, Model][];
  readonly options: ReadOptions;
  readonly listeners: readonly ((reply: ReplyInfo<never>) => unknown)[];
}

const MISFIT = "the reply doesn't fit the WSDL";
const LESS_THAN = 0x3c;

export async function readReply(http: HTTPReply, expected: Expectation): Promise<unknown> {
  const { status, headers } = http;
  const { operation, listeners } = expected;
  const message = readMessage(http, expected);
  const fault = message && attempt(http, 'no SOAP reply', () => readFault(message, operation, status));

  let received: ReceivedHeaders = { soapHeaders: {}, extraSoapHeaders: [] };
  try {
    if (message) received = message.soapHeaders(expected.headers, operation.encoded !== undefined);
  } catch (cause) {
    if (!fault) refuse(http, MISFIT, cause);
    // A header that doesn't fit must not hide the fault.
    received = { soapHeaders: {}, extraSoapHeaders: message.rawHeaders() };
  }
  const attachments = message?.attachments ?? [];
  for (const listener of listeners) await listener({ status, headers, ...received, attachments } as never);

  // The envelope decides, since faults come with status 200 too.
  if (fault) throw fault;
  if (!isSuccess(status)) refuse(http, 'the request failed, but the envelope holds no fault');
  const mandatory = listeners.length === 0 && received.extraSoapHeaders.find(mustBeUnderstood);
  if (mandatory) {
    const problem = `the header <${mandatory.nodeName}> must be understood, and the WSDL lacks it`;
    refuse(http, `${problem}: take it with onReply`);
  }
  return attempt(http, MISFIT, () => message?.payload(operation, 'reply'));
}

/** Undefined for the bare acknowledgement of an operation that has no reply. */
function readMessage(http: HTTPReply, { operation, options }: Expectation): IncomingMessage | undefined {
  const { status, headers, bytes } = http;
  // A browser hides a redirect behind status 0.
  if (status === 0 || (status >= 300 && status < 400)) {
    const target = headers.get('Location')?.replace(/[?#].*|(?<=\/\/)[^/]*@/g, '');
    refuse(http, `the service redirects${target ? ` to ${target}` : ''}, which is not followed: pass that as url`);
  }
  const isAcknowledged = !operation.reply && isSuccess(status);
  if (isAcknowledged && bytes.every((byte) => byte <= 0x20)) return undefined;
  const type = headers.get('Content-Type') ?? '';
  try {
    return new IncomingMessage(bytes, type, options);
  } catch (cause) {
    // Web frameworks send the word "Accepted" with that status.
    if (isAcknowledged && status === 202 && !bytes.includes(LESS_THAN)) return undefined;
    return refuse(http, `no SOAP reply${/^multipart\//i.test(type) ? '' : gist(bytes)}`, cause);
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

function attempt<T>(http: HTTPReply, problem: string, read: () => T): T {
  try {
    return read();
  } catch (cause) {
    return refuse(http, problem, cause);
  }
}

function refuse(http: HTTPReply, problem: string, cause?: unknown): never {
  if (cause === undefined) throw new SoapError(problem, shown(http));
  if (!isAboutMessage(cause)) throw cause;
  throw new SoapError(`${problem}: ${cause.message}`, { ...shown(http), cause });
}
