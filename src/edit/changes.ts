import { fail, guardStack } from '../encoder/failures.js';
import { DecodingError, EncodingError, LimitError, XMLSyntaxError } from '../errors.js';
import { NamespaceScope } from '../keys/namespace-scope.js';
import type { Piece } from '../xml/bytes/rewrite/pieces.js';
import { disagreement } from './compare/disagreement.js';
import { Patcher } from './patch/patcher.js';
import { Splices } from './patch/splices.js';
import { isUntouched } from './read/nodes.js';
import { Reading } from './read/reading.js';
import type { Snapshot } from './read/snapshot.js';
import { withAncestors } from './read/target.js';

/** The document that says `value`, as pieces of the original. */
export function applyChanges(reading: Reading, value: unknown): Piece[] {
  const { source, snapshot, target, settings } = reading;
  const now = reading.snapshotOf(value);
  const splices = new Splices();
  guardStack(() => {
    if (isUntouched(snapshot.top, now.top)) return;
    const top = withAncestors(now.top, target, (step) => settings.context.scope.key(step).name);
    const host = target.container.parent ?? target.container;
    const scope = target.container.parent?.scope ?? NamespaceScope.root;
    const spot = { host, scope, lead: '', unit: '', preservesSpace: false, twinOf: () => undefined };
    new Patcher(reading, now).patch(splices, snapshot.top, top, spot);
  });
  const pieces = source.asWritten(splices.appliedTo({ start: 0, end: source.text.length }));
  if (!splices.isEmpty || snapshot.top.digest !== now.top.digest) {
    checkReadsBack(reading, now, source.original.textOf(pieces));
  }
  return pieces;
}

/** The rest of a document can give a change another meaning, as a default in the DTD does. So read it and see. */
function checkReadsBack(reading: Reading, wanted: Snapshot, output: string): void {
  let read: Reading;
  try {
    if (reading.digestOfDocument(output) === wanted.top.digest) return;
    read = new Reading(reading.job, output, reading.failures);
  } catch (cause) {
    if (!(cause instanceof DecodingError || cause instanceof XMLSyntaxError || cause instanceof LimitError)) {
      throw cause;
    }
    const problem = `the changed document would not read back: ${cause.message.split('\n', 1)[0]}`;
    throw new EncodingError(problem, cause instanceof DecodingError ? cause.codingPath : [], { cause });
  }
  const path = guardStack(() => disagreement(read.links, wanted.top, read.snapshot.top));
  const causes = 'a default in the DTD, an entity, or what stands around it';
  if (path) fail(`in this document the value would read back differently, because of ${causes}`, path);
}
