import { fail, guardStack } from '../encoder/failures.js';
import { DecodingError, EncodingError, LimitError, XMLSyntaxError } from '../errors.js';
import { NamespaceScope } from '../keys/namespace-scope.js';
import { firstDifference } from './compare/difference.js';
import { Patcher } from './patch/patcher.js';
import { DecodedDocument } from './read/document.js';
import { isUntouched } from './read/nodes.js';
import type { Snapshot } from './read/snapshot.js';
import { withAncestors } from './read/target.js';
import { joinPieces, type Piece, Splices, withSafeSeams } from './source/splices.js';

/** The document that says `value`, as text and as pieces of the original. */
export function applyChanges(document: DecodedDocument, value: unknown): { text: string; pieces: Piece[] } {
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
  const pieces = source.asWritten(withSafeSeams(source.text, splices.appliedTo({ start: 0, end: source.text.length })));
  const text = joinPieces(source.original.text, pieces);
  if (!splices.isEmpty || snapshot.top.digest !== now.top.digest) checkReadsBack(document, now, text);
  return { text, pieces };
}

/** The rest of a document can give a change another meaning, as a default in the DTD does. So read it and see. */
function checkReadsBack(document: DecodedDocument, wanted: Snapshot, output: string): void {
  let read: DecodedDocument;
  try {
    if (document.digestOfDocument(output) === wanted.top.digest) return;
    read = new DecodedDocument(document.job, output, document.failures);
  } catch (cause) {
    if (!(cause instanceof DecodingError || cause instanceof XMLSyntaxError || cause instanceof LimitError)) {
      throw cause;
    }
    const problem = `the changed document would not read back: ${cause.message.split('\n', 1)[0]}`;
    throw new EncodingError(problem, cause instanceof DecodingError ? cause.codingPath : [], { cause });
  }
  const path = guardStack(() => firstDifference(read.links, wanted.top, read.snapshot.top));
  const causes = 'a default in the DTD, an entity, or what stands around it';
  if (path) fail(`in this document the value would read back differently, because of ${causes}`, path);
}
