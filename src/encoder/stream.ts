import type { ElementBox } from '../boxes/elements.js';
import { describe } from '../describe.js';
import { CodingPath } from '../keys/coding-path.js';
import { resolveType } from '../model/resolve.js';
import { type Level, Writer } from '../xml/writer.js';
import type { DocumentEncoder } from './document.js';
import { fail, guardStack } from './failures.js';

const CHUNK_LENGTH = 16_384;

/** Items that are at hand are written in batches. One that had to be awaited goes out at once. */
export async function* encodeRecords(
  document: DocumentEncoder,
  type: unknown,
  items: Iterable<unknown> | AsyncIterable<unknown>,
): AsyncGenerator<string, void, undefined> {
  if (typeof items !== 'object' || items === null || !(Symbol.iterator in items || Symbol.asyncIterator in items)) {
    fail(`expected an iterable of items, found ${describe(items)}`, CodingPath.root);
  }
  const writer = new Writer(document.format);
  let list: { root: ElementBox; level: Level; itemType: unknown } | undefined;
  let count = 0;

  const open = (first: unknown): NonNullable<typeof list> => {
    const itemType = itemTypeOf(type, first);
    const root = document.output(document.listRoot(itemType));
    for (const content of document.prolog(root)) writer.writeTopLevel(content);
    writer.startLine();
    return { root, level: writer.open(root, writer.top), itemType };
  };
  const write = (item: unknown): void => {
    const { itemType, level } = (list ??= open(item));
    guardStack(() => writer.write(document.outputItem(document.item(itemType, item, count++)), level));
  };

  if (Symbol.asyncIterator in items) {
    for await (const item of items) {
      write(item);
      yield writer.take();
    }
  } else {
    for (const item of items) {
      write(item);
      if (writer.length >= CHUNK_LENGTH) yield writer.take();
    }
  }
  const { root, level } = list ?? open(undefined);
  document.finishList();
  writer.close(root, level, writer.top);
  yield writer.take();
}

/** The options of `encode` work too: a list type is the whole stream's, unless the items are that deep themselves. */
function itemTypeOf(type: unknown, first: unknown): unknown {
  if (type === undefined) return undefined;
  const resolved = resolveType(type, 'the type');
  return resolved.xmlType === 'list' && !isAsDeep(first, type) ? resolved.type : type;
}

function isAsDeep(value: unknown, type: unknown): boolean {
  const resolved = resolveType(type, 'the type');
  if (resolved.xmlType === 'nullable') return isAsDeep(value, resolved.type);
  if (resolved.xmlType !== 'list' && resolved.xmlType !== 'tokens') return true;
  return Array.isArray(value) && isAsDeep(value[0], resolved.type);
}
