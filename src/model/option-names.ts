// A misspelt or misplaced option would be ignored, and the result wrong in silence. Other unknown names are let be,
// because one object may configure both directions and the calls too.

import { describe } from '../describe.js';
import { XMLError } from '../errors.js';
import { nearMiss } from '../keys/near-miss.js';

const CODER_OPTIONS = new Set([
  ...['keyStrategy', 'dateStrategy', 'dataStrategy', 'nonFinite', 'nodeStrategy', 'namespaces', 'userInfo'],
  ...['trim', 'ignorePrefixes', 'caseInsensitive', 'lenient', 'unknownKeys', 'duplicateKeys', 'errorContextLength'],
  ...['limits', 'indent', 'selfClose', 'sortKeys', 'cdata', 'illegalCharacters'],
]);
const CALL_OPTIONS = new Set([
  ...['path', 'fragment', 'encoding'],
  ...['rootKey', 'header', 'doctype', 'rootAttributes', 'type', 'itemKey'],
]);

export function checkOptionNames(options: unknown): void {
  if (typeof options !== 'object' || options === null) {
    throw new XMLError(`the options must be an object, not ${describe(options)}`);
  }
  for (const name in options) {
    if (CALL_OPTIONS.has(name) || CODER_OPTIONS.has(name)) continue;
    const meant = nearMiss(name, [...CODER_OPTIONS, ...CALL_OPTIONS]);
    if (meant) throw new XMLError(`there is no option ${describe(name)}: did you mean ${meant}?`);
  }
}

/** A call may be handed a constructor's option only if the constructor had it too. */
export function checkCallOptions(options: object, coderOptions: object): void {
  checkOptionNames(options);
  for (const name in options) {
    if (CODER_OPTIONS.has(name) && Reflect.get(options, name) !== undefined && !(name in coderOptions)) {
      throw new XMLError(`the option ${name} goes to the constructor, not to the call`);
    }
  }
}
