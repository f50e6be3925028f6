import { withinStack } from '../../errors.js';
import type { Scanner } from '../scanner.js';

/** Production [46] contentspec. It is checked and then forgotten, because we don't validate. */
export function skipContentModel(scanner: Scanner): void {
  if (scanner.skip('EMPTY') || scanner.skip('ANY')) return;
  scanner.require('(');
  scanner.skipSpace();
  if (scanner.skip('#PCDATA')) skipMixed(scanner);
  else withinStack(() => skipGroup(scanner, 1));
}

/** Production [51] Mixed, after `#PCDATA`. */
function skipMixed(scanner: Scanner): void {
  let hasNames = false;
  for (scanner.skipSpace(); scanner.skip('|'); scanner.skipSpace()) {
    scanner.skipSpace();
    scanner.readName();
    hasNames = true;
  }
  scanner.require(')');
  if (hasNames) scanner.require('*');
  else scanner.skip('*');
}

/** Productions [49] choice and [50] seq, after the `(`. */
function skipGroup(scanner: Scanner, depth: number): void {
  if (depth > scanner.settings.limits.maxDepth) scanner.exceed('maxDepth', 'levels in a content model', scanner.pos);
  let separator: string | undefined;
  do {
    scanner.skipSpace();
    if (scanner.skip('(')) {
      skipGroup(scanner, depth + 1);
    } else {
      scanner.readName();
      skipRepetition(scanner);
    }
    scanner.skipSpace();
    separator ??= scanner.text[scanner.pos] === '|' ? '|' : ',';
  } while (scanner.skip(separator));
  scanner.require(')');
  skipRepetition(scanner);
}

function skipRepetition(scanner: Scanner): void {
  ['?', '*', '+'].some((sign) => scanner.skip(sign));
}
