import { CodingPath } from '../keys/coding-path.js';
import { emptyRecord } from '../plan/compile/record.js';
import { TextInput } from '../xml/text-input.js';
import { Decoding } from './element.js';
import { Findings } from './findings.js';
import { decoderSettings } from './options.js';
import { Selector } from './selector.js';
import { TextRun } from './text-run.js';

let specimens: readonly unknown[] | undefined;

/**
 * Keeps one instance of each short-lived class alive. Between two calls there is none, so a full garbage collection
 * would make V8 forget their shapes and throw away all optimised code, and the next calls would run several
 * times slower.
 */
export function keepSpecimens(): void {
  if (specimens) return;
  const settings = decoderSettings({});
  const input = TextInput.whole('<a b=""><c/><![CDATA[]]></a>', settings, {});
  input.document.load();
  const session = new Decoding(settings, input);
  const findings = new Findings(emptyRecord(settings.context, ''), input.document, CodingPath.root);
  const selector = new Selector(session, input.document, '*', { isFragment: false });
  specimens = [session, findings, selector, new TextRun()];
}
