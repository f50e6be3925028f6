// All use of the library is here, off the page's thread. The decoded value stays here too: the page gets only its rows.
import { type CodableType, DecodingError, LimitError, XMLDecoder, XMLEncoder, XMLSyntaxError } from 'xml-codable';
import { generate, GenerateError, loadModels } from 'xml-codable/generate';
import { readEvents } from 'xml-codable/query';
import { areSame, type Decoded, type Job, type Problem, type Reply, type Request, type Source } from './protocol.js';
import { rowsOf } from './rows.js';

const MAX_PROBLEMS = 1000;
const SOAP = ['http://schemas.xmlsoap.org/soap/envelope/', 'http://www.w3.org/2003/05/soap-envelope'];

/** The value of `AnyRoot`. */
interface Root {
  readonly kind: string;
  readonly value?: unknown;
}

/** The last job that the module was written for. */
let built: Job | undefined;
let models: { AnyRoot?: CodableType } | undefined;
let root: Root | undefined;

const reply = (message: Reply): void => postMessage(message);

onmessage = async ({ data: { job, shown } }: MessageEvent<Request>) => {
  if (job) await build(job);
  const decoded = job && decode(job);
  reply({ decoded, rows: root ? rowsOf(root.kind, root.value, shown) : [] });
};

async function build(job: Job): Promise<void> {
  const { sources, decorators } = job;
  const hasModels = built !== undefined && areSame(built.sources, sources);
  if (hasModels && built?.decorators === decorators) return;
  built = job;
  if (!hasModels) models = undefined;
  if (sources.length === 0) return reply({ generated: { problems: [] } });
  try {
    reply({ stage: 'Writing the module' });
    const { source, warnings } = await generate(sources, { decorators });
    const problems = warnings.map((warning) => sourceProblem('warning', warning, sources));
    reply({ generated: { source, problems }, stage: 'Loading the models' });
    models ??= await loadModels(sources, { onWarning: () => {} });
  } catch (error) {
    const message = error instanceof GenerateError ? error.message : String(error);
    reply({ generated: { problems: [sourceProblem('error', message, sources)] } });
  }
}

/** The generator's errors and warnings start with `file:line: `. */
function sourceProblem(severity: Problem['severity'], text: string, sources: readonly Source[]): Problem {
  const file = sources.find(({ name }) => text.startsWith(`${name}:`))?.name;
  if (file === undefined) return { severity, label: severity, message: text };
  const [place, line, column] = /^(?::(\d+))?(?::(\d+))?: ?/.exec(text.slice(file.length))!;
  const message = text.slice(file.length + place.length).split('\n')[0];
  return {
    severity,
    label: severity,
    message,
    file,
    line: Number(line) || undefined,
    column: Number(column) || undefined,
  };
}

function decode({ document, strict }: Job): Decoded {
  root = undefined;
  const problems: Problem[] = [];
  let count = 0;
  const report = (error: unknown): void => void (count++ < MAX_PROBLEMS && problems.push(documentProblem(error)));
  const without = (note: string): Decoded => ({ problems, count, note });

  if (!/\S/.test(document)) return without('Paste or drop a document to decode.');
  const type = models?.AnyRoot;
  if (!models || !type) {
    try {
      // With no model, the syntax can still be checked.
      for (const events = readEvents(document); !events.next().done;);
    } catch (error) {
      report(error);
    }
    return without(models ? 'The schema declares no root element.' : 'There is no model until the error is mended.');
  }

  reply({ stage: 'Decoding' });
  try {
    const inBody = isEnvelope(document) && !('Envelope' in models);
    const decoder = new XMLDecoder({ strict, onMismatch: report, ...(inBody && { namespaces: { soap: SOAP } }) });
    root = decoder.decode(type, document, inBody ? { path: 'soap:Envelope/soap:Body/*' } : {}) as Root | undefined;
  } catch (error) {
    // This one ended the reading, so it is listed first, however many came before it.
    problems.unshift(documentProblem(error));
    count++;
  }
  if (!root) return without('The document could not be read.');

  reply({ stage: 'Encoding' });
  try {
    return { problems, count, xml: new XMLEncoder({ indent: 2, onMismatch: () => {} }).encode(root, { type }) };
  } catch (error) {
    return without(`The value could not be written: ${(error as Error).message}`);
  }
}

function isEnvelope(document: string): boolean {
  const tag = /<(?![?!])[^>]*/.exec(document.slice(0, 10_000))?.[0] ?? '';
  return /^<([^\s:]+:)?Envelope\s/.test(tag) && SOAP.some((uri) => tag.includes(uri));
}

function documentProblem(error: unknown): Problem {
  if (error instanceof DecodingError) {
    const { code, problem, line, column, found } = error;
    return { severity: 'error', label: code, message: problem, line, column, found };
  }
  if (error instanceof XMLSyntaxError || error instanceof LimitError) {
    const { message, line, column } = error;
    const label = error instanceof LimitError ? 'limit' : 'syntax';
    return { severity: 'error', label, message: message.split('\n')[0], line, column };
  }
  return { severity: 'error', label: 'error', message: String(error) };
}
