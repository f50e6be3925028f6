import { withStack } from '../decoder/mismatches/recovery.js';
import { fail, guardStack } from '../encoder/failures.js';
import { DecodingError, EncodingError, LimitError, XMLSyntaxError } from '../errors.js';
import { NamespaceScope } from '../keys/namespace-scope.js';
import { firstDifference } from './compare/difference.js';
import { Patcher } from './patch/patcher.js';
import { type ChangedDocument, DecodedDocument } from './read/document.js';
import { isUntouched } from './read/nodes.js';
import type { Snapshot } from './read/snapshot.js';
import { withAncestors } from './read/target.js';
import { joinPieces, offsetMapper, type Piece, Splices, withSafeSeams } from './source/splices.js';

/** The document that says `value`, as text and as pieces of the original. */
export function applyChanges(document: DecodedDocument, value: unknown): { text: string; pieces: Piece[] } {
  try {
    return changesOf(document, value);
  } catch (thrown) {
    // An error that was made for a handler has no stack trace.
    if (thrown instanceof EncodingError && document.settings.onMismatch) withStack(thrown);
    throw thrown;
  }
}

function changesOf(document: DecodedDocument, value: unknown): { text: string; pieces: Piece[] } {
  const { source, snapshot, target, settings } = document;
  const now = document.snapshotOf(value);
  const splices = new Splices();
  guardStack(() => {
    if (isUntouched(snapshot.top, now.top)) return;
    const top = withAncestors(now.top, target, (step) => settings.context.scope.key(step).name);
    const host = target.container.parent ?? target.container;
    const scope = target.container.parent?.scope ?? NamespaceScope.root;
    const destination = { host, scope, lead: '', unit: '', preservesSpace: false, namesakeOf: () => undefined };
    new Patcher(document, now).run(splices, top, destination);
  });
  const changed = withSafeSeams(source.text, splices.appliedTo({ start: 0, end: source.text.length }));
  const pieces = source.asWritten(changed);
  const text = joinPieces(source.original.text, pieces);
  if (!splices.isEmpty || snapshot.top.digest !== now.top.digest) {
    checkReadsBack({ text, from: document, sourceOf: offsetMapper(changed) }, now);
  }
  return { text, pieces };
}

/**
 * The rest of a document can give a change another meaning, as a default in the DTD does. So read it and see. This is
 * also where `strict` and `validate` judge what is written.
 */
function checkReadsBack(output: ChangedDocument, wanted: Snapshot): void {
  let read: DecodedDocument;
  try {
    if (output.from.digestOf(output) === wanted.top.digest) return;
    read = new DecodedDocument(output.from.job, output.text, output);
  } catch (cause) {
    if (!(cause instanceof DecodingError || cause instanceof XMLSyntaxError || cause instanceof LimitError)) {
      throw cause;
    }
    const message = `the changed document would not read back: ${cause.message.split('\n', 1)[0]}`;
    if (!(cause instanceof DecodingError)) throw new EncodingError(message, [], { cause });
    const { code, found, expected, problem, codingPath } = cause;
    throw new EncodingError(message, codingPath, { code, found, expected, problem, cause });
  }
  const path = guardStack(() => firstDifference(read.links, wanted.top, read.snapshot.top));
  const causes = 'a default in the DTD, an entity, or what stands around it';
  if (path) fail(`in this document the value would read back differently, because of ${causes}`, path);
}
