import { ChoiceBox } from '../boxes/groups.js';
import { TextBox } from '../boxes/leaves.js';
import { rootContext } from '../plan/root-context.js';
import { Writer } from '../xml/writer.js';
import { DocumentEncoder } from './document.js';
import { Encoding } from './element.js';
import { encoderSettings } from './options.js';

let specimens: readonly unknown[] | undefined;

/** Keeps one instance of each short-lived class alive, for the reason that the decoder's `keepSpecimens` gives. */
export function keepSpecimens(): void {
  if (specimens) return;
  const options = { rootKey: 'a', rootAttributes: { b: '' }, header: true };
  const document = new DocumentEncoder(new Encoding(encoderSettings({})), rootContext({}), options);
  const boxes = [document.root([]), document.item(String, '', 0), new ChoiceBox('', 0, new TextBox('cdata', ''))];
  specimens = [document, new Writer(document.format), ...boxes];
}
