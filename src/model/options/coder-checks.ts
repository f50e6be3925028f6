// A misspelt or misplaced option would be ignored, and the result wrong in silence. Other unknown names are let be,
// because one object may configure both directions and the calls too.

import { describe } from '../../describe.js';
import { XMLError } from '../../errors.js';
import { nearMiss } from '../../keys/near-miss.js';
import { isPlainObject } from '../plain-objects.js';

const CODER_OPTIONS = new Set([
  ...['keyStrategy', 'dateStrategy', 'dataStrategy', 'nonFinite', 'nodeStrategy', 'namespaces', 'userInfo'],
  ...['booleanStrategy', 'timeZone', 'facets', 'onMismatch', 'strict', 'prefixes'],
  ...['trim', 'ignorePrefixes', 'caseInsensitive', 'lenient', 'unknownKeys', 'duplicateKeys', 'errorContextLength'],
  ...['limits', 'indent', 'selfClose', 'sortKeys', 'cdata', 'illegalCharacters'],
]);
const CALL_OPTIONS = new Set([
  ...['path', 'fragment', 'encoding'],
  ...['rootKey', 'header', 'doctype', 'rootAttributes', 'type', 'itemKey', 'prolog'],
]);

/** The names inside an option that is an object, or a list of objects. */
const INNER_OPTIONS: Readonly<Record<string, readonly string[]>> = {
  header: ['version', 'encoding', 'standalone'],
  doctype: ['systemId', 'publicId'],
  nonFinite: ['positiveInfinity', 'negativeInfinity', 'nan'],
  prolog: ['comment', 'target', 'text'],
};

/** `own` are the options that the caller has beyond a coder's. */
export function checkOptionNames(options: unknown, own: readonly string[] = []): void {
  if (typeof options !== 'object' || options === null) {
    throw new XMLError(`the options must be an object, not ${describe(options)}`);
  }
  const { onMismatch } = options as { onMismatch?: unknown };
  if (onMismatch !== undefined && typeof onMismatch !== 'function') {
    throw new XMLError(`onMismatch must be a function, not ${describe(onMismatch)}`);
  }
  for (const name in options) {
    if (Object.hasOwn(INNER_OPTIONS, name)) {
      checkInnerNames(name, Reflect.get(options, name));
    } else if (!CALL_OPTIONS.has(name) && !CODER_OPTIONS.has(name) && !own.includes(name)) {
      refuseNearMiss(name, [...own, ...CODER_OPTIONS, ...CALL_OPTIONS], '');
    }
  }
}

function checkInnerNames(option: string, value: unknown): void {
  if (typeof value !== 'object') return;
  const known = INNER_OPTIONS[option];
  for (const part of [value].flat()) {
    if (!isPlainObject(part)) continue;
    for (const name in part) if (!known.includes(name)) refuseNearMiss(name, known, `${option}.`);
  }
}

function refuseNearMiss(name: string, known: readonly string[], outer: string): void {
  const meant = nearMiss(name, known);
  if (meant) throw new XMLError(`there is no option ${describe(outer + name)}: did you mean ${outer}${meant}?`);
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

/** Checks the value of an option. The first of `allowed` is the default. */
export function oneOf<T extends string>(option: string, value: T | undefined, allowed: readonly T[]): T {
  if (value === undefined || allowed.includes(value)) return value ?? allowed[0];
  throw new XMLError(`${option} must be one of ${allowed.join(', ')}, not ${describe(value)}`);
}
